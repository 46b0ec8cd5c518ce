//! What a certificate proves, in each format.

use num_traits::Zero;
use serde_json::{Value, json};

use super::record::{Answer, Record};
use crate::certificate::Verified;
use crate::exact::Rational;

const ASSUMPTION: &str = "the certificate's model describes the geometry: its multiplicities, discrepancies, lattices and cones are taken as given";
/// Longer lists are only counted.
const LONGEST_LIST: usize = 30;

pub fn answer(verified: &Verified) -> Answer {
    let record = Record { data: data(verified), lines: [verdicts(verified), grounds(verified)].concat() };
    Answer { record, plain: texts(&verified.jumping_numbers).join(", "), formula: None }
}

fn texts(values: &[Rational]) -> Vec<String> {
    values.iter().map(Rational::to_string).collect()
}

fn data(verified: &Verified) -> Value {
    let is_from_equations = verified.equations.is_some();
    let constant = |(name, relation): &(String, String)| json!({ "name": name, "relation": relation });
    json!({
        "verified": true,
        "title": verified.title,
        "up_to": verified.up_to.to_string(),
        "complete": verified.undecided.is_empty(),
        "jumping_numbers": texts(&verified.jumping_numbers),
        "refuted": texts(&verified.refuted),
        "undecided": texts(&verified.undecided),
        "assumes": if is_from_equations { "" } else { ASSUMPTION },
        "proved_from": if is_from_equations { "equations" } else { "model" },
        "equations": verified.equations,
        "variables": verified.variables,
        "field": verified.field.as_ref().map(|field| field.iter().map(constant).collect::<Vec<_>>()),
        "point": verified.point.as_deref().map(texts),
        "title_checked": verified.is_title_checked(),
        "shared_formulas": verified.shared_formulas,
    })
}

/// `: 1/2, 1`, to follow a count.
fn listed(values: &[Rational]) -> String {
    if (1..=LONGEST_LIST).contains(&values.len()) { format!(": {}", texts(values).join(", ")) } else { String::new() }
}

fn verdicts(verified: &Verified) -> Vec<String> {
    let Verified { jumping_numbers, refuted, undecided, up_to, .. } = verified;
    let count = jumping_numbers.len();
    let plural = if count == 1 { "" } else { "s" };
    let mut lines =
        vec![format!("verified: {count} jumping number{plural} in (0, {up_to}]{}", listed(jumping_numbers))];
    if !refuted.is_empty() {
        lines.push(format!("{} supercandidates are refuted{}", refuted.len(), listed(refuted)));
    }
    lines.push(match undecided.len() {
        0 => "No jumping number is missing.".into(),
        open => {
            format!("PARTIAL: no other number jumps, except perhaps {open} that are undecided{}", listed(undecided))
        }
    });
    lines
}

/// What the numbers are proved from. A model's title is left out, since nothing checks it.
fn grounds(verified: &Verified) -> Vec<String> {
    let (basis, source) = match subject(verified) {
        Some(subject) => (
            format!("The proof uses {}.", verified.theorems.join("; ")),
            format!("The numbers and their multiplicities are proved from the equation: {subject}."),
        ),
        None => (
            format!("This assumes that {ASSUMPTION}."),
            "The numbers are proved from that model only, and from no equation.".into(),
        ),
    };
    if verified.shared_formulas.is_empty() {
        return vec![basis, source];
    }
    let formulas = verified.shared_formulas.join("; ");
    vec![basis, format!("Evaluated with the engine's own code, and not independently: {formulas}."), source]
}

/// The equations with their variables, field and point, in words.
fn subject(verified: &Verified) -> Option<String> {
    let equations = verified.equations.as_ref()?;
    let kind = if equations.len() == 1 { "polynomial" } else { "ideal of" };
    let mut subject = format!("the {kind} {} in {}", equations.join(", "), verified.variables.as_ref()?.join(", "));
    for (_, relation) in verified.field.as_ref()? {
        subject += &format!(", with {relation} = 0");
    }
    let point = verified.point.as_ref()?;
    if point.iter().all(Rational::is_zero) {
        Some(format!("{subject}, at the origin"))
    } else {
        Some(format!("{subject}, at ({})", texts(point).join(", ")))
    }
}
