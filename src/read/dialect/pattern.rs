//! Patterns for the beginning of a line or a statement, such as `ring {name} =`.
//!
//! A space stands for any number of spaces, `{n}` for digits, `{name}` for a name, `{any}` for any text, `{gap}` for a
//! space or the end, and `{end}` for the end. A word of the pattern matches only a whole word. To keep
//! the time linear, a pattern has at most one `{any}`.

use crate::syntax::digits;

/// The length of the beginning of `text` that matches, with the spaces before it.
pub fn matched(pattern: &str, text: &str) -> Option<usize> {
    after(pattern, text.trim_start()).map(|rest| text.len() - rest.len())
}

pub fn begins_with(text: &str, patterns: &[&str]) -> bool {
    patterns.iter().any(|pattern| matched(pattern, text).is_some())
}

fn after<'a>(mut pattern: &str, mut text: &'a str) -> Option<&'a str> {
    let is_in_word = |c: char| c.is_alphanumeric() || c == '_';
    while let Some(first) = pattern.chars().next() {
        let length = if first == '{' { pattern.find('}').unwrap_or(0) + 1 } else { first.len_utf8() };
        let (item, rest) = pattern.split_at(length);
        text = match item {
            " " => text.trim_start(),
            "{n}" if digits(text) > 0 => &text[digits(text)..],
            "{name}" if text.starts_with(is_in_word) => text.trim_start_matches(is_in_word),
            "{any}" => return text.match_indices(rest.chars().next()?).find_map(|(at, _)| after(rest, &text[at..])),
            "{gap}" if text.chars().next().is_none_or(char::is_whitespace) => text,
            "{end}" if text.trim().is_empty() => text,
            _ => text.strip_prefix(item)?,
        };
        let ends_word = is_in_word(first) && (rest.is_empty() || rest.starts_with(' '));
        if ends_word && text.starts_with(is_in_word) {
            return None;
        }
        pattern = rest;
    }
    Some(text)
}
