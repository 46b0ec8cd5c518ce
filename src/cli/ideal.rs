//! `jumpnum ideal`

use super::Outcome;
use super::arguments::{Bound, Shared, rational};
use super::console::Console;
use super::source::Source;
use crate::api::Style;
use crate::base::Result;
use crate::exact::Rational;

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
        let style = Style { details: self.details, ..shared.format().into() };
        let report = match &self.at {
            Some(at) => singularity.ideal_on_screen(at, style, console.screen)?,
            None => {
                console.note_named_strategy(Some(&singularity), shared);
                singularity.ideals_on_screen(&shared.options(&self.bound), style, console.screen)?
            }
        };
        console.print(&report.text)?;
        if let Some(cause) = &report.shortfall {
            console.note(&format!("incomplete: {cause}"));
        }
        Ok(Outcome::complete_if(report.shortfall.is_none()))
    }
}
