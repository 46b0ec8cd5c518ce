//! Charts and projection take turns under growing budgets, since each is far quicker than the other on some inputs.
//!
//! The charts go on where they stopped, and projection starts again. So its turns grow fast, and its last is long.

use crate::base::{Error, Limit, Limits, Result, work};

const FIRST_BUDGET: u64 = 5_000_000;
const GROWTH: u64 = 8;
/// The early turns stay below this part of the limit on work.
const EARLY_SHARE: u64 = 12;
/// Up to this dimension projection is usually quick. It then goes first, and has the longer turns.
const PROJECTION_LEADS: usize = 4;

pub type Player<'a, T> = &'a mut dyn FnMut() -> Result<T>;

/// The first answer. A method that fails leaves the turns, and the last that is left has the whole limit.
pub fn in_turns<T>(dimension: usize, limits: &Limits, charts: Player<T>, projection: Player<T>) -> Result<T> {
    for (for_charts, for_projection) in rounds(dimension, limits.get(Limit::Work)) {
        if dimension <= PROJECTION_LEADS
            && let Some(ended) = turn(for_projection, projection, charts)
        {
            return ended;
        }
        if let Some(ended) = turn(for_charts, charts, projection) {
            return ended;
        }
        if dimension > PROJECTION_LEADS
            && let Some(ended) = turn(for_projection, projection, charts)
        {
            return ended;
        }
    }
    Err(limits.exceeded(Limit::Work, "operations to find the valuations"))
}

/// The budgets of the charts and of projection, in each round.
fn rounds(dimension: usize, limit: u64) -> Vec<(u64, u64)> {
    let projection_leads = dimension <= PROJECTION_LEADS;
    let mut rounds = Vec::new();
    let mut budget = if projection_leads { FIRST_BUDGET * GROWTH } else { FIRST_BUDGET };
    while budget <= limit / EARLY_SHARE {
        rounds.push(if projection_leads { (budget / 4, budget) } else { (budget, budget) });
        budget *= GROWTH;
    }
    rounds.push(if projection_leads { (limit / 6, limit) } else { (limit / 3, limit / 3) });
    rounds
}

/// `None` if the budget runs out.
fn turn<T>(budget: u64, player: Player<T>, other: Player<T>) -> Option<Result<T>> {
    let leave = |error: Error| if error.is_incomplete() { other() } else { Err(error) };
    Some(work::attempt(budget, player)?.or_else(leave))
}
