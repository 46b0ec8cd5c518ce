//! The one error type.

use std::fmt::Display;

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

/// A failure, with a message that names the place and the cause.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    kind: ErrorKind,
    message: String,
}

/// The result of any fallible function in this crate.
pub type Result<T, E = Error> = std::result::Result<T, E>;

impl Error {
    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self { kind, message: message.into() }
    }

    pub(crate) fn unsupported(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Unsupported, message)
    }

    /// The same error, with the place where it arose in front.
    pub(crate) fn at(self, place: impl Display) -> Self {
        Self::new(self.kind, format!("{place}: {}", self.message))
    }

    pub(crate) fn with_kind(self, kind: ErrorKind) -> Self {
        Self { kind, ..self }
    }

    /// The kind of failure.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// Whether the input may be sound, so that what was proved before the failure stands.
    pub(crate) fn is_incomplete(&self) -> bool {
        matches!(self.kind, ErrorKind::Unsupported | ErrorKind::Limit | ErrorKind::Cancelled)
    }
}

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
