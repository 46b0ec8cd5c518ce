//! Proofs on a model's lattices, their place in a certificate, and their checker, which never searches.

mod check;
mod check_class;
mod check_verdict;
mod file;
mod proof;

pub use check::check_model;
pub use check_class::{check_outside, check_witness};
pub use file::{CertificateWriter, Claim, ModelProof};
pub use proof::{Bound, Branch, ClosureProof, Dropped, Obstruction, Step, VerdictProof};
