//! `jumpnum unload`

use super::arguments::Shared;
use super::console::Console;
use super::outcome::Outcome;
use super::source::Source;
use super::wording::Blame;
use crate::{Result, Style};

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
        // This comes first, since without a resolution the fault is not with a flag.
        let factors = singularity.affine_components()?;
        let divisor = singularity.parse_divisor(&self.divisor).blame("--divisor")?;
        let style = Style { explain: self.explain, ..console.style(shared.format()) };
        let report = singularity.report_unloading(&divisor, shared.strategy, style)?;
        if !self.explain {
            for factor in factors {
                console.note(&format!("note: {factor}"));
            }
        }
        console.report(&report)
    }
}
