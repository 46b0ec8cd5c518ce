//! `jumpnum lct`

use serde_json::json;

use super::Outcome;
use super::arguments::Shared;
use super::console::Console;
use super::family::{has_free_parameter, show_threshold};
use super::source::Source;
use crate::base::Result;
use crate::report::{OFF_THE_VARIETY, Record};

/// Print the log canonical threshold, the smallest jumping number
#[derive(clap::Args)]
#[command(after_help = "Example:\n  jumpnum lct \"x^3 + y^4 + z^5\"")]
pub struct Lct {
    #[command(flatten)]
    source: Source,
}

impl Lct {
    pub(super) fn run(&self, shared: &Shared, console: &Console) -> Result<Outcome> {
        let input = self.source.family(shared, console)?;
        if has_free_parameter(&input, shared) {
            return show_threshold(&input, shared, console);
        }
        let singularity = input.instantiate(&shared.settings()?, &shared.read_options())?;
        let lct = singularity.lct()?.map(|lct| lct.to_string());
        if lct.is_none() {
            console.note(&format!("note: {OFF_THE_VARIETY}"));
        } else if singularity.built_model().is_some_and(|model| !model.is_log_terminal()) {
            console.note(
                "note: the space is not log terminal, so J(0) is already proper; this is the smallest jumping number",
            );
        }
        console.show(&Record { data: json!({ "lct": lct }), lines: vec![lct.unwrap_or("infinity".into())] }, shared)?;
        Ok(Outcome::Complete)
    }
}
