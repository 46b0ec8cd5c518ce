//! Certificates: their files, and checkers that never search.
//!
//! A file has a proof from equations, a proof on a model, or both. `verify.rs` checks whichever it finds.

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
