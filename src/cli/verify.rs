//! `jumpnum verify`

use std::path::PathBuf;

use super::arguments::Shared;
use super::console::Console;
use super::outcome::Outcome;
use crate::{Result, verify_file};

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
        shared.require_no_input_flags("a certificate holds its own input, and is checked as it is")?;
        let verified = verify_file(&self.file, &shared.limits())?;
        if let Some(note) = &verified.encoding_note {
            console.note(&format!("note: {note}"));
        }
        let report = verified.report(console.style(shared.format()));
        console.print(&report.text)?;
        Ok(Outcome::complete_if(report.shortfall.is_none()))
    }
}
