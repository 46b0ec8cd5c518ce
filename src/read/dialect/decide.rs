//! Decides the dialect of a text, once.
//!
//! Evidence, such as a banner, a prompt, an import or a ring's declaration, comes first. Then come hints, and then the
//! names of functions that plain mathematics does not have. With none of these, the text is plain mathematics.

use std::collections::HashSet;
use std::fmt;

use super::pattern::{begins_with, matched};
use super::rules::{Comment, Rules};
use super::{julia, macaulay2, magma, maple, mathematica, plain, sage, singular, sympy};

/// Evidence is sought in this many statements.
const MOST_STATEMENTS: usize = 1000;

/// The language in which an equation is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each is the name of a system")]
pub enum Dialect {
    Singular,
    Magma,
    Julia,
    SymPy,
    Sage,
    Macaulay2,
    Mathematica,
    Maple,
    /// Mathematics as it is typed or typeset.
    Plain,
}

use Dialect::{Julia, Macaulay2, Magma, Maple, Mathematica, Plain, Sage, Singular, SymPy};

impl Dialect {
    /// Every dialect. Of two with evidence of the same weight, the earlier one is taken.
    pub const ALL: &[Self] = &[Singular, Magma, Julia, SymPy, Sage, Macaulay2, Mathematica, Maple, Plain];

    /// Its name on the command line, such as `macaulay2`.
    pub fn name(self) -> &'static str {
        self.rules().key
    }

    pub(crate) fn rules(self) -> &'static Rules {
        match self {
            Singular => &singular::RULES,
            Magma => &magma::RULES,
            Julia => &julia::RULES,
            SymPy => &sympy::RULES,
            Sage => &sage::RULES,
            Macaulay2 => &macaulay2::RULES,
            Mathematica => &mathematica::RULES,
            Maple => &maple::RULES,
            Plain => &plain::RULES,
        }
    }

    /// The dialect that a text shows.
    pub(crate) fn shown_by(text: &str) -> Self {
        let text = without_comments(text);
        let statements = text.split(['\n', ';']).map(str::trim).filter(|statement| !statement.is_empty());
        let statements: Vec<&str> = statements.take(MOST_STATEMENTS).flat_map(with_and_without_prompt).collect();
        let shows = |patterns: &[&str]| statements.iter().any(|statement| begins_with(statement, patterns));
        let first = |test: &dyn Fn(&Rules) -> bool| Self::ALL.iter().copied().find(|dialect| test(dialect.rules()));
        let by_functions = || {
            let words = text.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| word.len() > 1);
            let mut words: HashSet<&str> = words.collect();
            words.retain(|word| {
                Self::ALL.iter().any(|dialect| dialect.rules().function(word).is_some())
                    && plain::RULES.function(word).is_none()
            });
            words.retain(|word| !shows(&[&format!("{word} ="), &format!("{word} :=")]));
            first(&|rules| !words.is_empty() && words.iter().all(|word| rules.function(word).is_some()))
        };
        let divides_numerals =
            text.match_indices("//").all(|(at, _)| text[..at].ends_with(|c: char| c.is_ascii_digit()));
        first(&|rules| shows(rules.evidence) || shows(rules.banner))
            .or_else(|| first(&|rules| shows(rules.hints)))
            .or_else(by_functions)
            .or_else(|| (shows(julia::FRACTION) && divides_numerals).then_some(Julia))
            .unwrap_or(Plain)
    }

    /// Whether some dialect has a function of this name that is no question.
    pub(crate) fn is_operation(word: &str) -> bool {
        Self::ALL
            .iter()
            .map(|dialect| dialect.rules())
            .any(|rules| rules.function(word).is_some() && !rules.is_question(word))
    }
}

/// The name of the system, such as `Macaulay2`.
impl fmt::Display for Dialect {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.rules().grammar.name)
    }
}

/// Several systems share a prompt, so what follows it counts too.
fn with_and_without_prompt(statement: &str) -> impl Iterator<Item = &str> {
    let mut prompts = Dialect::ALL.iter().flat_map(|dialect| dialect.rules().prompts);
    let typed = prompts.find_map(|prompt| matched(prompt, statement)).map(|length| &statement[length..]);
    std::iter::once(statement).chain(typed)
}

/// What is a comment in any dialect is no evidence, unless its mark touches an operand, as in `1//2`.
fn without_comments(text: &str) -> String {
    let mut kept = String::new();
    let mut rest = text;
    let mut comments: Vec<&Comment> = plain::RULES.comments.iter().collect();
    while let Some(character) = rest.chars().next() {
        let is_apart = kept.chars().next_back().is_none_or(|before| before.is_whitespace() || before == ';');
        let mut length = 0;
        comments.retain(|comment| match comment {
            // A block that is never closed is looked for no more.
            Comment::Block(open, close) if rest.starts_with(open) => rest.find(close).map(|end| length = end).is_some(),
            Comment::Line(mark) | Comment::Remark(mark) if is_apart && rest.starts_with(mark) => {
                length = rest.find('\n').unwrap_or(rest.len());
                true
            }
            _ => true,
        });
        if length == 0 {
            kept.push(character);
        }
        rest = &rest[length.max(character.len_utf8())..];
    }
    kept
}
