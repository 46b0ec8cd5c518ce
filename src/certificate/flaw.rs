//! The error for a claim or a proof that is false.

use crate::base::{Error, ErrorKind, Result};

pub fn flaw(cause: impl Into<String>) -> Error {
    Error::new(ErrorKind::CheckFailed, cause.into())
}

pub fn ensure(condition: bool, cause: &str) -> Result<()> {
    if condition { Ok(()) } else { Err(flaw(cause)) }
}
