//! Exact jumping numbers and multiplier ideals.

mod base;
mod exact;
mod algebra;
mod model;
mod certificate;
mod effectivity;
mod jumping;
mod family;
mod resolve;
mod input;
