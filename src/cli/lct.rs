//! `jumpnum lct`

use serde_json::json;

use super::Outcome;
use super::arguments::Shared;
use super::console::Console;
use super::family::{has_free_parameter, show_threshold};
use super::source::Source;
use crate::base::Result;
use crate::engine::Singularity;
use crate::report::{OFF_THE_VARIETY, Record};

/// Print the log canonical threshold, the smallest jumping number
#[derive(clap::Args)]
#[command(after_help = "Examples:
  jumpnum lct \"x^3 + y^4 + z^5\"
  jumpnum lct \"y^2 - (x^2 - 2)^3\" --global
  jumpnum lct \"y^2 - x^5\" --of x")]
pub struct Lct {
    #[command(flatten)]
    source: Source,
    /// Print the least threshold on all of affine space, and say where it is reached
    #[arg(long, conflicts_with_all = ["of", "point"])]
    global: bool,
    /// Print the least λ at which this polynomial is not in J(λ)
    #[arg(long, value_name = "H", allow_hyphen_values = true)]
    of: Option<String>,
}

impl Lct {
    pub(super) fn run(&self, shared: &Shared, console: &Console) -> Result<Outcome> {
        let at_the_point = !self.global && self.of.is_none();
        let input =
            if at_the_point { self.source.family(shared, console)? } else { self.source.read(shared, console)? };
        if at_the_point && has_free_parameter(&input, shared) {
            return show_threshold(input, shared, console);
        }
        let singularity = input.instantiate(&shared.settings()?, &shared.read_options())?;
        if self.global {
            return global(&singularity, shared, console);
        }
        let lct = match &self.of {
            Some(polynomial) => singularity.lct_of(polynomial)?,
            None => singularity.lct()?,
        };
        let lct = lct.map(|lct| lct.to_string());
        if lct.is_none() {
            console.note(&format!("note: {OFF_THE_VARIETY}"));
        } else if singularity.built_model().is_some_and(|model| !model.is_log_terminal()) {
            console.note(
                "note: the space is not log terminal, so J(0) is already proper; this is the smallest jumping number",
            );
        }
        console.show(&Record { data: json!({ "lct": lct }), lines: vec![lct.unwrap_or("infinity".into())] }, shared)?;
        Ok(Outcome::Complete)
    }
}

fn global(singularity: &Singularity, shared: &Shared, console: &Console) -> Result<Outcome> {
    let (lct, locus) = singularity.global_lct()?.map(|found| (found.value.to_string(), found.locus)).unzip();
    match &locus {
        Some(locus) => console.note(&format!("note: it is reached where {} = 0", locus.join(" = "))),
        None => console.note("note: the variety is empty, so there are no jumping numbers"),
    }
    let data = json!({ "lct": lct, "locus": locus });
    console.show(&Record { data, lines: vec![lct.unwrap_or("infinity".into())] }, shared)?;
    Ok(Outcome::Complete)
}
