//! Cones over plane curves, arrangements of planes among them.
//!
//! After the origin is blown up, the divisor is locally the curve times a line. Resolving the curve in the exceptional
//! plane therefore resolves the cone, with a non-compact component for each point that is blown up. Nodes of the
//! curve are normal crossings already.

use super::interpolation::{BlownUpPlane, Planes};
use super::script::{BlowUp, Centre};
use super::{ScriptFile, plane_curve};
use crate::algebra::{Polynomial, Product, Tower};
use crate::base::{Limit, Limits, Result};
use crate::exact::Int;
use crate::lattice::model::Number;
use crate::lattice::resolve::Resolved;
use crate::lattice::resolve::names::{affine_name, exceptional_name};
use crate::lattice::resolve::points::COORDINATES;

pub(super) fn resolve(f: &Product, limits: &Limits) -> Result<Resolved> {
    let degree = f.degree(3);
    limits.check(Limit::Terms, degree.saturating_mul(degree) / 2, "monomials in the degree of the cone")?;
    let (factors, exponents): (Vec<Polynomial>, Vec<u64>) = f.square_free_parts().into_iter().unzip();
    let (sites, frames) = plane_curve::resolve(f, &factors, &exponents, limits)?;

    // Points that one blow-up resolves and that carry the same orders always share a coefficient: one orbit.
    let degrees: Vec<u64> = factors.iter().map(|factor| factor.degree(3)).collect();
    let lone = |i: usize| sites[i].parent.is_none() && sites.get(i + 1).is_none_or(|next| next.parent.is_none());
    let (mut orbits, mut steps) = (Vec::<(usize, Int)>::new(), Vec::new());
    let mut plane = BlownUpPlane::new(Tower::new(COORDINATES));
    for (i, (site, (root, frame))) in sites.iter().zip(frames).enumerate() {
        let alike = orbits.iter().position(|&(j, _)| lone(i) && lone(j) && sites[j].orders == site.orders);
        let orbit = alike.unwrap_or(orbits.len());
        if alike.is_none() {
            orbits.push((i, Int::ZERO));
        }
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
