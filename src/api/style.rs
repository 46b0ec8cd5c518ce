//! How results are written, and how they are handed over.

use crate::base::{Error, Wording};
use crate::engine::Summary;
use crate::report::{self, Format, Screen};

/// How a result is written.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Style {
    /// The format.
    pub format: Format,
    /// Whether a table has the reasons, and the divisors on the resolution.
    pub details: bool,
    /// Whether a table or JSON of jumping numbers has the proof of each step.
    pub explain: bool,
    /// The number of columns, if lines must fit.
    pub width: Option<usize>,
    /// Whether the head of a table is bold, by a terminal's escape codes.
    pub bold: bool,
    /// How a partial result words the error that stopped it.
    pub wording: Wording,
}

impl From<Format> for Style {
    fn from(format: Format) -> Self {
        Self { format, details: false, explain: false, width: None, bold: false, wording: Error::to_string }
    }
}

impl Style {
    pub(super) fn screen(self) -> Screen {
        Screen { width: self.width, bold: self.bold }
    }

    /// The summary, with its error in these words.
    pub(super) fn worded(self, summary: Summary) -> Summary {
        Summary { stopped: summary.stopped.map(|error| error.worded(self.wording)), ..summary }
    }
}

/// A result as text.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Report {
    /// What the command line would print.
    pub text: String,
    /// Why the result is partial, if it is.
    pub shortfall: Option<String>,
}

/// What happens while a long result is written.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Event<'a> {
    /// The next piece of the result.
    Text(&'a str),
    /// A remark for the user, which has no place in the result.
    Note(&'a str),
    /// A sweep begins.
    Started {
        /// The members that were in its file already.
        kept: u64,
        /// All its members.
        members: u64,
    },
    /// One more member of a sweep is written.
    Advanced,
}

/// A generator, a formula or a condition of ours, for LaTeX's mathematics mode.
///
/// ```
/// assert_eq!(jumpnum::latex_formula("3/2*x^10"), r"\frac{3}{2}x^{10}");
/// ```
pub fn latex_formula(text: &str) -> String {
    report::formula(text)
}
