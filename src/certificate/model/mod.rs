//! Proofs on a model's lattices, their place in a certificate, and their checker, which never searches.

mod check;
mod check_verdict;
mod layout;

pub use check::check_model;
pub use layout::ModelProof;
