//! What the lexer and the parser need to know of a language.

pub struct Grammar {
    /// The language's name, for messages.
    pub name: &'static str,
    /// The marks that it has besides `+ - * / ( ) [ ] , ; = "`, with spaces between them.
    pub marks: &'static str,
    /// Other spellings, and the marks that they stand for. Of the marks that have no sign, `cap` intersects,
    /// `quotient` divides but rounds integers, and `floor` divides and always rounds.
    pub synonyms: &'static [(&'static str, &'static str)],
    pub notation: Notation,
    pub adjacent: Adjacent,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Notation {
    /// LaTeX is read, and any bracket may group.
    Typeset,
    /// Only round brackets group, so `[f]` is a list.
    Code,
}

/// What two operands with no operator between them are.
#[derive(Clone, Copy, PartialEq)]
pub enum Adjacent {
    Product,
    /// A product if the first is a numeral, as in `2x`, that is neither a divisor nor an exponent.
    Coefficient,
    Refused,
}

/// The formulas in a model file, and other single polynomials in known variables.
pub const FORMULA: Grammar = Grammar {
    name: "a formula",
    marks: "^ { } < > <= >=",
    synonyms: &[("**", "^"), ("//", "/"), ("--", "+"), ("++", "+"), ("≥", ">="), ("≤", "<="), ("'", "\"")],
    notation: Notation::Typeset,
    adjacent: Adjacent::Product,
};
