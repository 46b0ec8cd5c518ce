//! What every layer needs: the error type, size limits and the time limit.

pub mod deadline;
mod error;
mod limits;

pub(crate) use error::{Context, bad_input, suggestion};
pub use error::{Error, ErrorKind, Result};
pub use limits::{Limit, Limits};
