//! Bounds on a threshold that cost little, for a computation that was stopped.
//!
//! An ideal of order `d` with `r` generators in `n` variables has a threshold between `1/d` and `min(n/d, r)`. That on
//! a linear subspace is a lower bound too, and that of the ideal of its terms an upper one. For `(x + y)^2 + y^5`,
//! whose threshold is 7/10, these give 1/2 and 1.

use super::bounds::Bounds;
use super::section::{SECTION_DIMENSION, threshold_on_section};
use super::solver::Solver;
use super::state::Engine;
use crate::algebra::{Equations, Polynomial};
use crate::base::{Limits, deadline, work};
use crate::exact::{Rational, ratio};
use crate::lattice::resolve::toric::Toric;

/// The work that may go into the ideal of the terms.
const WORK_FOR_TERMS: u64 = 200_000_000;

/// All that is proved of the threshold at the point, or follows at little cost.
pub fn bounds(engine: &Engine) -> Bounds {
    let known = engine.known_bounds();
    let problem = &engine.problem;
    let Some(equations) = problem.equations().filter(|_| known.value().is_none() && !problem.is_unit()) else {
        return known;
    };
    let known = known.and(by_order(equations, 0));
    match engine.found_structure() {
        Some(structure) => known.and(structure.threshold(problem, &mut |part: &dyn Solver| part.bounds())),
        None if known.value().is_some() => known,
        None => known.and(estimates(engine, equations)),
    }
}

/// The bounds from subspaces and from the terms. After the time limit, only those that a moment allows.
fn estimates(engine: &Engine, equations: &Equations) -> Bounds {
    if let Some(kept) = engine.estimates.get() {
        return kept.clone();
    }
    let limits = &engine.problem.limits;
    let mut found = Bounds::default();
    let ended = deadline::in_overtime(|| {
        found.at_most = work::attempt(WORK_FOR_TERMS, || of_terms(equations, limits)).flatten();
        for dimension in 2..equations.dimension().min(SECTION_DIMENSION + 1) {
            if let Some(value) = threshold_on_section(equations, dimension, limits) {
                found.at_least = value.max(found.at_least.clone());
            }
        }
        Ok(())
    });
    if ended.is_ok() { engine.estimates.get_or_init(|| found).clone() } else { found }
}

fn of_terms(equations: &Equations, limits: &Limits) -> Option<Rational> {
    let generators = equations.expanded(limits).ok()?;
    let monomials = generators.iter().flat_map(Polynomial::monomials);
    let terms: Vec<Polynomial> = monomials.map(|monomial| monomial.split(equations.dimension()).0.into()).collect();
    Some(Toric::new(&equations.variables, &terms, limits).ok()?.lct())
}

/// The bounds from the order of a proper ideal, on the number at which a function of a given order leaves.
fn by_order(equations: &Equations, order_of_function: u64) -> Bounds {
    let dimension = equations.dimension();
    let order = equations.generators.iter().map(|f| f.order(dimension)).min().expect("there is a generator");
    let at_origin = ratio(dimension, order) + ratio(order_of_function, order);
    let by_generators = (order_of_function == 0).then(|| ratio(equations.generators.len(), 1));
    Bounds { at_least: ratio(1, order), at_most: Some(by_generators.into_iter().fold(at_origin, Rational::min)) }
}

/// A function leaves no earlier than 1 does, and no later than the order at the origin makes it.
pub fn bounds_for_function(engine: &Engine, function: &Polynomial) -> Bounds {
    let equations = engine.problem.own_equations();
    if equations.is_unit() {
        return Bounds::default();
    }
    let by_order = by_order(equations, function.order(equations.dimension()));
    by_order.and(Bounds { at_most: None, ..bounds(engine) })
}

/// The least threshold on affine space is at most that at the origin, and no order exceeds a generator's degree.
pub fn global_bounds(engine: &Engine) -> Bounds {
    let problem = &engine.problem;
    let degrees = problem.own_equations().generators.iter().map(|f| f.degree(problem.dimension));
    let degree = degrees.min().expect("there is a generator");
    Bounds { at_least: ratio(1, degree.max(1)), at_most: bounds(engine).at_most }
}
