//! `jumpnum resolve`

use std::path::PathBuf;

use super::Outcome;
use super::arguments::Shared;
use super::console::Console;
use super::output::save;
use super::source::Source;
use crate::base::{Result, bad_input};
use crate::engine::Route;
use crate::lattice::model::json;
use crate::report::Format;

/// Print the resolution as a model, which every other command reads
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  jumpnum resolve \"y^2 - x^3\"\n  jumpnum resolve \"x*y*(x + y)*z\" --script")]
pub struct Resolve {
    #[command(flatten)]
    source: Source,
    /// For a surface that was blown up, print the blow-up script instead
    #[arg(long)]
    script: bool,
    /// Write to a file
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl Resolve {
    pub(super) fn run(&self, shared: &Shared, console: &Console) -> Result<Outcome> {
        if !matches!(shared.format(), Format::Table | Format::Json) {
            return Err(bad_input!("--format: a model is always JSON"));
        }
        let mut options = shared.read_options();
        if self.script {
            options.route = Route::BlowUps;
        }
        let (family, singularity) = self.source.read(shared, console)?.first_member(&shared.settings()?, &options)?;
        let text = match family {
            _ if self.script => singularity.script_json()?,
            Some(family) => json::pretty(&family.to_file()),
            None => singularity.model_json()?,
        };
        save(&text, self.output.as_deref(), console).map(|()| Outcome::Complete)
    }
}
