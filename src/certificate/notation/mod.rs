//! The one notation that a certificate may use for its numbers, names and polynomials.
//!
//! Whoever reads a certificate must see the equations that the checker sees. So the notation has no second spelling of
//! an operator, no product without `*`, and no character that hides. It shares nothing with the reader of pastes.

mod formula;
mod names;
mod number;
mod parser;
mod polynomials;

pub use names::{check_names, shown_name, shown_text, square_root_of};
pub use number::read_rational;
pub use polynomials::Notation;
