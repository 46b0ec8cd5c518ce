//! The layout of a `jumpnum-blowups/1` file.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::algebra::Kind;
use crate::exact::Int;
use crate::lattice::model::json::{Entries, is_default};
use crate::lattice::model::{ClassText, Number, Parameter};
use crate::lattice::resolve::names::{affine_name, exceptional_name};

/// A log resolution of a divisor or an ideal in a smooth threefold, as a list of blow-ups.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a blow-up script")]
pub struct ScriptFile {
    /// Where an editor finds the schema.
    #[serde(rename = "$schema", default, skip_serializing)]
    _schema: Option<String>,
    #[schemars(extend("const" = "jumpnum-blowups/1"))]
    format: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub title: Option<String>,
    pub(super) kind: Kind,
    #[serde(default, skip_serializing_if = "Entries::is_empty")]
    pub(super) parameters: Entries<Parameter>,
    /// The affine components, each with its multiplicity.
    #[serde(default)]
    pub(super) affine: Entries<Number>,
    pub(super) steps: Vec<BlowUp>,
    /// What is known of the effective cones, in the final bases, beyond what is derived.
    #[serde(default, skip_serializing_if = "Entries::is_empty")]
    pub(super) cones: Entries<Declared>,
}

/// One blow-up.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a blow-up")]
pub(super) struct BlowUp {
    /// The name of the new exceptional component.
    pub name: String,
    pub blow_up: Centre,
    /// The components that contain the centre.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub on: Vec<String>,
    /// For a curve that is not a whole intersection: its class on each compact component that contains it.
    #[serde(default, skip_serializing_if = "Entries::is_empty")]
    pub class: Entries<ClassText>,
    /// For a non-compact curve: the compact component that it crosses.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub meets: Option<String>,
    /// The number of disjoint, interchangeable centres.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub copies: Option<Number>,
    /// The order of each affine component along the centre; if absent, 1 for those in `on` and else 0.
    #[serde(default, skip_serializing_if = "Entries::is_empty")]
    pub orders: Entries<Number>,
    /// For an ideal: the order of its weak transform along the centre.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub weak_order: Option<Number>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Centre {
    Point,
    /// A smooth curve over the origin.
    Curve,
    /// A smooth germ of a curve that leaves the fibre over the origin.
    NonCompactCurve,
}

/// Facts about one component's effective cone, which are taken on trust.
#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, default, expecting = "facts about a cone")]
pub(super) struct Declared {
    /// Classes of irreducible curves.
    pub curves: Vec<ClassText>,
    pub effective: Vec<ClassText>,
    pub nef: Vec<ClassText>,
    /// Whether the derived and the declared classes generate every effective class.
    #[serde(skip_serializing_if = "is_default")]
    pub complete: bool,
}

impl ScriptFile {
    /// The script of a divisor whose affine components have these multiplicities, for a resolver.
    pub(super) fn of_divisor(exponents: &[u64], steps: Vec<BlowUp>) -> Self {
        Self {
            _schema: None,
            format: "jumpnum-blowups/1".into(),
            title: None,
            kind: Kind::Divisor,
            parameters: Entries::default(),
            affine: by_affine_name(exponents).collect(),
            steps,
            cones: Entries::default(),
        }
    }
}

fn by_affine_name(numbers: &[u64]) -> impl Iterator<Item = (String, Number)> {
    numbers.iter().enumerate().map(|(i, number)| (affine_name(i, numbers.len()), Number(number.to_string())))
}

impl BlowUp {
    /// A step for a resolver, which numbers the exceptional components from 0.
    pub fn numbered(
        index: usize,
        blow_up: Centre,
        on: impl Iterator<Item = usize>,
        copies: &Int,
        orders: &[u64],
    ) -> Self {
        Self {
            name: exceptional_name(index),
            blow_up,
            on: on.map(exceptional_name).collect(),
            class: Entries::default(),
            meets: None,
            copies: (!copies.is_one()).then(|| Number(copies.to_string())),
            orders: by_affine_name(orders).filter(|(_, order)| order.0 != "0").collect(),
            weak_order: None,
        }
    }
}
