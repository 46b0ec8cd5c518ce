//! Indexed variables, such as `x(1)` and `x_n`, and lists and ranges of them: `x_1..x_n`, `a..d`, `x(1..2)(1..3)`.

use std::collections::HashMap;

use super::paste::Paste;
use super::tokens::{bracket, entries, words_in};
use crate::algebra::Polynomial;
use crate::base::{Limit, Limits, Result, bad_input};
use crate::lattice::model::json::repeated;
use crate::read::dialect::Dialect;
use crate::syntax::{Scope, Source, Symbol, Token};

/// Rewrites `x(1)`, `x[1,2]` and `x(1)(2)` as `x_1` and `x_1_2`, where the name takes indices in that bracket.
pub fn fold_indices(tokens: &[Token], takes: impl Fn(&str, &Token) -> bool) -> Vec<Token> {
    let mut folded: Vec<Token> = Vec::new();
    let mut rest = tokens;
    while let Some((token, after)) = rest.split_first() {
        if let Some(Token { symbol: Symbol::Name(name), span }) = folded.last_mut()
            && token.is_any("( [")
            && span.end == token.span.start
            && let length @ 1.. = after.iter().take_while(|index| index.integer().is_some() || index.is(",")).count()
            && let Some(close) = after.get(length).filter(|close| token.closer().is_some_and(|mark| close.is(mark)))
            && takes(name, token)
        {
            name.extend(after[..length].iter().filter_map(Token::integer).map(|index| format!("_{index}")));
            span.end = close.span.end;
            rest = &after[length + 1..];
        } else {
            folded.push(token.clone());
            rest = after;
        }
    }
    folded
}

/// The names in a list that holds nothing else but commas, quotes, brackets and Julia's colons.
pub fn listed_names(tokens: &[Token]) -> Option<Vec<String>> {
    let tokens = fold_indices(tokens, |_, _| true);
    let has_call = tokens.windows(2).any(|pair| pair[0].name().is_some() && pair[1].closer().is_some());
    let is_list = tokens.iter().all(|token| token.name().is_some() || token.is_any(", \" : [ ] ( ) { } < > ."));
    (is_list && !has_call).then(|| words_in(&tokens).map(str::to_owned).collect())
}

/// The names in a caller's list, such as `x,y,z`, `x(1) x(2)` or `x_1..x_4`.
pub fn variable_list(text: &str, limits: &Limits) -> Result<Vec<String>> {
    let paste = Paste { source: Source(text), rules: Dialect::Plain.rules(), limits };
    let tokens = fold_indices(&Numbers::new(paste).without_ranges(&paste.tokens()?)?, |_, _| true);
    if let Some(token) = tokens.iter().find(|token| token.name().is_none() && !token.is_any(", ( ) [ ] { }")) {
        return Err(paste.error(token, "expected a name or a comma"));
    }
    match repeated(words_in(&tokens)) {
        Some(name) => Err(bad_input!("`{name}` stands twice")),
        None if words_in(&tokens).next().is_none() => Err(bad_input!("no variable is named")),
        None => Ok(words_in(&tokens).map(str::to_owned).collect()),
    }
}

/// The numbers that a paste has named so far, which indices and sizes may use.
pub struct Numbers<'a> {
    pub paste: Paste<'a>,
    values: HashMap<String, Polynomial>,
}

/// The first and the last value of each index.
type Bounds = Vec<(u64, u64)>;

impl<'a> Numbers<'a> {
    pub fn new(paste: Paste<'a>) -> Self {
        Self { paste, values: HashMap::new() }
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
        let values = words_in(tokens).map(named).collect::<Option<Vec<_>>>()?;
        let may_round = tokens.iter().any(|token| token.is_any("quotient floor"));
        let expression = self.paste.parse(tokens).ok().filter(|_| !may_round)?;
        Scope { variables: &[], values: &values, limits: self.paste.limits }.expand(self.paste.source, &expression).ok()
    }

    pub fn natural(&self, tokens: &[Token]) -> Option<u64> {
        self.value(tokens)?.as_integer()?.to_u64()
    }

    /// The value of an index that is part of a name.
    fn index(&self, text: &str) -> Option<u64> {
        text.parse().ok().or_else(|| self.values.get(text)?.as_integer()?.to_u64())
    }

    /// Puts the value of `n` into `x_n` and `x(n - 1)`, where that gives one of the variables.
    pub fn with_indices(&self, tokens: &[Token], variables: &[String]) -> Vec<Token> {
        let mut result = Vec::new();
        let mut rest = tokens;
        while let Some((token, after)) = rest.split_first() {
            let stem = token.name().filter(|name| !self.values.is_empty() && !variables.iter().any(|v| v == name));
            let indexed = stem.and_then(|stem| self.with_index(stem, after));
            let (symbol, after) = match indexed.filter(|(name, _)| variables.contains(name)) {
                Some((name, after)) => (Symbol::Name(name), after),
                None => (token.symbol.clone(), after),
            };
            result.push(token.with(symbol));
            rest = after;
        }
        result
    }

    fn with_index<'t>(&self, word: &str, after: &'t [Token]) -> Option<(String, &'t [Token])> {
        if let Some((stem, index)) = word.rsplit_once('_').filter(|(_, index)| !index.is_empty()) {
            return Some((format!("{stem}_{}", self.index(index)?), after));
        }
        let (index, after) = bracket(after)?;
        Some((format!("{}_{}", word.trim_end_matches('_'), self.natural(index)?), after))
    }

    /// The tokens, with a list of names in place of each range.
    pub fn without_ranges(&self, tokens: &[Token]) -> Result<Vec<Token>> {
        if !tokens.iter().any(|token| token.is_any(".. ...")) {
            return Ok(tokens.to_vec());
        }
        let mut result: Vec<Token> = Vec::new();
        let mut rest = tokens;
        while let Some(first) = rest.first() {
            // An operator beside a range would apply to one end of it only.
            let may_begin = result.last().is_none_or(|before| before.is_any("( [ { , = < |"));
            if may_begin
                && let Some((names, after)) = self.range(rest)?
                && after.first().is_none_or(|next| next.is_any(") ] } , >"))
            {
                for name in names {
                    result.extend([first.with(Symbol::Name(name)), first.with(Symbol::Mark(","))]);
                }
                result.pop();
                self.paste.limits.check(Limit::Terms, result.len() / 2, "terms")?;
                rest = after;
            } else if first.is_any(".. ...") {
                let advice = "a range of variables has numbers for its ends, as in x_1..x_4";
                return Err(self.paste.error(first, format!("cannot tell what these dots stand for; {advice}")));
            } else {
                result.push(first.clone());
                rest = &rest[1..];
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
        let indices =
            |name: &str| name.strip_prefix(stem)?.split('_').map(|text| self.index(text)).collect::<Option<Vec<_>>>();
        let (from, to) = (indices(first)?, indices(last)?);
        // In x_{11}, ..., x_{23} the digits are two indices, or are they?
        let runs_together = matches!((&from[..], &to[..]), (&[from], &[to]) if from > 10 && from / 10 != to / 10);
        let is_range = from.len() == to.len() && from.iter().zip(&to).all(|(from, to)| from <= to) && !runs_together;
        is_range.then(|| (stem, from.into_iter().zip(to).collect()))
    }

    /// Singular's `(1..2)(1..n)`.
    fn bracketed_bounds<'t>(&self, mut tokens: &'t [Token]) -> Option<(Bounds, &'t [Token])> {
        let mut bounds = Vec::new();
        let mut has_dots = false;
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
        self.paste.limits.check(Limit::Rank, count.max(bounds.len() as u64), "variables")?;
        let mut names = vec![stem.to_owned()];
        for (i, &(from, to)) in bounds.iter().enumerate() {
            let joint = if i == 0 { "" } else { "_" };
            names =
                names.iter().flat_map(|name| (from..=to).map(move |index| format!("{name}{joint}{index}"))).collect();
        }
        Ok(names)
    }
}
