//! Cones over plane curves, arrangements of planes among them.
//!
//! After the origin is blown up, the divisor is locally the curve times a line. Resolving the curve in the exceptional
//! plane therefore resolves the cone, with a non-compact component for each point that is blown up. Nodes of the
//! curve are normal crossings already.
//!
//! So `xy(x + y)z` takes two steps: the origin, and then the line `x = y = 0`.

use super::interpolation::{BlownUpPlane, Planes};
use super::plane_curve::{self, Cluster};
use super::script::{BlowUp, Centre, ScriptFile};
use crate::algebra::{Polynomial, Product, Tower};
use crate::base::{Limit, Limits, Result};
use crate::exact::Int;

use crate::lattice::resolve::Resolved;
use crate::lattice::resolve::names::exceptional_name;
use crate::lattice::resolve::points::COORDINATES;

/// Points that always share a coefficient: one blow-up resolves each, and they carry the same orders.
struct Orbit {
    /// The first of them.
    site: usize,
    copies: Int,
}

pub(super) fn resolve(f: &Product, limits: &Limits) -> Result<Resolved> {
    let degree = f.degree(3);
    limits.check(Limit::Terms, degree.saturating_mul(degree) / 2, "monomials in the degree of the cone")?;
    let (factors, exponents): (Vec<Polynomial>, Vec<u64>) = f.square_free_parts().into_iter().unzip();
    let Cluster { sites, frames } = plane_curve::resolve(f, &factors, &exponents, limits)?;

    let lone = |i: usize| sites[i].parent.is_none() && sites.get(i + 1).is_none_or(|next| next.parent.is_none());
    let mut orbits: Vec<Orbit> = Vec::new();
    // The step that blows each site up. Step 0 is the origin.
    let mut step_of = Vec::new();
    let mut plane = BlownUpPlane::new(Tower::new(COORDINATES));
    for (i, (site, (root, frame))) in sites.iter().zip(frames).enumerate() {
        let is_alike = |orbit: &Orbit| lone(i) && lone(orbit.site) && sites[orbit.site].orders == site.orders;
        let orbit = orbits.iter().position(is_alike).unwrap_or(orbits.len());
        if orbit == orbits.len() {
            orbits.push(Orbit { site: i, copies: Int::ZERO });
        }
        orbits[orbit].copies += site.direction.tower.degree();
        step_of.push(orbit + 1);
        plane.add(&sites, i, root, frame, orbit + 1);
    }

    let degrees: Vec<u64> = factors.iter().map(|factor| factor.degree(3)).collect();
    let mut steps = vec![BlowUp::numbered(0, Centre::Point, std::iter::empty(), &Int::ONE, &degrees)];
    for orbit in &orbits {
        let site = &sites[orbit.site];
        let on = site.proximate().map(|earlier| step_of[earlier]);
        let curve = BlowUp::numbered(step_of[orbit.site], Centre::NonCompactCurve, on, &orbit.copies, &site.orders);
        steps.push(BlowUp { meets: Some(exceptional_name(0)), ..curve });
    }
    let script = ScriptFile::of_divisor(&exponents, steps);
    Ok(Resolved {
        model: script.template(limits)?.instantiate(&[])?,
        geometry: Some(Box::new(Planes { first: factors.len(), planes: vec![plane], sites })),
        factors,
        chain: None,
        script: Some(script),
    })
}
