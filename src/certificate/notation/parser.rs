//! The grammar of a polynomial in a certificate. Spaces may stand between its symbols.
//!
//! ```text
//! sum      = ["-"] product {("+" | "-") product}
//! product  = power {("*" | "/") power}
//! power    = atom ["^" atom]
//! atom     = digits | name | "(" sum ")"
//! ```

use super::formula::{Formula, Operation, Sign};
use super::names::{continues_name, is_letter, shown_name};
use crate::base::{Error, Limit, Limits, Result, bad_input};

/// Deeper brackets than this would overflow a thread's stack, whatever the limit says.
const DEEPEST: u64 = 1000;
/// Numbers and names that a text may have, for each term that the limit allows.
const ATOMS_PER_TERM: usize = 8;

/// Parses the whole text. The variable `i` has the name `names[i]`.
pub fn parse(text: &str, names: &[String], limits: &Limits) -> Result<Formula> {
    let mut parser = Parser { text, rest: text, names, limits, depth: 0, atoms: 0 };
    parser.advance(0);
    let formula = parser.sum()?;
    if parser.rest.is_empty() { Ok(formula) } else { Err(parser.expected("one of + - * /")) }
}

struct Parser<'a> {
    text: &'a str,
    /// What is not yet read. It begins with no space.
    rest: &'a str,
    names: &'a [String],
    limits: &'a Limits,
    depth: u64,
    atoms: usize,
}

impl Parser<'_> {
    fn error(&self, cause: &str) -> Error {
        let column = self.text[..self.text.len() - self.rest.len()].chars().count() + 1;
        bad_input!("column {column}: {cause}")
    }

    fn expected(&self, what: &str) -> Error {
        match self.rest.chars().next() {
            Some(found) => self.error(&format!("expected {what}, but found `{}`", shown_name(&found.to_string()))),
            None => self.error(&format!("expected {what}, but the text ends")),
        }
    }

    fn advance(&mut self, bytes: usize) {
        self.rest = self.rest[bytes..].trim_start_matches(' ');
    }

    fn take(&mut self, mark: char) -> bool {
        let is_next = self.rest.starts_with(mark);
        if is_next {
            self.advance(mark.len_utf8());
        }
        is_next
    }

    fn sum(&mut self) -> Result<Formula> {
        let first_sign = if self.take('-') { Sign::Minus } else { Sign::Plus };
        let mut terms = vec![(first_sign, self.product()?)];
        loop {
            if self.take('+') {
                terms.push((Sign::Plus, self.product()?));
            } else if self.take('-') {
                terms.push((Sign::Minus, self.product()?));
            } else if let [(Sign::Plus, _)] = terms[..] {
                return Ok(terms.remove(0).1);
            } else {
                return Ok(Formula::Sum(terms));
            }
        }
    }

    fn product(&mut self) -> Result<Formula> {
        let mut factors = vec![(Operation::Times, self.power()?)];
        loop {
            if self.take('*') {
                factors.push((Operation::Times, self.power()?));
            } else if self.take('/') {
                factors.push((Operation::Over, self.power()?));
            } else if factors.len() == 1 {
                return Ok(factors.remove(0).1);
            } else {
                return Ok(Formula::Product(factors));
            }
        }
    }

    fn power(&mut self) -> Result<Formula> {
        let base = self.atom()?;
        if !self.take('^') {
            return Ok(base);
        }
        Ok(Formula::Power { base: base.into(), exponent: self.atom()?.into() })
    }

    fn atom(&mut self) -> Result<Formula> {
        self.atoms += 1;
        self.limits.check(Limit::Terms, self.atoms / ATOMS_PER_TERM, "terms")?;
        if self.take('(') {
            self.bracket()
        } else if self.rest.starts_with(is_letter) {
            self.name()
        } else if self.rest.starts_with(|c: char| c.is_ascii_digit()) {
            let length = self.length_of_run(|c| c.is_ascii_digit());
            let value = self.rest[..length].parse()?;
            self.advance(length);
            Ok(Formula::Integer(value))
        } else {
            Err(self.expected("an integer, a name or `(`"))
        }
    }

    fn length_of_run(&self, belongs: impl Fn(char) -> bool) -> usize {
        self.rest.find(|c| !belongs(c)).unwrap_or(self.rest.len())
    }

    fn name(&mut self) -> Result<Formula> {
        let length = match self.rest.strip_prefix("sqrt(").and_then(|_| self.rest.find(')')) {
            Some(bracket) => bracket + 1,
            None => self.length_of_run(continues_name),
        };
        let name = &self.rest[..length];
        let Some(variable) = self.names.iter().position(|known| known == name) else {
            return Err(self.error(&format!("unknown name `{}`", shown_name(name))));
        };
        self.advance(length);
        Ok(Formula::Variable(variable))
    }

    /// What follows an opening bracket.
    fn bracket(&mut self) -> Result<Formula> {
        self.depth += 1;
        self.limits.check(Limit::Nesting, self.depth, "nested brackets")?;
        if self.depth > DEEPEST {
            return Err(self.error(&format!("brackets cannot nest more than {DEEPEST} deep")));
        }
        let inner = self.sum()?;
        self.depth -= 1;
        if self.take(')') { Ok(Formula::Bracket(inner.into())) } else { Err(self.expected("one of + - * / )")) }
    }
}
