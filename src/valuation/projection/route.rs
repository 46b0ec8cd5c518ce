//! The route by projection: jumping numbers and multiplier ideals of any ideal.

use super::levels::{Projector, Scope};
use super::members::Decomposition;
use super::record::Projected;
use super::relevance::Relevance;
use super::search::Orders;
use crate::algebra::Equations;
use crate::base::{Limits, Random, Result, progress, work};
use crate::exact::{Rational, ratio};
use crate::valuation::arcs::{Ring, Valuation, checked_order};
use crate::valuation::recursion::Divisorial;

/// Failed draws after which one more member is taken.
const DRAWS_PER_COUNT: u64 = 4;

pub struct Projection {
    pub(super) ring: Ring,
    pub(super) names: Vec<String>,
    pub(super) scope: Scope,
    pub(super) ideal: Decomposition,
    orders: Orders,
    pub(super) limits: Limits,
}

/// Draws general members, from a fixed seed, and with larger coefficients after each failure.
pub(super) struct Draws {
    random: Random,
    done: u64,
}

impl Projection {
    /// The generators must vanish at the origin.
    pub fn new(equations: &Equations, orders: Orders, limits: &Limits) -> Result<Self> {
        Self::within(Scope::Origin, equations, orders, limits)
    }

    pub(super) fn within(scope: Scope, equations: &Equations, orders: Orders, limits: &Limits) -> Result<Self> {
        progress::phase(|| "factoring the input".into());
        let ring = Ring::new(&equations.field);
        let ideal = match &equations.generators[..] {
            [f] => work::limited(limits, "factor the input", || Decomposition::of_divisor(&ring, scope, f))?,
            _ => {
                let generators = equations.expanded(limits)?;
                work::limited(limits, "factor the input", || Decomposition::of_ideal(&ring, scope, &generators))?
            }
        };
        Ok(Self { ring, names: equations.names(), scope, ideal, orders, limits: limits.clone() })
    }

    pub(super) fn draws(&self) -> Draws {
        Draws { random: Random(if matches!(self.orders, Orders::Any) { 6 } else { 7 }), done: 0 }
    }

    /// Valuations that suffice up to `bound` for the affine components and at least `count` members. With `falling`,
    /// they suffice for the least `A/rate` alone.
    pub(super) fn valuations(
        &self,
        count: usize,
        bound: &Rational,
        falling: bool,
        draws: &mut Draws,
    ) -> (Vec<Divisorial>, Projected) {
        let (count, members) = loop {
            let (count, size) = (count + (draws.done / DRAWS_PER_COUNT) as usize, 12 << (2 * draws.done.min(12)));
            draws.done += 1;
            work::spend(10_000);
            if let Some(members) = self.ideal.members(&self.ring, self.scope, count, &mut draws.random, size) {
                break (count, members);
            }
        };
        let components = &self.ideal.components;
        let weight = |i: usize| components.get(i).map_or(ratio(1, count), |(_, exponent)| ratio(*exponent, 1));
        let projector = Projector { ring: &self.ring, names: &self.names, scope: self.scope };
        let (found, stages) = self.orders.race(self.ring.dimension, |order| {
            let weights = (0..members.polynomials.len()).map(weight).collect();
            projector.sufficient(&members.polynomials, Relevance { weights, bound: bound.clone(), falling }, order)
        });

        let mut valuations = Vec::new();
        for lifted in found {
            let mut vanishing = Vec::new();
            if !lifted.arc.is_compact() {
                vanishing.extend(
                    members
                        .polynomials
                        .iter()
                        .zip(&lifted.orders)
                        .filter(|(_, order)| **order > 0)
                        .map(|(f, _)| f.clone()),
                );
            }
            valuations.push(Divisorial {
                valuation: Valuation::new(lifted.arc, &self.ring, vanishing),
                log_discrepancy: lifted.log_discrepancy,
                on_components: lifted.orders[..components.len()].to_vec(),
                on_members: members
                    .positions
                    .iter()
                    .map(|factors| {
                        checked_order(lifted.orders[factors.clone()].iter().map(|&order| u128::from(order)).sum())
                    })
                    .collect(),
            });
        }
        let basis = self.ideal.sources.iter().map(|(position, _)| *position).collect();
        (valuations, Projected { basis, members: members.coefficients, stages })
    }
}
