//! Certificates: their files, and checkers that never search.

pub mod equation;
mod flaw;
mod layout;
mod model;
mod verify;
mod writer;

pub use layout::CertificateFile;
pub use verify::{Verified, verify};
pub use writer::CertificateWriter;
