//! Restriction to a linear subspace through the origin, which cannot raise the threshold.
//!
//! This holds for every subspace on which the ideal is not zero, so the subspace need not be general. On the plane
//! `z = x + y`, the surface `x^3 + y^3 + z^3` has the threshold 2/3, and its own is 1.

use crate::algebra::{Equations, Polynomial};
use crate::base::{Limits, Random, work};
use crate::exact::Rational;
use crate::valuation::projection::{Orders, Projection};

/// The highest dimension of a subspace, since projection is quick up to there.
pub const SECTION_DIMENSION: usize = 3;
/// The work that may go into the threshold on a subspace.
const WORK: u64 = 50_000_000;
const SEED: u64 = 8;
/// The largest coefficient in the equations of a subspace.
const HEIGHT: u64 = 9;

/// The equations on a linear subspace of a given dimension, and the values of the variables there.
pub fn section(equations: &Equations, dimension: usize) -> (Equations, Vec<Polynomial>) {
    let mut random = Random(SEED);
    let mut forms = Vec::new();
    for _ in 0..equations.dimension() {
        let term = |i| Polynomial::variable(i) * (random.non_zero(HEIGHT) as i32).into();
        forms.push((0..dimension).map(term).sum::<Polynomial>());
    }
    let field = equations.field.moved_to(dimension);
    let mut values = forms.clone();
    values.extend((dimension..field.next_variable()).map(Polynomial::variable));

    let restricted = equations.generators.iter().map(|f| f.map(|factor| factor.compose(&values)));
    let generators = restricted.filter(|f| !f.is_zero()).collect();
    let variables = equations.variables[..dimension].to_vec();
    (Equations { variables, field, constants: equations.constants.clone(), generators, typed_sums: Vec::new() }, forms)
}

/// The threshold on such a subspace, if it is cheap.
pub fn threshold_on_section(equations: &Equations, dimension: usize, limits: &Limits) -> Option<Rational> {
    let threshold = || {
        let (section, _) = section(equations, dimension);
        if section.generators.is_empty() {
            return None;
        }
        Projection::new(&section, Orders::Any, limits).ok()?.lct().ok()
    };
    work::attempt(WORK, threshold).flatten()
}
