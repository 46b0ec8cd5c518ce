//! The resolution of a singularity, for the questions that need Picard lattices.

use super::route::Method;
use super::{Route, Singularity};
use crate::algebra::{Equations, Monomial, Polynomial, Product};
use crate::base::{Error, Limit, Limits, Remedy, Result, bad_input, progress, work};
use crate::lattice::model::{LogResolution, Model};
use crate::lattice::resolve::threefold::{self, Patience};
use crate::lattice::resolve::toric::Toric;
use crate::lattice::resolve::{Resolved, plane, smooth};
use crate::valuation::projection::{Orders, Projection};

/// The most components of a resolution that is built without being asked for.
const CHEAP_COMPONENTS: u64 = 100;
/// The work that may go into finding a singular curve, before the point blow-ups are given all their patience.
const CURVE_SEARCH: u64 = 2_000_000_000;

impl Singularity {
    /// The model, if it has been built.
    pub(crate) fn built_model(&self) -> Option<&LogResolution> {
        self.built().map(|resolved| &resolved.model)
    }

    pub(super) fn built(&self) -> Option<&Resolved> {
        match self.method.get()? {
            Method::Lattices(resolved) => Some(resolved),
            _ => self.toric_resolution.get(),
        }
    }

    /// The model, if the method has one, or a toric one is small enough to build in passing.
    pub(crate) fn cheap_model(&self) -> Option<&LogResolution> {
        let mut limits = self.limits.clone();
        limits.set(Limit::Components, CHEAP_COMPONENTS);
        self.resolve_within(&limits).ok().map(|resolved| &resolved.model)
    }

    /// The resolution. That of a toric input is built when it is first asked for.
    pub(crate) fn resolution(&self) -> Result<&Resolved> {
        self.resolve_within(&self.limits)
    }

    fn resolve_within(&self, limits: &Limits) -> Result<&Resolved> {
        let method = self.method()?;
        let resolved = match (method, self.built(), &self.equations) {
            (_, Some(resolved), _) => return Ok(resolved),
            // In the plane both routes give the same curves, and the blow-ups name them in their order.
            (Method::Toric(_), _, Some(equations)) if self.dimension == 2 && self.route == Route::Auto => {
                plane::resolve(equations, limits)?
            }
            (Method::Toric(toric), ..) => toric.resolve(limits)?.into(),
            (Method::Valuations(_, cause), ..) => {
                return Err(cause
                    .clone()
                    .map_cause(|cause| format!("this needs a resolution with Picard lattices, and {cause}")));
            }
            _ => return Err(bad_input!("the origin is not on the variety, so there is nothing to resolve")),
        };
        Ok(self
            .toric_resolution
            .get_or_init(|| Resolved { model: resolved.model.titled(self.title.clone()), ..resolved }))
    }
}

fn require_rational(equations: &Equations) -> Result<()> {
    match equations.field.is_free() {
        true => Ok(()),
        false => Err(Error::unsupported("resolutions and Howald's formula take only rational coefficients")),
    }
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
        let name = if factor.len() > 12 { String::new() } else { format!(" {}", factor.text(&equations.variables)) };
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
