//! Polynomials over prime fields, and the way back to the rationals.

mod brown;
mod dense;
mod factors;
mod lift;
mod sparse;

pub use dense::{Dense, Interpolation, STEP, trimmed};
pub use lift::Remainders;
pub use sparse::zeros;
