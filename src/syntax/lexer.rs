//! Splits text into the tokens of a grammar, and folds Unicode and LaTeX spellings into the plain ones.

use std::sync::LazyLock;

use super::grammar::{FORMULA, Grammar, Notation};
use super::source::Source;
use super::token::{Symbol, Token};
use crate::base::{Limit, Limits, Result};
use crate::exact::parse_rational;

/// The marks of every grammar.
const COMMON: &str = "+ - * / ( ) [ ] , ; = \"";

/// Each of these is one operator in some system, so it is never taken for two.
const COMPOUNDS: &str = "** // ++ -- ^^ == := => -> += -= *= /= /. << >> || ..";

/// What copying a typeset page makes of marks. An empty mark is skipped like a space.
#[rustfmt::skip]
const GLYPHS: &[(&str, &str)] = &[
    ("\u{feff}", ""), ("\u{200b}", ""), ("\u{2062}", "*"), ("＋", "+"), ("−", "-"), ("–", "-"), ("—", "-"), ("‐", "-"),
    ("‑", "-"), ("·", "*"), ("⋅", "*"), ("×", "*"), ("∗", "*"), ("∙", "*"), ("（", "("), ("）", ")"), ("，", ","),
    ("“", "\""), ("”", "\""),
];

/// The further spellings of typeset mathematics.
#[rustfmt::skip]
const TYPESET: &[(&str, &str)] = &[
    ("...", "..."), ("…", "..."), ("∩", "cap"), ("⁄", "/"), ("∕", "/"), ("÷", "/"), ("ˆ", "^"), ("⟨", "<"), ("⟩", ">"),
    ("〈", "<"), ("〉", ">"), ("\\{", "{"), ("\\}", "}"), ("\\\\", ""), ("\\,", ""), ("\\;", ""), ("\\:", ""),
    ("\\!", ""), ("\\ ", ""), ("\\(", ""), ("\\)", ""), ("\\[", ""), ("\\]", ""), ("$", ""), ("&", ""), ("~", ""),
];

/// A backslash at the end of a line continues it.
const CONTINUATIONS: &[(&str, &str)] = &[("\\\n", ""), ("\\\r\n", "")];

/// LaTeX's commands, and the marks that they stand for.
#[rustfmt::skip]
const COMMANDS: &[(&str, &str)] = &[
    ("cdot", "*"), ("times", "*"), ("ast", "*"), ("frac", "frac"), ("dfrac", "frac"), ("tfrac", "frac"),
    ("langle", "<"), ("rangle", ">"), ("geq", ">="), ("ge", ">="), ("leq", "<="), ("le", "<="), ("coloneqq", ":="),
    ("left", ""), ("right", ""), ("big", ""), ("Big", ""), ("bigl", ""), ("bigr", ""), ("Bigl", ""), ("Bigr", ""),
    ("quad", ""), ("qquad", ""), ("displaystyle", ""), ("mathrm", ""), ("mathit", ""), ("mathfrak", ""),
    ("mathcal", ""), ("nonumber", ""), ("cap", "cap"), ("ldots", "..."), ("dots", "..."), ("cdots", "..."),
];

/// Words that are one variable, not a product of letters. `pi` is missing because it is a number.
#[rustfmt::skip]
pub const GREEK: &[&str] = &[
    "alpha", "beta", "gamma", "delta", "epsilon", "varepsilon", "zeta", "theta", "eta", "iota", "kappa", "lambda",
    "mu", "nu", "xi", "rho", "sigma", "tau", "upsilon", "phi", "varphi", "chi", "psi", "omega", "ell",
];

/// Tokens that a text may have, for each term that the limit allows.
const TOKENS_PER_TERM: usize = 8;
const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";
const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉";

/// A text and its mark. One that the grammar does not list has no mark.
type Spelling = (&'static str, Option<&'static str>);

/// The symbols that begin at some place, and their length in bytes.
type Scanned = (Vec<Symbol>, usize);

impl Source<'_> {
    /// The tokens of a formula. A name in `known` is taken whole, whatever characters it holds.
    pub fn tokens(self, known: &[&str], limits: &Limits) -> Result<Vec<Token>> {
        // A model file holds many short formulas.
        static SPELLINGS: LazyLock<Vec<Spelling>> = LazyLock::new(|| FORMULA.spellings());
        let lexer = Lexer { source: self, notation: FORMULA.notation, spellings: &SPELLINGS };
        let tokens = lexer.tokens(known, limits)?;
        match tokens.iter().find(|token| token.symbol == Symbol::Unlisted) {
            Some(token) => Err(self.error(token.span.start, format!("unexpected `{}`", self.of(token).escape_debug()))),
            None => Ok(tokens),
        }
    }
}

impl Grammar {
    /// The tokens of a text, among which some may be unlisted.
    pub fn tokens(&self, source: Source, limits: &Limits) -> Result<Vec<Token>> {
        Lexer { source, notation: self.notation, spellings: &self.spellings() }.tokens(&[], limits)
    }

    /// Longer ones come first.
    fn spellings(&self) -> Vec<Spelling> {
        let typeset = if self.notation == Notation::Typeset { TYPESET } else { &[] };
        let synonyms = [self.synonyms, typeset, GLYPHS, CONTINUATIONS].concat();
        let mut spellings: Vec<_> = synonyms.into_iter().map(|(spelling, mark)| (spelling, Some(mark))).collect();
        spellings.extend(self.marks.split_whitespace().chain(COMMON.split(' ')).map(|mark| (mark, Some(mark))));
        spellings.extend(COMPOUNDS.split(' ').map(|spelling| (spelling, None)));
        // The sort is stable, so what the grammar says of a spelling comes first.
        spellings.sort_by_key(|(spelling, _)| std::cmp::Reverse(spelling.len()));
        spellings
    }
}

struct Lexer<'a> {
    source: Source<'a>,
    notation: Notation,
    spellings: &'a [Spelling],
}

impl Lexer<'_> {
    fn tokens(&self, known: &[&str], limits: &Limits) -> Result<Vec<Token>> {
        let is_word = |name: &str| name.starts_with(is_letter) && name.chars().all(|c| c.is_ascii_alphanumeric());
        let unusual: Vec<&str> = known.iter().copied().filter(|name| !name.is_empty() && !is_word(name)).collect();
        let mut tokens = Vec::new();
        let mut offset = 0;
        while offset < self.source.0.len() {
            let rest = &self.source.0[offset..];
            let whole = unusual.iter().filter(|name| rest.starts_with(**name)).max_by_key(|name| name.len());
            let (symbols, length) = match (whole, self.scan(offset)) {
                (Some(name), Ok((symbols, length))) if name.len() < length => (symbols, length),
                (Some(name), _) => (vec![Symbol::Name((*name).to_owned())], name.len()),
                (None, scanned) => scanned?,
            };
            tokens.extend(symbols.into_iter().map(|symbol| Token { symbol, span: offset..offset + length }));
            offset += length;
            limits.check(Limit::Terms, tokens.len() / TOKENS_PER_TERM, "terms")?;
        }
        Ok(tokens)
    }

    fn scan(&self, offset: usize) -> Result<Scanned> {
        let rest = &self.source.0[offset..];
        let first = rest.chars().next().unwrap_or(' ');
        let is_command = first == '\\' && rest[1..].starts_with(|c: char| c.is_ascii_alphabetic());
        if first.is_whitespace() {
            Ok((vec![], first.len_utf8()))
        } else if digits(rest) > 0 || decimals(rest) > 0 {
            self.numeral(offset)
        } else if first.is_ascii_alphabetic() {
            Ok(self.name_or_operator(rest))
        } else if SUPERSCRIPTS.contains(first) {
            let length = rest.find(|c| !SUPERSCRIPTS.contains(c)).unwrap_or(rest.len());
            let exponent: String = rest[..length].chars().filter_map(|c| digit_in(SUPERSCRIPTS, c)).collect();
            Ok((vec![Symbol::Mark("^"), self.number(&exponent, offset)?], length))
        } else if let Some((spelling, mark)) = self.longest_spelling(rest) {
            Ok((mark.map_or(vec![Symbol::Unlisted], marks), spelling.len()))
        } else if is_command && self.notation == Notation::Typeset {
            self.command(offset)
        } else if first == '√' {
            Ok((vec![Symbol::Name("sqrt".into())], first.len_utf8()))
        } else if is_letter(first) {
            Ok(self.name_or_operator(rest))
        } else {
            Ok((vec![Symbol::Unlisted], first.len_utf8()))
        }
    }

    fn longest_spelling(&self, text: &str) -> Option<&Spelling> {
        // Nearly all differ in the first byte, which is the quicker test.
        let first = text.as_bytes().first();
        self.spellings.iter().find(|(spelling, _)| spelling.as_bytes().first() == first && text.starts_with(spelling))
    }

    /// A word. Some are operators, such as Magma's `meet`.
    fn name_or_operator(&self, text: &str) -> Scanned {
        let (name, length) = word(text);
        match self.spellings.iter().find(|(spelling, _)| *spelling == name) {
            Some((_, Some(mark))) => (marks(mark), length),
            _ => (vec![Symbol::Name(name)], length),
        }
    }

    fn number(&self, text: &str, offset: usize) -> Result<Symbol> {
        parse_rational(text).map(Symbol::Number).map_err(|error| self.source.error(offset, error))
    }

    fn numeral(&self, offset: usize) -> Result<Scanned> {
        let rest = &self.source.0[offset..];
        let whole = digits(rest);
        let length = whole + decimals(&rest[whole..]);
        if decimals(&rest[length..]) > 0 {
            return Err(self.source.error(offset + length, "a number has two decimal points"));
        }
        Ok((vec![self.number(&rest[..length], offset)?], length))
    }

    /// A command of LaTeX.
    fn command(&self, offset: usize) -> Result<Scanned> {
        let rest = &self.source.0[offset + 1..];
        let (name, after) = rest.split_at(rest.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(rest.len()));
        let length = 1 + name.len();
        match COMMANDS.iter().find(|(command, _)| *command == name) {
            // \frac12 is a half.
            Some((_, "frac")) if digits(after) >= 2 => {
                let fraction = self.number(&format!("{}/{}", &after[..1], &after[1..2]), offset)?;
                Ok((vec![Symbol::Mark("("), fraction, Symbol::Mark(")")], length + 2))
            }
            Some((_, mark)) => Ok((marks(mark), length)),
            None if name == "sqrt" && after.trim_start().starts_with('[') => {
                let cause = "only square roots are read; give another root by its minimal polynomial";
                Err(self.source.error(offset, cause))
            }
            None if matches!(name, "sqrt" | "det") => Ok((vec![Symbol::Name(name.into())], length)),
            // The name is left to be read with its subscripts.
            None if GREEK.contains(&name) => Ok((vec![], 1)),
            None => Err(self.source.error(offset, format!("`\\{name}` has no meaning in a polynomial"))),
        }
    }
}

fn marks(mark: &'static str) -> Vec<Symbol> {
    if mark.is_empty() { vec![] } else { vec![Symbol::Mark(mark)] }
}

/// The number of digits that a text begins with.
pub fn digits(text: &str) -> usize {
    text.bytes().take_while(u8::is_ascii_digit).count()
}

/// The length of a decimal point with digits after it, or 0.
fn decimals(text: &str) -> usize {
    text.strip_prefix('.').map(digits).filter(|&count| count > 0).map_or(0, |count| count + 1)
}

fn digit_in(script: &str, character: char) -> Option<char> {
    script.chars().position(|other| other == character).and_then(|digit| char::from_digit(digit as u32, 10))
}

/// The plain letter for one of the italic letters that come from copying a typeset formula.
fn upright(character: char) -> char {
    let shifted = |from: u32, to: u8| char::from(to + (character as u32 - from) as u8);
    match character {
        '𝐴'..='𝑍' => shifted(0x1d434, b'A'),
        '𝑎'..='𝑧' => shifted(0x1d44e, b'a'),
        'ℎ' => 'h',
        _ => character,
    }
}

/// Raised and lowered letters count as alphabetic in Unicode, but are exponents and indices here.
fn is_letter(character: char) -> bool {
    character.is_alphabetic()
        && !matches!(character, 'ª' | 'º' | '\u{2b0}'..='\u{2ff}' | '\u{1d2c}'..='\u{1dbf}' | '\u{2070}'..='\u{209f}')
}

/// The name at the start of `text`, and its length there.
fn word(text: &str) -> (String, usize) {
    let mut name = String::new();
    let mut length = 0;
    let mut lowered = false;
    while let Some(character) = text[length..].chars().next() {
        let rest = &text[length..];
        if let Some((index, close)) = bracketed_index(rest) {
            return (format!("{name}_{index}"), length + close + 1);
        }
        let subscript = digit_in(SUBSCRIPTS, character);
        match subscript {
            Some(digit) if lowered => name.push(digit),
            Some(digit) => name.extend(['_', digit]),
            None if is_letter(character) || character.is_ascii_digit() || character == '_' => {
                name.push(upright(character))
            }
            None => break,
        }
        lowered = subscript.is_some();
        length += character.len_utf8();
    }
    (name, length)
}

/// For text that begins `_{12}` or `_(1,2)`: the index as `12` or `1_2`, and where its bracket closes.
fn bracketed_index(text: &str) -> Option<(String, usize)> {
    let inner = text.strip_prefix("_{").or_else(|| text.strip_prefix("_("))?;
    let end = inner.find(|c: char| !(c.is_ascii_alphanumeric() || c == ',' || c == ' '))?;
    (end > 0 && inner[end..].starts_with(['}', ')']))
        .then(|| (inner[..end].replace(' ', "").replace(',', "_"), end + 2))
}
