//! Brackets, commas and statements in a run of tokens.

use crate::base::{Limit, Limits, Result};
use crate::syntax::{Source, Symbol, Token};

/// The tokens of a text. Nothing here is an inequality, so `R.<x,y>=` is a bracket and a sign.
pub(super) fn lexed(source: Source, limits: &Limits) -> Result<Vec<Token>> {
    let mut tokens = Vec::new();
    for token in source.tokens(&[], limits)? {
        if token.is(">=") {
            tokens.extend([token.with(Symbol::Mark(">")), token.with(Symbol::Mark("="))]);
        } else if token.name() == Some("meet") {
            tokens.push(token.with(Symbol::Mark("cap")));
        } else {
            tokens.push(token);
        }
    }
    Ok(tokens)
}

/// Splits at semicolons, and at line breaks that no operator or bracket bridges.
pub(super) fn statements<'a>(source: Source, tokens: &'a [Token], limits: &Limits) -> Result<Vec<&'a [Token]>> {
    let (mut statements, mut start, mut depth) = (Vec::new(), 0, 0usize);
    for (i, token) in tokens.iter().enumerate() {
        let operand = |token: &Token| !matches!(token.symbol, Symbol::Mark(_)) || token.is("\"");
        let breaks = i > start && {
            let (before, gap) = (&tokens[i - 1], source.0.get(tokens[i - 1].span.end..token.span.start).unwrap_or(""));
            let ends = operand(before) || before.is_closer() || before.is(">");
            let begins = operand(token) || token.closer().is_some() || token.is("_") || token.is("<");
            gap.contains('\n') && !gap.contains('\\') && ends && begins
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
    let without_stop = |mut statement: &'a [Token]| {
        if let [rest @ .., stop] = statement
            && (stop.is(".") || stop.is(","))
        {
            statement = rest;
        }
        Some(statement).filter(|statement| !statement.is_empty())
    };
    Ok(statements.into_iter().filter_map(without_stop).collect())
}

/// The tokens outside all brackets, with their positions. The outermost brackets count as inside.
pub(super) fn top_level(tokens: &[Token]) -> impl Iterator<Item = (usize, &Token)> {
    let mut depth = 0usize;
    tokens.iter().enumerate().filter(move |(_, token)| {
        let before = depth;
        depth = if token.closer().is_some() { depth + 1 } else { depth.saturating_sub(usize::from(token.is_closer())) };
        before == 0 && depth == 0
    })
}

/// The parts between the commas that stand outside brackets and quotes.
pub(super) fn entries(tokens: &[Token]) -> Vec<&[Token]> {
    let (mut entries, mut start, mut quoted) = (Vec::new(), 0, false);
    for (i, token) in top_level(tokens) {
        quoted ^= token.is("\"");
        if token.is(",") && !quoted {
            entries.push(&tokens[start..i]);
            start = i + 1;
        }
    }
    entries.push(&tokens[start..]);
    entries.retain(|entry| !entry.is_empty());
    entries
}

/// If the tokens begin with a bracket: what is inside it, and what follows it.
pub(super) fn bracket(tokens: &[Token]) -> Option<(&[Token], &[Token])> {
    let closer = tokens.first()?.closer()?;
    let mut depth = 0;
    for (i, token) in tokens.iter().enumerate() {
        depth = depth + usize::from(token.closer().is_some()) - usize::from(token.is_closer());
        if depth == 0 {
            return token.is(closer).then(|| (&tokens[1..i], &tokens[i + 1..]));
        }
    }
    None
}

/// What is inside, if the tokens are one bracket.
pub(super) fn inside(tokens: &[Token]) -> Option<&[Token]> {
    bracket(tokens).filter(|(_, rest)| rest.is_empty()).map(|(inner, _)| inner)
}

pub(super) fn lone_name(tokens: &[Token]) -> Option<&str> {
    if let [only] = tokens { only.name() } else { None }
}

/// Whether an argument is an option, such as `Strategy => 2` or `order='lex'`.
pub(super) fn is_option(argument: &[Token]) -> bool {
    top_level(argument).any(|(_, token)| token.is("=>") || token.is("=") || token.is(":="))
}
