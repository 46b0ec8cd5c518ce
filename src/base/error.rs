//! The one error type.

use std::fmt::Display;

use super::{Argument, Remedy};

/// Why a computation gave no complete answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input cannot be read, or describes something impossible.
    BadInput,
    /// The model passed validation, but two rules disagree on it, so it describes no geometry.
    Contradiction,
    /// The input is sound, but of a kind that jumpnum cannot resolve.
    Unsupported,
    /// A size limit or the time limit was reached.
    Limit,
    /// The caller cancelled the computation.
    Cancelled,
    /// A certificate or a cross-check failed.
    CheckFailed,
    /// Reading or writing failed.
    Io,
    /// The reader of the output went away.
    ClosedPipe,
}

/// A failure: its place and its cause, and as data the argument at fault and the remedy.
///
/// ```
/// use jumpnum::{Limit, ReadOptions, Remedy, Singularity};
///
/// let mut options = ReadOptions::default();
/// options.limits.set(Limit::Exponent, 2);
/// let error = Singularity::parse_with("y^2 - x^3", &options).err().unwrap();
/// assert_eq!(error.remedy(), Some(&Remedy::Raise(Limit::Exponent)));
/// ```
#[derive(Clone, Debug)]
pub struct Error(Box<Failure>);

#[derive(Clone, Debug)]
struct Failure {
    kind: ErrorKind,
    argument: Option<Argument>,
    /// With its place in front.
    cause: String,
    remedy: Option<Remedy>,
    /// What follows the remedy, such as the excerpt of an input.
    appendix: String,
}

/// Puts an error into the words of a front end, most easily by [`Error::describe`].
pub type Wording = fn(&Error) -> String;

/// The result of any fallible function in this crate.
pub type Result<T, E = Error> = std::result::Result<T, E>;

impl Error {
    /// An error with this cause, for a front end that has failures of its own.
    pub fn new(kind: ErrorKind, cause: impl Into<String>) -> Self {
        Self(Box::new(Failure { kind, argument: None, cause: cause.into(), remedy: None, appendix: String::new() }))
    }

    pub(crate) fn unsupported(cause: impl Into<String>) -> Self {
        Self::new(ErrorKind::Unsupported, cause)
    }

    /// The same error, with the place where it arose in front.
    pub fn at(self, place: impl Display) -> Self {
        self.map_cause(|cause| format!("{place}: {cause}"))
    }

    pub(crate) fn map_cause(mut self, change: impl FnOnce(&str) -> String) -> Self {
        self.0.cause = change(&self.0.cause);
        self
    }

    /// Blames an argument.
    pub(crate) fn about(mut self, argument: Argument) -> Self {
        self.0.argument = Some(argument);
        self
    }

    pub(crate) fn with_remedy(mut self, remedy: Remedy) -> Self {
        self.0.remedy = Some(remedy);
        self
    }

    /// Adds lines that come after the cause and the remedy.
    pub(crate) fn with_lines(mut self, lines: impl Display) -> Self {
        self.0.appendix += &format!("\n{lines}");
        self
    }

    /// Adds a sentence that comes after the cause and the remedy.
    pub(crate) fn with_sentence(mut self, sentence: impl Display) -> Self {
        self.0.appendix += &format!(". {sentence}");
        self
    }

    pub(crate) fn with_kind(mut self, kind: ErrorKind) -> Self {
        self.0.kind = kind;
        self
    }

    /// The error with its words fixed, for a result that quotes it.
    pub(crate) fn worded(&self, wording: Wording) -> Self {
        Self::new(self.kind(), wording(self))
    }

    /// The kind of failure.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The argument at fault, unless that is the input.
    pub fn argument(&self) -> Option<Argument> {
        self.0.argument
    }

    /// The place and the cause, without the argument and the remedy.
    pub fn cause(&self) -> &str {
        &self.0.cause
    }

    /// What the caller can do about it.
    pub fn remedy(&self) -> Option<&Remedy> {
        self.0.remedy.as_ref()
    }

    /// The whole message, with the caller's own words for the argument and the remedy.
    pub fn describe(&self, name: impl Fn(Argument) -> String, advice: impl Fn(&Remedy) -> String) -> String {
        let before = self.argument().map_or(String::new(), |argument| format!("{}: ", name(argument)));
        let after = self.remedy().map_or(String::new(), |remedy| format!("; {}", advice(remedy)));
        format!("{before}{}{after}{}", self.0.cause, self.0.appendix)
    }

    /// Whether the input may be sound, so that what was proved before the failure stands.
    pub fn is_incomplete(&self) -> bool {
        matches!(self.kind(), ErrorKind::Unsupported | ErrorKind::Limit | ErrorKind::Cancelled)
    }
}

impl Display for Error {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str(&self.describe(|argument| argument.to_string(), Remedy::to_string))
    }
}

impl std::error::Error for Error {}

impl From<std::io::Error> for Error {
    fn from(error: std::io::Error) -> Self {
        let closed = error.kind() == std::io::ErrorKind::BrokenPipe;
        Self::new(if closed { ErrorKind::ClosedPipe } else { ErrorKind::Io }, error.to_string())
    }
}

/// An [`Error`] of kind [`ErrorKind::BadInput`], from format arguments.
macro_rules! bad_input {
    ($($argument:tt)*) => {
        $crate::base::Error::new($crate::base::ErrorKind::BadInput, format!($($argument)*))
    };
}
pub(crate) use bad_input;

/// Prefixes an error with the place where it arose.
pub(crate) trait Context<T> {
    fn at(self, place: impl Display) -> Result<T>;
}

impl<T, E: Into<Error>> Context<T> for Result<T, E> {
    fn at(self, place: impl Display) -> Result<T> {
        self.map_err(|error| error.into().at(place))
    }
}

/// The tail of an "unknown name" message: the nearest known name, or else a few of them.
pub(crate) fn suggestion<S: AsRef<str>>(name: &str, known: impl IntoIterator<Item = S>) -> String {
    let known: Vec<String> = known.into_iter().map(|name| name.as_ref().to_owned()).collect();
    let distance = |other: &str| strsim::damerau_levenshtein(&name.to_lowercase(), &other.to_lowercase());
    match known.iter().min_by_key(|other| distance(other)) {
        None => String::new(),
        Some(nearest) if 3 * distance(nearest) <= name.len() => format!("; did you mean `{nearest}`?"),
        Some(_) if known.len() > 12 => format!("; known are {}, ...", known[..12].join(", ")),
        Some(_) => format!("; known are {}", known.join(", ")),
    }
}
