//! What the lattices leave open for an equation, the valuations decide.

use std::borrow::Cow;

use super::Singularity;
use super::plan::Plan;
use crate::algebra::Multiplicity;
use crate::exact::Rational;
use crate::lattice::model::{Reason, Verdict};
use crate::lattice::unloading::Supercandidate;

/// The valuations' own list, which is computed only if the lattices leave something open.
pub(super) struct Arbiter<'a> {
    singularity: &'a Singularity,
    bound: &'a Rational,
    /// The list, and whether it reaches the bound.
    list: Option<(Vec<Supercandidate>, bool)>,
}

impl<'a> Arbiter<'a> {
    pub fn new(singularity: &'a Singularity, bound: &'a Rational) -> Self {
        Self { singularity, bound, list: None }
    }

    /// The entry with its verdict and its multiplicity, as far as they can be found within the limits.
    #[inline]
    pub fn completed<'e>(&mut self, entry: &'e Supercandidate) -> Cow<'e, Supercandidate> {
        if entry.multiplicity != Multiplicity::Unknown {
            Cow::Borrowed(entry)
        } else {
            self.decided(entry).map_or(Cow::Borrowed(entry), Cow::Owned)
        }
    }

    fn decided(&mut self, entry: &Supercandidate) -> Option<Supercandidate> {
        let (singularity, equations) = (self.singularity, self.singularity.equations.as_ref()?);
        let (list, whole) = self.list.get_or_insert_with(|| {
            let mut list = Vec::new();
            let ended = Plan::choose(equations, &singularity.limits).and_then(|plan| {
                plan.jumping_numbers(singularity, self.bound, &mut |entry| {
                    list.push(entry.clone());
                    Ok(())
                })
            });
            (list, ended.is_ok())
        });
        match list.binary_search_by(|other| other.value.cmp(&entry.value)) {
            Ok(found) if entry.verdict == Verdict::Jumps => {
                Some(Supercandidate { multiplicity: list[found].multiplicity.clone(), ..entry.clone() })
            }
            Ok(found) => Some(Supercandidate { divisors: entry.divisors.clone(), ..list[found].clone() }),
            Err(next) if entry.verdict == Verdict::Undecided && (*whole || next < list.len()) => Some(Supercandidate {
                verdict: Verdict::Refuted,
                reason: Reason::NoWitness,
                multiplicity: Multiplicity::ZERO,
                ..entry.clone()
            }),
            Err(_) => None,
        }
    }
}
