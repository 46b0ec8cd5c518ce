//! Cones over plane curves, arrangements of planes among them.
//!
//! After the origin is blown up, the divisor is locally the curve times a line. Resolving the curve in the exceptional
//! plane therefore resolves the cone, with a non-compact component for each point that is blown up. Nodes of the
//! curve are normal crossings already.

use std::collections::BTreeMap;

use num_traits::One;

use super::ScriptFile;
use super::interpolation::{BlownUpPlane, Planes, forms};
use super::script::{BlowUp, Centre};
use super::singular::SingularPoints;
use crate::algebra::{Monomial, Polynomial, Tower, linear_factors, square_free_parts};
use crate::base::{Error, Limit, Limits, Result};
use crate::exact::{Echelon, Int, Rational, cleared, vector};
use crate::model::{Divisor, LogResolution, Multiplicity, Number};
use crate::resolve::plane::PlaneCentres;
use crate::resolve::points::COORDINATES;
use crate::resolve::points::{Direction, Site, Walk, pulled_back_orders};
use crate::resolve::{Ideal, Resolved, Sections, affine_name, exceptional_name};

/// The sites of the curve's resolution, and for each the plane's homogeneous coordinates at the root of its tree.
type Cluster = (Vec<Site>, Vec<(usize, Vec<Polynomial>)>);

struct ConeSections {
    factors: Vec<Polynomial>,
    sites: Vec<Site>,
    plane: BlownUpPlane,
    /// For each site, the index of its step in the script.
    steps: Vec<usize>,
}

pub(super) fn resolve(f: &Polynomial, limits: &Limits) -> Result<Resolved> {
    let degree = f.degree(3);
    limits.check(Limit::Terms, degree.saturating_mul(degree) / 2, "monomials in the degree of the cone")?;
    let (lines, rest) = linear_factors(f);
    let mut by_exponent: BTreeMap<u64, Polynomial> = BTreeMap::new();
    for (factor, exponent) in lines.iter().cloned().chain(square_free_parts(&rest)) {
        by_exponent.entry(exponent).and_modify(|product| *product = &*product * &factor).or_insert(factor);
    }
    let (exponents, factors): (Vec<u64>, Vec<Polynomial>) = by_exponent.into_iter().unzip();
    let (sites, frames) =
        if rest.width() == 0 { multiple_points(&lines, &exponents) } else { resolve_curve(&factors, limits)? };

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
        geometry: Some(Box::new(Planes { first: factors.len(), planes: vec![plane.clone()], sites: sites.clone() })),
        sections: Some(Box::new(ConeSections { factors, sites, plane, steps })),
        script: Some(script),
    })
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
    let (mut singular, mut walk) = (SingularPoints::new(limits), Walk::new(limits));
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

impl Sections for ConeSections {
    fn factors(&self) -> &[Polynomial] {
        &self.factors
    }

    /// The cofactor is the ideal of a scheme of points in the plane, from some degree on. It has no generator beyond
    /// one more than the first degree in which the points impose independent conditions.
    fn ideal(&self, _: &LogResolution, closure: &Divisor, limits: &Limits) -> Result<Ideal> {
        let (exponents, exceptional) = closure.split_at(self.factors.len());
        let least =
            &exceptional[0] - self.factors.iter().zip(exponents).map(|(f, e)| Int::from(f.degree(3)) * e).sum::<Int>();
        let coefficients: Vec<Int> = self.steps.iter().map(|&step| exceptional[step].clone()).collect();
        let orders = vector::difference(&coefficients, &pulled_back_orders(&self.sites, exponents));
        let multiplicity =
            |(site, order): (&Site, &Int)| order - site.on.iter().flatten().map(|&j| &orders[j]).sum::<Int>();
        let length =
            self.plane.length(&self.sites, &self.sites.iter().zip(&orders).map(multiplicity).collect::<Vec<_>>());
        let too_many = || limits.exceeded(Limit::Terms, "monomials in the degree of the generators");
        let mut conditions = self.plane.conditions(&self.sites, &orders).ok_or_else(too_many)?;
        let least = least.max(Int::ZERO).to_u64().ok_or_else(too_many)?;

        let (mut cofactors, mut below, mut independent) = (Vec::new(), Vec::<Polynomial>::new(), false);
        for degree in least.. {
            limits.check(Limit::Terms, degree.saturating_pow(4) / 400, "monomials in the degree of the generators")?;
            let monomials = forms(degree);
            let system =
                Echelon::of(monomials.len(), conditions.iter_mut().flat_map(|condition| condition.rows(&monomials)));
            let last = std::mem::replace(&mut independent, Int::from(system.rank()) == length);
            let row = |f: Polynomial| cleared(&monomials.iter().map(|m| f.coefficient(m)).collect::<Vec<Rational>>()).0;
            let mut span = Echelon::of(
                monomials.len(),
                below.iter().flat_map(|f| (0..3).map(move |i| row(f * &Polynomial::variable(i)))),
            );
            below.clear();
            for solution in system.kernel() {
                let form: Polynomial =
                    monomials.iter().cloned().zip(solution.iter().cloned().map(Rational::from)).collect();
                cofactors.extend(span.insert(solution).then(|| form.clone()));
                below.push(form);
            }
            if last || length.is_zero() {
                break;
            }
        }
        let cofactor_colength = if length.is_zero() {
            Multiplicity::Finite((least * (least + 1) * (least + 2) / 6).into())
        } else {
            Multiplicity::Infinite
        };
        Ok(Ideal {
            powers: self.factors.iter().cloned().zip(exponents.iter().cloned()).collect(),
            cofactors,
            cofactor_colength,
        })
    }
}
