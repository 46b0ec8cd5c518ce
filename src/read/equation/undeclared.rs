//! Where no variables are declared: refuses the words that have two plausible readings, and orders the rest.

use std::collections::{BTreeSet, HashSet};

use super::words::{Words, is_usual_variable};
use crate::base::{Remedy, Result, bad_input};
use crate::lattice::model::json::repeated;
use crate::read::dialect::Spelt;
use crate::syntax::{Symbol, Token};

/// What the digits after a letter are.
#[derive(Clone, Copy, PartialEq)]
pub enum Digits {
    Indices,
    Exponents,
}

/// Each word that has no meaning yet, with the tokens before it and those from it on.
fn unknown_words<'t>(words: &Words, items: &'t [Vec<Token>]) -> Vec<(&'t str, &'t [Token], &'t [Token])> {
    let places = items.iter().flat_map(|tokens| (0..tokens.len()).map(|i| tokens.split_at(i)));
    let named = places.filter_map(|(before, rest)| Some((rest[0].name()?, before, rest)));
    named.filter(|(word, ..)| words.meaning(word).is_none()).collect()
}

/// Refuses what is more likely a long name, a function or a command than a product of letters.
pub fn check_words(words: &Words, items: &[Vec<Token>]) -> Result<()> {
    let is_call = |rest: &[Token]| rest.get(1).is_some_and(|next| next.closer().is_some());
    let unknown = unknown_words(words, items);
    let all: HashSet<&str> = unknown.iter().map(|(word, ..)| *word).collect();
    let uncalled: HashSet<&str> = unknown.iter().filter(|(.., rest)| !is_call(rest)).map(|(word, ..)| *word).collect();
    for (word, _, rest) in unknown {
        let error = |cause: &str| words.paste.error(&rest[0], format!("`{word}` {cause}"));
        let pieces = words.pieces(word, &rest[0])?;
        let bare = pieces.iter().filter(|piece| piece.digits.is_empty() && words.meaning(piece.name).is_none());
        let letters: Vec<&str> = bare.map(|piece| piece.name).collect();
        let occurs = |letter: &str, others: &HashSet<&str>| {
            let is_part = || others.iter().any(|other| *other != word && other.contains(letter));
            is_usual_variable(letter) || others.contains(letter) || is_part()
        };
        let occur_in = |others| letters.iter().all(|letter| occurs(letter, others));
        let next = rest.get(1).map(|next| &next.symbol);
        let commands =
            letters.len() > 1 && matches!(next, Some(Symbol::Name(_) | Symbol::Function(_) | Symbol::Mark("<")));
        let is_title = letters.len() > 2 && word.starts_with(char::is_uppercase) && word.ends_with(char::is_lowercase);
        if (is_call(rest) || commands || is_title) && !occur_in(&uncalled) {
            let cause = "could be a function or a command, which jumpnum does not know, or a product of variables";
            return Err(error(cause).with_remedy(Remedy::ListVariables));
        }
        let is_long = letters.len() > 3 && !letters.is_sorted();
        if (is_long && !occur_in(&all)) || repeated(letters.iter().copied()).is_some() {
            let cause = "is not a file, and could be one name or a product of letters";
            return Err(error(cause).with_remedy(Remedy::ListVariables));
        }
        let before = words.paste.source.0[..rest[0].span.start].trim_end_matches(['{', ' ']);
        if !letters.is_empty() && (before.ends_with("\\mathfrak") || before.ends_with("\\mathcal")) {
            return Err(error(
                "is set like an ideal or a ring, but is not defined; write its generators, such as (x, y)",
            ));
        }
    }
    Ok(())
}

/// What the words with digits show.
#[derive(Default)]
struct Signs {
    /// Singular never writes `x1` or `x0`, a letter twice in a term, or a power of `x2`.
    has_index: bool,
    /// As in `x2y`.
    run_together: bool,
    /// As in `x2*y`.
    in_product: bool,
    alone: bool,
    /// As in `a11*b21`.
    entries_joined: bool,
    /// Some digits cannot be a row and a column.
    has_no_entry: bool,
    /// As in `a2*x`, where `a2` is likely a coefficient.
    unusual_in_product: bool,
}

/// Decides what the digits after a letter are, and refuses where both readings are plausible.
pub fn digits_of(words: &Words, items: &[Vec<Token>]) -> Result<Digits> {
    let mut signs = Signs::default();
    let mut letters = BTreeSet::new();
    let mut first = None;
    for (word, before, rest) in unknown_words(words, items) {
        let pieces = words.pieces(word, &rest[0])?;
        letters.extend(pieces.iter().map(|piece| piece.name));
        let numbered = || pieces.iter().filter(|piece| !piece.digits.is_empty());
        let Some(piece) = numbered().next() else { continue };
        first = first.or(Some((&rest[0], piece.name, piece.digits)));
        let next_is = |mark: &str| rest.get(1).is_some_and(|next| next.is(mark));
        let cofactor = rest.get(2).and_then(Token::name).filter(|_| next_is("*")).unwrap_or("");
        let in_product = next_is("*") || matches!(before, [.., other, star] if star.is("*") && other.name().is_some());
        let is_usual = is_usual_variable(piece.name);
        signs.has_index |= numbered().any(|piece| piece.digits == "1" || piece.digits.starts_with('0'))
            || repeated(numbered().map(|piece| piece.name)).is_some()
            || (next_is("^") && pieces.last().is_some_and(|last| !last.digits.is_empty()))
            || cofactor.starts_with(piece.name);
        signs.run_together |= pieces.len() > 1;
        signs.in_product |= in_product;
        signs.alone |= !in_product;
        signs.entries_joined |= piece.digits.len() == 2 && cofactor.ends_with(|c: char| c.is_ascii_digit());
        signs.has_no_entry |= is_usual && (piece.digits.len() != 2 || piece.digits.contains(|c| !"1234".contains(c)));
        signs.unusual_in_product |= in_product && !is_usual;
    }
    let Some((token, name, digits)) = first else { return Ok(Digits::Indices) };
    let has = |mark: &str| items.iter().flatten().any(|token| token.is(mark));
    let are_entries = signs.entries_joined && !signs.has_no_entry && !signs.run_together;
    if signs.has_index || are_entries || words.paste.rules.spelt == Spelt::Whole {
        return Ok(Digits::Indices);
    }
    // In a system with names of its own, only Macaulay2's `ideal"x3,y2"` has such exponents.
    let is_foreign = words.paste.rules.spelt == Spelt::Declared && !has("\"");
    let may_be_names = signs.unusual_in_product || (signs.in_product && !signs.alone);
    if !signs.run_together && (has("^") || letters.len() < 2 || may_be_names || is_foreign) {
        let cause = format!("`{name}{digits}` is ambiguous: it could be {name}^{digits} or a variable");
        return Err(words.paste.error(token, cause).with_remedy(Remedy::ListVariables));
    }
    Ok(Digits::Exponents)
}

/// Alphabetical, with numeric indices in their order, and with `w`, `v` and `u` after `z` where `x` occurs.
pub fn in_usual_order(mut names: Vec<&str>) -> Result<Vec<String>> {
    let has_neighbour = names.iter().any(|name| matches!(*name, "h" | "H" | "j" | "J"));
    if let Some(name) = names.iter().find(|name| matches!(**name, "i" | "I") && !has_neighbour) {
        return Err(bad_input!("`{name}` could be the imaginary unit or a variable").with_remedy(Remedy::ListVariables));
    }
    let has_x = names.contains(&"x");
    names.sort_by_key(|name| {
        let (stem, index) = name.split_at(name.find(|c: char| !c.is_alphabetic()).unwrap_or(name.len()));
        (["w", "v", "u", "t"].iter().position(|late| has_x && *late == stem), stem, index.len(), index)
    });
    Ok(names.into_iter().map(str::to_owned).collect())
}
