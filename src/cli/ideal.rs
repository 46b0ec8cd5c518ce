//! `jumpnum ideal`

use super::Outcome;
use super::arguments::{Bound, Shared, rational};
use super::console::Console;
use super::source::Source;
use crate::base::Result;
use crate::exact::Rational;
use crate::report::ideal::Ideals;
use crate::report::{Heading, shortfall};
use crate::singularity::MultiplierIdeal;

/// Print the multiplier ideals with their colengths: by minimal generators for an equation, by divisors for a model
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  jumpnum ideal \"y^2 - x^5\"\n  jumpnum ideal \"y^2 - x^3\" --at 5/6")]
pub struct Ideal {
    #[command(flatten)]
    source: Source,
    /// Print the ideal with this coefficient [default: the ideal at each jumping number]
    #[arg(long, value_name = "R", value_parser = rational, allow_hyphen_values = true, conflicts_with = "up_to")]
    at: Option<Rational>,
    #[command(flatten)]
    bound: Bound,
    /// Add the divisor of an equation's ideal to the table, where a resolution is at hand
    #[arg(long)]
    details: bool,
}

fn is_complete(ideal: &MultiplierIdeal) -> bool {
    ideal.closure_proved || ideal.generators.is_some()
}

impl Ideal {
    pub(super) fn run(&self, shared: &Shared, console: &Console) -> Result<Outcome> {
        let singularity = &self.source.singularity(shared, console)?;
        let shown = Ideals { singularity, format: shared.format(), screen: console.screen, details: self.details };
        let (text, closed, partial) = if let Some(at) = &self.at {
            let ideal = singularity.multiplier_ideal(at)?;
            (shown.one(at, &ideal), is_complete(&ideal), None)
        } else {
            console.note_named_strategy(Some(singularity), shared);
            let (options, settings) = (shared.options(&self.bound), shared.settings()?);
            let run = singularity.run(&options, false)?;
            let (ideals, summary) = run.multiplier_ideals()?;
            let text = shown.chain(Heading { settings: &settings, ..Heading::of(&run) }, &ideals, &summary);
            (text, ideals.iter().all(|(_, ideal)| is_complete(ideal)), shortfall(&summary))
        };
        console.print(&text)?;
        if !closed {
            console.note("incomplete: a divisor defines its ideal, but is not proved to be the closure");
        }
        if let Some(cause) = &partial {
            console.note(&format!("incomplete: {cause}"));
        }
        Ok(Outcome::complete_if(closed && partial.is_none()))
    }
}
