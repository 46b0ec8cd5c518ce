//! A log resolution of any polynomial or ideal in two variables.

use num_traits::One;

use super::PlaneCentres;
use super::cluster::{Point, cluster_model};
use crate::algebra::{Polynomial, Tower, by_exponent, gcd, square_free_parts};
use crate::base::{Limits, Result, work};
use crate::exact::Int;
use crate::resolve::points::COORDINATES;
use crate::resolve::points::{Chain, Direction, Site, Walk};
use crate::resolve::{Equations, Resolved};

/// The work that separating repeated factors may take.
const PATIENCE: u64 = 3_000_000_000;

/// The powers of the variables, and the rest, which may not be square-free.
fn visible_parts(f: &Polynomial) -> Vec<(Polynomial, u64)> {
    let monomial = f.monomial_factor();
    let powers = (0..2).map(|i| (Polynomial::variable(i), monomial.exponent(i))).filter(|(_, exponent)| *exponent > 0);
    by_exponent(powers.chain([(f.over(&monomial).into_primitive(), 1)]).collect())
}

/// The generators must vanish at the origin.
pub fn resolve(equations: &Equations, limits: &Limits) -> Result<Resolved> {
    // Where the degrees are too high for a gcd, the walk proves by ending that no factor was overlooked.
    let generators = &equations.generators;
    let monomial =
        || generators.iter().map(Polynomial::monomial_factor).reduce(|a, b| a.zip(&b, u64::min)).map(Polynomial::from);
    let common = if let [f] = &generators[..] { Some(f.clone()) } else { gcd(generators).or_else(monomial) }
        .unwrap_or_else(Polynomial::one);
    let (curves, exponents): (Vec<Polynomial>, Vec<Int>) = work::attempt(PATIENCE, || square_free_parts(&common))
        .unwrap_or_else(|| visible_parts(&common))
        .into_iter()
        .filter(|(part, _)| part.vanishes_at_origin())
        .map(|(part, e)| (part, e.into()))
        .unzip();
    let mut ideals: Vec<Vec<Polynomial>> = curves.iter().map(|curve| vec![curve.clone()]).collect();
    if generators.len() > 1 {
        ideals.push(generators.iter().map(|f| f.divided_by(&common).expect("a common divisor")).collect());
    }

    let mut walk = Walk::new(limits);
    let mut centres = PlaneCentres { curves: curves.len() };
    walk.settle(|walk| walk.descend(&mut centres, Direction::corner(2, 0, &Tower::new(COORDINATES)), &ideals))?;
    let point = |site: &Site| Point {
        proximate: site.on.iter().flatten().copied().collect(),
        copies: site.direction.tower.degree(),
        orders: site.orders.iter().map(|&order| order.into()).collect(),
    };
    let model = cluster_model(&walk.sites.iter().map(point).collect::<Vec<_>>(), &exponents, equations.kind())?;
    Ok(Resolved {
        sections: Some(Box::new(Chain { dimension: 2, factors: curves, sites: walk.sites })),
        ..model.into()
    })
}
