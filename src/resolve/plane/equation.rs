//! A log resolution of any polynomial or ideal in two variables.

use num_traits::One;

use super::PlaneCentres;
use super::cluster::{Point, cluster_model};
use crate::algebra::{Polynomial, Tower, gcd, square_free_parts};
use crate::base::{Limits, Result};
use crate::exact::Int;
use crate::resolve::points::{Chain, Direction, Site, Walk};
use crate::resolve::{Equations, Resolved};

/// The generators must vanish at the origin.
pub fn resolve(equations: &Equations, limits: &Limits) -> Result<Resolved> {
    // Where the degrees are too high for a gcd, the walk proves by ending that no factor was overlooked.
    let generators = &equations.generators;
    let monomial =
        || generators.iter().map(Polynomial::monomial_factor).reduce(|a, b| a.zip(&b, u64::min)).map(Polynomial::from);
    let common = if let [f] = &generators[..] { Some(f.clone()) } else { gcd(generators).or_else(monomial) }
        .unwrap_or_else(Polynomial::one);
    let (curves, exponents): (Vec<Polynomial>, Vec<Int>) = square_free_parts(&common)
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
    walk.settle(|walk| walk.descend(&mut centres, Direction::corner(2, 0, &Tower::default()), &ideals))?;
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
