//! Finds a sufficient set of valuations, and tries orders of the variables until one is cheap enough.

use super::levels::{Level, Projector};
use super::lifting::{Lifted, Lifter};
use super::record::Stage;
use super::relevance::Relevance;
use crate::algebra::Polynomial;
use crate::base::{progress, work};
use crate::valuation::arcs::GenericArc;

/// The work that the first order of the variables gets in the first round.
const FIRST_BUDGET: u64 = 60_000_000;
const GROWTH: u64 = 4;
/// The orders that the first round tries. Each later round tries twice as many.
const FIRST_ORDERS: usize = 6;

/// Which orders of the variables may be used.
#[derive(Clone, Debug, Default)]
pub enum Orders {
    #[default]
    Any,
    /// Any that does not begin by projecting along the variable that looks cheapest.
    Unusual,
    /// For each step, the rank of its variable by how cheap it looks.
    #[cfg(test)]
    Only(Vec<usize>),
}

impl Orders {
    /// The first few, the most promising first.
    fn first(&self, dimension: usize, count: usize) -> Vec<Vec<usize>> {
        let steps = dimension.saturating_sub(1);
        let mut start = vec![0; steps];
        match self {
            Self::Unusual if steps > 0 => start[0] = 1,
            #[cfg(test)]
            Self::Only(choices) => return vec![choices.clone()],
            _ => {}
        }
        let (mut orders, mut next) = (vec![start], 0);
        while next < orders.len() && orders.len() < count {
            for step in (0..steps).filter(|&step| orders[next][step] + 1 < dimension - step).collect::<Vec<_>>() {
                let mut order = orders[next].clone();
                order[step] += 1;
                if !orders.contains(&order) {
                    orders.push(order);
                }
            }
            next += 1;
        }
        orders.truncate(count);
        orders
    }

    /// Runs `task` on orders under growing budgets, until one ends. The cost can differ a thousandfold between them.
    pub(super) fn race<T>(&self, dimension: usize, mut task: impl FnMut(&[usize]) -> T) -> T {
        let (mut budget, mut count) = (FIRST_BUDGET, FIRST_ORDERS);
        loop {
            for (order, rank) in self.first(dimension, count).iter().zip(0..) {
                if let Some(result) = work::attempt(budget / (1 + rank).min(3 + rank / 2), || task(order)) {
                    return result;
                }
            }
            // This ends the search if the limit cannot pay for the next round.
            work::require(budget);
            (budget, count) = (budget.saturating_mul(GROWTH), count.saturating_mul(2).min(1000));
        }
    }
}

impl Projector<'_> {
    /// Valuations that suffice for the product of the polynomials, apart from the orders along those. Each comes with
    /// its orders on the polynomials, to which the weights of `relevance` belong too.
    pub(super) fn sufficient(
        &self,
        polynomials: &[Polynomial],
        relevance: Relevance,
        order: &[usize],
    ) -> (Vec<Lifted>, Vec<Stage>) {
        let levels = self.levels(polynomials, order);
        let (top, lower) = levels.split_last().expect("there is a variable");
        let mut valuations =
            vec![Lifted { arc: GenericArc::origin(self.ring), log_discrepancy: 0, orders: Vec::new(), node: 0 }];
        let mut stages = Vec::new();
        for level in lower {
            let Lifter { found, nodes, .. } = self.lift_all(&valuations, level, &level.polynomials, None);
            stages.push(Stage {
                variable: level.variable,
                factors: [&level.branches[..], &level.unlifted].concat(),
                nodes,
            });
            valuations = found;
        }
        let Lifter { found, nodes, .. } = self.lift_all(&valuations, top, polynomials, Some(relevance));
        stages.push(Stage { variable: top.variable, factors: polynomials.to_vec(), nodes });
        (found, stages)
    }

    fn lift_all<'a>(
        &'a self,
        bases: &[Lifted],
        level: &'a Level,
        polynomials: &[Polynomial],
        relevance: Option<Relevance>,
    ) -> Lifter<'a> {
        let coefficients = polynomials.iter().map(|p| p.by_powers_of(level.variable)).collect();
        let mut lifter = Lifter {
            ring: self.ring,
            scope: self.scope,
            level,
            coefficients,
            relevance,
            found: Vec::new(),
            nodes: Vec::new(),
        };
        for (done, base) in bases.iter().enumerate() {
            progress::phase(|| {
                format!("lifting valuation {} of {} to {}", done + 1, bases.len(), self.names[level.variable])
            });
            lifter.lift(base);
            work::reserve(lifter.found.len() as u64 * 2_000);
        }
        lifter
    }
}
