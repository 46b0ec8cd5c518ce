//! How a command ended, and the exit code that says so.

use crate::{Error, ErrorKind};

/// How a command ended, if it did not fail.
#[derive(Clone, Copy, PartialEq)]
pub enum Outcome {
    Complete,
    Incomplete,
}

const CHECK_FAILED: u8 = 1;
const BAD_INPUT: u8 = 2;
const INCOMPLETE: u8 = 3;

impl Outcome {
    pub fn complete_if(complete: bool) -> Self {
        if complete { Self::Complete } else { Self::Incomplete }
    }

    pub fn exit_code(self) -> u8 {
        match self {
            Self::Complete => 0,
            Self::Incomplete => INCOMPLETE,
        }
    }
}

/// The word before an error's message, and its exit code.
pub fn label_and_code(error: &Error) -> (&'static str, u8) {
    match error.kind() {
        ErrorKind::CheckFailed => ("error", CHECK_FAILED),
        ErrorKind::Unsupported => ("not supported", INCOMPLETE),
        ErrorKind::Limit => ("incomplete", INCOMPLETE),
        _ => ("error", BAD_INPUT),
    }
}
