//! The one lexer and expression parser.

mod expand;
mod expression;
mod lexer;

pub use expand::{Scope, read_polynomial};
pub use expression::Expression;
pub use lexer::{GREEK, Source, Symbol, Token};
