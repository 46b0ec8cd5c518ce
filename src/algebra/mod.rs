//! Polynomials over the rationals.

mod expander;
mod gcd;
mod monomial;
mod polynomial;
mod print;
mod product;
mod resultant;
mod roots;
mod tower;

pub use expander::Expander;
pub use gcd::{gcd, square_free_parts};
pub use monomial::Monomial;
pub use polynomial::Polynomial;
pub use print::{linear_text, signed_sum};
pub use product::Product;
pub use resultant::resultant;
pub use roots::{linear_factors, rational_roots};
pub use tower::{Split, Splits, Tower};
