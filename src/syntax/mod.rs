//! The one lexer and expression parser.

mod expand;
mod expression;
mod grammar;
mod lexer;
mod parser;
mod source;
mod token;

pub use expand::{Scope, read_polynomial};
pub use expression::{Brackets, Call, Expression, Node, Operator};
pub use grammar::{Adjacent, Grammar, Notation};
pub use lexer::{GREEK, digits};
pub use source::Source;
pub use token::{Symbol, Token};
