//! Numbers, names and marks, each with its place in the text.

use std::ops::Range;

use crate::exact::{Int, Rational};

/// What a token is.
#[derive(Clone, Debug, PartialEq)]
pub enum Symbol {
    Number(Rational),
    /// Letters, digits and underscores, beginning with a letter. Subscripts are folded in: `x₁` is `x_1`.
    Name(String),
    /// A name that takes arguments. Only whoever knows the other names can tell, so the lexer yields none.
    Function(String),
    /// An operator, a bracket or punctuation.
    Mark(&'static str),
    /// A character or an operator that the grammar does not list.
    Unlisted,
}

#[derive(Clone, Debug)]
pub struct Token {
    pub symbol: Symbol,
    /// Byte offsets in the source.
    pub span: Range<usize>,
}

impl Token {
    pub fn is(&self, mark: &str) -> bool {
        matches!(self.symbol, Symbol::Mark(own) if own == mark)
    }

    /// Whether it is one of some marks, which have spaces between them.
    pub fn is_any(&self, marks: &str) -> bool {
        self.is_mark() && marks.split_ascii_whitespace().any(|mark| self.is(mark))
    }

    /// Whether `next` follows with no space between.
    pub fn touches(&self, next: &Self) -> bool {
        self.span.end == next.span.start
    }

    pub fn is_number(&self) -> bool {
        matches!(self.symbol, Symbol::Number(_))
    }

    pub fn is_mark(&self) -> bool {
        matches!(self.symbol, Symbol::Mark(_))
    }

    pub fn name(&self) -> Option<&str> {
        if let Symbol::Name(name) = &self.symbol { Some(name) } else { None }
    }

    pub fn integer(&self) -> Option<&Int> {
        match &self.symbol {
            Symbol::Number(value) if value.is_integer() => Some(value.numer()),
            _ => None,
        }
    }

    /// Another symbol at the same place.
    pub fn with(&self, symbol: Symbol) -> Self {
        Self { symbol, span: self.span.clone() }
    }

    /// The bracket that closes this one, if it opens one.
    pub fn closer(&self) -> Option<&'static str> {
        [("(", ")"), ("[", "]"), ("{", "}")].into_iter().find(|(open, _)| self.is(open)).map(|(_, close)| close)
    }

    pub fn is_closer(&self) -> bool {
        self.is_any(") ] }")
    }
}
