//! Blanks out comments, imports, and the marks of Markdown and LaTeX, so that columns stay as they were.

#[rustfmt::skip]
const HOUSEKEEPING: &[&str] = &[
    "restart", "load", "needs", "needsPackage", "loadPackage", "installPackage", "clearAll", "LIB", "option", "using",
    "import", "from", "Needs", "Clear", "ClearAll", "Attach", "AttachSpec", "SetVerbose", "init_printing", "exit", "quit",
];

/// The text with a space for each character that is not part of the mathematics.
pub(super) fn blanked(text: &str) -> String {
    let (mut result, mut rest) = (String::with_capacity(text.len()), text);
    let mut starts_statement = true;
    while let Some(character) = rest.chars().next() {
        let length = starts_statement.then(|| housekeeping(rest)).flatten().or_else(|| comment(&result, rest));
        let taken = length.unwrap_or(character.len_utf8());
        match length {
            Some(_) => result.extend(rest[..taken].chars().map(|c| if c == '\n' { c } else { ' ' })),
            None => result.push(character),
        }
        starts_statement =
            matches!(character, '\n' | ';') || (starts_statement && (character.is_whitespace() || length.is_some()));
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

/// The length of a statement that loads a package or sets an option. Its strings need not be legible.
fn housekeeping(rest: &str) -> Option<usize> {
    let (word, after) = rest.split_at(rest.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(rest.len()));
    if !HOUSEKEEPING.contains(&word) || after.trim_start_matches(' ').starts_with(['=', ':', '^', '*', '+', '-', ',']) {
        return None;
    }
    let (mut depth, mut quoted) = (0usize, false);
    for (i, character) in rest.char_indices() {
        match character {
            '\n' if depth == 0 || quoted => return Some(i),
            '"' => quoted = !quoted,
            _ if quoted => {}
            ';' => return Some(i),
            '(' | '[' => depth += 1,
            ')' | ']' => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    Some(rest.len())
}

/// The length of a comment. `//`, `--` and `%` are also operators, and count only where they stand apart.
fn comment(before: &str, rest: &str) -> Option<usize> {
    if !rest.starts_with(['#', '/', '-', '%', '\\', '(', '`']) {
        return None;
    }
    let line = || rest.find('\n').unwrap_or(rest.len());
    let apart = before.chars().next_back().is_none_or(|c| c.is_whitespace() || c == ';');
    let ends_statement =
        || before.trim_end_matches([' ', '\t']).chars().next_back().is_none_or(|c| c == '\n' || c == ';');
    let next = |skip: usize| rest.get(skip..).and_then(|text| text.trim_start_matches(' ').chars().next());
    let no_operand = |skip: usize| {
        ends_statement()
            || !(next(skip).is_some_and(|c| c.is_ascii_digit() || c == '(') || is_operand(&rest[skip..line()]))
    };
    // A comment that is never closed takes nothing with it, and is refused at its first mark.
    let block = |close: &str| rest[2..].find(close).map(|end| end + 4);
    match rest.as_bytes() {
        [b'#', ..] => Some(line()),
        [b'/', b'*', ..] => block("*/"),
        [b'(', b'*', ..] => block("*)"),
        [b'-', b'*', ..] => block("*-"),
        // A fence may name its language.
        [b'`', b'`', b'`', ..] if rest[3..line()].trim_end().chars().all(char::is_alphanumeric) => Some(line()),
        [b'`', ..] => Some(1),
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

/// Whether what follows `//` or `%` is a divisor, as in Macaulay2's `f // g` and `f % I`: it holds no word.
fn is_operand(text: &str) -> bool {
    let text = text.trim();
    let names_singularity = text.starts_with(char::is_uppercase) && text.contains(|c: char| c.is_ascii_digit());
    text.starts_with(char::is_alphabetic)
        && !names_singularity
        && !text.contains('=')
        && text.split(|c: char| !c.is_alphabetic()).all(|word| word.chars().count() < 2)
}
