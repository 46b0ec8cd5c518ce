//! Towers of fields over the rationals: number fields, function fields, and their algebraic extensions.

mod factors;
mod field;
mod gcd;
mod image;
mod orbits;
mod ring;

pub use factors::Fraction;
pub use field::Tower;
pub use orbits::{Split, Splits};
pub use ring::{by_exponent, square_free_parts};
