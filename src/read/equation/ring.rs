//! The variables that `--vars` or a pasted ring declaration names.

use super::names::fold_indices;
use crate::base::{Limits, Result, bad_input};
use crate::model::json;
use crate::syntax::{GREEK, Source, Symbol, Token};

const CONSTRUCTORS: &[&str] = &[
    "ring",
    "PolynomialRing",
    "polynomial_ring",
    "QQ",
    "ZZ",
    "RR",
    "CC",
    "GF",
    "FiniteField",
    "var",
    "Ring",
    "Rationals",
    "RationalField",
];

/// Words of a declaration that are no variables.
#[rustfmt::skip]
const FILLERS: &[&str] = &[
    "of", "Multivariate", "Polynomial", "in", "over", "Rational", "Field", "QQbar", "order",
    "names", "lp", "dp", "Dp", "ls", "ds", "Ds", "lex", "grevlex", "degrevlex", "negdegrevlex", "MonomialOrder", "Lex", "GRevLex",
];

/// The names in a list such as `x,y,z` or `x(1) x(2)`.
pub(super) fn variable_list(text: &str, limits: &Limits) -> Result<Vec<String>> {
    let source = Source(text);
    let tokens = fold_indices(&source.tokens(&[], limits)?, None);
    if let Some(token) = tokens
        .iter()
        .find(|token| token.name().is_none() && !token.is(",") && token.closer().is_none() && !token.is_closer())
    {
        return Err(source.error(token.span.start, "expected a name or a comma"));
    }
    let names: Vec<String> = tokens.iter().filter_map(Token::name).map(str::to_owned).collect();
    match json::repeated(names.iter().map(String::as_str)) {
        Some(name) => Err(bad_input!("`{name}` stands twice")),
        None if names.is_empty() => Err(bad_input!("no variable is named")),
        None => Ok(names),
    }
}

/// Whether the name at this position is a field, as in `Q[x,y]` or `{C}{x,y}`.
fn is_field(statement: &[Token], i: usize) -> bool {
    let mut after = statement[i + 1..].iter().skip_while(|token| token.is("}"));
    matches!(statement[i].name(), Some("Q" | "C" | "R" | "k" | "K" | "kk" | "ℚ" | "ℂ"))
        && after.next().is_some_and(|token| token.is("[") || token.is("{"))
        && after.next().is_some_and(|token| token.name().is_some() || token.is("["))
}

pub(super) fn is_declaration(statement: &[Token]) -> bool {
    (0..statement.len())
        .any(|i| statement[i].name().is_some_and(|name| CONSTRUCTORS.contains(&name)) || is_field(statement, i))
}

/// The ring's name, and its variables. With `--vars` given, they need not be legible.
pub(super) fn declared(source: Source, statement: &[Token], needed: bool) -> Result<(Option<String>, Vec<String>)> {
    let tokens = fold_indices(statement, None);
    let is_singular = tokens[0].name() == Some("ring");
    let prime = |token: &Token| matches!(&token.symbol, Symbol::Number(value) if !value.numer().is_zero());
    let after_equals = tokens.iter().skip_while(|token| !token.is("=")).nth(1).filter(|_| is_singular);
    let not_rational = |token: &&Token| token.is("/") || matches!(token.name(), Some("GF" | "FiniteField" | "Finite"));
    if let Some(token) = tokens.iter().find(not_rational).or(after_equals.filter(|token| prime(token) || token.is("(")))
    {
        return Err(source.error(
            token.span.start,
            "only polynomial rings over the rationals are supported: no positive characteristic, no quotient",
        ));
    }
    let start = usize::from(is_singular);
    let assigned = tokens.iter().any(|token| token.is("=") || token.is(":="));
    let ring = tokens
        .get(start)
        .and_then(Token::name)
        .filter(|_| assigned && !tokens.iter().any(|token| token.name() == Some("var")));
    let mut variables = Vec::new();
    for (i, token) in tokens.iter().enumerate().skip(start + usize::from(ring.is_some())).filter(|_| needed) {
        let plain = |name: &str| GREEK.contains(&name) || name.chars().skip(1).all(|c| c.is_ascii_digit() || c == '_');
        match token.name() {
            Some(name) if CONSTRUCTORS.contains(&name) || FILLERS.contains(&name) || is_field(&tokens, i) => {}
            Some(name)
                if plain(name)
                    && !tokens.get(i + 1).is_some_and(|next| next.is(".") || (next.is("(") && is_singular)) =>
            {
                variables.extend((!variables.iter().any(|other| other == name)).then(|| name.to_owned()));
            }
            Some(_) => {
                return Err(source.error(token.span.start, "cannot tell this ring's variables; list them with --vars"));
            }
            None => {}
        }
    }
    Ok((ring.map(str::to_owned), variables))
}
