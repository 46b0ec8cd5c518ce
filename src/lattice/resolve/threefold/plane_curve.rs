//! The points that must be blown up to resolve a curve in the projective plane.
//!
//! For rational lines these are the points on three or more of them: `xy(x + y)z` has the one point (0 : 0 : 1). For any
//! other curve, each singular point is resolved as a germ in the plane.

use std::collections::BTreeMap;

use num_traits::One;

use super::singular::SingularPoints;
use crate::algebra::{Polynomial, Product, Tower, linear_factors};
use crate::base::{Error, Limits, Result};
use crate::exact::{Echelon, Int, vector};
use crate::lattice::resolve::plane::PlaneCentres;
use crate::lattice::resolve::points::{COORDINATES, Direction, Site, Walk};

/// The points of the curve's resolution.
#[derive(Default)]
pub(super) struct Cluster {
    pub sites: Vec<Site>,
    /// For each site, the point of the plane itself that it lies over, and the homogeneous coordinates there.
    pub frames: Vec<(usize, Vec<Polynomial>)>,
}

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
    for (i, normal) in normals.iter().enumerate() {
        for earlier in &normals[..i] {
            let point = Echelon::of(3, [normal.clone(), earlier.clone()]).kernel().remove(0);
            *pairs.entry(point).or_default() += 1;
        }
    }
    let mut cluster = Cluster::default();
    for (point, _) in pairs.into_iter().filter(|(_, count)| *count > 1) {
        let mut orders = vec![0; exponents.len()];
        for ((_, exponent), normal) in lines.iter().zip(&normals) {
            if vector::dot(normal, &point).is_zero() {
                let part = exponents.iter().position(|own| own == exponent);
                orders[part.expect("each line divides a square-free part")] += 1;
            }
        }
        cluster.frames.push((cluster.sites.len(), frame_at(&point)));
        cluster.sites.push(Site { parent: None, direction: Direction::origin(2), on: Vec::new(), orders });
    }
    cluster
}

/// The homogeneous coordinates near a rational point, as functions of two local ones.
fn frame_at(point: &[Int]) -> Vec<Polynomial> {
    let axis = point.iter().position(|x| !x.is_zero()).unwrap_or(0);
    let mut frame: Vec<Polynomial> = point.iter().cloned().map(Polynomial::from).collect();
    for j in (0..3).filter(|&j| j != axis) {
        frame[j] += &flattened(&Polynomial::variable(j), axis);
    }
    frame
}

fn resolve_curve(factors: &[Polynomial], limits: &Limits) -> Result<Cluster> {
    let form = factors.iter().fold(Polynomial::one(), |product, factor| &product * factor);
    let mut singular = SingularPoints::default();
    let mut walk = Walk::new(limits);
    let frames = walk.settle(|walk| {
        let mut frames = Vec::new();
        let points = singular.find(&form, &Tower::new(COORDINATES), [false; 3], &walk.splits)?;
        let points =
            points.map_err(|_| Error::unsupported("the degree is too high to separate the repeated factors"))?;
        for point in points {
            let frame: Vec<Polynomial> =
                point.homogeneous_coordinates().iter().map(|x| flattened(x, point.axis)).collect();
            let germ =
                |factor: &Polynomial| vec![flattened(&point.apply(factor, factor.degree(3), u64::MAX).0, point.axis)];
            let germs: Vec<Vec<Polynomial>> = factors.iter().map(germ).collect();
            let root = walk.sites.len();
            walk.descend(&mut PlaneCentres { curves: factors.len() }, Direction::corner(2, 0, &point.tower), &germs)?;
            frames.resize(walk.sites.len(), (root, frame));
        }
        Ok(frames)
    })?;
    Ok(Cluster { sites: walk.sites, frames })
}
