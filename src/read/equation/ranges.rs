//! Writes out ranges of variables: `x_1..x_n`, `x_(1,1)..x_(2,3)`, `a..d`, `x(1..2)(1..3)` and `x_1, ..., x_4`.

use std::collections::HashMap;

use super::tokens::{bracket, entries};
use crate::algebra::Polynomial;
use crate::base::{Limit, Limits, Result};
use crate::syntax::{Expression, Scope, Source, Symbol, Token};

/// The numbers that a paste has named so far, which ranges and sizes may use.
pub(super) struct Numbers<'a> {
    pub source: Source<'a>,
    pub limits: &'a Limits,
    values: HashMap<String, Polynomial>,
}

/// The first and the last value of each index.
type Bounds = Vec<(u64, u64)>;

impl<'a> Numbers<'a> {
    pub fn new(source: Source<'a>, limits: &'a Limits) -> Self {
        Self { source, limits, values: HashMap::new() }
    }

    pub fn contains(&self, name: &str) -> bool {
        self.values.contains_key(name)
    }

    /// Notes an assignment. If its value is no number, the name stops being one.
    pub fn assign(&mut self, name: &str, tokens: &[Token]) {
        match self.value(tokens) {
            Some(value) => self.values.insert(name.into(), value),
            None => self.values.remove(name),
        };
    }

    fn value(&self, tokens: &[Token]) -> Option<Polynomial> {
        let named = |name: &str| Some((name.to_owned(), self.values.get(name)?.clone()));
        let values = tokens.iter().filter_map(Token::name).map(named).collect::<Option<Vec<_>>>()?;
        let expression = Expression::parse(self.source, tokens, 0, self.limits).ok()?;
        Scope { variables: &[], values: &values, limits: self.limits }.expand(self.source, &expression).ok()
    }

    pub fn natural(&self, tokens: &[Token]) -> Option<u64> {
        self.value(tokens)?.as_integer()?.to_u64()
    }

    /// Puts the value of `n` into `x_n` and `x(n - 1)`, where that gives one of the variables.
    pub fn with_indices(&self, tokens: &[Token], variables: &[String]) -> Vec<Token> {
        if self.values.is_empty() {
            return tokens.to_vec();
        }
        let (mut result, mut rest) = (Vec::new(), tokens);
        while let Some((token, after)) = rest.split_first() {
            let indexed = token.name().filter(|name| !variables.iter().any(|other| other == name)).and_then(|name| {
                let (stem, index, after) = match name.rsplit_once('_').filter(|(_, index)| !index.is_empty()) {
                    Some((stem, index)) => (stem, self.values.get(index)?.as_integer()?.to_u64()?, after),
                    None => bracket(after)
                        .and_then(|(index, after)| Some((name.trim_end_matches('_'), self.natural(index)?, after)))?,
                };
                Some((format!("{stem}_{index}"), after)).filter(|(name, _)| variables.contains(name))
            });
            result.push(indexed.as_ref().map_or(token.clone(), |(name, _)| token.with(Symbol::Name(name.clone()))));
            rest = indexed.map_or(after, |(_, after)| after);
        }
        result
    }

    /// The tokens, with a list of names in place of each range.
    pub fn without_ranges(&self, tokens: &[Token]) -> Result<Vec<Token>> {
        if !tokens.iter().any(|token| token.is("..") || token.is("...")) {
            return Ok(tokens.to_vec());
        }
        let (mut result, mut rest) = (Vec::<Token>::new(), tokens);
        while let Some(first) = rest.first() {
            // An operator beside a range would apply to one end of it only.
            let starts =
                result.last().is_none_or(|t| t.closer().is_some() || [",", "=", "<", "|"].iter().any(|m| t.is(m)));
            let range = if starts { self.range(rest)? } else { None };
            match range.filter(|(_, after)| after.first().is_none_or(|t| t.is_closer() || t.is(",") || t.is(">"))) {
                Some((names, after)) => {
                    for name in names {
                        result.extend([first.with(Symbol::Name(name)), first.with(Symbol::Mark(","))]);
                    }
                    result.pop();
                    self.limits.check(Limit::Terms, result.len() / 8, "terms")?;
                    rest = after;
                }
                None if first.is("..") || first.is("...") => {
                    let cause = "cannot tell what these dots stand for; a range of variables has numbers for its ends, as in x_1..x_4";
                    return Err(self.source.error(first.span.start, cause));
                }
                None => {
                    result.push(first.clone());
                    rest = &rest[1..];
                }
            }
        }
        Ok(result)
    }

    /// The names in the range that the tokens begin with, and the tokens after it.
    fn range<'t>(&self, tokens: &'t [Token]) -> Result<Option<(Vec<String>, &'t [Token])>> {
        let Some(first) = tokens[0].name() else { return Ok(None) };
        let (last, after) = match &tokens[1..] {
            [dots, last, after @ ..] if dots.is("..") => (last.name(), after),
            [comma, dots, other, last, after @ ..] if comma.is(",") && dots.is("...") && other.is(",") => {
                (last.name(), after)
            }
            indices => {
                let Some((bounds, after)) = self.bracketed_bounds(indices) else { return Ok(None) };
                return Ok(Some((self.indexed(&format!("{first}_"), &bounds)?, after)));
            }
        };
        let Some(last) = last else { return Ok(None) };
        if let (&[from], &[to]) = (first.as_bytes(), last.as_bytes()) {
            let same_case = from.is_ascii_lowercase() == to.is_ascii_lowercase();
            return Ok((from <= to && same_case).then(|| ((from..=to).map(|c| char::from(c).into()).collect(), after)));
        }
        match self.bounds_between(first, last) {
            Some((stem, bounds)) => Ok(Some((self.indexed(stem, &bounds)?, after))),
            None => Ok(None),
        }
    }

    /// For `x_1_1` and `x_2_n`: `x_`, and the bounds of both indices.
    fn bounds_between<'n>(&self, first: &'n str, last: &str) -> Option<(&'n str, Bounds)> {
        let stem = &first[..first.find('_').map(|at| at + 1).or(first.find(|c: char| c.is_ascii_digit()))?];
        let index = |text: &str| text.parse().ok().or_else(|| self.values.get(text)?.as_integer()?.to_u64());
        let indices = |name: &str| name.strip_prefix(stem)?.split('_').map(index).collect::<Option<Vec<u64>>>();
        let (from, to) = (indices(first)?, indices(last)?);
        // In x_{11}, ..., x_{23} the digits are two indices, or are they?
        let runs_together = matches!((&from[..], &to[..]), (&[from], &[to]) if from > 10 && from / 10 != to / 10);
        let is_range = from.len() == to.len() && from.iter().zip(&to).all(|(from, to)| from <= to) && !runs_together;
        is_range.then(|| (stem, from.into_iter().zip(to).collect()))
    }

    /// Singular's `(1..2)(1..n)`.
    fn bracketed_bounds<'t>(&self, mut tokens: &'t [Token]) -> Option<(Bounds, &'t [Token])> {
        let (mut bounds, mut has_dots) = (Vec::new(), false);
        while let Some((inner, after)) = bracket(tokens) {
            for entry in entries(inner) {
                let dots = entry.iter().position(|token| token.is(".."));
                let (from, to) = dots.map_or((entry, entry), |at| (&entry[..at], &entry[at + 1..]));
                bounds.push((self.natural(from)?, self.natural(to)?));
                has_dots |= dots.is_some();
            }
            tokens = after;
        }
        (has_dots && bounds.iter().all(|(from, to)| from <= to)).then_some((bounds, tokens))
    }

    /// The stem with each tuple of indices, the last index running fastest.
    pub fn indexed(&self, stem: &str, bounds: &[(u64, u64)]) -> Result<Vec<String>> {
        let count = bounds.iter().fold(1u64, |count, (from, to)| count.saturating_mul((to - from).saturating_add(1)));
        self.limits.check(Limit::Rank, count.max(bounds.len() as u64), "variables")?;
        let mut names = vec![stem.to_owned()];
        for (i, &(from, to)) in bounds.iter().enumerate() {
            let joint = if i == 0 { "" } else { "_" };
            names =
                names.iter().flat_map(|name| (from..=to).map(move |index| format!("{name}{joint}{index}"))).collect();
        }
        Ok(names)
    }
}
