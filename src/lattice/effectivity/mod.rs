//! Is a class effective? That is, is it `Σ x[j] g[j]` for the generators `g[j]` and integers `x[j] >= 0`?
//!
//! `oracle.rs` answers for a component of a model. It asks a monoid (`monoid.rs`), which checks each proof that its
//! strategy finds: `auto.rs`, `ilp.rs`, `exact.rs` or `facets.rs`.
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
