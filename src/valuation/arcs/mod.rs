//! A divisorial valuation as its generic arc, and what can be computed on one.

mod arc;
mod centre;
mod order;
mod ring;
mod series;
mod text;
mod valuation;

pub use arc::{GenericArc, S, Z};
pub use order::{capped_order, checked_order, order_bound, weighted_order};
pub use ring::Ring;
pub use series::Series;
pub use valuation::Valuation;
