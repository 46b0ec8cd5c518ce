//! Takes words apart into variables: `xy`, Singular's `x2y3`, and indexed names such as `x1`, `x_1` and `x(1)`.

use crate::base::{Result, bad_input, suggestion};
use crate::exact::parse_rational;
use crate::syntax::{GREEK, Source, Symbol, Token};

/// Words that must not be read as products of letters.
#[rustfmt::skip]
const NOT_POLYNOMIAL: &[&str] = &[
    "sin", "cos", "tan", "cot", "sec", "sinh", "cosh", "tanh", "exp", "log", "ln", "sqrt", "abs", "det", "pi", "Pi",
    "π", "mod", "diff", "gcd", "lcm", "min", "max", "sum", "and", "or", "ii", "im", "inf", "nan", "in", "over", "for",
    "with", "where", "ideal", "Ideal", "monomialIdeal", "matrix", "poly",
];

/// Rewrites `x(1)`, `x[1,2]` and `x(1)(2)` as `x_1` and `x_1_2`, unless `x` itself is declared.
pub(super) fn fold_indices(tokens: &[Token], declared: Option<&[String]>) -> Vec<Token> {
    let (mut folded, mut rest) = (Vec::<Token>::new(), tokens);
    while let Some((token, after)) = rest.split_first() {
        let integer = |token: &Token| matches!(&token.symbol, Symbol::Number(value) if value.is_integer());
        let length = if token.is("(") || token.is("[") {
            after.iter().take_while(|t| integer(t) || t.is(",")).count()
        } else {
            0
        };
        let is_index =
            length > 0 && after.get(length).is_some_and(|close| token.closer().is_some_and(|closer| close.is(closer)));
        match folded.last_mut() {
            Some(Token { symbol: Symbol::Name(name), span })
                if is_index
                    && span.end == token.span.start
                    && !declared.is_some_and(|d| d.contains(name))
                    && !NOT_POLYNOMIAL.contains(&name.as_str())
                    && (declared.is_some()
                        || name.chars().take_while(|c| c.is_alphabetic()).count() < 3
                        || GREEK.contains(&name.as_str())) =>
            {
                name.extend(after[..length].iter().filter_map(|t| {
                    if let Symbol::Number(index) = &t.symbol { Some(format!("_{index}")) } else { None }
                }));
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

/// A name within a word, and the digits that follow it.
struct Piece<'a> {
    name: &'a str,
    digits: &'a str,
    offset: usize,
}

pub(super) struct Names<'a> {
    source: Source<'a>,
    declared: Option<&'a [String]>,
    /// Parameters and defined names.
    known: Vec<&'a str>,
    /// Whether `x2` is a square, rather than a name.
    digits_are_exponents: bool,
}

impl<'a> Names<'a> {
    pub fn new<'t>(
        source: Source<'a>,
        items: impl Iterator<Item = &'t [Token]>,
        declared: Option<&'a [String]>,
        known: Vec<&'a str>,
    ) -> Result<Self> {
        let mut names = Self { source, declared, known, digits_are_exponents: true };
        if declared.is_none() {
            let items: Vec<Vec<Token>> = items.map(|tokens| fold_indices(tokens, None)).collect();
            items.iter().try_for_each(|tokens| names.check_words(tokens, &items))?;
            names.digits_are_exponents = names.weigh_digits(&items)?;
        }
        Ok(names)
    }

    /// The tokens with each word replaced by the names and powers that it stands for.
    pub fn spelt_out(&self, tokens: &[Token]) -> Result<Vec<Token>> {
        let mut result = Vec::new();
        for token in fold_indices(tokens, self.declared) {
            let Some(word) = token.name() else {
                result.push(token);
                continue;
            };
            for Piece { name, digits, offset } in self.pieces(word, &token)? {
                let symbols = match digits {
                    "" => vec![Symbol::Name(name.into())],
                    _ if self.digits_are_exponents => {
                        vec![Symbol::Name(name.into()), Symbol::Mark("^"), Symbol::Number(parse_rational(digits)?)]
                    }
                    _ => vec![Symbol::Name(format!("{name}{digits}"))],
                };
                // Offsets within a word are those of the source only where nothing was folded into it.
                let start = token.span.start + if self.source.0[token.span.clone()] == *word { offset } else { 0 };
                result.extend(symbols.into_iter().map(|symbol| Token { symbol, span: start..token.span.end }));
            }
        }
        Ok(result)
    }

    fn pieces<'w>(&self, word: &'w str, token: &Token) -> Result<Vec<Piece<'w>>> {
        let listed = || self.known.iter().copied().chain(self.declared.into_iter().flatten().map(String::as_str));
        let (mut pieces, mut offset) = (Vec::new(), 0);
        while offset < word.len() {
            let rest = &word[offset..];
            let numbered = |name: &str| name.ends_with(|c: char| c.is_ascii_digit());
            let ends_here = |name: &&str| {
                rest.strip_prefix(*name).is_some_and(|after| {
                    !after.starts_with(|c: char| c == '_' || (numbered(name) && c.is_ascii_digit()))
                })
            };
            let length = listed()
                .filter(ends_here)
                .map(str::len)
                .max()
                .or_else(|| self.declared.is_none().then(|| inferred_length(rest)).flatten());
            let length = length
                .filter(|_| !NOT_POLYNOMIAL.contains(&word) || listed().any(|name| name == word))
                .ok_or_else(|| {
                    let cause = match NOT_POLYNOMIAL.contains(&word) {
                        true => format!("not a polynomial with rational coefficients: `{word}` cannot stand here"),
                        false => format!("unknown name `{word}`{}", suggestion(word, listed())),
                    };
                    self.source.error(token.span.start, cause)
                })?;
            let digits = rest[length..].bytes().take_while(u8::is_ascii_digit).count();
            pieces.push(Piece { name: &rest[..length], digits: &rest[length..length + digits], offset });
            offset += length + digits;
        }
        Ok(pieces)
    }

    /// Refuses what is more likely a long name, a function or a number like 1e5 than a product of letters.
    fn check_words(&self, tokens: &[Token], items: &[Vec<Token>]) -> Result<()> {
        for (i, (token, word)) in tokens.iter().enumerate().filter_map(|(i, token)| Some((i, (token, token.name()?)))) {
            let pieces = self.pieces(word, token)?;
            let letters: Vec<&str> = pieces
                .iter()
                .filter(|piece| piece.digits.is_empty() && !self.known.contains(&piece.name))
                .map(|piece| piece.name)
                .collect();
            let elsewhere = |letter: &&str| {
                "xyzwuvt".contains(*letter)
                    || items
                        .iter()
                        .flatten()
                        .filter_map(Token::name)
                        .any(|other| other != word && other.contains(*letter))
            };
            let next = tokens.get(i + 1);
            let called = next.is_some_and(|next| next.closer().is_some());
            let commands = letters.len() > 1 && next.is_some_and(|next| next.name().is_some());
            let capitalised =
                letters.len() > 2 && word.starts_with(char::is_uppercase) && word.ends_with(char::is_lowercase);
            let stands_alone = |letter: &&str| {
                let alone = |tokens: &Vec<Token>| {
                    let is_call = |j: usize| tokens.get(j + 1).is_some_and(|next| next.closer().is_some());
                    (0..tokens.len()).any(|j| {
                        !is_call(j)
                            && tokens[j]
                                .name()
                                .is_some_and(|other| other != word && other.contains(*letter) || other == *letter)
                    })
                };
                "xyzwuvt".contains(*letter) || items.iter().any(alone)
            };
            if (called || commands || capitalised) && !letters.iter().all(stands_alone) {
                let cause = format!(
                    "`{word}` could be a function or a command, which jumpnum does not know; if it is a product of variables, list them with --vars"
                );
                return Err(self.source.error(token.span.start, cause));
            }
            let wordlike = letters.len() > 3 && !letters.is_sorted() && !letters.iter().all(elsewhere);
            if wordlike || crate::model::json::repeated(letters.iter().copied()).is_some() {
                let cause = format!(
                    "`{word}` is not a file, and could be one name or a product of letters; list the variables with --vars"
                );
                return Err(self.source.error(token.span.start, cause));
            }
            let after_number = i > 0
                && matches!(tokens[i - 1].symbol, Symbol::Number(_))
                && tokens[i - 1].span.end == token.span.start;
            let power_of_ten = self.source.0[token.span.start..]
                .strip_prefix(['e', 'E'])
                .map(|rest| rest.strip_prefix(['+', '-']).unwrap_or(rest));
            let is_exponent = i > 1 && tokens[i - 2].is("^");
            if after_number
                && !is_exponent
                && power_of_ten.is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit()))
            {
                return Err(self.source.error(
                    token.span.start,
                    "this could be a power of ten or the variable e; write the number out, or use --vars",
                ));
            }
        }
        Ok(())
    }

    /// Decides whether digits after a letter are exponents, and refuses where both readings are plausible.
    fn weigh_digits(&self, items: &[Vec<Token>]) -> Result<bool> {
        let (mut indices, mut run_together, mut other_powers, mut starred, mut lone) =
            (false, false, false, false, false);
        let (mut letters, mut first) = (std::collections::BTreeSet::new(), None);
        for (tokens, i) in items.iter().flat_map(|tokens| (0..tokens.len()).map(move |i| (tokens, i))) {
            let Some(word) = tokens[i].name() else { continue };
            let pieces = self.pieces(word, &tokens[i])?;
            let numbered: Vec<&Piece> = pieces.iter().filter(|piece| !piece.digits.is_empty()).collect();
            let next = |mark: &str| tokens.get(i + 1).is_some_and(|next| next.is(mark));
            let last_numbered = pieces.last().is_some_and(|piece| !piece.digits.is_empty());
            // Singular never writes x1 or x0, a letter twice in a word, or a power of x2.
            indices |= numbered.iter().any(|piece| piece.digits == "1" || piece.digits.starts_with('0'))
                || crate::model::json::repeated(numbered.iter().map(|piece| piece.name)).is_some()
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
                Err(self.source.error(
                    offset,
                    format!("`{name}{digits}` is ambiguous: it could be {name}^{digits} or a variable; {advice}"),
                ))
            }
            _ => Ok(!indices),
        }
    }
}

/// The length of the name that begins a word: a Greek letter's name or one letter, with its subscripts.
fn inferred_length(word: &str) -> Option<usize> {
    let letters = &word[..word.find(|c: char| !c.is_alphabetic()).unwrap_or(word.len())];
    let mut length = if GREEK.contains(&letters) { letters.len() } else { letters.chars().next()?.len_utf8() };
    while let Some(index) = word[length..].strip_prefix('_') {
        length += 1 + index.bytes().take_while(u8::is_ascii_digit).count().max(index.chars().next()?.len_utf8());
    }
    Some(length)
}

/// Alphabetical, with numeric indices in their order, and with `w`, `v` and `u` after `z` where `x` occurs.
pub(super) fn in_usual_order(mut names: Vec<&str>) -> Result<Vec<String>> {
    if let Some(name) = names
        .iter()
        .find(|name| matches!(**name, "i" | "I") && !names.iter().any(|other| matches!(*other, "h" | "H" | "j" | "J")))
    {
        return Err(bad_input!(
            "`{name}` could be the imaginary unit, but coefficients must be rational; if it is a variable, list it with --vars"
        ));
    }
    let has_x = names.contains(&"x");
    names.sort_by_key(|name| {
        let (stem, index) = name.split_at(name.find(|c: char| !c.is_alphabetic()).unwrap_or(name.len()));
        (["w", "v", "u", "t"].iter().position(|late| has_x && *late == stem), stem, index.len(), index)
    });
    Ok(names.into_iter().map(str::to_owned).collect())
}
