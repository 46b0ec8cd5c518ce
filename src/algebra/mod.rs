//! Polynomials over the rationals, and the expression parser.

mod expand;
mod expression;
mod gcd;
mod lexer;
mod monomial;
mod polynomial;
mod print;
mod resultant;
mod roots;
mod tower;

pub use expand::{Scope, read_polynomial};
pub use expression::Expression;
pub use gcd::{gcd, square_free_parts};
pub use lexer::{Source, Symbol, Token};
pub use monomial::Monomial;
pub use polynomial::Polynomial;
pub use print::{linear_text, signed_sum};
pub use resultant::resultant;
pub use roots::{linear_factors, rational_roots};
pub use tower::{Split, Splits, Tower};

/// Words that are one variable, not a product of letters. `pi` is missing because it is a number.
pub const GREEK: &[&str] = &[
    "alpha",
    "beta",
    "gamma",
    "delta",
    "epsilon",
    "varepsilon",
    "zeta",
    "theta",
    "eta",
    "iota",
    "kappa",
    "lambda",
    "mu",
    "nu",
    "xi",
    "rho",
    "sigma",
    "tau",
    "upsilon",
    "phi",
    "varphi",
    "chi",
    "psi",
    "omega",
    "ell",
];
