//! Builds what the lattice road starts from, for an equation: its Newton polyhedron, or a resolution by blow-ups.

use crate::algebra::{Equations, Monomial, Polynomial, Product};
use crate::base::{Error, Limit, Limits, Remedy, Result, progress, work};
use crate::lattice::model::{LogResolution, Model};
use crate::lattice::resolve::threefold::{self, Patience};
use crate::lattice::resolve::toric::Toric;
use crate::lattice::resolve::{Resolved, plane, smooth};
use crate::valuation::projection::{Orders, Projection};

/// The work that may go into finding a singular curve, before the point blow-ups are given all their patience.
const CURVE_SEARCH: u64 = 2_000_000_000;
/// A message names no factor with more terms than this.
const TERMS_IN_MESSAGE: usize = 12;

fn require_rational(equations: &Equations) -> Result<()> {
    if !equations.field.is_free() {
        return Err(Error::unsupported("resolutions and Howald's formula take only rational coefficients"));
    }
    Ok(())
}

/// Fails, with the reason, unless the input is a monomial ideal or is proved non-degenerate.
pub(super) fn toric_view(equations: &Equations, limits: &Limits) -> Result<Toric> {
    require_rational(equations)?;
    if let [f] = &equations.generators[..]
        && let Some((factor, _)) = f
            .factors
            .iter()
            .find(|(factor, exponent)| *exponent > 1 && factor.without_monomial_factor().vanishes_at_origin())
    {
        let name = if factor.len() > TERMS_IN_MESSAGE {
            String::new()
        } else {
            format!(" {}", factor.text(&equations.variables))
        };
        return Err(Error::unsupported(format!("the polynomial is degenerate, since its factor{name} is repeated")));
    }
    Toric::new(&equations.variables, &equations.expanded(limits)?, limits)
}

/// Resolves in the variables that occur.
pub(super) fn blow_up(equations: &Equations, title: &Option<String>, limits: &Limits) -> Result<Resolved> {
    require_rational(equations)?;
    progress::phase(|| "blowing up points".into());
    let used: Vec<usize> = (0..equations.dimension()).filter(|&i| equations.holds(i)).collect();
    if used.len() < 2 || used.len() == equations.dimension() {
        let resolved = blow_up_all(equations, limits)?;
        return Ok(Resolved { model: resolved.model.titled(title.clone()), ..resolved });
    }
    let renamed = |f: &Polynomial| f.map_monomials(|m| Some(Monomial::new(used.iter().map(|&i| m.exponent(i)))));
    let variables = used.iter().map(|&i| equations.variables[i].clone()).collect();
    let resolved =
        blow_up_all(&Equations::new(variables, equations.generators.iter().map(|f| f.map(renamed)).collect()), limits)?;
    Ok(Resolved {
        model: times_affine_space(resolved.model, equations.dimension())?.titled(title.clone()),
        factors: resolved.factors.iter().map(|factor| factor.renumbered(&used)).collect(),
        chain: None,
        ..resolved
    })
}

fn blow_up_all(equations: &Equations, limits: &Limits) -> Result<Resolved> {
    match (equations.dimension(), &equations.generators[..]) {
        (2, _) => plane::resolve(equations, limits),
        (dimension, [f]) if f.order(dimension) == 1 => smooth(equations.expanded(limits)?.remove(0), dimension),
        (3, [f]) => blow_up_surface(f, equations, limits),
        (3, _) => Err(Error::unsupported("blow-ups are not found for an ideal in three variables")
            .with_remedy(Remedy::WriteScript)),
        _ => {
            Err(Error::unsupported("blow-ups are found only in two and three variables")
                .with_remedy(Remedy::WriteModel))
        }
    }
}

/// Point blow-ups never end on a surface that is singular along a curve. So a long chain is followed only after the
/// valuations have looked for such a curve.
fn blow_up_surface(f: &Product, equations: &Equations, limits: &Limits) -> Result<Resolved> {
    let resolve = |patience| {
        work::limited(limits, "blow up points", || threefold::resolve(f, &equations.variables, patience, limits))?
    };
    if let Some(resolved) = resolve(Patience::Short)? {
        return Ok(resolved);
    }
    let search =
        || Projection::new(equations, Orders::Any, limits).is_ok_and(|surface| surface.is_singular_along_curve());
    if work::attempt(CURVE_SEARCH.min(limits.get(Limit::Work)), search) == Some(true) {
        return Err(threefold::needs_curve("the surface is singular along a curve, which"));
    }
    progress::phase(|| "blowing up points".into());
    resolve(Patience::Long)?.ok_or_else(|| {
        threefold::needs_curve("the point blow-ups do not end: the surface seems to be singular along a curve, which")
    })
}

/// The product with an affine space: each component's lattice becomes that of its generic fibre.
fn times_affine_space(model: LogResolution, dimension: usize) -> Result<LogResolution> {
    let mut components = model.components.clone();
    for component in &mut components {
        component.compact = false;
        if let Some(lattice) = &mut component.picard {
            (lattice.form, lattice.chi) = (None, None);
        }
    }
    LogResolution::new(Model::new(dimension, model.kind, components))
}
