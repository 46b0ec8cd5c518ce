//! Indices in brackets, which become part of a name.

use crate::syntax::{Symbol, Token};

/// Rewrites `x(1)`, `x[1,2]` and `x(1)(2)` as `x_1` and `x_1_2`, where the name takes indices.
pub(super) fn fold_indices(tokens: &[Token], takes_indices: impl Fn(&str) -> bool) -> Vec<Token> {
    let (mut folded, mut rest) = (Vec::<Token>::new(), tokens);
    while let Some((token, after)) = rest.split_first() {
        let opens = token.is("(") || token.is("[");
        let length = if opens { after.iter().take_while(|t| t.integer().is_some() || t.is(",")).count() } else { 0 };
        let is_index =
            length > 0 && after.get(length).is_some_and(|close| token.closer().is_some_and(|closer| close.is(closer)));
        match folded.last_mut() {
            Some(Token { symbol: Symbol::Name(name), span })
                if is_index && span.end == token.span.start && takes_indices(name) =>
            {
                for index in after[..length].iter().filter_map(Token::integer) {
                    *name += &format!("_{index}");
                }
                span.end = after[length].span.end;
                rest = &after[length + 1..];
            }
            _ => {
                folded.push(token.clone());
                rest = after;
            }
        }
    }
    folded
}
