//! `jumpnum unload`

use serde_json::json;

use super::Outcome;
use super::arguments::Shared;
use super::console::Console;
use super::source::Source;
use crate::base::{Context, Result, deadline};
use crate::jumping::Unloader;
use crate::report::ideal::latex_divisor;
use crate::report::{Answer, Format, Record, explain, names};

/// Print the antieffective closure of a divisor on the resolution
#[derive(clap::Args)]
#[command(after_help = "Example:\n  jumpnum unload @example1 --divisor \"E2 + E4\" --explain")]
pub struct Unload {
    #[command(flatten)]
    source: Source,
    /// The divisor, in the names of the components
    #[arg(long, allow_hyphen_values = true)]
    divisor: String,
    /// Show each step and its reason
    #[arg(long)]
    explain: bool,
}

impl Unload {
    pub(super) fn run(&self, shared: &Shared, console: &Console) -> Result<Outcome> {
        let singularity = self.source.singularity(shared, console)?;
        let resolved = singularity.resolution()?;
        let model = &resolved.model;
        let divisor = model.read_divisor(&self.divisor, &shared.settings()?, &shared.limits()).at("--divisor")?;
        let mut unloader = Unloader::new(model, resolved.effectivity(shared.strategy), divisor.clone(), self.explain);
        let (proof, shortfall) = match deadline::catch(|| unloader.close()) {
            Ok(proof) => {
                let open: Vec<&str> = unloader.undecided().map(|i| model.name(i)).collect();
                (Some(proof), (!open.is_empty()).then(|| format!("effectivity is undecided on {}", open.join(", "))))
            }
            Err(error) if error.is_incomplete() => (None, Some(error.to_string())),
            Err(error) => return Err(error),
        };
        let closure = unloader.divisor();
        let data = json!({ "divisor": model.by_name(&divisor), "closure": model.by_name(closure), "closure_proved": shortfall.is_none() });
        let mut record = Record { data, lines: Vec::new() };
        let factors = names::factors(&singularity);
        if let Some(proof) = proof.filter(|_| self.explain) {
            if shared.format() == Format::Table {
                let definitions = [factors, names::of_unloading(model, singularity.variables.is_some())].concat();
                console.print(&(explain::glossary(&definitions, console.screen) + "\n"))?;
            }
            record.lines = explain::unloading(model, closure, &proof);
            record.data["closure_proof"] = json!(proof);
        } else {
            for factor in factors {
                console.note(&format!("note: {factor}"));
            }
        }
        record.lines.push(model.divisor_text(closure));
        if let Some(cause) = &shortfall {
            record
                .lines
                .push("PARTIAL: this divisor defines the same ideal, but is not proved to be the closure.".into());
            console.note(&format!("incomplete: {cause}"));
        }
        let formula = (shortfall.is_none() && !self.explain).then(|| latex_divisor(model, closure));
        console.answer(&Answer { record, plain: model.divisor_text(closure), formula }, shared)?;
        Ok(Outcome::complete_if(shortfall.is_none()))
    }
}
