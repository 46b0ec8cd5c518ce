//! Proofs, the certificate file that holds them, and their checker, which never searches.

mod check;
mod check_class;
mod check_verdict;
mod file;
mod proof;

pub use check::{Verified, verify};
pub use check_class::{check_outside, check_witness};
pub use file::{CertificateFile, CertificateWriter, Claim};
pub use proof::{Bound, Branch, ClosureProof, Dropped, Obstruction, Step, VerdictProof};
