//! The layout of a `jumpnum-certificate/1` file, and its streaming writer.

use std::io::Write;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{ClosureProof, VerdictProof};
use crate::base::Result;
use crate::exact::{Int, Rational};
use crate::model::json::Entries;
use crate::model::{ModelFile, Multiplicity, Reason, Verdict};

/// A model, the claim that these are its supercandidates up to a bound, and the proofs.
#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a certificate")]
pub struct CertificateFile {
    #[serde(rename = "format")]
    #[schemars(extend("const" = "jumpnum-certificate/1"))]
    _format: String,
    /// The unloading of the divisor at λ = 0.
    pub start: ClosureProof,
    /// Every supercandidate in (0, up_to], in increasing order.
    pub supercandidates: Vec<Claim>,
    pub up_to: String,
    /// Whether no supercandidate is undecided.
    pub complete: bool,
    pub model: ModelFile,
}

/// What is claimed of one supercandidate, with the proofs.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Claim {
    pub value: String,
    pub verdict: Verdict,
    pub reason: Reason,
    pub multiplicity: Multiplicity,
    pub minimal_jumping_divisor: Vec<String>,
    pub contributed_by: Vec<String>,
    pub closure: Entries<Int>,
    pub closure_proved: bool,
    pub verdict_proof: VerdictProof,
    pub closure_proof: ClosureProof,
}

/// Writes a certificate a claim at a time. The model comes last, since a run may add to what is known of its cones.
pub struct CertificateWriter<W> {
    out: W,
    empty: bool,
    complete: bool,
}

impl<W: Write> CertificateWriter<W> {
    pub fn new(out: W, start: &ClosureProof) -> Result<Self> {
        let mut writer = Self { out, empty: true, complete: true };
        writer.put("{\"format\":\"jumpnum-certificate/1\",\n\"start\":", start)?;
        writer.out.write_all(b",\n\"supercandidates\":[")?;
        Ok(writer)
    }

    fn put(&mut self, before: &str, value: &impl Serialize) -> Result<()> {
        self.out.write_all(before.as_bytes())?;
        Ok(serde_json::to_writer(&mut self.out, value).map_err(std::io::Error::from)?)
    }

    pub fn claim(&mut self, claim: &Claim) -> Result<()> {
        self.complete &= claim.verdict != Verdict::Undecided;
        let first = std::mem::take(&mut self.empty);
        self.put(if first { "\n" } else { ",\n" }, claim)
    }

    pub fn finish(mut self, up_to: &Rational, model: &ModelFile) -> Result<W> {
        self.put("],\n\"up_to\":", &up_to.to_string())?;
        self.put(",\n\"complete\":", &{ self.complete })?;
        self.put(",\n\"model\":", model)?;
        self.out.write_all(b"}\n")?;
        Ok(self.out)
    }
}
