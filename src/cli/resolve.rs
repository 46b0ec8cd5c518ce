//! `jumpnum resolve`

use std::path::PathBuf;

use super::arguments::Shared;
use super::console::Console;
use super::outcome::Outcome;
use super::output::save;
use super::source::{Given, Source};
use super::wording::bad_input;
use crate::{Format, Result, Route, UnsetExponents};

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
        shared.require_format(&[Format::Json], "a model is always JSON")?;
        let text = if self.script { self.script(shared, console)? } else { self.model(shared, console)? };
        save(&text, self.output.as_deref(), console).map(|()| Outcome::Complete)
    }

    fn model(&self, shared: &Shared, console: &Console) -> Result<String> {
        match self.source.read(UnsetExponents::AreRefused, shared, console)? {
            Given::Family(family) => family.require_single_values().and_then(|()| family.model_json()),
            Given::Single(singularity) => singularity.model_json(),
        }
    }

    fn script(&self, shared: &Shared, console: &Console) -> Result<String> {
        if !matches!(shared.route, None | Some(Route::Auto | Route::BlowUps)) {
            return Err(bad_input("--route: only the route blow-ups yields a script"));
        }
        let mut shared = shared.clone();
        shared.route = Some(Route::BlowUps);
        self.source.singularity(&shared, console)?.script_json()
    }
}
