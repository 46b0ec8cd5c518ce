//! Text that is being read, and errors that point into it.

use super::token::Token;
use crate::base::{Error, bad_input};

/// The characters that an error shows on either side of its place.
const AROUND: usize = 36;

#[derive(Clone, Copy)]
pub struct Source<'a>(pub &'a str);

impl<'a> Source<'a> {
    /// A token as it was typed.
    pub fn of(self, token: &Token) -> &'a str {
        &self.0[token.span.clone()]
    }

    /// An error that gives the column, and shows the line with a caret under it.
    pub fn error(self, offset: usize, cause: impl std::fmt::Display) -> Error {
        let (before, after) = self.0.split_at(offset);
        let visible = |character: char| if character.is_control() { ' ' } else { character };
        let head: Vec<char> = before.rsplit('\n').next().unwrap_or("").chars().map(visible).collect();
        let shown: String = head[head.len().saturating_sub(AROUND)..].iter().collect();
        let tail: String = after.lines().next().unwrap_or("").chars().take(AROUND).map(visible).collect();
        let line = if self.0.trim_end().contains('\n') {
            format!("line {}, ", before.matches('\n').count() + 1)
        } else {
            String::new()
        };
        let indent = " ".repeat(shown.chars().count());
        bad_input!("{line}column {}: {cause}", head.len() + 1).with_lines(format!("    {shown}{tail}\n    {indent}^"))
    }
}
