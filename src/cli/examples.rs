//! `jumpnum examples`

use serde_json::{Value, json};

use super::Outcome;
use super::arguments::Shared;
use super::console::Console;
use crate::base::Result;
use crate::read::{BUNDLED, bundled};
use crate::report::Records;

/// List the bundled models, or print one
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  jumpnum examples\n  jumpnum examples cusp")]
pub struct Examples {
    /// The model to print
    name: Option<String>,
}

impl Examples {
    pub(super) fn run(&self, shared: &Shared, console: &Console) -> Result<Outcome> {
        let row = |(name, text): &(&str, &str)| {
            let file: Value = serde_json::from_str(text).expect("the bundled models are JSON");
            let parameters: Vec<&String> =
                file["parameters"].as_object().into_iter().flat_map(|parameters| parameters.keys()).collect();
            json!({ "name": format!("@{name}"), "parameters": parameters, "title": file["title"] })
        };
        match &self.name {
            Some(name) => console.print(bundled(name.trim_start_matches('@'))?)?,
            None => {
                console.print(&Records(BUNDLED.iter().map(row).collect()).render(shared.format(), console.screen))?
            }
        }
        Ok(Outcome::Complete)
    }
}
