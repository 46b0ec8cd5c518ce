//! Finds the generators among declarations, assignments, wrappers and brackets.

use super::ring;
use crate::base::{Limit, Limits, Result, bad_input};
use crate::syntax::{Source, Token};

const WRAPPERS: &[&str] = &["ideal", "Ideal", "monomialIdeal", "matrix", "poly", "gens", "V"];
const IMPORTS: &[&str] = &["LIB", "needsPackage", "loadPackage", "using", "use", "setring"];
/// Lists inside lists beyond this depth are left to the expression parser.
const DEEPEST: usize = 8;

/// The tokens of one polynomial.
#[derive(Clone)]
pub(super) struct Item {
    pub tokens: Vec<Token>,
    /// The offset just after it.
    pub end: usize,
}

/// What a statement assigns to.
#[derive(Clone, PartialEq)]
enum Target {
    Nothing,
    Name(String),
    /// An entry of a list with this name.
    Entry(String),
}

fn is_wrapper(token: &Token) -> bool {
    token.name().is_some_and(|name| WRAPPERS.contains(&name))
}

#[derive(Default)]
pub(super) struct Script {
    pub variables: Option<Vec<String>>,
    pub definitions: Vec<(String, Item)>,
    pub generators: Vec<Item>,
    rings: Vec<String>,
}

/// The tokens outside all brackets, with their positions. The outermost brackets count as inside.
fn top_level(tokens: &[Token]) -> impl Iterator<Item = (usize, &Token)> {
    let mut depth = 0usize;
    tokens.iter().enumerate().filter(move |(_, token)| {
        let before = depth;
        depth = if token.closer().is_some() { depth + 1 } else { depth.saturating_sub(usize::from(token.is_closer())) };
        before == 0 && depth == 0
    })
}

/// Splits at semicolons, and at line breaks that no operator or bracket bridges.
fn split<'a>(source: Source, tokens: &'a [Token], limits: &Limits) -> Result<Vec<&'a [Token]>> {
    let (mut statements, mut start, mut depth) = (Vec::new(), 0, 0usize);
    for (i, token) in tokens.iter().enumerate() {
        let operand = |token: &Token| !matches!(token.symbol, crate::syntax::Symbol::Mark(_)) || token.is("\"");
        let breaks = i > start && {
            let (before, gap) = (&tokens[i - 1], source.0.get(tokens[i - 1].span.end..token.span.start).unwrap_or(""));
            let ends = operand(before) || before.is_closer() || before.is(">");
            gap.contains('\n')
                && !gap.contains('\\')
                && ends
                && (operand(token) || token.closer().is_some() || token.is("_"))
        };
        // Sage prints an ideal as "Ideal (...) of Multivariate Polynomial Ring in ...".
        if depth == 0 && (breaks || token.is(";") || token.name() == Some("of")) {
            statements.push(&tokens[start..i]);
            start = i + usize::from(token.is(";"));
        }
        depth = if token.closer().is_some() { depth + 1 } else { depth.saturating_sub(usize::from(token.is_closer())) };
        limits.check(Limit::Nesting, depth, "nested brackets")?;
    }
    statements.push(&tokens[start..]);
    statements.retain(|statement| !statement.is_empty());
    Ok(statements)
}

impl Script {
    pub fn read(
        source: Source,
        tokens: &[Token],
        given: Option<Vec<String>>,
        parameters: &[&str],
        limits: &Limits,
    ) -> Result<Self> {
        let mut script = Self { variables: given, ..Self::default() };
        let (fixed, mut bodies) = (script.variables.is_some(), Vec::new());
        for statement in split(source, tokens, limits)? {
            if statement[0].name().is_some_and(|name| IMPORTS.contains(&name)) {
            } else if ring::is_declaration(statement) {
                let (name, mut variables) = ring::declared(source, statement, !fixed)?;
                variables
                    .retain(|variable| !parameters.contains(&variable.as_str()) && !script.rings.contains(variable));
                script.rings.extend(name);
                script.variables =
                    Some(variables).filter(|variables| !variables.is_empty()).or(script.variables.take());
            } else {
                bodies.push(statement);
            }
        }
        let (mut previous, mut previous_is_ideal): (Option<Target>, bool) = (None, false);
        for (position, statement) in bodies.iter().enumerate() {
            let (target, body) = script.assignment(source, statement, position + 1 == bodies.len())?;
            let items = script.items(body, statement.last().map_or(0, |token| token.span.end), 0);
            let only_names = |name: &str| matches!(body, [only] if only.name() == Some(name));
            match previous.replace(target.clone()) {
                None => {}
                // Singular prints an ideal as I[1]=..., I[2]=...
                Some(Target::Entry(name)) if target == Target::Entry(name.clone()) => {}
                Some(Target::Name(name)) if only_names(&name) => continue,
                Some(Target::Name(name)) if previous_is_ideal => {
                    let cause =
                        format!("`{name}` is an ideal, and jumpnum does not compute with ideals; list the generators");
                    return Err(source.error(statement[0].span.start, cause));
                }
                Some(Target::Name(name)) if script.generators.len() == 1 => {
                    script.definitions.push((name, script.generators.remove(0)))
                }
                Some(_) => {
                    let advice = "put a comma between generators, or an operator within one";
                    let cause = format!("it is unclear how this continues what stands before it; {advice}");
                    return Err(source.error(statement[0].span.start, cause));
                }
            }
            script.generators.extend(items);
            previous_is_ideal = statement.iter().any(|token| {
                (is_wrapper(token) && token.name() != Some("poly")) || token.is("<") || script.is_ring(token)
            });
        }
        if script.generators.is_empty() {
            return Err(bad_input!("the input is empty; give a polynomial, the generators of an ideal, or a file"));
        }
        Ok(script)
    }

    /// What a statement assigns to, and the rest of it. `f(x, y) = ...` also declares the variables.
    fn assignment<'a>(
        &mut self,
        source: Source,
        statement: &'a [Token],
        is_last: bool,
    ) -> Result<(Target, &'a [Token])> {
        let plain = Ok((Target::Nothing, statement));
        let is_sign = |token: &Token| token.is("=") || token.is(":=") || token.is(":");
        let Some((at, sign)) = top_level(statement).find(|(_, token)| is_sign(token)) else { return plain };
        let (left, right) = (&statement[..at], &statement[at + 1..]);
        let typed = left.len() > 1 && matches!(left[0].name(), Some("poly" | "ideal" | "def" | "const"));
        // \mathfrak{a} leaves its braces behind.
        let left = if left.len() == 3 && left[0].is("{") { &left[1..2] } else { &left[usize::from(typed)..] };
        let Some((head, arguments)) = left.split_first() else { return plain };
        let Some(name) = head.name().or(head.is("_").then_some("_")) else { return plain };
        let listed = |token: &Token| token.name().is_some() || token.is(",");
        let (target, declared) = match arguments {
            [] => (Target::Name(name.into()), None),
            [open, _, close] if open.is("[") && close.is("]") => (Target::Entry(name.into()), None),
            [open, inner @ .., close] if open.is("(") && close.is(")") && inner.iter().all(listed) => {
                (Target::Name(name.into()), Some(inner))
            }
            _ => return plain,
        };
        let is_list = right.first().is_some_and(|token| token.is("<") || is_wrapper(token))
            || (right.iter().any(|token| token.is(",")) && top_level(right).next().is_none());
        if sign.is("=") && !typed && !is_list && is_last {
            match self.is_variable(name, right) {
                Some(true) => return plain,
                Some(false) => {}
                None => {
                    let cause =
                        format!("this could define `{name}` or be an equation in it; list the variables with --vars");
                    return Err(source.error(head.span.start, cause));
                }
            }
        }
        if let Some(inner) = declared.filter(|_| self.variables.is_none()) {
            self.variables = Some(inner.iter().filter_map(Token::name).map(str::to_owned).collect());
        }
        Ok((target, right))
    }

    /// `y = x^2` is an equation and `f = x^2` an assignment. `None` for the letters that serve as both.
    fn is_variable(&self, name: &str, right: &[Token]) -> Option<bool> {
        if let Some(variables) = &self.variables {
            return Some(variables.iter().any(|v| name.starts_with(v.as_str()) || v.starts_with(&format!("{name}_"))));
        }
        let letters = name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_');
        let is_defined =
            |word: &str| self.definitions.iter().any(|(other, _)| other == word) || word.starts_with(['f', 'g']);
        let occurs = right.iter().filter_map(Token::name).any(|word| word.contains(letters) && !is_defined(word));
        match letters {
            "" => Some(false),
            _ if occurs || (letters.len() < 4 && letters.starts_with(['x', 'y', 'z', 'X', 'Y', 'Z'])) => Some(true),
            "a" | "b" | "c" | "s" | "t" | "u" | "v" | "w" => None,
            _ => Some(false),
        }
    }

    fn is_ring(&self, token: &Token) -> bool {
        token.name().is_some_and(|name| self.rings.iter().any(|ring| ring == name))
    }

    /// The polynomials in a list, however it is wrapped.
    fn items(&self, tokens: &[Token], end: usize, depth: usize) -> Vec<Item> {
        let opens = |token: &Token| token.closer().is_some() || token.is("<") || token.is("\"") || is_wrapper(token);
        let commas: Vec<usize> = top_level(tokens).filter(|(_, token)| token.is(",")).map(|(i, _)| i).collect();
        let (inner, end) = match tokens {
            _ if depth > DEEPEST => (None, end),
            [rest @ .., stop] if depth == 0 && (stop.is(".") || stop.is(",")) => (Some(rest), stop.span.start),
            [_, dot, name, ..] if dot.is(".") && is_wrapper(name) => (Some(&tokens[2..]), end),
            [name, next, ..]
                if is_wrapper(name)
                    && (opens(next) || name.name() != Some("V"))
                    && (commas.is_empty() || next.closer().is_none()) =>
            {
                // A wrapper around a list must be all there is: ideal(x, y)^2 is not the list x, y^2.
                (Some(&tokens[1..]).filter(|rest| next.closer().is_none() || closes_last(rest)), end)
            }
            [open, rest @ .., close] if (open.is("<") && close.is(">")) || (open.is("\"") && close.is("\"")) => {
                (Some(rest), close.span.start)
            }
            [open, rest @ .., close] if open.closer().is_some_and(|closer| close.is(closer)) && closes_last(tokens) => {
                (Some(rest), close.span.start)
            }
            [ring, bar, rest @ ..] if ring.name().is_some() && bar.is("|") => (Some(rest), end),
            [ring, comma, rest @ ..]
                if comma.is(",") && (self.is_ring(ring) || (ring.name() == Some("R") && depth > 0)) =>
            {
                (Some(rest), end)
            }
            [ring, times, rest @ ..] | [rest @ .., times, ring] if times.is("*") && self.is_ring(ring) => {
                (Some(rest), end)
            }
            _ => (None, end),
        };
        if let Some(inner) = inner {
            return self.items(inner, end, depth + 1);
        }
        if commas.is_empty() {
            return vec![Item { tokens: tokens.to_vec(), end }];
        }
        let starts = std::iter::once(0).chain(commas.iter().map(|comma| comma + 1));
        let ends = commas.iter().map(|&comma| (comma, tokens[comma].span.start)).chain([(tokens.len(), end)]);
        starts.zip(ends).flat_map(|(start, (stop, end))| self.items(&tokens[start..stop], end, depth + 1)).collect()
    }
}

/// Whether the first token opens a bracket that only the last closes.
fn closes_last(tokens: &[Token]) -> bool {
    let mut depth = 0isize;
    let closed = |token: &Token| {
        depth += isize::from(token.closer().is_some()) - isize::from(token.is_closer());
        depth == 0
    };
    tokens.iter().position(closed) == Some(tokens.len() - 1)
}
