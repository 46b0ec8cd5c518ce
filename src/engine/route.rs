//! Chooses the method for an equation.

use super::Singularity;
use super::lattices::{blow_up, toric_view};
use super::plan::Plan;
use crate::algebra::{Equations, Monomial, Polynomial};
use crate::base::{Error, ErrorKind, Limits, Result};
use crate::lattice::resolve::toric::Toric;
use crate::lattice::resolve::{Resolved, threefold};
use crate::valuation::projection::{Orders, Projection};

/// Up to this exponent a plane input is blown up, which yields its divisors too. Howald's formula is much cheaper above.
const SMALL_EXPONENT: u64 = 200;

/// The method for an equation.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Route {
    /// Howald's formula where it applies and is much cheaper, else a resolution where one is found, else valuations.
    #[default]
    Auto,
    /// Howald's formula, for monomial ideals and non-degenerate polynomials.
    Howald,
    /// A toric resolution, for the same inputs.
    Toric,
    /// Blow-ups of points, for two variables and for surfaces in three.
    BlowUps,
    /// Valuations that are found by projection, for any ideal.
    Valuations,
}

impl Route {
    /// Every route, the default first.
    pub const ALL: &[Self] = &[Self::Auto, Self::Howald, Self::Toric, Self::BlowUps, Self::Valuations];

    /// Its name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Howald => "howald",
            Self::Toric => "toric",
            Self::BlowUps => "blow-ups",
            Self::Valuations => "valuations",
        }
    }
}

/// How the answers for a singularity are computed.
pub(super) enum Method {
    /// The origin is not on the variety, so nothing jumps.
    Unit,
    /// Unloading on a model that was given, or built by blow-ups.
    Lattices(Box<Resolved>),
    /// Howald's formula. A resolution is built only if it is asked for.
    Toric(Box<Toric>),
    /// Valuations, or structure that spares them. The error says why there is no resolution.
    Valuations(Box<Plan>, Error),
}

impl Singularity {
    /// An equation's method is chosen when it is first needed, since a threshold often needs none.
    pub(super) fn method(&self) -> Result<&Method> {
        if let Some(method) = self.method.get() {
            return Ok(method);
        }
        let equations = self.equations.as_ref().expect("a model has its method from the start");
        let method = choose(equations, self.route, &self.title, &self.limits)?;
        Ok(self.method.get_or_init(|| method))
    }
}

fn choose(equations: &Equations, route: Route, title: &Option<String>, limits: &Limits) -> Result<Method> {
    let lattices = || blow_up(equations, title, limits).map(|resolved| Method::Lattices(resolved.into()));
    match route {
        _ if equations.is_unit() => return Ok(Method::Unit),
        Route::Howald | Route::Toric => return Ok(Method::Toric(toric_view(equations, limits)?.into())),
        Route::BlowUps => return lattices(),
        Route::Valuations => {
            let plan = Plan::Projection(Projection::new(equations, Orders::Any, limits)?);
            return Ok(Method::Valuations(plan.into(), Error::unsupported("--route valuations builds none")));
        }
        Route::Auto => {}
    }

    let not_toric = if prefers_blow_ups(equations, limits) {
        None
    } else {
        match toric_view(equations, limits) {
            Ok(toric) if equations.dimension() == 2 && toric.highest_exponent() <= SMALL_EXPONENT => None,
            Ok(toric) => return Ok(Method::Toric(toric.into())),
            Err(error) => Some(error),
        }
    };
    let refusal = match lattices() {
        Ok(method) => return Ok(method),
        // In the plane the valuations would walk the same tree, and meet its size too.
        Err(error) if !error.is_incomplete() || (error.kind() == ErrorKind::Limit && equations.dimension() == 2) => {
            return Err(error);
        }
        Err(error) => error,
    };
    let cause = match not_toric {
        Some(first) if first.to_string() != refusal.to_string() => {
            refusal.map_cause(|cause| format!("{}; and {cause}", first.cause()))
        }
        _ => refusal,
    };
    Ok(Method::Valuations(Plan::choose(equations, limits)?.into(), cause))
}

/// Small plane inputs and arrangements of planes are blown up even where they are toric.
fn prefers_blow_ups(equations: &Equations, limits: &Limits) -> bool {
    let is_small = |f: &Polynomial| f.monomials().flat_map(Monomial::exponents).all(|e| e <= SMALL_EXPONENT);
    match (equations.dimension(), &equations.generators[..]) {
        _ if !equations.field.is_free() => false,
        (2, _) => equations.expanded(limits).is_ok_and(|generators| generators.iter().all(is_small)),
        (3, [f]) => threefold::is_arrangement(f),
        _ => false,
    }
}
