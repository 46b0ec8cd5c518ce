//! Blanks out comments, prompts and LaTeX environments, so that columns stay as they were.

/// The text with a space for each character that is not part of the mathematics.
pub(super) fn blanked(text: &str) -> String {
    let (mut result, mut rest) = (String::with_capacity(text.len()), text);
    let mut line_start = true;
    while let Some(character) = rest.chars().next() {
        let length = line_start.then(|| prompt(rest)).flatten().or_else(|| comment(&result, rest));
        let taken = length.unwrap_or(character.len_utf8());
        match length {
            Some(_) => result.extend(rest[..taken].chars().map(|c| if c == '\n' { c } else { ' ' })),
            None => result.push(character),
        }
        line_start = character == '\n' || (line_start && character.is_whitespace());
        rest = &rest[taken..];
    }
    // "f \in R" and "I \subset R" name the ring, like a statement of their own.
    ["\\subseteq", "\\subset", "\\in ", "\\in\\"]
        .iter()
        .fold(result, |text, word| {
            text.replace(
                word,
                &format!("{:<1$}{2}", ";", word.len() - 1, if word.ends_with('\\') { '\\' } else { ' ' }),
            )
        })
        .replace("\\mathbb", "       ")
}

/// The length of an interpreter's prompt or output label.
fn prompt(rest: &str) -> Option<usize> {
    if let Some(word) = ["sage:", "....:", "julia>", "> "].iter().find(|word| rest.starts_with(**word)) {
        return Some(word.len());
    }
    let after = rest
        .strip_prefix(['i', 'o'])?
        .strip_prefix(|c: char| c.is_ascii_digit())?
        .trim_start_matches(|c: char| c.is_ascii_digit());
    match (&rest[..1], after.get(..2)?) {
        ("o", " :") => Some(rest.find('\n').unwrap_or(rest.len())),
        ("i", " :") | ("o", " =") => Some(rest.len() - after.len() + 2),
        _ => None,
    }
}

/// The length of a comment. `//`, `--` and `%` are also operators, and count only where they stand apart.
fn comment(before: &str, rest: &str) -> Option<usize> {
    if !rest.starts_with(['#', '/', '-', '%', '\\']) {
        return None;
    }
    let line = || rest.find('\n').unwrap_or(rest.len());
    let apart = before.chars().next_back().is_none_or(|c| c.is_whitespace() || c == ';');
    let ends_statement =
        || before.trim_end_matches([' ', '\t']).chars().next_back().is_none_or(|c| c == '\n' || c == ';');
    let next = |skip: usize| rest.get(skip..).and_then(|text| text.trim_start_matches(' ').chars().next());
    let no_operand = |skip: usize| ends_statement() || !next(skip).is_some_and(|c| c.is_ascii_digit() || c == '(');
    match rest.as_bytes() {
        [b'#', ..] => Some(line()),
        [b'/', b'*', ..] => rest[2..].find("*/").map(|end| end + 4),
        [b'/', b'/', ..] if apart && no_operand(2) => Some(line()),
        [b'%', ..] if apart && no_operand(1) => Some(line()),
        [b'-', b'-', ..] if apart && (ends_statement() || is_remark(&rest[2..line()])) => Some(line()),
        _ if rest.starts_with("\\begin{") || rest.starts_with("\\end{") => rest.find('}').map(|end| end + 1),
        _ => None,
    }
}

/// Whether what follows `--` is Macaulay2's comment. In `x --y` they are two minus signs, as in Sage and Singular.
fn is_remark(text: &str) -> bool {
    !text.starts_with(|c: char| !c.is_whitespace() && c != '-')
        || text.chars().take(4).filter(|c| c.is_alphabetic()).count() == 4
}
