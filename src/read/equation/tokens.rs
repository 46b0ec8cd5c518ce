//! Brackets and commas in a run of tokens.

use crate::syntax::Token;

/// The tokens outside all brackets, with their positions. The outermost brackets count as inside.
pub fn top_level(tokens: &[Token]) -> impl Iterator<Item = (usize, &Token)> {
    let mut depth = 0usize;
    tokens.iter().enumerate().filter(move |(_, token)| {
        let before = depth;
        depth = if token.closer().is_some() { depth + 1 } else { depth.saturating_sub(usize::from(token.is_closer())) };
        before == 0 && depth == 0
    })
}

/// The parts between the commas that stand outside brackets and quotes.
pub fn entries(tokens: &[Token]) -> Vec<&[Token]> {
    let mut entries = Vec::new();
    let mut start = 0;
    let mut quoted = false;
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
pub fn bracket(tokens: &[Token]) -> Option<(&[Token], &[Token])> {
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
pub fn inside(tokens: &[Token]) -> Option<&[Token]> {
    bracket(tokens).filter(|(_, rest)| rest.is_empty()).map(|(inner, _)| inner)
}

pub fn lone_name(tokens: &[Token]) -> Option<&str> {
    if let [only] = tokens { only.name() } else { None }
}

/// Whether an argument is an option, such as `Strategy => 2` or `order='lex'`.
pub fn is_option(argument: &[Token]) -> bool {
    top_level(argument).any(|(_, token)| token.is_any("=> = :="))
}

/// The left side with its sign, which is the first of `signs` outside brackets, and the right side.
pub fn sides<'a>(tokens: &'a [Token], signs: &str) -> (&'a [Token], &'a [Token]) {
    tokens.split_at(top_level(tokens).find(|(_, token)| token.is_any(signs)).map_or(0, |(at, _)| at + 1))
}

/// The names that occur.
pub fn words_in(tokens: &[Token]) -> impl Iterator<Item = &str> {
    tokens.iter().filter_map(Token::name)
}
