//! Checks a certificate file, and says what it proves.

use super::equation::{Proof, Theorem, check_theorem};
use super::flaw::{ensure, flaw};
use super::layout::CertificateFile;
use super::model::{ModelProof, check_model};
use crate::algebra::Multiplicity;
use crate::base::{Context, Error, ErrorKind, Limits, Result, bad_input, work};
use crate::exact::{Rational, parse_rational};
use crate::lattice::model::{Verdict, json};
use crate::valuation::recursion::Spectrum;

/// What a valid certificate proves: from its equations if it has some, and else given that its model describes the
/// geometry.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Verified {
    /// The equations, if the numbers are proved from them. Otherwise the model's title, which is not checked.
    pub title: Option<String>,
    /// No jumping number up to this bound is missing.
    pub up_to: Rational,
    /// The numbers that are proved to jump.
    pub jumping_numbers: Vec<Rational>,
    /// The supercandidates that are proved not to jump.
    pub refuted: Vec<Rational>,
    /// The supercandidates about which the certificate claims nothing.
    pub undecided: Vec<Rational>,
    /// The generators from which the numbers are proved. `None` if they are proved from a model only.
    pub equations: Option<Vec<String>>,
    /// The equations with their variables, field and point, and the theorems that the proof uses, in words.
    pub(crate) statement: Option<Statement>,
}

#[derive(Clone, Debug)]
pub(crate) struct Statement {
    pub subject: String,
    pub theorems: Vec<&'static str>,
}

/// Checks the text of a certificate, with no solver, no search and no floating point.
///
/// A false claim or proof gives [`ErrorKind::CheckFailed`], and text that is no certificate [`ErrorKind::BadInput`].
pub fn verify(text: &str, limits: &Limits) -> Result<Verified> {
    let mut file: CertificateFile = json::read(text, "certificate")?;
    let up_to = parse_rational(&file.up_to).at("up_to")?;
    let (point, theorem) = (file.point.take(), file.take_theorem()?);
    let mut verified = Verified {
        title: None,
        up_to,
        jumping_numbers: Vec::new(),
        refuted: Vec::new(),
        undecided: Vec::new(),
        equations: None,
        statement: None,
    };

    let Some(theorem) = theorem else {
        if point.is_some() {
            return Err(bad_input!("the key `point` needs the format jumpnum-certificate/2"));
        }
        let from_model = file.into_model_proof()?;
        verified.take_verdicts(&from_model, limits)?;
        return Ok(verified);
    };
    let from_model = file.has_model_proof().then(|| file.into_model_proof()).transpose()?;
    let on_model = from_model.map(|proof| verified.take_verdicts(&proof, limits)).transpose()?;
    let spectrum = check_at(&theorem, point.as_deref(), limits).map_err(as_flaw)?;
    if let Some(on_model) = on_model {
        verified.compare(&on_model, &spectrum)?;
    }
    verified.refuted.extend(verified.undecided.drain(..).filter(|value| spectrum.iter().all(|(own, _)| own != value)));
    verified.refuted.sort();
    Ok(Verified {
        title: Some(theorem.equations.join(", ")),
        jumping_numbers: spectrum.into_iter().map(|(value, _)| value).collect(),
        statement: Some(Statement::of(&theorem, point.as_deref())),
        equations: Some(theorem.equations),
        ..verified
    })
}

/// In a proof, a polynomial that cannot be read and a hypothesis that fails are flaws like any other.
fn as_flaw(error: Error) -> Error {
    if error.kind() == ErrorKind::Limit { error } else { error.with_kind(ErrorKind::CheckFailed) }
}

fn check_at(theorem: &Theorem, point: Option<&[String]>, limits: &Limits) -> Result<Spectrum> {
    let mut equations = work::limited(limits, "read the equations", || theorem.read_equations(limits))??;
    if let Some(point) = point {
        let point = point.iter().map(|x| parse_rational(x)).collect::<Result<Vec<_>>>().at("point")?;
        ensure(point.len() == equations.dimension(), "point: it needs a coordinate for each variable")?;
        let moved = || equations.generators.iter().map(|f| f.map(|factor| factor.translated(&point))).collect();
        equations.generators = work::limited(limits, "move the point to the origin", moved)?;
    }
    check_theorem(theorem, &equations, limits)
}

fn required<T>(value: Option<T>, key: &str) -> Result<T> {
    value.ok_or_else(|| bad_input!("the key `{key}` is missing"))
}

impl CertificateFile {
    /// The proof from equations, which a file has exactly if it is of version 2.
    fn take_theorem(&mut self) -> Result<Option<Theorem>> {
        if json::version(&self.format) == Some(1) {
            let has_keys = self.variables.is_some() || self.field.is_some() || self.equations.is_some();
            if has_keys || self.jumping_numbers.is_some() || self.proof.is_some() {
                return Err(bad_input!("equations and their proof need the format jumpnum-certificate/2"));
            }
            return Ok(None);
        }
        Ok(Some(Theorem {
            equations: required(self.equations.take(), "equations")?,
            variables: required(self.variables.take(), "variables")?,
            field: self.field.take().unwrap_or_default(),
            up_to: self.up_to.clone(),
            jumping_numbers: required(self.jumping_numbers.take(), "jumping_numbers")?,
            proof: required(self.proof.take(), "proof")?,
        }))
    }

    fn has_model_proof(&self) -> bool {
        self.model.is_some() || self.start.is_some() || self.supercandidates.is_some() || self.complete.is_some()
    }

    fn into_model_proof(self) -> Result<ModelProof> {
        Ok(ModelProof {
            start: required(self.start, "start")?,
            supercandidates: required(self.supercandidates, "supercandidates")?,
            complete: required(self.complete, "complete")?,
            model: required(self.model, "model")?,
        })
    }
}

impl Verified {
    /// Checks a proof from a model, and returns the numbers that jump on it.
    fn take_verdicts(&mut self, proof: &ModelProof, limits: &Limits) -> Result<Spectrum> {
        let (title, values) = check_model(proof, &self.up_to, limits)?;
        let mut spectrum = Spectrum::new();
        for (value, claim) in values.into_iter().zip(&proof.supercandidates) {
            match claim.verdict {
                Verdict::Jumps => spectrum.push((value, claim.multiplicity.clone())),
                Verdict::Refuted => self.refuted.push(value),
                Verdict::Undecided => self.undecided.push(value),
            }
        }
        (self.title, self.jumping_numbers) = (title, spectrum.iter().map(|(value, _)| value.clone()).collect());
        Ok(spectrum)
    }

    /// A model that is stored beside equations must have their numbers, wherever it decides.
    fn compare(&self, on_model: &Spectrum, proved: &Spectrum) -> Result<()> {
        let mut decided = proved.iter().filter(|(value, _)| self.undecided.binary_search(value).is_err());
        for (value, claimed) in on_model {
            let agrees = |(own, multiplicity): &(Rational, Multiplicity)| {
                own == value && (claimed == multiplicity || *claimed == Multiplicity::Unknown)
            };
            ensure(decided.next().is_some_and(agrees), &format!("the model and the equations disagree at {value}"))?;
        }
        match decided.next() {
            Some((value, _)) => Err(flaw(format!("the model and the equations disagree at {value}"))),
            None => Ok(()),
        }
    }
}

impl Statement {
    fn of(theorem: &Theorem, point: Option<&[String]>) -> Self {
        let kind = if theorem.equations.len() == 1 { "polynomial" } else { "ideal of" };
        let mut subject = format!("the {kind} {} in {}", theorem.equations.join(", "), theorem.variables.join(", "));
        for constant in &theorem.field {
            subject += &format!(", with {} = 0", constant.relation);
        }
        subject += &point.map_or(", at the origin".into(), |point| format!(", at ({})", point.join(", ")));
        let mut theorems = Vec::new();
        theorem.proof.list_theorems(&mut theorems);
        Self { subject: subject.split_whitespace().collect::<Vec<_>>().join(" "), theorems }
    }
}

impl Proof {
    fn list_theorems(&self, list: &mut Vec<&'static str>) {
        let (name, parts): (_, Vec<&Theorem>) = match self {
            Self::Valuations(_) => ("the valuations of Jung's projection, with Skoda's theorem", vec![]),
            Self::Howald => ("Howald's formula", vec![]),
            Self::Node => ("the threshold of a node", vec![]),
            Self::Fedder { .. } => ("Fedder's criterion", vec![]),
            Self::Section { part, .. } => ("restriction to a subspace", vec![part]),
            Self::Arrangement { .. } => ("the flats of an arrangement", vec![]),
            Self::Minors => ("the formula for generic minors", vec![]),
            Self::Power { part, .. } => ("the rule for a power", vec![part]),
            Self::Directions { part, .. } | Self::Coordinate { part, .. } => ("a change of coordinates", vec![part]),
            Self::Sum(parts) => ("the sum in separate variables", parts.iter().collect()),
            Self::Product(parts) => ("the product in separate variables", parts.iter().collect()),
        };
        if !list.contains(&name) {
            list.push(name);
        }
        for part in parts {
            part.proof.list_theorems(list);
        }
    }
}
