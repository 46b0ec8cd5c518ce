//! Jumping numbers and multiplier ideals by projection.

use super::members::Decomposition;
use super::record::{Record, RecordedStep};
use super::route::Projection;
use crate::algebra::{Multiplicity, Polynomial, Product, groebner};
use crate::base::{Result, progress, work};
use crate::exact::{Int, Rational, ratio};
use crate::valuation::recursion::{Classes, Contributor, Ideal, Jump, NotGeneral, Recursion, by_skoda};
use std::sync::Arc;

impl Projection {
    fn skoda_bound(&self) -> Rational {
        ratio(self.ideal.skoda_bound(&self.ring), 1)
    }

    /// The members that prove the answers up to `bound`, or else below Skoda's bound.
    fn members_for(&self, bound: &Rational) -> usize {
        (bound.to_integer() + Int::ONE)
            .min(self.skoda_bound().to_integer())
            .to_usize()
            .expect("it is at most the dimension")
    }

    /// Runs the recursion up to `bound`, and for an ideal only below the number of members. `visit` sees each number
    /// once. The ideal of the last coefficient is computed only if `settled` is set.
    fn recurse(
        &self,
        count: usize,
        bound: &Rational,
        settled: bool,
        visit: &mut dyn FnMut(&Jump) -> Result<()>,
    ) -> Result<Recursion<'_>> {
        let (top, Decomposition { components, generators, .. }) = (ratio(count, 1), &self.ideal);
        let bound = bound.min(&top);
        let wanted = |value: &Rational| value <= bound && (*value < top || self.ideal.is_divisor());
        let (mut draws, mut reached) = (self.draws(), Rational::default());
        loop {
            let (valuations, _) = work::limited(&self.limits, "find the valuations", || {
                self.valuations(count, bound, false, &mut draws)
            })?;
            let mut recursion = Recursion::new(&self.ring, &self.names, components, generators, valuations);
            loop {
                progress::phase(|| format!("computing the multiplier ideal after {reached}"));
                match work::limited(&self.limits, "compute the next multiplier ideal", || recursion.next(wanted))? {
                    Err(NotGeneral) => break,
                    Ok(None) => return Ok(recursion),
                    Ok(Some(jump)) if jump.value > reached => {
                        visit(&jump)?;
                        reached = jump.value;
                    }
                    Ok(Some(_)) => {}
                }
                if reached == *bound && !settled {
                    return Ok(recursion);
                }
            }
        }
    }

    /// Gives the jumping numbers up to the bound to `sink`, in increasing order.
    pub fn jumping_numbers(&self, bound: &Rational, sink: &mut dyn FnMut(&Jump) -> Result<()>) -> Result<()> {
        let top = self.skoda_bound();
        let mut classes = Classes::new(self.ideal.skoda_bound(&self.ring), self.ring.dimension);
        let recursion = self.recurse(self.members_for(bound), bound, false, &mut |jump| {
            classes.note(&jump.value, &jump.multiplicity, jump.clone());
            sink(jump)
        })?;
        if *bound < top {
            return Ok(());
        }
        if let Some(multiplicity) = classes.first_integer() {
            let jump = Jump { multiplicity, ..self.first_integer(recursion)? };
            classes.note(&jump.value, &jump.multiplicity, jump.clone());
            sink(&jump)?;
        }
        // A witness times a generator of the least order is a witness 1 higher.
        let generators = self.ideal.whole_generators();
        classes.extend(bound, |value, multiplicity, jump| {
            let generator = generators[jump.contributors[0].generator].clone();
            jump.witness = std::mem::take(&mut jump.witness).times(generator).collected();
            (jump.value, jump.multiplicity) = (value.clone(), multiplicity.clone());
            sink(jump)
        })
    }

    /// The choices and the steps that prove the jumping numbers up to the bound.
    pub fn record(&self, bound: &Rational) -> Result<Record> {
        let (count, Decomposition { components, generators, .. }) = (self.members_for(bound), &self.ideal);
        let (top, mut draws) = (ratio(count, 1), self.draws());
        let wanted = |value: &Rational| value <= bound && (*value < top || (*value == top && self.ideal.is_divisor()));
        'draw: loop {
            let found = || self.valuations(count, bound.min(&top), false, &mut draws);
            let (valuations, projected) = work::limited(&self.limits, "find the valuations", found)?;
            let mut recursion = Recursion::new(&self.ring, &self.names, components, generators, valuations);
            let mut steps = Vec::new();
            loop {
                let settled = || recursion.next(wanted).and_then(|jump| recursion.settle().map(|()| jump));
                let mut jump = match work::limited(&self.limits, "compute the next multiplier ideal", settled)? {
                    Err(NotGeneral) => continue 'draw,
                    Ok(None) => return Ok(Record { projected, steps }),
                    Ok(Some(jump)) => jump,
                };
                progress::phase(|| format!("recording the proof after {}", jump.value));
                let (witness, _) = jump.witness.factors.pop().expect("its last factor is a generator");
                let generators = recursion.ideal().1.generators().cloned().collect();
                steps.push(RecordedStep { value: jump.value, witness, generators });
            }
        }
    }

    /// The jump at Skoda's bound `m`, where no smaller integer jumps, for the sake of its witness.
    fn first_integer(&self, mut recursion: Recursion) -> Result<Jump> {
        let (top, count) = (self.skoda_bound(), self.ideal.skoda_bound(&self.ring));
        let of_zeros = self.ring.dimension - count;
        let mut found = work::limited(&self.limits, "find a witness", || match recursion.largest_centre() {
            Some(dimension) if dimension >= of_zeros => recursion.witness_at(&top),
            _ => Some(self.jump_along_smooth_zeros(&recursion)),
        })?;
        if found.is_none() {
            self.recurse(count + 1, &top, false, &mut |jump| {
                found = Some(jump.clone());
                Ok(())
            })?;
        }
        Ok(found.filter(|jump| jump.value == top).expect("Skoda's bound is a jumping number"))
    }

    /// Where nothing has jumped along the ideal's zeros below Skoda's bound, they are reduced. The order along one of
    /// their components makes the bound jump, for any function that does not vanish on it.
    fn jump_along_smooth_zeros(&self, recursion: &Recursion) -> Jump {
        let (ring, generators) = (&self.ring, &self.ideal.generators);
        let codimension = self.ideal.skoda_bound(ring);
        let least_order = generators.iter().map(|f| f.order(ring.dimension)).min().unwrap_or(0);
        let is_outside = |h: &&Polynomial| {
            // The ideal is radical at the origin, so `h` vanishes on its zeros only if `(a : h)` holds a unit.
            let quotient = || {
                let rows =
                    ring.with_relations(generators.iter().cloned()).into_iter().map(|f| vec![f, Polynomial::default()]);
                groebner::vanishing_part(
                    &rows.chain([vec![(*h).clone(), 1.into()]]).collect::<Vec<_>>(),
                    1,
                    &ring.order,
                )
            };
            h.order(ring.dimension) < least_order
                || quotient().iter().flatten().all(|f| ring.vanishes_at_origin(&ring.field.reduce(f.clone())))
        };
        let witness =
            recursion.ideal().1.generators().find(is_outside).expect("the ideal below m is trivial along the zeros");
        let contributor = Contributor {
            order: 1,
            log_discrepancy: codimension as u64,
            centre_dimension: ring.dimension - codimension,
            definition: "the order along a component of the ideal's zeros".into(),
            generator: generators.iter().position(|f| f.order(ring.dimension) == least_order).unwrap_or(0),
        };
        Jump {
            value: self.skoda_bound(),
            multiplicity: Multiplicity::Unknown,
            witness: witness.clone().into(),
            contributors: vec![Arc::new(contributor)],
        }
    }

    /// The multiplier ideal.
    pub fn ideal(&self, at: &Rational) -> Result<Ideal> {
        let common = Product { factors: self.ideal.components.clone() };
        let below = |at: &Rational| {
            let recursion = self.recurse(self.members_for(at), at, true, &mut |_| Ok(()))?;
            let (powers, cofactor) = recursion.ideal();
            Ok((powers, cofactor.clone()))
        };
        let mut ideal = by_skoda(&self.ring, &common, &self.ideal.generators, at, below, &self.limits)?;
        if ideal.cofactor_colength == Multiplicity::Unknown {
            ideal.cofactor_colength = Multiplicity::ZERO;
            self.jumping_numbers(at, &mut |jump| {
                ideal.cofactor_colength = ideal.cofactor_colength.plus(&jump.multiplicity);
                Ok(())
            })?;
        }
        Ok(ideal)
    }
}
