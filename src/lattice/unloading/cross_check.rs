//! A second route to the answer: Riemann-Roch over all candidates, which uses no effective cone.
//!
//! Where the maximal jumping divisor is compact, χ is the multiplicity. So it must be what the recursion found, and 0 at
//! each candidate that the recursion skipped. Elsewhere χ is a lower bound, and a positive one must come with a jump.

use super::{Candidates, Supercandidate};
use crate::algebra::Multiplicity;
use crate::base::{Error, ErrorKind, Result};
use crate::exact::Rational;
use crate::lattice::model::{LogResolution, RiemannRoch, Verdict};

/// Compares the recursion's entries, as they come, with Riemann-Roch at every candidate.
pub struct CrossCheck<'a> {
    model: &'a LogResolution,
    candidates: Candidates<'a>,
    riemann_roch: RiemannRoch<'a>,
    /// Candidates that were compared.
    pub compared: u64,
    /// Candidates at which Riemann-Roch does not apply.
    pub skipped: u64,
}

impl<'a> CrossCheck<'a> {
    /// `None` if the model lacks the forms.
    pub fn new(model: &'a LogResolution) -> Option<Self> {
        let riemann_roch = RiemannRoch::new(model);
        if !riemann_roch.is_available() {
            return None;
        }
        Some(Self { model, candidates: Candidates::new(model), riemann_roch, compared: 0, skipped: 0 })
    }

    /// Checks the candidates up to `bound`, of which only `entry` may jump.
    pub fn check_up_to(&mut self, bound: &Rational, entry: Option<&Supercandidate>) -> Result<()> {
        while let Some(candidate) = self.candidates.next_up_to(bound) {
            let Some(chi) = self.riemann_roch.characteristic(candidate) else {
                // The candidates of an affine component jump, and need no check.
                if !candidate.maximal.iter().any(|&i| self.model.components[i].is_affine()) {
                    self.skipped += 1;
                }
                continue;
            };
            self.compared += 1;
            let exact = candidate.maximal.iter().all(|&i| self.model.components[i].compact);
            let entry = entry.filter(|entry| entry.value == candidate.value);
            let found = entry.map_or(Multiplicity::ZERO, |entry| entry.multiplicity.clone());
            let jumps = entry.is_some_and(|entry| entry.verdict == Verdict::Jumps);
            let agrees = match &found {
                Multiplicity::Finite(multiplicity) => *multiplicity == chi,
                _ if exact => false,
                _ => chi.is_zero() || (chi.is_positive() && jumps),
            };
            if !agrees {
                let value = &candidate.value;
                let message = format!(
                    "cross-check failed at λ = {value}: multiplicity {found} by unloading, {chi} by Riemann-Roch"
                );
                return Err(Error::new(ErrorKind::CheckFailed, message));
            }
        }
        Ok(())
    }
}
