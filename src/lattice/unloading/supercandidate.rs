//! What the engine reports of each number.

use std::sync::Arc;

use schemars::JsonSchema;
use serde::Serialize;

use crate::algebra::Multiplicity;
use crate::exact::{Int, Rational};
use crate::lattice::evidence::{Claim, ClosureProof, VerdictProof};
use crate::lattice::model::{Divisor, Model, Reason, Verdict};

/// A number that may jump, with the verdict on it.
#[derive(Clone, Debug)]
pub struct Supercandidate {
    pub value: Rational,
    pub verdict: Verdict,
    pub reason: Reason,
    pub multiplicity: Multiplicity,
    /// Absent where no resolution was built.
    pub divisors: Option<Divisors>,
    /// Present where the valuations decided.
    pub witness: Option<Witness>,
}

/// A function in `J(λ-ε)` that is not in `J(λ)`.
#[derive(Clone, Debug)]
pub struct Witness {
    pub polynomial: String,
    /// Those at which the ideal jumps. The first shows that the witness leaves it.
    pub valuations: Vec<Arc<NamedValuation>>,
}

/// A valuation that decided a number.
#[derive(Debug, Serialize, JsonSchema)]
pub struct NamedValuation {
    pub name: String,
    /// Its order e on the input.
    pub order: Int,
    /// A = k + 1.
    pub log_discrepancy: Int,
    pub centre_dimension: usize,
    /// Its weights or its arc, in words.
    pub definition: String,
}

impl Witness {
    pub fn names(&self) -> Vec<&str> {
        self.valuations.iter().map(|valuation| valuation.name.as_str()).collect()
    }
}

/// The divisors that belong to a supercandidate. The reduced ones are lists of components, in order.
#[derive(Clone, Debug, Default)]
pub struct Divisors {
    pub minimal: Vec<usize>,
    pub maximal: Vec<usize>,
    /// Each of these contributes if `separately`; else they do together.
    pub contributing: Vec<usize>,
    pub separately: bool,
    pub closure: Divisor,
    /// Whether `-closure` is proved effective on every component. It defines the multiplier ideal either way.
    pub closure_proved: bool,
    /// Filled in only if proofs are recorded.
    pub verdict_proof: VerdictProof,
    pub closure_proof: ClosureProof,
}

impl Divisors {
    /// The contributing divisors that were found.
    pub fn contributors(&self) -> impl Iterator<Item = &[usize]> {
        self.contributing.chunks(if self.separately { 1 } else { self.contributing.len().max(1) })
    }

    /// The first of them.
    pub fn contributed_by(&self) -> &[usize] {
        self.contributors().next().unwrap_or_default()
    }
}

impl Supercandidate {
    /// A jumping number that was found without a resolution.
    pub fn bare(value: Rational, reason: Reason, multiplicity: Multiplicity) -> Self {
        Self { value, verdict: Verdict::Jumps, reason, multiplicity, divisors: None, witness: None }
    }

    /// Its entry in a certificate, if it comes from a resolution.
    pub fn claim(&self, model: &Model) -> Option<Claim> {
        let divisors = self.divisors.as_ref()?;
        let names = |indices: &[usize]| indices.iter().map(|&i| model.name(i).to_owned()).collect();
        Some(Claim {
            value: self.value.to_string(),
            verdict: self.verdict,
            reason: self.reason,
            multiplicity: self.multiplicity.clone(),
            minimal_jumping_divisor: names(&divisors.minimal),
            contributed_by: names(divisors.contributed_by()),
            closure: model.by_name(&divisors.closure),
            closure_proved: divisors.closure_proved,
            verdict_proof: divisors.verdict_proof.clone(),
            closure_proof: divisors.closure_proof.clone(),
        })
    }
}
