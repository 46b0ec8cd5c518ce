//! Certificates that start from equations: their layout, and a checker that does not factor, search or choose.
//!
//! The checker cannot know that a recorded factor is irreducible, so a tower may be a product of fields here. Wherever
//! the argument needs an element not to be zero, it checks that the element is invertible.

mod check_ideal;
mod check_projection;
mod check_steps;
mod check_theorem;
mod check_trees;
mod claims;
mod file;
mod notation;
mod verify;
mod write;

pub use file::{CertificateFile, Proof, Theorem};
pub use verify::{Verified, verify};
pub use write::{by_valuations, keys_of};

use crate::base::{Error, ErrorKind, Result};

fn flaw(cause: impl Into<String>) -> Error {
    Error::new(ErrorKind::CheckFailed, cause.into())
}

fn ensure(condition: bool, cause: &str) -> Result<()> {
    if condition { Ok(()) } else { Err(flaw(cause)) }
}
