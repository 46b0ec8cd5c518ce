//! The keys of a certificate file. `docs/certificates.md` says what each must satisfy.

use schemars::JsonSchema;
use serde::Deserialize;

use super::equation::{Constant, Number, Proof, Theorem};
use super::model::ModelProof;
use crate::base::{Result, bad_input};
use crate::lattice::evidence::{Claim, ClosureProof};
use crate::lattice::model::{ModelFile, json};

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

/// The proofs in a file, by its version.
pub enum Proofs {
    OnModel(Box<ModelProof>),
    FromEquations { theorem: Box<Theorem>, point: Option<Vec<String>>, on_model: Option<Box<ModelProof>> },
}

fn required<T>(value: Option<T>, key: &str) -> Result<T> {
    value.ok_or_else(|| bad_input!("the key `{key}` is missing"))
}

impl CertificateFile {
    /// Fails unless the file has the keys that its version needs, and no others.
    pub fn into_proofs(mut self) -> Result<Proofs> {
        if json::version(&self.format) == Some(1) {
            if self.has_theorem() {
                return Err(bad_input!("equations and their proof need the format jumpnum-certificate/2"));
            }
            if self.point.is_some() {
                return Err(bad_input!("the key `point` needs the format jumpnum-certificate/2"));
            }
            return Ok(Proofs::OnModel(self.into_model_proof()?));
        }
        let theorem = Box::new(Theorem {
            equations: required(self.equations.take(), "equations")?,
            variables: required(self.variables.take(), "variables")?,
            field: self.field.take().unwrap_or_default(),
            up_to: self.up_to.clone(),
            jumping_numbers: required(self.jumping_numbers.take(), "jumping_numbers")?,
            proof: required(self.proof.take(), "proof")?,
        });
        let point = self.point.take();
        let on_model = if self.has_model_proof() { Some(self.into_model_proof()?) } else { None };
        Ok(Proofs::FromEquations { theorem, point, on_model })
    }

    fn has_theorem(&self) -> bool {
        let has_equations = self.variables.is_some() || self.field.is_some() || self.equations.is_some();
        has_equations || self.jumping_numbers.is_some() || self.proof.is_some()
    }

    fn has_model_proof(&self) -> bool {
        self.model.is_some() || self.start.is_some() || self.supercandidates.is_some() || self.complete.is_some()
    }

    fn into_model_proof(self) -> Result<Box<ModelProof>> {
        Ok(Box::new(ModelProof {
            start: required(self.start, "start")?,
            supercandidates: required(self.supercandidates, "supercandidates")?,
            complete: required(self.complete, "complete")?,
            model: required(self.model, "model")?,
        }))
    }
}
