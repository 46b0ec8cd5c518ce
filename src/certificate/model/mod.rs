//! Proofs on a model's lattices, and their checker, which never searches. `docs/model-proofs.md` has the rules.

mod check;
mod check_closure;
mod check_verdict;
mod components;
mod layout;

pub use check::{CheckedModel, check_model};
pub use layout::ModelProof;
