//! The points that must be blown up to resolve a curve in the projective plane.

use std::collections::BTreeMap;

use num_traits::One;

use super::singular::SingularPoints;
use crate::algebra::{Polynomial, Product, Tower, linear_factors};
use crate::base::{Error, Limits, Result};
use crate::exact::{Echelon, Int, vector};
use crate::lattice::resolve::plane::PlaneCentres;
use crate::lattice::resolve::points::{COORDINATES, Direction, Site, Walk};

/// The sites of the curve's resolution, and for each the plane's homogeneous coordinates at the root of its tree.
type Cluster = (Vec<Site>, Vec<(usize, Vec<Polynomial>)>);

/// `factors` and `exponents` are the square-free parts of the form `f`.
pub(super) fn resolve(f: &Product, factors: &[Polynomial], exponents: &[u64], limits: &Limits) -> Result<Cluster> {
    match lines(f) {
        Some(lines) => Ok(multiple_points(&lines, exponents)),
        None => resolve_curve(factors, limits),
    }
}

/// The distinct rational lines with their exponents, if the curve has no other component.
fn lines(f: &Product) -> Option<Vec<(Polynomial, u64)>> {
    let mut lines = Product::default();
    for (factor, power) in f.powers() {
        let (found, rest) = linear_factors(factor);
        if rest.width() > 0 {
            return None;
        }
        lines.factors.extend(found.into_iter().map(|(line, exponent)| (line, exponent * power)));
    }
    Some(lines.collected().factors)
}

/// Renames the two coordinates other than `axis` to 0 and 1.
fn flattened(f: &Polynomial, axis: usize) -> Polynomial {
    let [u, v] = [[1, 2], [0, 2], [0, 1]][axis];
    f.map_monomials(|m| Some(m.with(0, m.exponent(u)).with(1, m.exponent(v)).with(2, 0)))
}

/// The points on three or more rational lines.
fn multiple_points(lines: &[(Polynomial, u64)], exponents: &[u64]) -> Cluster {
    let normals: Vec<Vec<Int>> = lines.iter().map(|(line, _)| line.linear_row(3)).collect();
    let mut pairs: BTreeMap<Vec<Int>, usize> = BTreeMap::new();
    for (a, b) in normals.iter().enumerate().flat_map(|(i, a)| normals[..i].iter().map(move |b| (a, b))) {
        *pairs.entry(Echelon::of(3, [a.clone(), b.clone()]).kernel().remove(0)).or_default() += 1;
    }
    let site = |(index, point): (usize, Vec<Int>)| {
        let through = |exponent: &u64| {
            lines.iter().zip(&normals).filter(|((_, e), n)| e == exponent && vector::dot(n, &point).is_zero()).count()
                as u64
        };
        let axis = point.iter().position(|x| !x.is_zero()).unwrap_or(0);
        let coordinate = |j: usize| {
            Polynomial::from(point[j].clone())
                + if j == axis { 0.into() } else { flattened(&Polynomial::variable(j), axis) }
        };
        let site = Site {
            parent: None,
            direction: Direction::corner(2, 0, &Tower::new(COORDINATES)),
            on: Vec::new(),
            orders: exponents.iter().map(through).collect(),
        };
        (site, (index, (0..3).map(coordinate).collect()))
    };
    pairs.into_iter().filter(|(_, count)| *count > 1).map(|(point, _)| point).enumerate().map(site).unzip()
}

fn resolve_curve(factors: &[Polynomial], limits: &Limits) -> Result<Cluster> {
    let form = factors.iter().fold(Polynomial::one(), |product, factor| &product * factor);
    let (mut singular, mut walk) = (SingularPoints::default(), Walk::new(limits));
    let frames = walk.settle(|walk| {
        let mut frames = Vec::new();
        let points = singular.find(&form, &Tower::new(COORDINATES), [false; 3], &walk.splits)?;
        for point in
            points.map_err(|_| Error::unsupported("the degree is too high to separate the repeated factors"))?
        {
            let frame: Vec<Polynomial> =
                point.homogeneous_coordinates().iter().map(|x| flattened(x, point.axis)).collect();
            let germ =
                |factor: &Polynomial| vec![flattened(&point.apply(factor, factor.degree(3), u64::MAX).0, point.axis)];
            let (root, germs) = (walk.sites.len(), factors.iter().map(germ).collect::<Vec<_>>());
            walk.descend(&mut PlaneCentres { curves: factors.len() }, Direction::corner(2, 0, &point.tower), &germs)?;
            frames.resize(walk.sites.len(), (root, frame));
        }
        Ok(frames)
    })?;
    Ok((walk.sites, frames))
}
