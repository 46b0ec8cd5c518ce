//! `jumpnum family`

use super::Outcome;
use super::arguments::{Bound, Shared};
use super::console::Console;
use super::source::read_argument;
use crate::base::{Error, Result};
use crate::family::closed_form;
use crate::report;

/// Prove a closed form of the jumping numbers, for all values of a parameter
#[derive(clap::Args)]
#[command(after_help = "Example:\n  jumpnum family @example2 --format latex")]
pub struct Family {
    /// A model or a blow-up script with one free parameter
    #[arg(value_name = "MODEL", allow_hyphen_values = true)]
    input: String,
    #[command(flatten)]
    bound: Bound,
}

impl Family {
    pub(super) fn run(&self, shared: &Shared, console: &Console) -> Result<Outcome> {
        let input = read_argument(&self.input, shared, console)?;
        let advice = "a closed form needs a model or a blow-up script with a parameter; `jumpnum sweep` runs an equation's members one by one";
        let template = input.template().ok_or_else(|| Error::unsupported(advice))?;
        let proved = template
            .fixing(&shared.settings()?)
            .and_then(|family| closed_form(&family, self.bound.up_to.as_ref(), &shared.limits()));
        let form = proved.map_err(|error| input.blame(error))?;
        console.print(&report::family::render(
            &form,
            template.model.title.as_deref(),
            shared.format(),
            console.screen,
        ))?;
        form.open
            .first()
            .iter()
            .for_each(|step| console.note(&format!("incomplete: the closed form is only conjectured: {step}")));
        Ok(Outcome::complete_if(form.open.is_empty()))
    }
}
