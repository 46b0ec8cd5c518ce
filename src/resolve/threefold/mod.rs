//! Dimension three: blow-up scripts, and the equations that are turned into them.
//!
//! Every resolver here emits the steps of a script, and one builder derives the lattices from those.

mod builder;
mod cone;
mod cones;
mod crossings;
mod interpolation;
mod isolated;
mod script;
mod singular;
mod surface;

pub use script::ScriptFile;

use super::Resolved;
use crate::algebra::{Polynomial, linear_factors, square_free_parts};
use crate::base::{Limits, Result};

/// Whether `f` is a product of rational linear forms, and no monomial.
pub fn is_arrangement(f: &Polynomial) -> bool {
    const HIGHEST_DEGREE: u64 = 600;
    f.len() > 1 && f.order(3) == f.degree(3) && f.degree(3) <= HIGHEST_DEGREE && linear_factors(f).1.width() == 0
}

/// Resolves a surface through the origin of three-space, if it is a cone or needs only points blown up.
pub fn resolve(f: &Polynomial, variables: &[String], limits: &Limits) -> Result<Resolved> {
    if f.order(3) == f.degree(3) {
        return cone::resolve(f, limits);
    }
    let parts: Vec<_> = square_free_parts(f).into_iter().filter(|(part, _)| part.vanishes_at_origin()).collect();
    match &parts[..] {
        [(part, exponent)] => isolated::resolve(part, *exponent, variables, limits),
        _ => Err(isolated::needs_curve(&format!(
            "the curve in which the components {} and {} meet",
            singular::abridged(&parts[0].0, variables),
            singular::abridged(&parts[1].0, variables)
        ))),
    }
}
