//! Takes a word apart into names: `xy`, Singular's `x2y3`, and indexed names such as `x1` and `x_1`.

use std::collections::{BTreeSet, HashMap};

use crate::base::{Result, suggestion};
use crate::syntax::{GREEK, Source, Token};

/// Words that must not be read as products of letters.
#[rustfmt::skip]
pub(super) const NOT_POLYNOMIAL: &[&str] = &[
    "sin", "cos", "tan", "cot", "sec", "sinh", "cosh", "tanh", "exp", "log", "ln", "sqrt", "abs", "det", "pi", "Pi",
    "π", "mod", "diff", "gcd", "lcm", "min", "max", "sum", "and", "or", "ii", "im", "inf", "nan", "in", "over", "for",
    "with", "where", "ideal", "Ideal", "monomialIdeal", "matrix", "poly",
];

/// What a name stands for.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Meaning {
    Variable,
    /// A parameter, a named number, or the generator of a field.
    Number,
    /// What an assignment defines, with the `x, y` of `f(x, y) = ...`.
    Defined(Vec<String>),
    Ring,
}

/// A name within a word, and the digits that follow it.
pub(super) struct Piece<'a> {
    pub name: &'a str,
    pub digits: &'a str,
    pub offset: usize,
}

/// The names that are known before any word is read.
pub(super) struct Words<'a> {
    pub source: Source<'a>,
    /// If not, every other letter is a variable.
    pub are_declared: bool,
    meanings: HashMap<String, Meaning>,
    lengths: BTreeSet<usize>,
}

impl<'a> Words<'a> {
    pub fn new(source: Source<'a>, are_declared: bool) -> Self {
        Self { source, are_declared, meanings: HashMap::new(), lengths: BTreeSet::new() }
    }

    pub fn insert(&mut self, name: &str, meaning: Meaning) {
        self.meanings.insert(name.into(), meaning);
        self.lengths.insert(name.len());
    }

    pub fn meaning(&self, name: &str) -> Option<&Meaning> {
        self.meanings.get(name)
    }

    pub fn pieces<'w>(&self, word: &'w str, token: &Token) -> Result<Vec<Piece<'w>>> {
        let refuse = |cause: String| Err(self.source.error(token.span.start, cause));
        if self.meanings.contains_key(word) {
            return Ok(vec![Piece { name: word, digits: "", offset: 0 }]);
        }
        if NOT_POLYNOMIAL.contains(&word) {
            return refuse(format!("not a polynomial with algebraic coefficients: `{word}` cannot stand here"));
        }
        let (mut pieces, mut offset) = (Vec::new(), 0);
        while offset < word.len() {
            let rest = &word[offset..];
            let inferred = || inferred_length(rest).filter(|_| !self.are_declared);
            let Some(length) = self.known_length(rest).or_else(inferred) else {
                let known: BTreeSet<&String> = self.meanings.keys().collect();
                return refuse(format!("unknown name `{word}`{}", suggestion(word, known)));
            };
            let digits = rest[length..].bytes().take_while(u8::is_ascii_digit).count();
            let piece = Piece { name: &rest[..length], digits: &rest[length..length + digits], offset };
            let stem = piece.name.split('_').next().unwrap_or("");
            let has_index = digits > 0 || !self.meanings.contains_key(piece.name);
            if has_index
                && matches!(self.meaning(stem), Some(Meaning::Defined(_) | Meaning::Ring))
                && self.meaning(piece.name) != Some(&Meaning::Variable)
            {
                return refuse(format!(
                    "`{word}` is not defined, and entries or derivatives of `{stem}` are not read in this form"
                ));
            }
            pieces.push(piece);
            offset += length + digits;
        }
        Ok(pieces)
    }

    /// The length of the longest known name that begins a text, and is not cut out of a longer index.
    fn known_length(&self, text: &str) -> Option<usize> {
        self.lengths.range(1..=text.len()).rev().copied().find(|&length| {
            text.split_at_checked(length).is_some_and(|(name, after)| {
                let is_numbered = name.ends_with(|c: char| c.is_ascii_digit());
                self.meaning(name).is_some_and(|meaning| *meaning != Meaning::Ring)
                    && !after.starts_with(|c: char| c == '_' || (is_numbered && c.is_ascii_digit()))
            })
        })
    }
}

/// The length of the name that begins a word: a Greek letter's name or one letter, with its subscripts.
pub(super) fn inferred_length(word: &str) -> Option<usize> {
    let letters = &word[..word.find(|c: char| !c.is_alphabetic()).unwrap_or(word.len())];
    let mut length = if GREEK.contains(&letters) { letters.len() } else { letters.chars().next()?.len_utf8() };
    // Digits before a subscript belong to the name, as in a1_2.
    let digits = word[length..].bytes().take_while(u8::is_ascii_digit).count();
    if word[length + digits..].starts_with('_') {
        length += digits;
    }
    while let Some(index) = word[length..].strip_prefix('_') {
        length += 1 + index.bytes().take_while(u8::is_ascii_digit).count().max(index.chars().next()?.len_utf8());
    }
    Some(length)
}
