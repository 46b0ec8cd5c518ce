//! `jumpnum verify`

use std::path::PathBuf;

use serde_json::json;

use super::Outcome;
use super::arguments::Shared;
use super::console::Console;
use crate::base::{Context, Result};
use crate::certificate::{Verified, verify};
use crate::exact::Rational;
use crate::read::read_file;
use crate::report::{Answer, Record};

const ASSUMPTION: &str = "the certificate's model describes the geometry: its multiplicities, discrepancies, lattices and cones are taken as given";
/// Longer lists are only counted.
const SHOWN: usize = 30;

/// Check a certificate, with no solver, no search and no floating point
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  jumpnum jumps \"y^2 - x^3\" --certificate cusp.cert.json\n  jumpnum verify cusp.cert.json"
)]
pub struct Verify {
    /// The certificate, or - for standard input
    file: PathBuf,
}

impl Verify {
    pub(super) fn run(&self, shared: &Shared, console: &Console) -> Result<Outcome> {
        let limits = shared.limits();
        let file = read_file(&self.file, &limits)?;
        if let Some(note) = &file.note {
            console.note(&format!("note: {note}"));
        }
        let verified = verify(&file.text, &limits).at(self.file.display())?;
        let texts = |values: &[Rational]| values.iter().map(Rational::to_string).collect::<Vec<_>>();
        let (jumping, refuted, undecided) =
            (texts(&verified.jumping_numbers), texts(&verified.refuted), texts(&verified.undecided));
        let listed = |values: &[String]| {
            if (1..=SHOWN).contains(&values.len()) { format!(": {}", values.join(", ")) } else { String::new() }
        };
        let count = format!("{} jumping number{}", jumping.len(), if jumping.len() == 1 { "" } else { "s" });
        let mut lines = vec![format!("verified: {count} in (0, {}]{}", verified.up_to, listed(&jumping))];
        if !refuted.is_empty() {
            lines.push(format!("{} supercandidates are refuted{}", refuted.len(), listed(&refuted)));
        }
        lines.push(match undecided.len() {
            0 => "No jumping number is missing.".into(),
            count => format!(
                "PARTIAL: no other number jumps, except perhaps {count} that are undecided{}",
                listed(&undecided)
            ),
        });
        lines.extend(grounds(&verified));
        let (source, assumption) = if verified.equations.is_some() { ("equations", "") } else { ("model", ASSUMPTION) };
        let data = json!({
            "verified": true, "title": verified.title, "up_to": verified.up_to.to_string(), "complete": undecided.is_empty(),
            "jumping_numbers": jumping, "refuted": refuted, "undecided": undecided, "assumes": assumption,
            "proved_from": source, "equations": verified.equations,
        });
        console.answer(&Answer { record: Record { data, lines }, plain: jumping.join(", "), formula: None }, shared)?;
        Ok(Outcome::complete_if(undecided.is_empty()))
    }
}

/// What the numbers are proved from. A model's title is left out, since nothing checks it.
fn grounds(verified: &Verified) -> Vec<String> {
    match &verified.statement {
        Some(statement) => vec![
            format!("The proof uses {}.", statement.theorems.join("; ")),
            format!("The numbers and their multiplicities are proved from the equation: {}.", statement.subject),
        ],
        None => vec![
            format!("This assumes that {ASSUMPTION}."),
            "The numbers are proved from that model only, and from no equation.".into(),
        ],
    }
}
