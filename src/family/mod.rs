//! Families: sweeps over values of the parameters, and closed forms that are proved for all values of one.
//!
//! In the prover, variable [`D`] is the parameter and [`M`] the numerator of λ.

mod assembly;
mod bernstein;
mod cell;
mod closed_form;
pub mod equation;
mod grid;
mod lattice;
mod merge;
mod pool;
mod region;
mod rules;
mod signs;
mod stability;
mod statement;
mod text;

pub use closed_form::{ClosedForm, check_family, closed_form};
pub use grid::{Axis, Grid, Shard};
pub use pool::in_order;
pub use text::{Branch, Piece};

const D: usize = 0;
const M: usize = 1;
