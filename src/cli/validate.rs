//! `jumpnum validate`

use serde_json::json;

use super::Outcome;
use super::arguments::Shared;
use super::console::Console;
use super::source::Source;
use crate::base::Result;
use crate::report::{Answer, Record};

/// Check a model, a graph or a script, and name what is inconsistent
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  jumpnum validate @example1\n  jumpnum validate @example2")]
pub struct Validate {
    #[command(flatten)]
    source: Source,
}

impl Validate {
    pub(super) fn run(&self, shared: &Shared, console: &Console) -> Result<Outcome> {
        let family = shared.family(self.source.read(shared, console)?);
        let (free, singularity) = family.input.first_member(&shared.settings()?, &family.options)?;
        let (model, open) = (&singularity.resolution()?.model, family.unchecked(free.as_ref(), &singularity)?);
        let scope = match free.as_ref().map(|free| &free.parameters.0[..]) {
            Some([(name, _)]) => format!(", for every {name} in its range"),
            _ => String::new(),
        };
        let (count, exceptional) = (model.components.len(), model.lattices().count());
        let scope = if open.is_empty() { scope } else { format!("; but {}", open.join("; ")) };
        let line = format!(
            "valid: dimension {}, {count} components, {exceptional} of them exceptional{scope}",
            model.dimension
        );
        let data = json!({ "valid": true, "dimension": model.dimension, "kind": model.kind, "components": count, "unchecked": open });
        let plain = if open.is_empty() { "valid" } else { "partly checked" }.into();
        console.answer(&Answer { record: Record { data, lines: vec![line] }, plain, formula: None }, shared)?;
        Ok(Outcome::complete_if(open.is_empty()))
    }
}
