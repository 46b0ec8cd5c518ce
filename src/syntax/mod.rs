//! The one lexer and expression parser.

mod expand;
mod expression;
mod lexer;
mod parser;

pub use expand::{Scope, read_polynomial};
pub use expression::{Brackets, Call, Expression, Node};
pub use lexer::{GREEK, Source, Symbol, Token};
