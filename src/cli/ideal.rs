//! `jumpnum ideal`

use super::arguments::{Bound, Shared, rational};
use super::console::Console;
use super::outcome::Outcome;
use super::source::Source;
use crate::{Rational, Result, Style};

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

impl Ideal {
    pub(super) fn run(&self, shared: &Shared, console: &Console) -> Result<Outcome> {
        let singularity = self.source.singularity(shared, console)?;
        let style = Style { details: self.details, ..console.style(shared.format()) };
        if let Some(at) = &self.at {
            return console.report(&singularity.report_ideal(at, style)?);
        }
        if singularity.variables().is_some() {
            console.note_named_strategy(shared);
        }
        console.report(&singularity.report_ideals(&shared.options(&self.bound), style)?)
    }
}
