//! The proof types.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::algebra::Multiplicity;
use crate::exact::Int;
use crate::lattice::model::json::Entries;
use crate::lattice::model::{PicardLattice, Reason, Verdict};

/// Why a class is not effective.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
pub enum Obstruction {
    /// The class violates the necessary inequality with this index.
    Inequality(usize),
    /// A Farkas functional: at least 0 on each generator, negative on the class.
    Functional(Vec<Int>),
    /// The modulus divides the functional's value on each generator, but not on the class.
    Congruence { functional: Vec<Int>, modulus: Int },
    /// A case distinction in which no case is left, in preorder.
    Branches(Vec<Branch>),
    /// The class plus the sum of generators `witness` is the known non-effective class with this index.
    Below { index: usize, witness: Vec<Int> },
}

/// One node of a branch tree, for unknowns `x >= 0` with `A x = b`. It has a child for each integer `t` between the
/// bounds, in which `form · x = t` is one more equation.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Branch {
    pub form: Vec<Int>,
    /// A lower bound of `form · x`.
    pub lower: Bound,
    /// A lower bound of `-form · x`.
    pub upper: Bound,
}

/// From `scale · w >= multipliers · A` follows `w · x >= multipliers · b / scale`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Bound {
    pub multipliers: Vec<Int>,
    pub scale: Int,
}

/// An unloading step: the component is added `times` times, since `-D` is not effective on it before each.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Step {
    pub component: String,
    pub times: Int,
    pub obstruction: Obstruction,
}

/// The way from a divisor to its closure.
#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct ClosureProof {
    pub steps: Vec<Step>,
    /// For the resulting `D`, `-D|_E` as a sum of generators, on each component where that is known.
    pub witnesses: Entries<Vec<Int>>,
}

/// A component dropped from `G` because `L(G)` is not effective on it.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Dropped {
    pub component: String,
    pub obstruction: Obstruction,
}

/// The effectivity facts that a verdict and a multiplicity rest on.
#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct VerdictProof {
    /// `L(E)|_E` as a sum of generators, for components that contribute alone.
    #[serde(default, skip_serializing_if = "Entries::is_empty")]
    pub witnesses: Entries<Vec<Int>>,
    /// Drops all of the minimal jumping divisor, which refutes the supercandidate.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub dropped: Vec<Dropped>,
}

/// What is claimed of one supercandidate, with the proofs.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Claim {
    pub value: String,
    pub verdict: Verdict,
    pub reason: Reason,
    pub multiplicity: Multiplicity,
    pub minimal_jumping_divisor: Vec<String>,
    pub contributed_by: Vec<String>,
    pub closure: Entries<Int>,
    pub closure_proved: bool,
    pub verdict_proof: VerdictProof,
    pub closure_proof: ClosureProof,
}

impl Obstruction {
    /// The functional that is negative on the class, if the obstruction is of that kind.
    pub fn functional<'a>(&'a self, lattice: &'a PicardLattice) -> Option<&'a [Int]> {
        match self {
            Self::Inequality(index) => lattice.necessary.get(*index).map(Vec::as_slice),
            Self::Functional(functional) => Some(functional),
            _ => None,
        }
    }
}
