//! Is a class effective? The strategies that search for the answer, and what a model adds to them.
//!
//! This is the only folder that knows the ILP solver, and `ilp.rs` the only file that computes with floats.

mod auto;
mod branch;
mod consistency;
mod exact;
mod facets;
mod ilp;
mod monoid;
mod oracle;
mod search;
mod strategy;
mod words;

pub use consistency::check_cones;
pub use monoid::{EffectiveMonoid, Effectiveness, is_sum};
pub use oracle::{Effectivity, Geometry};
pub use search::{Answer, Statistics, Wanted};
pub use strategy::Strategy;
pub use words::{Recalled, Word};
