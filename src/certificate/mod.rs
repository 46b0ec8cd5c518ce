//! Certificates: their files, and checkers that never search.

pub mod equation;
mod flaw;
mod layout;
mod model;
mod notation;
mod verified;
mod verify;
mod writer;

pub use layout::CertificateFile;
pub use verified::Verified;
pub use verify::verify;
pub use writer::CertificateWriter;
