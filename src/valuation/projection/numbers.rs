//! Jumping numbers and multiplier ideals of any ideal, by projection.
//!
//! Let `m` be Skoda's bound: the smaller of the numbers of variables and of generators. Below `m`, the recursion runs
//! on the valuations of at most `m` general members, and starts again with other members if one of its checks fails.
//! From `m` on, `J(λ) = a·J(λ-1)` gives the rest. A divisor is its own member, and its recursion includes the number 1.
//!
//! For `(x^2, y^3)`, two members give 5/6, 7/6, 4/3, 3/2, 5/3 and 11/6. No integer is among them, so 2 jumps, and each
//! later number is 1 above an earlier one.

use num_traits::Zero;

use super::first_integer::jump_along_smooth_zeros;
use super::members::Draws;
use super::record::{Projected, Record, RecordedStep};
use super::relevance::Goal;
use super::route::Projection;
use crate::algebra::Multiplicity;
use crate::base::{Result, progress, work};
use crate::exact::{Int, Rational, ratio};
use crate::valuation::recursion::{Classes, Ideal, Jump, NotGeneral, Recursion, by_skoda};

const NEXT_IDEAL: &str = "compute the next multiplier ideal";

/// What a run of the recursion is for.
#[derive(Clone, Copy, PartialEq)]
enum Wanted {
    /// The jumps. The ideal at the last one is not computed.
    Numbers,
    /// The multiplier ideal at the bound too.
    LastIdeal,
}

/// How far a number of members reaches.
struct Reach {
    members: usize,
    /// At most the number of members.
    bound: Rational,
    /// The members of an ideal are themselves affine components, so they prove nothing at their own number.
    excluded: Option<Rational>,
}

impl Reach {
    fn covers(&self, value: &Rational) -> bool {
        *value <= self.bound && self.excluded.as_ref() != Some(value)
    }
}

impl Projection {
    fn skoda_bound(&self) -> usize {
        self.ideal.skoda_bound(&self.ring)
    }

    fn reach(&self, members: usize, bound: &Rational) -> Reach {
        let top = ratio(members, 1);
        Reach { members, bound: bound.min(&top).clone(), excluded: (!self.ideal.is_divisor()).then_some(top) }
    }

    /// With the fewest members that prove the answers up to `bound`, or else below Skoda's bound.
    fn reach_for(&self, bound: &Rational) -> Reach {
        let members = (bound.to_integer() + Int::ONE).min(self.skoda_bound().into());
        self.reach(members.to_usize().expect("it is at most the dimension"), bound)
    }

    /// The recursion at λ = 0, for the next draw of members.
    fn start(&self, reach: &Reach, draws: &mut Draws) -> Result<(Recursion<'_>, Projected)> {
        let find = || self.sufficient(reach.members, &reach.bound, Goal::Ideals, draws);
        let found = work::limited(&self.limits, "find the valuations", find)?;
        let ideal = &self.ideal;
        let recursion = Recursion::new(&self.ring, &self.names, &ideal.components, &ideal.generators, found.valuations);
        Ok((recursion, found.choices))
    }

    /// Runs the recursion as far as it reaches. `visit` sees each number once, even if the recursion starts again.
    fn recurse(
        &self,
        reach: &Reach,
        wanted: Wanted,
        visit: &mut dyn FnMut(&Jump) -> Result<()>,
    ) -> Result<Recursion<'_>> {
        let mut draws = self.draws();
        let mut reached = Rational::zero();
        'draw: loop {
            let (mut recursion, _) = self.start(reach, &mut draws)?;
            loop {
                progress::phase(|| format!("computing the multiplier ideal after {reached}"));
                let next = work::limited(&self.limits, NEXT_IDEAL, || recursion.next(|value| reach.covers(value)))?;
                let jump = match next {
                    Err(NotGeneral) => continue 'draw,
                    Ok(None) => return Ok(recursion),
                    Ok(Some(jump)) => jump,
                };
                if jump.value > reached {
                    visit(&jump)?;
                    reached = jump.value;
                }
                if reached == reach.bound && wanted == Wanted::Numbers {
                    return Ok(recursion);
                }
            }
        }
    }

    /// Gives the jumping numbers up to the bound to `sink`, in increasing order.
    pub fn jumping_numbers(&self, bound: &Rational, sink: &mut dyn FnMut(&Jump) -> Result<()>) -> Result<()> {
        let mut classes = Classes::new(self.skoda_bound(), self.ring.dimension);
        let recursion = self.recurse(&self.reach_for(bound), Wanted::Numbers, &mut |jump| {
            classes.note(&jump.value, &jump.multiplicity, jump.clone());
            sink(jump)
        })?;
        if *bound < ratio(self.skoda_bound(), 1) {
            return Ok(());
        }
        if let Some(multiplicity) = classes.first_integer() {
            let jump = Jump { multiplicity, ..self.first_integer(recursion)? };
            classes.note(&jump.value, &jump.multiplicity, jump.clone());
            sink(&jump)?;
        }
        let common = self.ideal.common_factor();
        classes.extend(bound, |value, multiplicity, jump| {
            // A witness times a generator of the least order is a witness 1 higher.
            let generator = self.ideal.generators[jump.contributors[0].generator].clone();
            jump.witness = std::mem::take(&mut jump.witness).times(common.clone()).times(generator.into()).collected();
            jump.value.clone_from(value);
            jump.multiplicity.clone_from(multiplicity);
            sink(jump)
        })
    }

    /// The jump at Skoda's bound `m`, where no smaller integer jumps, for the sake of its witness.
    fn first_integer(&self, mut recursion: Recursion) -> Result<Jump> {
        let top = ratio(self.skoda_bound(), 1);
        let dimension_of_zeros = self.ring.dimension - self.skoda_bound();
        let mut found = work::limited(&self.limits, "find a witness", || match recursion.largest_centre() {
            Some(dimension) if dimension >= dimension_of_zeros => recursion.witness_at(&top),
            _ => Some(jump_along_smooth_zeros(&self.ring, &self.ideal, recursion.cofactor())),
        })?;
        if found.is_none() {
            self.recurse(&self.reach(self.skoda_bound() + 1, &top), Wanted::Numbers, &mut |jump| {
                found = Some(jump.clone());
                Ok(())
            })?;
        }
        Ok(found.filter(|jump| jump.value == top).expect("Skoda's bound is a jumping number"))
    }

    /// The choices and the steps that prove the jumping numbers up to the bound.
    pub fn record(&self, bound: &Rational) -> Result<Record> {
        let reach = self.reach_for(bound);
        let mut draws = self.draws();
        'draw: loop {
            let (mut recursion, projected) = self.start(&reach, &mut draws)?;
            let mut steps = Vec::new();
            loop {
                let settled_step = || {
                    let jump = recursion.next(|value| reach.covers(value))?;
                    recursion.settle().map(|()| jump)
                };
                let mut jump = match work::limited(&self.limits, NEXT_IDEAL, settled_step)? {
                    Err(NotGeneral) => continue 'draw,
                    Ok(None) => return Ok(Record { projected, steps }),
                    Ok(Some(jump)) => jump,
                };
                progress::phase(|| format!("recording the proof after {}", jump.value));
                let (witness, _) = jump.witness.factors.pop().expect("its last factor is a generator");
                let generators = recursion.cofactor().generators().cloned().collect();
                steps.push(RecordedStep { value: jump.value, witness, generators });
            }
        }
    }

    /// The multiplier ideal.
    pub fn ideal(&self, at: &Rational) -> Result<Ideal> {
        let below_skodas_bound = |at: &Rational| {
            let recursion = self.recurse(&self.reach_for(at), Wanted::LastIdeal, &mut |_| Ok(()))?;
            Ok((recursion.powers(), recursion.cofactor().clone()))
        };
        let common = self.ideal.common_factor();
        let mut ideal = by_skoda(&self.ring, &common, &self.ideal.generators, at, below_skodas_bound, &self.limits)?;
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
