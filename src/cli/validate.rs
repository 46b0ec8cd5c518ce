//! `jumpnum validate`

use super::arguments::Shared;
use super::console::Console;
use super::outcome::Outcome;
use super::source::{Given, Source};
use crate::{Result, UnsetExponents};

/// Check a model, a graph or a script, and name what is inconsistent
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  jumpnum validate @example1\n  jumpnum validate @example2")]
pub struct Validate {
    #[command(flatten)]
    source: Source,
}

impl Validate {
    pub(super) fn run(&self, shared: &Shared, console: &Console) -> Result<Outcome> {
        let style = console.style(shared.format());
        let report = match self.source.read(UnsetExponents::AreRefused, shared, console)? {
            Given::Family(family) => family.require_single_values().and_then(|()| family.report_validation(style))?,
            Given::Single(singularity) => singularity.report_validation(style)?,
        };
        // The text itself says what is left unchecked.
        console.print(&report.text)?;
        Ok(Outcome::complete_if(report.shortfall.is_none()))
    }
}
