//! Checks a certificate: its proof on a model, its proof from equations, and that the two agree.

use super::equation::{Theorem, check_theorem};
use super::flaw::{ensure, flaw};
use super::layout::{CertificateFile, Proofs};
use super::model::{CheckedModel, check_model};
use super::notation::{Notation, read_rational, shown_name, shown_text};
use super::verified::Verified;
use crate::algebra::{Equations, Multiplicity};
use crate::base::{Context, Error, ErrorKind, Limits, Result, work};
use crate::exact::Rational;
use crate::lattice::model::json;
use crate::valuation::recursion::Spectrum;

/// Checks the text of a certificate, with no solver, no search and no floating point.
///
/// A false claim or proof gives [`ErrorKind::CheckFailed`], and text that is no certificate [`ErrorKind::BadInput`].
pub fn verify(text: &str, limits: &Limits) -> Result<Verified> {
    let file: CertificateFile = json::read(text, "certificate")?;
    let up_to = read_rational(&file.up_to).at("up_to")?;
    match file.into_proofs()? {
        Proofs::OnModel(proof) => Ok(from_model(check_model(&proof, &up_to, limits)?, up_to)),
        Proofs::FromEquations { theorem, point, on_model } => {
            let on_model = on_model.map(|proof| check_model(&proof, &up_to, limits)).transpose()?;
            let (mut verified, spectrum) = from_equations(&theorem, point.as_deref(), limits).map_err(as_flaw)?;
            if let Some(on_model) = on_model {
                verified.refuted = refuted_by_both(on_model, &spectrum)?;
            }
            Ok(Verified { up_to, ..verified })
        }
    }
}

/// In a proof, a polynomial that cannot be read and a hypothesis that fails are flaws like any other.
fn as_flaw(error: Error) -> Error {
    if error.kind() == ErrorKind::Limit { error } else { error.with_kind(ErrorKind::CheckFailed) }
}

fn values(spectrum: &Spectrum) -> Vec<Rational> {
    spectrum.iter().map(|(value, _)| value.clone()).collect()
}

fn from_model(checked: CheckedModel, up_to: Rational) -> Verified {
    Verified {
        title: checked.title.as_deref().map(shown_text),
        up_to,
        jumping_numbers: values(&checked.jumps),
        refuted: checked.refuted,
        undecided: checked.undecided,
        shared_formulas: checked.shared_formulas,
        ..Verified::default()
    }
}

/// What a theorem proves at a point, and its numbers with their multiplicities.
fn from_equations(theorem: &Theorem, point: Option<&[String]>, limits: &Limits) -> Result<(Verified, Spectrum)> {
    let mut equations = work::limited(limits, "read the equations", || theorem.read_equations(limits))??;
    let point = match point {
        Some(texts) => move_to_origin(&mut equations, texts, limits)?,
        None => vec![Rational::default(); equations.dimension()],
    };
    let spectrum = check_theorem(theorem, &equations, limits)?;

    let notation = Notation::of(&equations, limits);
    let shown = theorem.equations.iter().map(|text| notation.shown(text)).collect::<Result<Vec<_>>>()?;
    let mut field = Vec::new();
    for constant in &theorem.field {
        field.push((shown_name(&constant.name), notation.shown(&constant.relation)?));
    }
    let verified = Verified {
        title: Some(shown.join(", ")),
        jumping_numbers: values(&spectrum),
        equations: Some(shown),
        variables: Some(equations.variables.iter().map(|name| shown_name(name)).collect()),
        field: Some(field),
        point: Some(point),
        shared_formulas: theorem.shared_formulas(),
        theorems: theorem.theorems_used(),
        ..Verified::default()
    };
    Ok((verified, spectrum))
}

/// Centres the coordinates on a point, and returns the point.
fn move_to_origin(equations: &mut Equations, point: &[String], limits: &Limits) -> Result<Vec<Rational>> {
    let point = point.iter().map(|text| read_rational(text)).collect::<Result<Vec<_>>>().at("point")?;
    ensure(point.len() == equations.dimension(), "point: it needs a coordinate for each variable")?;
    work::limited(limits, "move the point to the origin", || {
        for f in &mut equations.generators {
            *f = f.map(|factor| factor.translated(&point));
        }
    })?;
    Ok(point)
}

/// A model that is stored beside equations must have their numbers, wherever it decides. Returns its supercandidates
/// that do not jump.
fn refuted_by_both(on_model: CheckedModel, proved: &Spectrum) -> Result<Vec<Rational>> {
    let disagreement = |value: &Rational| flaw(format!("the model and the equations disagree at {value}"));
    let mut decided = proved.iter().filter(|(value, _)| on_model.undecided.binary_search(value).is_err());
    for (value, claimed) in &on_model.jumps {
        match decided.next() {
            Some((own, multiplicity)) if own == value && [multiplicity, &Multiplicity::Unknown].contains(&claimed) => {}
            _ => return Err(disagreement(value)),
        }
    }
    if let Some((value, _)) = decided.next() {
        return Err(disagreement(value));
    }

    let mut refuted = on_model.refuted;
    refuted.extend(on_model.undecided.into_iter().filter(|value| proved.iter().all(|(own, _)| own != value)));
    refuted.sort();
    Ok(refuted)
}
