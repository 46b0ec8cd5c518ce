//! Splits text into tokens, and folds Unicode and LaTeX spellings into the plain ones.

use std::ops::Range;

use crate::base::{Error, Limit, Limits, Result, bad_input};
use crate::exact::{Int, Rational, parse_rational};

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
        self.is(")") || self.is("]") || self.is("}")
    }
}

/// Spellings and the marks that they stand for, longer ones first. An empty mark is skipped like a space.
#[rustfmt::skip]
const MARKS: &[(&str, &str)] = &[
    ("...", "..."), ("…", "..."), ("..", ".."), ("=>", "=>"), ("->", "=>"), ("::=", ":="), ("∩", "cap"), ("!", "!"),
    ("**", "^"), ("//", "/"), (":=", ":="), ("==", "="), (">=", ">="), ("<=", "<="), ("≥", ">="), ("≤", "<="),
    ("\\{", "{"), ("\\}", "}"), ("\\\\", ""), ("\\,", ""), ("\\;", ""), ("\\:", ""), ("\\!", ""), ("\\ ", ""),
    ("\\(", ""), ("\\)", ""), ("\\[", ""), ("\\]", ""), ("\\\n", ""), ("\\\r\n", ""), ("$", ""), ("&", ""), ("~", ""),
    ("\u{feff}", ""), ("\u{200b}", ""), ("\u{2062}", "*"), ("+", "+"), ("＋", "+"), ("-", "-"), ("−", "-"), ("–", "-"),
    ("—", "-"), ("‐", "-"), ("‑", "-"), ("*", "*"), ("·", "*"), ("⋅", "*"), ("×", "*"), ("∗", "*"), ("∙", "*"),
    ("/", "/"), ("⁄", "/"), ("∕", "/"), ("÷", "/"), ("^", "^"), ("ˆ", "^"), ("(", "("), (")", ")"), ("（", "("),
    ("）", ")"), ("[", "["), ("]", "]"), ("{", "{"), ("}", "}"), ("<", "<"), (">", ">"), ("⟨", "<"), ("⟩", ">"),
    ("〈", "<"), ("〉", ">"), (",", ","), ("，", ","), (";", ";"), ("=", "="), (":", ":"), ("|", "|"), (".", "."),
    ("\"", "\""), ("“", "\""), ("”", "\""), ("'", "\""), ("_", "_"),
];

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

/// Text that is being read, which errors point into.
#[derive(Clone, Copy)]
pub struct Source<'a>(pub &'a str);

impl Source<'_> {
    /// An error that gives the column, and shows the line with a caret under it.
    pub fn error(self, offset: usize, cause: impl std::fmt::Display) -> Error {
        const AROUND: usize = 36;
        let (before, after) = self.0.split_at(offset);
        let visible = |character: char| if character.is_control() { ' ' } else { character };
        let head: Vec<char> = before.rsplit('\n').next().unwrap_or("").chars().map(visible).collect();
        let shown: String = head[head.len().saturating_sub(AROUND)..].iter().collect();
        let tail: String = after.lines().next().unwrap_or("").chars().take(AROUND).map(visible).collect();
        let line = if self.0.trim_end().contains('\n') {
            format!("line {}, ", before.matches('\n').count() + 1)
        } else {
            String::new()
        };
        let indent = " ".repeat(shown.chars().count());
        bad_input!("{line}column {}: {cause}\n    {shown}{tail}\n    {indent}^", head.len() + 1)
    }

    /// The tokens. A name in `known` is taken whole, whatever characters it holds.
    pub fn tokens(self, known: &[&str], limits: &Limits) -> Result<Vec<Token>> {
        let plain =
            |name: &str| name.starts_with(char::is_alphabetic) && name.chars().all(|c| c.is_ascii_alphanumeric());
        let unusual: Vec<&str> = known.iter().copied().filter(|name| !name.is_empty() && !plain(name)).collect();
        let (mut tokens, mut offset) = (Vec::new(), 0);
        while offset < self.0.len() {
            let rest = &self.0[offset..];
            let whole = unusual.iter().filter(|name| rest.starts_with(**name)).max_by_key(|name| name.len());
            let (symbols, length) = match (whole, self.scan(offset)) {
                (Some(_), Ok((symbols, length))) if whole.is_some_and(|name| name.len() < length) => (symbols, length),
                (Some(name), _) => (vec![Symbol::Name((*name).to_owned())], name.len()),
                (None, scanned) => scanned?,
            };
            tokens.extend(symbols.into_iter().map(|symbol| Token { symbol, span: offset..offset + length }));
            offset += length;
            limits.check(Limit::Terms, tokens.len() / TOKENS_PER_TERM, "terms")?;
        }
        Ok(tokens)
    }

    /// The symbols that begin at `offset`, and their length in bytes.
    fn scan(self, offset: usize) -> Result<(Vec<Symbol>, usize)> {
        let rest = &self.0[offset..];
        let run =
            |from: usize, keep: &dyn Fn(char) -> bool| rest[from..].find(|c| !keep(c)).map_or(rest.len(), |n| from + n);
        let digit_at = |index: usize| rest.as_bytes().get(index).is_some_and(u8::is_ascii_digit);
        let number = |text: &str| parse_rational(text).map(Symbol::Number).map_err(|error| self.error(offset, error));
        let mark = |mark: &'static str| if mark.is_empty() { vec![] } else { vec![Symbol::Mark(mark)] };
        let first = rest.chars().next().unwrap_or(' ');
        if first.is_whitespace() {
            Ok((vec![], first.len_utf8()))
        } else if digit_at(0) || (first == '.' && digit_at(1)) {
            let whole = run(0, &|c| c.is_ascii_digit());
            let decimal = rest[whole..].starts_with('.') && digit_at(whole + 1);
            let length = if decimal { run(whole + 1, &|c| c.is_ascii_digit()) } else { whole };
            if decimal && rest[length..].starts_with('.') && digit_at(length + 1) {
                return Err(self.error(offset + length, "a number has two decimal points"));
            }
            Ok((vec![number(&rest[..length])?], length))
        } else if SUPERSCRIPTS.contains(first) {
            let length = run(0, &|c| SUPERSCRIPTS.contains(c));
            let digits: String = rest[..length].chars().filter_map(|c| digit_in(SUPERSCRIPTS, c)).collect();
            Ok((vec![Symbol::Mark("^"), number(&digits)?], length))
        } else if let Some((spelling, meaning)) = MARKS.iter().find(|(spelling, _)| rest.starts_with(spelling)) {
            Ok((mark(meaning), spelling.len()))
        } else if first == '\\' && rest[1..].starts_with(|c: char| c.is_ascii_alphabetic()) {
            let length = run(1, &|c| c.is_ascii_alphabetic());
            match COMMANDS.iter().find(|(command, _)| *command == &rest[1..length]) {
                Some((_, "frac")) if digit_at(length) && digit_at(length + 1) => {
                    let fraction = format!("{}/{}", &rest[length..=length], &rest[length + 1..length + 2]);
                    Ok(([mark("("), vec![number(&fraction)?], mark(")")].concat(), length + 2))
                }
                Some((_, meaning)) => Ok((mark(meaning), length)),
                None if rest.starts_with("\\sqrt") && rest[length..].trim_start().starts_with('[') => {
                    Err(self.error(offset, "only square roots are read; give another root by its minimal polynomial"))
                }
                None if matches!(&rest[1..length], "sqrt" | "det") => {
                    Ok((vec![Symbol::Name(rest[1..length].into())], length))
                }
                None if GREEK.contains(&&rest[1..length]) => Ok((vec![], 1)),
                None => Err(self.error(offset, format!("`{}` has no meaning in a polynomial", &rest[..length]))),
            }
        } else if first == '√' {
            Ok((vec![Symbol::Name("sqrt".into())], first.len_utf8()))
        } else if is_letter(first) {
            let (name, length) = word(rest);
            Ok((vec![Symbol::Name(name)], length))
        } else {
            Err(self.error(offset, format!("unexpected character `{}`", first.escape_debug())))
        }
    }
}

/// Raised and lowered letters count as alphabetic in Unicode, but are exponents and indices here.
fn is_letter(character: char) -> bool {
    character.is_alphabetic()
        && !matches!(character, 'ª' | 'º' | '\u{2b0}'..='\u{2ff}' | '\u{1d2c}'..='\u{1dbf}' | '\u{2070}'..='\u{209f}')
}

/// The name at the start of `text`, and its length there.
fn word(text: &str) -> (String, usize) {
    let (mut name, mut length, mut lowered) = (String::new(), 0, false);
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
