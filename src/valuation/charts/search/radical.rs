//! Better equations for a locus. Those that are far from radical hide the variables that vanish on it.

use std::cell::RefCell;

use crate::algebra::Polynomial;
use crate::algebra::groebner::System;
use crate::base::work;
use crate::valuation::charts::geometry::{Memory, Region, remembered, variables_of};

/// The work that may go into the Gröbner bases.
const BUDGET: u64 = 100_000_000;
/// Rounds of a Gröbner basis and its factors.
const ROUNDS: usize = 6;

thread_local! {
    static SIMPLIFIED: RefCell<Memory<Region, Region>> = RefCell::default();
}

/// Almost surely the same set, with every variable that vanishes on it listed as flat.
pub fn simplified(region: &Region) -> Region {
    if region.equations().len() <= 1 {
        return region.clone();
    }
    remembered(&SIMPLIFIED, region.clone(), 2 * region.terms(), |region| {
        let mut region = work::attempt(BUDGET, || nearer_to_radical(region)).unwrap_or_else(|| region.clone());
        if region.equations().len() > 1 {
            region = work::attempt(BUDGET, || with_finite_coordinates(&region)).unwrap_or(region);
        }
        for variable in variables_of(region.equations().iter().flatten()) {
            if region.seems_to_lie_in(&Polynomial::variable(variable)) {
                region = region.with_flat([variable]);
            }
        }
        region
    })
}

/// Adds an equation in one variable for each variable that takes finitely many values.
fn with_finite_coordinates(region: &Region) -> Region {
    let bound = variables_of(region.equations().iter().flatten());
    let units = region.units().iter().filter(|unit| unit.holds_any(&bound)).map(|unit| unit.polynomial());
    let found = System::new(&region.expanded_equations(), &units.collect::<Vec<_>>()).likely_values(&bound);
    let finer = region.with_zeros(found);
    if finer == *region { finer } else { nearer_to_radical(&finer) }
}

fn nearer_to_radical(region: &Region) -> Region {
    let mut region = region.clone();
    for _ in 0..ROUNDS {
        if region.equations().len() <= 1 {
            break;
        }
        let Some(basis) = System::new(&region.expanded_equations(), &[]).likely_basis() else { break };
        let lifted: Vec<Polynomial> = basis.iter().flatten().cloned().collect();
        let kept = if lifted.len() == basis.len() { region.without_equations() } else { region.clone() };
        let next = kept.with_zeros(lifted.iter().cloned());
        let is_unchanged = next.flat() == region.flat() && next.expanded_equations().iter().all(|f| lifted.contains(f));
        let is_stable = is_unchanged || next == region;
        region = next;
        if is_stable {
            break;
        }
    }
    region
}
