//! Whether polynomials over the rationals have a real zero at which certain others do not vanish.
//!
//! The test is exact and complete: only a budget of work leaves it open. `x^2 + y^2 = 0` has a real point, and none
//! with `y != 0`. A point that is found is checked against the question as it was asked.

mod boxes;
mod cells;
mod critical;
mod finite;
mod point;
mod properties;
mod roots;
mod sign;
mod solve;
mod squares;
mod system;

pub use point::RealPoint;
pub use squares::squared_parts;
pub use system::{Effort, Reality};

use super::Polynomial;
use crate::base::work;
use solve::Solver;
use system::System;

/// Looks for a real point where all `zeros` vanish and no unit does, with at most `budget` work.
pub fn real_point(zeros: &[Polynomial], units: &[Polynomial], effort: Effort, budget: u64) -> Reality {
    let width = zeros.iter().chain(units).map(Polynomial::width).max().unwrap_or(0);
    let system = System { zeros: zeros.to_vec(), units: units.to_vec() };
    let decide = || {
        // A hard branch must not hide an easy point in a later one, so the quick steps have the first turn.
        let mut answer = Solver::new(width, Effort::Quick).solve(system.clone());
        if matches!(answer, Reality::Open) && effort == Effort::Complete {
            answer = Solver::new(width, Effort::Complete).solve(system);
        }
        if let Reality::Point(point) = &answer {
            assert!(point.lies_in(zeros, units), "a real point solves the system that it was found for");
        }
        answer
    };
    work::attempt(budget, decide).unwrap_or(Reality::Open)
}
