//! Lists of names, as `--vars` and the declarations of rings give them.

use super::indices::fold_indices;
use super::ranges::Numbers;
use super::tokens::lexed;
use crate::base::{Limits, Result, bad_input};
use crate::lattice::model::json;
use crate::syntax::{Source, Token};

/// The names in a list such as `x,y,z`, `x(1) x(2)` or `x_1..x_4`.
pub(super) fn variable_list(text: &str, limits: &Limits) -> Result<Vec<String>> {
    let source = Source(text);
    let tokens = fold_indices(&Numbers::new(source, limits).without_ranges(&lexed(source, limits)?)?, |_| true);
    let separates = |token: &Token| token.is(",") || token.closer().is_some() || token.is_closer();
    if let Some(token) = tokens.iter().find(|token| token.name().is_none() && !separates(token)) {
        return Err(source.error(token.span.start, "expected a name or a comma"));
    }
    let names: Vec<String> = tokens.iter().filter_map(Token::name).map(str::to_owned).collect();
    match json::repeated(names.iter().map(String::as_str)) {
        Some(name) => Err(bad_input!("`{name}` stands twice")),
        None if names.is_empty() => Err(bad_input!("no variable is named")),
        None => Ok(names),
    }
}

/// The names in a list that holds nothing else but commas, quotes, brackets and Julia's colons.
pub(super) fn names(tokens: &[Token]) -> Option<Vec<String>> {
    let tokens = fold_indices(tokens, |_| true);
    let separates = |token: &Token| [",", "\"", ":", "[", "]", "(", ")"].iter().any(|mark| token.is(mark));
    let is_call = |pair: &[Token]| pair[0].name().is_some() && pair[1].closer().is_some();
    let is_list =
        tokens.iter().all(|token| token.name().is_some() || separates(token)) && !tokens.windows(2).any(is_call);
    is_list.then(|| tokens.iter().filter_map(Token::name).map(str::to_owned).collect())
}
