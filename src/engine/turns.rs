//! Charts and projection take turns under growing budgets, since each is far quicker than the other on some inputs.
//!
//! The charts go on where they stopped, and projection starts again. So its turns grow fast, and its last is long.

use crate::base::{Error, Limit, Limits, Result, work};

const FIRST_BUDGET: u64 = 5_000_000;
const GROWTH: u64 = 8;
/// The early turns stay below this part of the limit on work.
const EARLY_SHARE: u64 = 12;
/// Up to this dimension projection goes first.
const PROJECTION_LEADS: usize = 3;
/// Up to this dimension the last turn of projection has the whole limit.
const PROJECTION_COMPETES: usize = 4;

pub type Player<'a, T> = &'a mut dyn FnMut() -> Result<T>;

/// The first answer. A method that fails leaves the turns, and the last that is left has the whole limit.
pub fn in_turns<T>(dimension: usize, limits: &Limits, charts: Player<T>, projection: Player<T>) -> Result<T> {
    let limit = limits.get(Limit::Work);
    let mut rounds: Vec<(u64, u64)> = Vec::new();
    let mut budget = FIRST_BUDGET;
    while budget <= limit / EARLY_SHARE {
        rounds.push((budget, budget));
        budget *= GROWTH;
    }
    rounds.push(if dimension <= PROJECTION_COMPETES { (limit / 10, limit) } else { (limit / 3, limit / 3) });

    for (for_charts, for_projection) in rounds {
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

/// `None` if the budget runs out.
fn turn<T>(budget: u64, player: Player<T>, other: Player<T>) -> Option<Result<T>> {
    let leave = |error: Error| if error.is_incomplete() { other() } else { Err(error) };
    Some(work::attempt(budget, player)?.or_else(leave))
}
