//! Checks the verdict and the multiplicity of one supercandidate.

use super::check::Checker;
use crate::algebra::Multiplicity;
use crate::exact::{Int, vector};
use crate::lattice::evidence::{Checked, check_effective, check_not_effective, ensure};
use crate::lattice::evidence::{Claim, Dropped};
use crate::lattice::model::{Candidate, Reason, Verdict};

impl Checker<'_> {
    /// Must run while `proved` still speaks of the previous closure.
    pub(super) fn verdict(&mut self, candidate: &Candidate, minimal: &[usize], claim: &Claim, first: bool) -> Checked {
        let (model, proof) = (self.model, &claim.verdict_proof);
        let affine = |i: &usize| model.components[*i].is_affine();
        let non_compact = |i: &usize| model.components[*i].is_non_compact();

        let mut alone = Vec::new();
        for (name, witness) in &proof.witnesses.0 {
            let index = self.exceptional(name)?;
            ensure(minimal.contains(&index), &format!("{name} is not in the minimal jumping divisor"))?;
            check_effective(model.lattice(index), &candidate.class(model, index, |i| i == index), witness)
                .map_err(|flaw| format!("contribution, on {name}: {flaw}"))?;
            alone.push(index);
        }
        let nothing_left = self.drops_all(candidate, minimal.to_vec(), &proof.dropped)?;
        let finite = minimal.iter().all(|&i| model.components[i].compact);
        let across_curve = model.has_rational_slices()
            && minimal.iter().any(non_compact)
            && (0..self.proved.len()).filter(non_compact).all(|i| self.proved[i]);
        let chi = self.riemann_roch.characteristic(candidate);
        let counted = std::cell::LazyCell::new(|| model.monomials_leaving(candidate));

        let contributing = self.indices(&claim.contributed_by)?;
        let whole = contributing == minimal;
        let justified = match (claim.verdict, claim.reason, &contributing[..]) {
            (Verdict::Jumps, Reason::Affine, [index]) => affine(index) && minimal.contains(index),
            (Verdict::Jumps, Reason::SingleComponent, [index]) => alone.contains(index),
            (Verdict::Jumps, Reason::TrivialPair, &[a, b]) => {
                let trivial = |on: usize| {
                    minimal.contains(&on) && vector::is_zero(&candidate.class(model, on, |i| i == a || i == b))
                };
                model.glue_simply(a, b) && trivial(a) && trivial(b)
            }
            (Verdict::Jumps, Reason::RiemannRoch, _) => whole && chi.as_ref().is_some_and(Int::is_positive),
            (Verdict::Jumps, Reason::Monomial, _) => {
                whole && ![Multiplicity::ZERO, Multiplicity::Unknown].contains(&counted)
            }
            (Verdict::Jumps, Reason::Threshold, _) => whole && first && model.is_log_terminal(),
            (Verdict::Jumps, Reason::Surface, _) => {
                whole && (across_curve || (model.is_rational_surface() && self.proved.iter().all(|&proved| proved)))
            }
            (Verdict::Refuted, Reason::RiemannRoch, []) => finite && chi.as_ref().is_some_and(Int::is_zero),
            (Verdict::Refuted, Reason::Monomial, []) => *counted == Multiplicity::ZERO,
            (Verdict::Refuted, Reason::NoSection, []) => nothing_left,
            (Verdict::Undecided, Reason::Undecided, []) => true,
            _ => false,
        };
        ensure(
            justified,
            &format!("the rule `{}` does not give this verdict with this contributing divisor", claim.reason.name()),
        )?;

        let justified = match (claim.verdict, &claim.multiplicity) {
            (_, Multiplicity::Unknown) => true,
            (Verdict::Refuted, multiplicity) => *multiplicity == Multiplicity::ZERO,
            (Verdict::Undecided, _) => false,
            (_, multiplicity) if minimal.iter().any(affine) => *multiplicity == model.affine_jump(),
            (_, Multiplicity::Infinite) => {
                alone.iter().any(non_compact) || across_curve || *counted == Multiplicity::Infinite
            }
            (_, Multiplicity::Finite(value)) => {
                value.is_positive()
                    && chi.filter(|_| finite).map_or_else(|| *counted == claim.multiplicity, |chi| chi == *value)
            }
        };
        ensure(justified, &format!("nothing proves the multiplicity {}", claim.multiplicity))
    }

    /// Checks each drop, and says whether nothing is left of `divisor`.
    fn drops_all(&self, candidate: &Candidate, mut divisor: Vec<usize>, drops: &[Dropped]) -> Checked<bool> {
        for Dropped { component, obstruction } in drops {
            let index = self.exceptional(component)?;
            ensure(divisor.contains(&index), &format!("{component} cannot be dropped: it is not there"))?;
            let class = candidate.class(self.model, index, |i| divisor.contains(&i));
            check_not_effective(self.model.lattice(index), &class, obstruction)
                .map_err(|flaw| format!("dropping {component}: {flaw}"))?;
            divisor.retain(|&i| i != index);
        }
        Ok(divisor.is_empty())
    }
}
