//! Thresholds by projection. They need the valuations alone, and no ideal.
//!
//! A function `h` leaves `J(g^(λ/m))` at the least `(v(h) + A)/rate`, which is a lower bound for the ideal. If a
//! valuation with `v(a) = rate` reaches it, it is an upper bound too.

use super::Projection;
use super::levels::Scope;
use super::search::Orders;
use crate::algebra::{Equations, Polynomial, groebner};
use crate::base::{Limits, Result, work};
use crate::exact::{Int, Rational, ratio};
use crate::valuation::arcs::order_bound;
use crate::valuation::recursion::Divisorial;

/// The least threshold on all of affine space.
pub struct GlobalThreshold {
    pub value: Rational,
    /// Generators of the ideal of a locus on which it is reached.
    pub locus: Vec<Polynomial>,
}

/// What gives a threshold.
enum Place {
    Component(usize),
    Valuation(Box<Divisorial>),
    /// The threshold is Skoda's bound, as at a general point of the zeros.
    Zeros,
}

impl Projection {
    pub fn lct(&self) -> Result<Rational> {
        self.threshold_of(&1.into())
    }

    /// The least λ at which a non-zero polynomial is not in `J(λ)`.
    pub fn threshold_of(&self, h: &Polynomial) -> Result<Rational> {
        work::limited(&self.limits, "find the valuations", || self.leaves_at(h).0)
    }

    /// Whether a surface is singular along a curve through the origin. False proves nothing, since valuations over
    /// curves of normal crossings may have been skipped.
    pub fn is_singular_along_curve(&self) -> bool {
        let [(f, exponent)] = &self.ideal.components[..] else { return true };
        let gradient: Vec<Polynomial> = (0..self.ring.dimension).map(|variable| f.derivative(variable)).collect();
        self.valuations(1, &ratio(1, *exponent), false, &mut self.draws()).0.into_iter().any(
            |Divisorial { mut valuation, .. }| {
                !valuation.arc.is_compact()
                    && gradient.iter().all(|slope| valuation.series.order_below(slope, 1).is_none())
                    && valuation.passes_through_origin(&self.ring)
            },
        )
    }

    /// `None` if the ideal has no zeros at all.
    pub fn global_threshold(equations: &Equations, limits: &Limits) -> Result<Option<GlobalThreshold>> {
        let projection = Self::within(Scope::Everywhere, equations, Orders::Any, limits)?;
        let (ring, ideal) = (&projection.ring, &projection.ideal);
        work::limited(limits, "find the valuations", || {
            let zeros = groebner::basis(&ring.with_relations(ideal.generators.iter().cloned()), &ring.order);
            if zeros[0].width() == 0 && ideal.components.is_empty() {
                return None;
            }
            let (value, place) = projection.leaves_at(&1.into());
            let locus = match place {
                Place::Component(index) => vec![ideal.components[index].0.clone()],
                Place::Valuation(mut found) => found.valuation.centre_ideal(ring),
                Place::Zeros => ideal.generators.clone(),
            };
            Some(GlobalThreshold { value, locus })
        })
    }

    fn leaves_at(&self, h: &Polynomial) -> (Rational, Place) {
        let (ring, ideal) = (&self.ring, &self.ideal);
        let is_unit = h.order(ring.dimension) == 0;
        let along = |(index, (component, exponent)): (usize, &(Polynomial, u64))| {
            let quotients = std::iter::successors(Some(h.clone()), |rest| ring.field.quotient(rest, component));
            (ratio(quotients.count(), *exponent), index)
        };
        let affine = ideal.components.iter().enumerate().map(along).min();
        let (mut count, mut draws) = (1, self.draws());
        loop {
            // The members themselves would make `h` leave at `count`.
            let cap = (!ideal.is_divisor()).then(|| ratio(count, 1));
            let bound = affine.iter().map(|(value, _)| value).chain(&cap).min().expect("the ideal is proper").clone();
            let mut candidates = Vec::new();
            for mut found in self.valuations(count, &bound, is_unit, &mut draws).0 {
                let rate = found.rate(ideal.components.iter().map(|(_, exponent)| *exponent));
                let most = (&bound * &rate).to_integer() - Int::from(found.log_discrepancy);
                if let Some(order) = found.valuation.series.order_below(h, order_bound(&(most + Int::ONE))) {
                    candidates.push((rate.recip() * Int::from(order + found.log_discrepancy), found));
                }
            }
            candidates.sort_by_key(|(value, found)| (value.clone(), !found.valuation.arc.is_compact()));

            let mut lower_bound = bound.clone();
            for (value, mut found) in candidates {
                if value > lower_bound {
                    break;
                }
                if self.scope == Scope::Everywhere || found.valuation.passes_through_origin(ring) {
                    if found.generator_at_rate(&ideal.generators).is_some() {
                        return (value, Place::Valuation(found.into()));
                    }
                    lower_bound = value;
                }
            }
            match &affine {
                Some((value, index)) if *value == lower_bound => return (lower_bound, Place::Component(*index)),
                _ if lower_bound < bound => {}
                _ if is_unit && count == ideal.skoda_bound(ring) => return (lower_bound, Place::Zeros),
                _ => (count, draws) = (count + 1, self.draws()),
            }
        }
    }
}
