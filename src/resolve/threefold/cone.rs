//! Cones over plane curves, arrangements of planes among them.
//!
//! After the origin is blown up, the divisor is locally the curve times a line. Resolving the curve in the exceptional
//! plane therefore resolves the cone, with a non-compact component for each point that is blown up. Nodes of the
//! curve are normal crossings already.

use std::collections::BTreeMap;

use num_traits::One;

use super::ScriptFile;
use super::interpolation::{BlownUpPlane, Planes};
use super::script::{BlowUp, Centre};
use super::singular::SingularPoints;
use crate::algebra::{Monomial, Polynomial, Product, Tower, linear_factors};
use crate::base::{Error, Limit, Limits, Result};
use crate::exact::{Echelon, Int, vector};
use crate::model::Number;
use crate::resolve::plane::PlaneCentres;
use crate::resolve::points::COORDINATES;
use crate::resolve::points::{Direction, Site, Walk};
use crate::resolve::{Resolved, affine_name, exceptional_name};

/// The sites of the curve's resolution, and for each the plane's homogeneous coordinates at the root of its tree.
type Cluster = (Vec<Site>, Vec<(usize, Vec<Polynomial>)>);

pub(super) fn resolve(f: &Product, limits: &Limits) -> Result<Resolved> {
    let degree = f.degree(3);
    limits.check(Limit::Terms, degree.saturating_mul(degree) / 2, "monomials in the degree of the cone")?;
    let (factors, exponents): (Vec<Polynomial>, Vec<u64>) = f.square_free_parts().into_iter().unzip();
    let (sites, frames) = match lines(f) {
        Some(lines) => multiple_points(&lines, &exponents),
        None => resolve_curve(&factors, limits)?,
    };

    // Points that one blow-up resolves and that carry the same orders always share a coefficient: one orbit.
    let degrees: Vec<u64> = factors.iter().map(|factor| factor.degree(3)).collect();
    let lone = |i: usize| sites[i].parent.is_none() && sites.get(i + 1).is_none_or(|next| next.parent.is_none());
    let (mut orbits, mut steps) = (Vec::<(usize, Int)>::new(), Vec::new());
    let mut plane = BlownUpPlane::new(Tower::new(COORDINATES));
    for (i, (site, (root, frame))) in sites.iter().zip(frames).enumerate() {
        let alike = orbits.iter().position(|&(j, _)| lone(i) && lone(j) && sites[j].orders == site.orders);
        let orbit = alike.unwrap_or(orbits.len());
        orbits.extend(alike.is_none().then_some((i, Int::ZERO)));
        orbits[orbit].1 += site.direction.tower.degree();
        steps.push(orbit + 1);
        plane.add(&sites, i, root, frame, orbit + 1);
    }
    let curve = |(i, copies): &(usize, Int)| BlowUp {
        meets: Some(exceptional_name(0)),
        ..BlowUp::numbered(
            steps[*i],
            Centre::NonCompactCurve,
            sites[*i].on.iter().flatten().map(|&j| steps[j]),
            copies,
            &sites[*i].orders,
        )
    };
    let origin = BlowUp::numbered(0, Centre::Point, std::iter::empty(), &Int::ONE, &degrees);
    let affine = exponents
        .iter()
        .enumerate()
        .map(|(i, exponent)| (affine_name(i, exponents.len()), Number(exponent.to_string())));
    let script =
        ScriptFile::of_divisor(affine.collect(), std::iter::once(origin).chain(orbits.iter().map(curve)).collect());
    Ok(Resolved {
        model: script.template(limits)?.instantiate(&[])?,
        geometry: Some(Box::new(Planes { first: factors.len(), planes: vec![plane], sites })),
        factors,
        chain: None,
        script: Some(script),
    })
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
    let normal = |line: &Polynomial| [0, 1, 2].map(|i| line.coefficient(&Monomial::power(i, 1)).to_integer()).to_vec();
    let normals: Vec<Vec<Int>> = lines.iter().map(|(line, _)| normal(line)).collect();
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
