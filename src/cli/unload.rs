//! `jumpnum unload`

use super::Outcome;
use super::arguments::Shared;
use super::console::Console;
use super::source::Source;
use crate::api::Style;
use crate::base::{Context, Result};
use crate::report::names;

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
        // Without a resolution, the fault is not with a flag.
        singularity.components()?;
        let divisor = singularity.parse_divisor(&self.divisor).at("--divisor")?;
        let style = Style { explain: self.explain, ..shared.format().into() };
        let report = singularity.unloading_on_screen(&divisor, shared.strategy, style, console.screen)?;
        if !self.explain {
            for factor in names::factors(&singularity) {
                console.note(&format!("note: {factor}"));
            }
        }
        if let Some(cause) = &report.shortfall {
            console.note(&format!("incomplete: {cause}"));
        }
        console.print(&report.text)?;
        Ok(Outcome::complete_if(report.shortfall.is_none()))
    }
}
