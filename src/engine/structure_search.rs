//! Looks for structure that a theorem can use. The kinds are tried in the order of what they cost to recognise.

use num_traits::One;

use super::options::Route;
use super::problem::Problem;
use super::section::{SECTION_DIMENSION, threshold_on_section};
use super::solver::NewSolver;
use super::structure::{Part, Structure};
use crate::algebra::{Equations, Polynomial, Product};
use crate::base::{Limit, Limits, Result, progress, work};
use crate::structure::{
    Arrangement, Change, Determinantal, Splitting, fedder_prime, has_node, simplifying_change, split,
};
use crate::valuation::arcs::Ring;

/// The work that may go into looking for one kind of structure.
const SEARCH: u64 = 500_000_000;

/// The first kind of structure that applies.
pub fn find_structure(equations: &Equations, limits: &Limits, new_solver: NewSolver) -> Result<Option<Structure>> {
    progress::phase(|| "looking for structure".into());
    let ring = Ring::new(&equations.field);
    let budget = SEARCH.min(limits.get(Limit::Work));
    if let Some(found) = work::attempt(budget, || as_given(equations, &ring, limits)).flatten() {
        return Ok(Some(found));
    }

    let Some(factored) = work::attempt(budget, || equations.factored()) else { return Ok(None) };
    if let Some(found) = work::attempt(budget, || from_parts(&factored, limits, new_solver)).flatten() {
        return Ok(Some(found));
    }

    let [f] = &factored.generators[..] else { return Ok(None) };
    let arrangement = work::limited(limits, "list the flats of the arrangement", || Arrangement::new(&ring, f))?;
    if let Some(arrangement) = arrangement {
        return Ok(Some(Structure::Arrangement(arrangement)));
    }

    let is_canonical = ring.dimension > SECTION_DIMENSION
        && f.order(ring.dimension) <= SECTION_DIMENSION as u64
        && threshold_on_section(&factored, SECTION_DIMENSION, limits).is_some_and(|value| value.is_one());
    Ok(is_canonical.then_some(Structure::LogCanonical))
}

/// The kinds that need no factoring.
fn as_given(equations: &Equations, ring: &Ring, limits: &Limits) -> Option<Structure> {
    if !equations.field.is_free() {
        return None;
    }
    let [f] = &equations.generators[..] else {
        let generators = equations.expanded(limits).ok()?;
        return Determinantal::new(ring, &equations.variables, &generators).map(Structure::Minors);
    };
    // Either would put the threshold below 1.
    let is_repeated = |(factor, exponent): &(Polynomial, u64)| *exponent > 1 && ring.vanishes_at_origin(factor);
    if f.order(ring.dimension) > ring.dimension as u64 || f.factors.iter().any(is_repeated) {
        return None;
    }
    let f = equations.expanded(limits).ok()?.remove(0);
    let is_canonical = has_node(&f, ring.dimension) || fedder_prime(&f, ring.dimension).is_some();
    is_canonical.then_some(Structure::LogCanonical)
}

/// The kinds that leave smaller problems.
fn from_parts(factored: &Equations, limits: &Limits, new_solver: NewSolver) -> Option<Structure> {
    let solver = |equations: Equations| new_solver(Problem::at_origin(equations, Route::Auto, limits));
    let part = |change: Change| Part { solver: solver(change.equations), images: change.images };
    if let [f] = &factored.generators[..] {
        let exponent = f.factors.iter().fold(0, |gcd, (_, exponent)| num_integer::gcd(gcd, *exponent));
        if exponent > 1 {
            let factors = f.factors.iter().map(|(factor, own)| (factor.clone(), own / exponent)).collect();
            let root = Equations { generators: vec![Product { factors }], ..factored.clone() };
            return Some(Structure::Power(solver(root), exponent));
        }
    }
    if let Some(change) = simplifying_change(factored, limits) {
        return Some(Structure::Changed(part(change)));
    }
    Some(match split(factored, limits)? {
        Splitting::Sum(changes) => Structure::Sum(changes.map(part)),
        Splitting::Product(changes) => Structure::Product(changes.map(part)),
    })
}
