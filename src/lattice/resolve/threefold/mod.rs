//! Dimension three: blow-up scripts, and the equations that are turned into them.
//!
//! Every resolver here emits the steps of a script, and one builder derives the lattices from those.

mod blow_up;
mod builder;
mod centre;
mod cone;
mod crossings;
mod effective;
mod interpolation;
mod isolated;
mod plane_curve;
mod script;
mod singular;
mod surface;

pub use script::ScriptFile;

pub use isolated::{Patience, needs_curve};

use super::Resolved;
use crate::algebra::{Product, linear_factors};
use crate::base::{Limits, Result};

/// A cone of higher degree is not searched for linear factors.
const HIGHEST_DEGREE: u64 = 600;

/// Whether `f` is a product of rational linear forms, and no monomial.
pub fn is_arrangement(f: &Product) -> bool {
    let is_cone = f.order(3) == f.degree(3) && f.degree(3) <= HIGHEST_DEGREE;
    is_cone
        && f.powers().any(|(factor, _)| factor.len() > 1)
        && f.powers().all(|(factor, _)| linear_factors(factor).1.width() == 0)
}

/// Resolves a surface through the origin of three-space, if it is a cone or needs only points blown up. `None` if
/// the point blow-ups outlast the patience.
pub fn resolve(f: &Product, variables: &[String], patience: Patience, limits: &Limits) -> Result<Option<Resolved>> {
    if f.order(3) == f.degree(3) {
        return cone::resolve(f, limits).map(Some);
    }
    let parts: Vec<_> = f.square_free_parts().into_iter().filter(|(part, _)| part.vanishes_at_origin()).collect();
    match &parts[..] {
        [(part, exponent)] => isolated::resolve(part, *exponent, variables, patience, limits),
        _ => Err(needs_curve(&format!(
            "the curve in which the components {} and {} meet",
            singular::abridged(&parts[0].0, variables),
            singular::abridged(&parts[1].0, variables)
        ))),
    }
}
