//! Turns the words of a statement into what the parser takes: functions, names, and powers of variables.

use super::functions::{Function, function, is_question};
use super::indices::fold_indices;
use super::tokens::{bracket, entries, lone_name};
use super::undeclared::is_usual_variable;
use super::words::{Meaning, NOT_POLYNOMIAL, Piece, Words};
use crate::base::Result;
use crate::exact::parse_rational;
use crate::syntax::{GREEK, Symbol, Token};

/// Marks the functions, and folds indices into names. Refuses brackets after a name that could be a call.
pub(super) fn with_functions(words: &Words, tokens: &[Token]) -> Result<Vec<Token>> {
    let takes_indices = |name: &str| {
        let is_short = name.chars().take_while(|c| c.is_alphabetic()).count() < 3 || GREEK.contains(&name);
        // An integer or a parameter may share its letter with indexed variables.
        matches!(words.meaning(name), None | Some(Meaning::Number))
            && !NOT_POLYNOMIAL.contains(&name)
            && (name.len() == 1 || function(name).is_none())
            && (words.are_declared || is_short)
    };
    let tokens = fold_indices(tokens, takes_indices);
    let is_code =
        words.are_declared || tokens.iter().filter_map(Token::name).any(|name| function(name) == Some(Function::Ideal));
    let (mut result, mut rest) = (Vec::new(), &tokens[..]);
    while let Some((token, after)) = rest.split_first() {
        rest = after;
        let Some(word) = token.name() else {
            if is_code && joins_lists(token, after) {
                let cause = "this could join two lists or add two polynomials; write one list, or round brackets";
                return Err(words.source.error(after[0].span.start, cause));
            }
            result.push(token.clone());
            continue;
        };
        let refuse = |cause: String| Err(words.source.error(token.span.start, cause));
        let arguments = bracket(after).map(|(inner, rest)| (entries(inner), rest));
        match (words.meaning(word), arguments) {
            (Some(Meaning::Ring), Some(_)) if after[0].is("(") => {
                result.extend([token.with(Symbol::Function("poly".into())), after[0].clone(), token.clone()]);
                result.push(token.with(Symbol::Mark(",")));
                rest = &after[1..];
            }
            (Some(Meaning::Ring), _) if after.first().is_some_and(|next| next.is("!")) => rest = &after[1..],
            (Some(Meaning::Defined(formal)), Some((arguments, after_call))) => {
                let is_same =
                    arguments.iter().map(|argument| lone_name(argument)).eq(formal.iter().map(|name| Some(&name[..])));
                let is_sum = matches!(arguments[..], [only] if only.iter().skip(1).any(|t| t.is("+") || t.is("-")));
                if is_same {
                    rest = after_call;
                } else if words.are_declared || !is_sum || after[0].is("[") {
                    return refuse(format!(
                        "`{word}` seems to be evaluated or indexed here, which is not read; write * for a product"
                    ));
                }
                result.push(token.clone());
            }
            (None, arguments) if is_called(word, after, arguments.as_ref().map_or(0, |(list, _)| list.len())) => {
                result.push(token.with(Symbol::Function(word.into())));
            }
            (None, _) if is_question(word) => {
                return refuse(format!(
                    "`{word}` asks a question, so it can only be a whole statement, such as {word}(f)"
                ));
            }
            (_, Some((arguments, _))) if arguments.len() > 1 && !(word.len() == 1 && is_usual_variable(word)) => {
                return refuse(format!(
                    "`{word}` could be a function, which jumpnum does not know; write * for a product with an ideal"
                ));
            }
            _ => result.push(token.clone()),
        }
    }
    Ok(result)
}

/// Python's `[f] + [g]`, from the first closing bracket on.
fn joins_lists(token: &Token, after: &[Token]) -> bool {
    let [plus, open, ..] = after else { return false };
    let ends = |(_, rest): (&[Token], &[Token])| {
        rest.first().is_none_or(|next| next.is_closer() || next.is("+") || next.is(","))
    };
    token.is("]") && plus.is("+") && open.is("[") && bracket(&after[1..]).is_some_and(ends)
}

/// `V` and `D` are variables too, so they need their usual brackets.
fn is_called(word: &str, after: &[Token], arguments: usize) -> bool {
    let Some((function, next)) = function(word).zip(after.first()) else { return false };
    let opens = next.closer().is_some() || next.is("<") || next.is("\"");
    match word {
        "D" => next.is("[") && arguments > 1,
        "V" => opens || next.name() == Some("ideal"),
        _ => opens || (function != Function::Rational && (!matches!(next.symbol, Symbol::Mark(_)) || next.is("frac"))),
    }
}

/// How the digits and the powers in a word are read.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Digits {
    /// `x2` is a name.
    Indices,
    /// `x2` is a square.
    Exponents,
    /// The same, in a text that Singular would run, where a power applies to the whole word before it.
    Singular,
}

/// The tokens with each word replaced by the names and powers that it stands for.
pub(super) fn spelt_out(words: &Words, tokens: &[Token], reading: Digits) -> Result<Vec<Token>> {
    let mut result = Vec::new();
    for (i, token) in tokens.iter().enumerate() {
        let Some(word) = token.name() else {
            result.push(token.clone());
            continue;
        };
        let pieces = words.pieces(word, token)?;
        let next = tokens.get(i + 1);
        let has_coefficient = i > 0
            && matches!(tokens[i - 1].symbol, Symbol::Number(_))
            && tokens[i - 1].span.end == token.span.start
            && !(i > 1 && tokens[i - 2].is("^"));
        if reading == Digits::Singular && (pieces.len() > 1 || has_coefficient) && next.is_some_and(|next| next.is("^"))
        {
            let cause = "Singular reads 2xy^3 as (2xy)^3, and others as 2*x*y^3; write the * out";
            return Err(words.source.error(token.span.start, cause));
        }
        // A ring with the variables a to z is no evidence that `radical` is a product.
        let takes_argument =
            next.is_some_and(|next| next.closer().is_some() || !matches!(next.symbol, Symbol::Mark(_)));
        let is_wordlike = pieces.len() > 2
            && pieces.iter().all(|piece| piece.digits.is_empty() && piece.name.len() == 1)
            && !pieces.iter().all(|piece| is_usual_variable(piece.name))
            && !word.as_bytes().is_sorted();
        if words.are_declared && takes_argument && is_wordlike {
            let cause = format!(
                "`{word}` could be a function or a command, which jumpnum does not know; write * for a product"
            );
            return Err(words.source.error(token.span.start, cause));
        }
        for Piece { name, digits, offset } in pieces {
            let symbols = match digits {
                "" => vec![Symbol::Name(name.into())],
                _ if reading == Digits::Indices => vec![Symbol::Name(format!("{name}{digits}"))],
                _ => vec![Symbol::Name(name.into()), Symbol::Mark("^"), Symbol::Number(parse_rational(digits)?)],
            };
            // Offsets within a word are those of the source only where nothing was folded into it.
            let start = token.span.start + if words.source.0[token.span.clone()] == *word { offset } else { 0 };
            result.extend(symbols.into_iter().map(|symbol| Token { symbol, span: start..token.span.end }));
        }
    }
    Ok(result)
}
