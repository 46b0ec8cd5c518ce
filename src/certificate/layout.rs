//! The keys of a certificate file. `docs/certificates.md` says what each must satisfy.

use schemars::JsonSchema;
use serde::Deserialize;

use super::equation::{Constant, Number, Proof};
use crate::lattice::evidence::{Claim, ClosureProof};
use crate::lattice::model::ModelFile;

/// Jumping numbers up to a bound, with a proof from a model, from equations, or from both.
#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a certificate")]
pub struct CertificateFile {
    /// Version 1 has the proof from a model alone. Version 2 has the proof from equations, and may have both.
    #[schemars(extend("enum" = ["jumpnum-certificate/1", "jumpnum-certificate/2"]))]
    pub format: String,
    pub up_to: String,

    pub model: Option<ModelFile>,
    /// The unloading of the divisor at λ = 0.
    pub start: Option<ClosureProof>,
    /// Every supercandidate of the model in (0, up_to], in increasing order.
    pub supercandidates: Option<Vec<Claim>>,
    /// Whether no supercandidate is undecided.
    pub complete: Option<bool>,

    pub variables: Option<Vec<String>>,
    /// The number field of the coefficients, if it is not the rationals.
    pub field: Option<Vec<Constant>>,
    /// The generators of the ideal.
    pub equations: Option<Vec<String>>,
    /// The point, if it is not the origin. The proof uses coordinates that are centred on it.
    pub point: Option<Vec<String>>,
    /// Every jumping number of the equations in (0, up_to], in increasing order.
    pub jumping_numbers: Option<Vec<Number>>,
    pub proof: Option<Proof>,
}
