//! The part of a certificate that starts from a model.

use crate::lattice::evidence::{Claim, ClosureProof};
use crate::lattice::model::ModelFile;

/// A model, the claim that these are its supercandidates up to a bound, and the proofs.
pub struct ModelProof {
    /// The unloading of the divisor at λ = 0.
    pub start: ClosureProof,
    /// In increasing order.
    pub supercandidates: Vec<Claim>,
    /// Whether no supercandidate is undecided.
    pub complete: bool,
    pub model: ModelFile,
}
