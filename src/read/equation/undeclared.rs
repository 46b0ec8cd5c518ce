//! Where no variables are declared: refuses the words that have two plausible readings, and orders the rest.

use std::collections::{BTreeSet, HashSet};

use super::words::{Piece, Words};
use crate::base::{Result, bad_input};
use crate::lattice::model::json::repeated;
use crate::syntax::{Symbol, Token};

/// Whether a name is one of those that are variables unless something says otherwise.
pub(super) fn is_usual_variable(name: &str) -> bool {
    name.starts_with(['x', 'y', 'z', 'w', 'u', 'v', 't'])
}

/// Refuses what is more likely a long name, a function, a command or a number like 1e5 than a product of letters.
pub(super) fn check_words(words: &Words, items: &[Vec<Token>]) -> Result<()> {
    let is_call = |tokens: &[Token], i: usize| tokens.get(i + 1).is_some_and(|next| next.closer().is_some());
    let (mut all, mut uncalled) = (HashSet::new(), HashSet::new());
    for tokens in items {
        for (i, word) in tokens.iter().enumerate().filter_map(|(i, token)| Some((i, token.name()?))) {
            if words.meaning(word).is_none() {
                all.insert(word);
                if !is_call(tokens, i) {
                    uncalled.insert(word);
                }
            }
        }
    }
    for tokens in items {
        for (i, token) in tokens.iter().enumerate() {
            let Some(word) = token.name() else { continue };
            let refuse = |cause: &str| Err(words.source.error(token.span.start, format!("`{word}` {cause}")));
            let pieces = words.pieces(word, token)?;
            let is_letter = |piece: &&Piece| piece.digits.is_empty() && words.meaning(piece.name).is_none();
            let letters: Vec<&str> = pieces.iter().filter(is_letter).map(|piece| piece.name).collect();
            let occur_in = |others: &HashSet<&str>| {
                letters.iter().all(|letter| {
                    is_usual_variable(letter)
                        || others.contains(letter)
                        || others.iter().any(|other| *other != word && other.contains(letter))
                })
            };
            let next = tokens.get(i + 1).map(|next| &next.symbol);
            let commands =
                letters.len() > 1 && matches!(next, Some(Symbol::Name(_) | Symbol::Function(_) | Symbol::Mark("<")));
            let capitalised =
                letters.len() > 2 && word.starts_with(char::is_uppercase) && word.ends_with(char::is_lowercase);
            if (is_call(tokens, i) || commands || capitalised) && !occur_in(&uncalled) {
                return refuse(
                    "could be a function or a command, which jumpnum does not know; if it is a product of variables, list them with --vars",
                );
            }
            if (letters.len() > 3 && !letters.is_sorted() && !occur_in(&all))
                || repeated(letters.iter().copied()).is_some()
            {
                return refuse(
                    "is not a file, and could be one name or a product of letters; list the variables with --vars",
                );
            }
            let before = words.source.0[..token.span.start].trim_end_matches(['{', ' ']);
            if !letters.is_empty() && (before.ends_with("\\mathfrak") || before.ends_with("\\mathcal")) {
                return refuse(
                    "is set like an ideal or a ring, but is not defined; write its generators, such as (x, y)",
                );
            }
            if is_power_of_ten(words, tokens, i) {
                let cause = "this could be a power of ten or the variable e; write the number out, or use --vars";
                return Err(words.source.error(token.span.start, cause));
            }
        }
    }
    Ok(())
}

fn is_power_of_ten(words: &Words, tokens: &[Token], i: usize) -> bool {
    let start = tokens[i].span.start;
    let after_number = i > 0 && matches!(tokens[i - 1].symbol, Symbol::Number(_)) && tokens[i - 1].span.end == start;
    let power =
        words.source.0[start..].strip_prefix(['e', 'E']).map(|rest| rest.strip_prefix(['+', '-']).unwrap_or(rest));
    let is_exponent = i > 1 && tokens[i - 2].is("^");
    after_number && !is_exponent && power.is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit()))
}

/// Decides whether digits after a letter are exponents, and refuses where both readings are plausible.
pub(super) fn digits_are_exponents(words: &Words, items: &[Vec<Token>]) -> Result<bool> {
    let (mut indices, mut run_together, mut other_powers, mut starred, mut lone) = (false, false, false, false, false);
    let (mut letters, mut first) = (BTreeSet::new(), None);
    for (tokens, i) in items.iter().flat_map(|tokens| (0..tokens.len()).map(move |i| (tokens, i))) {
        let Some(word) = tokens[i].name() else { continue };
        let pieces = words.pieces(word, &tokens[i])?;
        let numbered: Vec<&Piece> = pieces.iter().filter(|piece| !piece.digits.is_empty()).collect();
        let next = |mark: &str| tokens.get(i + 1).is_some_and(|next| next.is(mark));
        let last_numbered = pieces.last().is_some_and(|piece| !piece.digits.is_empty());
        // Singular never writes x1 or x0, a letter twice in a word, or a power of x2.
        indices |= numbered.iter().any(|piece| piece.digits == "1" || piece.digits.starts_with('0'))
            || repeated(numbered.iter().map(|piece| piece.name)).is_some()
            || (last_numbered && next("^"));
        other_powers |= !last_numbered && next("^");
        letters.extend(pieces.iter().map(|piece| piece.name));
        if let Some(piece) = numbered.first() {
            let same_letter =
                tokens.get(i + 2).and_then(Token::name).is_some_and(|other| other.starts_with(piece.name));
            let in_product = next("*") || (i > 1 && tokens[i - 1].is("*") && tokens[i - 2].name().is_some());
            indices |= next("*") && same_letter;
            run_together |= pieces.len() > 1;
            starred |= in_product;
            lone |= !in_product;
            first = first.or(Some((tokens[i].span.start, piece.name, piece.digits)));
        }
    }
    match first {
        Some((offset, name, digits))
            if !indices && !run_together && (other_powers || letters.len() < 2 || (starred && !lone)) =>
        {
            let advice =
                format!("settle it with --vars: list {name} for the power, or {name}{digits} for the variable");
            Err(words.source.error(
                offset,
                format!("`{name}{digits}` is ambiguous: it could be {name}^{digits} or a variable; {advice}"),
            ))
        }
        _ => Ok(!indices),
    }
}

/// Alphabetical, with numeric indices in their order, and with `w`, `v` and `u` after `z` where `x` occurs.
pub(super) fn in_usual_order(mut names: Vec<&str>) -> Result<Vec<String>> {
    if let Some(name) = names
        .iter()
        .find(|name| matches!(**name, "i" | "I") && !names.iter().any(|other| matches!(*other, "h" | "H" | "j" | "J")))
    {
        return Err(bad_input!(
            "`{name}` could be the imaginary unit or a variable; list the variables with --vars to settle it"
        ));
    }
    let has_x = names.contains(&"x");
    names.sort_by_key(|name| {
        let (stem, index) = name.split_at(name.find(|c: char| !c.is_alphabetic()).unwrap_or(name.len()));
        (["w", "v", "u", "t"].iter().position(|late| has_x && *late == stem), stem, index.len(), index)
    });
    Ok(names.into_iter().map(str::to_owned).collect())
}
