//! `jumpnum family`

use super::arguments::{Bound, Shared};
use super::console::Console;
use super::outcome::Outcome;
use super::source::read_argument;
use super::wording::in_flags;
use crate::{ClosedForm, Result, UnsetExponents};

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
        let family = read_argument(&self.input, UnsetExponents::AreParameters, shared, console)?;
        show(&family.closed_form(self.bound.up_to.as_ref())?, shared, console)
    }
}

pub(super) fn show(form: &ClosedForm, shared: &Shared, console: &Console) -> Result<Outcome> {
    console.print(&form.render(console.style(shared.format())))?;
    Ok(console.conclude(form.shortfall().as_ref().map(in_flags).as_deref()))
}
