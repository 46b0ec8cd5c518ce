//! A log resolution of any polynomial or ideal in two variables.
//!
//! The ideal is a product of powers of reduced curves and of an ideal with isolated zeros. Points are blown up until the
//! curves have normal crossings, and the weak transform of that ideal is trivial. For example, `(x²y², x⁵)` is the double
//! line `x` times `(y², x³)`.

use num_traits::One;

use super::PlaneCentres;
use super::cluster::{Point, cluster_model};
use crate::algebra::{Equations, Polynomial, Product, by_exponent, gcd};
use crate::base::{Limits, Result, work};
use crate::exact::Int;
use crate::lattice::resolve::Resolved;
use crate::lattice::resolve::points::{Chain, Direction, Site, Walk};

/// The work that separating repeated factors may take.
const PATIENCE: u64 = 3_000_000_000;

/// The generators must vanish at the origin.
pub fn resolve(equations: &Equations, limits: &Limits) -> Result<Resolved> {
    let (common, weak_generators) = match &equations.generators[..] {
        [f] => (f.clone(), Vec::new()),
        _ => without_common_factor(&equations.expanded(limits)?),
    };
    let parts = curves(&common, limits)?.into_iter().filter(|(part, _)| part.vanishes_at_origin());
    let (curves, exponents): (Vec<Polynomial>, Vec<Int>) = parts.map(|(part, e)| (part, e.into())).unzip();
    let mut ideals: Vec<Vec<Polynomial>> = curves.iter().map(|curve| vec![curve.clone()]).collect();
    if !weak_generators.is_empty() {
        ideals.push(weak_generators.clone());
    }

    let mut walk = Walk::new(limits);
    let mut centres = PlaneCentres { curves: curves.len() };
    walk.settle(|walk| walk.descend(&mut centres, Direction::origin(2), &ideals))?;
    let point = |site: &Site| Point {
        proximate: site.proximate().collect(),
        copies: site.direction.tower.degree(),
        orders: site.orders.iter().map(|&order| order.into()).collect(),
    };
    let model = cluster_model(&walk.sites.iter().map(point).collect::<Vec<_>>(), &exponents, equations.kind())?;
    let is_proper = !weak_generators.is_empty() && weak_generators.iter().all(Polynomial::vanishes_at_origin);
    let weak_generators = if is_proper { weak_generators } else { vec![Polynomial::one()] };
    let chain = Chain { sites: walk.sites, weak_generators };
    Ok(Resolved { factors: curves, chain: Some(chain), ..model.into() })
}

/// Where the degrees are too high for a gcd, only a monomial is split off. The walk then proves, by ending, that no
/// factor was overlooked.
fn without_common_factor(generators: &[Polynomial]) -> (Product, Vec<Polynomial>) {
    let monomials = generators.iter().map(Polynomial::monomial_factor);
    let common =
        gcd(generators).unwrap_or_else(|| monomials.reduce(|a, b| a.zip(&b, u64::min)).unwrap_or_default().into());
    let rest = generators.iter().map(|f| f.divided_by(&common).expect("a common divisor")).collect();
    (common.into(), rest)
}

/// The reduced curve for each exponent. Where the degrees are too high, what is left after the powers of the variables
/// stands as one curve, and again the walk has to prove it reduced.
fn curves(f: &Product, limits: &Limits) -> Result<Vec<(Polynomial, u64)>> {
    if let Some(parts) = work::attempt(PATIENCE, || f.square_free_parts()) {
        return Ok(parts);
    }
    let mut parts = Vec::new();
    for (factor, power) in &f.factors {
        let monomial = factor.monomial_factor();
        parts.extend((0..2).map(|i| (Polynomial::variable(i), monomial.exponent(i) * power)));
        parts.push((factor.over(&monomial).into_primitive(), *power));
    }
    work::limited(limits, "multiply the factors out", || by_exponent(Product { factors: parts }.collected().factors))
}
