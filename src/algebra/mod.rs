//! Polynomials over the rationals, prime fields and towers: gcds, resultants, factors and Gröbner bases.

mod arithmetic;
mod equations;
mod expander;
mod factor;
mod gcd;
pub mod groebner;
mod modular;
mod monomial;
mod multiplicity;
mod operators;
mod polynomial;
mod print;
mod product;
mod properties;
pub mod real;
mod resultant;
mod span;
mod subresultant;
mod sum;
mod tower;

pub use equations::{Equations, Kind};
pub use expander::Expander;
pub use factor::{linear_factors, rational_roots};
pub use gcd::gcd;
pub use monomial::Monomial;
pub use multiplicity::Multiplicity;
pub use polynomial::Polynomial;
pub use print::{linear_text, signed_sum};
pub use product::Product;
pub use resultant::{discriminant, resultant};
pub use span::Span;
pub use subresultant::subresultants;
pub use sum::{MonomialMap, Sum, WordHasher};
pub use tower::{Fraction, Split, Splits, Tower, by_exponent, square_free_parts};
