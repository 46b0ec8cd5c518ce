//! The paper's recursion on the ideals themselves, and the one engine that gives generators of multiplier ideals.
//!
//! A valuation is an [`Arc`]. An ideal is a Gröbner basis, which is cut down one order of one valuation at a time.

mod arc;
mod centre;
mod cofactor;
mod ideal;
mod minimal;
mod periodic;
mod recursion;
mod ring;
mod series;
mod skoda;
mod valuation;

pub use arc::{Arc, S, Z, checked_order};
pub use cofactor::Cofactor;
pub use ideal::Ideal;
pub use minimal::minimal_generators;
pub use periodic::Classes;
pub use recursion::{Contributor, Divisorial, Jump, NotGeneral, Recursion};
pub use ring::Ring;
pub use series::Series;
pub use skoda::by_skoda;
pub use valuation::Valuation;
