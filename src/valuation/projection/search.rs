//! Finds a sufficient set of valuations, and tries orders of the variables until one is cheap enough.
//!
//! Any order of projection gives a sufficient set, but the cost can differ a thousandfold between orders, and cannot be
//! foreseen. So the orders take turns under growing budgets of work. `z^2 - x^7 - y^9` has a discriminant of the degree
//! 9 along `z`, and one of the degree 56 along `y`.

use super::levels::{Level, Projector};
use super::lifting::{Lifted, Lifter};
use super::record::Stage;
use super::relevance::Relevance;
use crate::algebra::Polynomial;
use crate::base::{progress, work};

/// The work that the first order of the variables gets in the first round.
const FIRST_BUDGET: u64 = 60_000_000;
const GROWTH: u64 = 4;
/// The orders that the first round tries. Each later round tries twice as many.
const FIRST_ORDERS: usize = 6;
const MOST_ORDERS: usize = 1000;
const BYTES_PER_VALUATION: u64 = 2_000;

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
    /// The first few, the most promising first. Each has, for each step, the rank of the variable that goes.
    fn first(&self, dimension: usize, count: usize) -> Vec<Vec<usize>> {
        let steps = dimension.saturating_sub(1);
        let mut start = vec![0; steps];
        match self {
            Self::Unusual if steps > 0 => start[0] = 1,
            #[cfg(test)]
            Self::Only(choices) => return vec![choices.clone()],
            _ => {}
        }
        // Breadth first, by taking the next best variable in one step at a time.
        let mut orders = vec![start];
        let mut next = 0;
        while next < orders.len() && orders.len() < count {
            for step in 0..steps {
                let mut order = orders[next].clone();
                order[step] += 1;
                if order[step] < dimension - step && !orders.contains(&order) {
                    orders.push(order);
                }
            }
            next += 1;
        }
        orders.truncate(count);
        orders
    }

    /// Runs `task` on orders under growing budgets, until one ends.
    pub(super) fn race<T>(&self, dimension: usize, mut task: impl FnMut(&[usize]) -> T) -> T {
        let mut budget = FIRST_BUDGET;
        let mut count = FIRST_ORDERS;
        loop {
            for (order, rank) in self.first(dimension, count).iter().zip(0..) {
                if let Some(result) = work::attempt(share(budget, rank), || task(order)) {
                    return result;
                }
            }
            // This ends the search if the limit cannot pay for the next round.
            work::require(budget);
            budget = budget.saturating_mul(GROWTH);
            count = (2 * count).min(MOST_ORDERS);
        }
    }
}

/// What an order gets of a round's budget: 1, 1/2, 1/3, 1/4, 1/5, 1/5, 1/6, 1/6, ...
fn share(budget: u64, rank: u64) -> u64 {
    budget / (1 + rank).min(3 + rank / 2)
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
        let mut bases = vec![Lifted::trivial(self.ring)];
        let mut stages = Vec::new();
        for level in lower {
            let Lifter { found, nodes, .. } = self.lift_all(&bases, level, &level.polynomials, None);
            let factors = [&level.branches[..], &level.unlifted].concat();
            stages.push(Stage { variable: level.variable, factors, nodes });
            bases = found;
        }
        let Lifter { found, nodes, .. } = self.lift_all(&bases, top, polynomials, Some(relevance));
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
        let name = &self.names[level.variable];
        let mut lifter = Lifter::new(self.ring, self.scope, level, polynomials, relevance);
        for (done, base) in bases.iter().enumerate() {
            progress::phase(|| format!("lifting valuation {} of {} to {name}", done + 1, bases.len()));
            lifter.lift(base);
            work::reserve(lifter.found.len() as u64 * BYTES_PER_VALUATION);
        }
        lifter
    }
}
