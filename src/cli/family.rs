//! `jumpnum family`

use super::Outcome;
use super::arguments::{Bound, Shared};
use super::console::Console;
use super::source::read_family;
use crate::api::ClosedForm;
use crate::base::Result;
use crate::read::Input;

/// Prove a closed form of the jumping numbers, for all values of the parameters
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  jumpnum family \"x^a + y^b\"\n  jumpnum family \"x^2*y + y^d\" --set d=3..\n  jumpnum family @example2 --format latex"
)]
pub struct Family {
    /// An equation with parameters in its exponents, or a model or a blow-up script with one free parameter
    #[arg(value_name = "INPUT", allow_hyphen_values = true)]
    input: String,
    #[command(flatten)]
    bound: Bound,
}

impl Family {
    pub(super) fn run(&self, shared: &Shared, console: &Console) -> Result<Outcome> {
        let family = shared.family(read_family(&self.input, shared, console)?);
        show(&family.closed_form(self.bound.up_to.as_ref())?, shared, console)
    }
}

/// Whether some parameter of an input has no single value.
pub(super) fn has_free_parameter(input: &Input, shared: &Shared) -> bool {
    input.parameters().iter().any(|name| !shared.set.iter().any(|axis| axis.name == *name && axis.single().is_some()))
}

/// `jumpnum lct` with a free parameter.
pub(super) fn show_threshold(input: Input, shared: &Shared, console: &Console) -> Result<Outcome> {
    let form = shared.family(input).lct()?;
    console.note(&format!("note: for the integers {}", form.ranges().join(", ")));
    show(&form, shared, console)
}

fn show(form: &ClosedForm, shared: &Shared, console: &Console) -> Result<Outcome> {
    console.print(&form.on_screen(shared.format(), console.screen))?;
    if let Some(cause) = form.shortfall() {
        console.note(&format!("incomplete: {cause}"));
    }
    Ok(Outcome::complete_if(form.is_proved()))
}
