//! A divisorial valuation as its generic arc, and what can be computed on one.

mod arc;
mod centre;
mod ring;
mod series;
mod valuation;

pub use arc::{GenericArc, S, Z, checked_order};
pub use ring::Ring;
pub use series::Series;
pub use valuation::Valuation;
