//! `jumpnum ideal`

use serde_json::json;

use super::Outcome;
use super::arguments::{Shared, rational};
use super::console::Console;
use super::source::Source;
use crate::base::Result;
use crate::exact::Rational;
use crate::report::Record;
use crate::singularity::MultiplierIdeal;

/// Print one multiplier ideal: its divisor, its colength and, for equations, minimal generators
#[derive(clap::Args)]
#[command(after_help = "Example:\n  jumpnum ideal \"y^2 - x^3\" --at 5/6")]
pub struct Ideal {
    #[command(flatten)]
    source: Source,
    /// The coefficient
    #[arg(long, value_name = "R", value_parser = rational, allow_hyphen_values = true)]
    at: Rational,
}

impl Ideal {
    pub(super) fn run(&self, shared: &Shared, console: &Console) -> Result<Outcome> {
        let (singularity, at) = (self.source.singularity(shared, console)?, &self.at);
        let MultiplierIdeal { generators, colength, closure, closure_proved } = singularity.multiplier_ideal(at)?;
        let mut record = Record { data: json!({ "at": at.to_string() }), lines: Vec::new() };
        if let Some(generators) = &generators {
            record.data["variables"] = json!(singularity.variables);
            record.data["generators"] = json!(generators);
            record.lines.push(format!("J({at}) = ({})", generators.join(", ")));
        }
        record.data["colength"] = json!(colength);
        record.lines.push(format!("colength: {colength}"));
        if let Some((model, closure)) = singularity.built_model().zip(closure) {
            record.data["closure"] = json!(model.by_name(&closure));
            record.data["closure_proved"] = json!(closure_proved);
            let caveat =
                if closure_proved { "" } else { " (it defines the ideal, but is not proved to be the closure)" };
            record.lines.push(format!("divisor: {}{caveat}", model.divisor_text(&closure)));
        }
        console.show(&record, shared)?;
        Ok(Outcome::complete_if(closure_proved || generators.is_some()))
    }
}
