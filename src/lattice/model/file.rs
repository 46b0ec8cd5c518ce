//! The layout of a `jumpnum-model/1` file.

use schemars::JsonSchema;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serde_json::Value;

use super::json::{Entries, is_default};
use crate::algebra::Kind;
use crate::exact::Int;

/// Whether an expression can hold this name of a parameter or a basis vector.
pub(super) fn is_name(name: &str) -> bool {
    name.starts_with(char::is_alphabetic) && name.chars().all(|c| c.is_alphanumeric() || c == '_')
}

/// A log resolution, as the multiplicities, discrepancies and Picard lattices of its components.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a model")]
pub struct ModelFile {
    /// Where an editor finds the schema.
    #[serde(rename = "$schema", default, skip_serializing)]
    pub(super) _schema: Option<String>,
    #[schemars(extend("const" = "jumpnum-model/1"))]
    pub format: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub title: Option<String>,
    /// The dimension of the ambient space.
    pub dimension: Int,
    pub kind: Kind,
    #[serde(default, skip_serializing_if = "Entries::is_empty")]
    pub parameters: Entries<Parameter>,
    /// Whether the maximal ideal is principal on the resolution.
    #[serde(default, skip_serializing_if = "is_default")]
    pub principal_fibre: bool,
    /// Pairs of components whose intersection is not connected.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub disconnected: Vec<[String; 2]>,
    pub components: Vec<ComponentFile>,
}

/// The range of an integer parameter, both ends included.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a range such as {\"min\": 3}")]
pub struct Parameter {
    pub min: Int,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub max: Option<Int>,
}

/// A prime divisor on the resolution, or an orbit of disjoint, interchangeable ones.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a component")]
pub struct ComponentFile {
    pub name: String,
    /// Its coefficient in F.
    pub multiplicity: Number,
    /// Its coefficient in K; 0 if absent.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub discrepancy: Option<Number>,
    /// The size of the orbit; 1 if absent.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub copies: Option<Number>,
    /// Whether an exceptional component maps to the origin; true if absent.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub compact: Option<bool>,
    /// On a toric resolution, its orders on the coordinates.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub ray: Option<Vec<Number>>,
    /// Present exactly on exceptional components.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub picard: Option<PicardFile>,
}

/// The part of the Picard group that matters; that of the generic fibre on a non-compact component.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a Picard lattice")]
pub struct PicardFile {
    pub basis: Vec<String>,
    /// The class of each component; 0 for those left out.
    pub restrictions: Entries<ClassText>,
    /// Effective classes.
    #[serde(default)]
    pub effective: Vec<ClassText>,
    /// Whether sums of `effective` give every effective class.
    #[serde(default)]
    pub complete: bool,
    /// Inequalities that the coordinates of every effective class satisfy.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub necessary: Vec<String>,
    /// Classes that are known not to be effective.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub not_effective: Vec<ClassText>,
    /// Whether classes are known only up to numerical equivalence.
    #[serde(default, skip_serializing_if = "is_default")]
    pub numerical: bool,
    /// The rows of the intersection matrix; on a curve, the degrees of the basis.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub form: Option<Vec<ClassText>>,
    /// The Euler characteristic of the structure sheaf.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub chi: Option<Number>,
}

/// An integer, or an expression in the parameters, still as text.
#[derive(Clone, Debug, PartialEq)]
pub struct Number(pub String);

/// A linear expression in the basis, or coordinates.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[serde(untagged)]
pub enum ClassText {
    Expression(Number),
    Coordinates(Vec<Number>),
}

impl Number {
    fn from_value<E: serde::de::Error>(value: Value) -> Result<Self, E> {
        match value {
            Value::String(text) => Ok(Self(text)),
            Value::Number(number) if !number.as_str().contains(['e', 'E']) => Ok(Self(number.to_string())),
            Value::Number(number) => Err(E::custom(format!("write {number} out in digits"))),
            _ => Err(E::custom("expected a number, or an expression in quotes")),
        }
    }
}

impl Serialize for Number {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.0.parse::<Int>() {
            Ok(value) => serde_json::json!(value).serialize(serializer),
            Err(_) => serializer.serialize_str(&self.0),
        }
    }
}

impl<'de> Deserialize<'de> for Number {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::from_value(Value::deserialize(deserializer)?)
    }
}

impl JsonSchema for Number {
    fn schema_name() -> std::borrow::Cow<'static, str> {
        "Expression".into()
    }
    fn json_schema(_: &mut schemars::SchemaGenerator) -> schemars::Schema {
        schemars::json_schema!({ "type": ["number", "string"] })
    }
}

impl<'de> Deserialize<'de> for ClassText {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match Value::deserialize(deserializer)? {
            Value::Array(items) => {
                items.into_iter().map(Number::from_value).collect::<Result<_, _>>().map(Self::Coordinates)
            }
            value => Number::from_value(value).map(Self::Expression),
        }
    }
}
