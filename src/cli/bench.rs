//! `jumpnum bench`

use std::ffi::OsString;

use super::arguments::{Bound, Shared};
use super::console::Console;
use super::outcome::Outcome;
use super::source::read_argument;
use super::wording::bad_input;
use crate::{Error, ErrorKind, Format, Result, Singularity, UnsetExponents, report_comparisons};

/// Time the effectivity strategies on the same work, and check that they agree
#[derive(clap::Args)]
#[command(after_help = "Example:\n  jumpnum bench @example1 @example2 \"x^3 + y^4 + z^5\" --set d=30")]
pub struct Bench {
    /// Equations, files or bundled models. Each takes the parameters that it has from --set
    #[arg(value_name = "INPUT", required = true)]
    inputs: Vec<String>,
    #[command(flatten)]
    bound: Bound,
}

/// A list of inputs that may begin with a minus sign would swallow the flags after it, so such an input gets a space
/// in front instead.
pub fn with_inputs_protected(mut arguments: Vec<OsString>) -> Vec<OsString> {
    for argument in arguments.iter_mut().skip_while(|argument| *argument != "bench") {
        if let Some(text) =
            argument.to_str().filter(|text| text.len() > 2 && text.starts_with('-') && !text.starts_with("--"))
        {
            *argument = format!(" {text}").into();
        }
    }
    arguments
}

impl Bench {
    pub(super) fn run(&self, shared: &Shared, console: &Console) -> Result<Outcome> {
        if shared.strategy.is_some() {
            return Err(bad_input("--strategy: `bench` times every strategy"));
        }
        let style = console.style(shared.format());
        let mut comparisons = Vec::new();
        for argument in self.inputs.iter().map(|input| input.trim_start()) {
            let singularity = shared.timed(|| load(argument, shared, console))?;
            let comparison = singularity.compare_strategies(&shared.options(&self.bound), shared.time_limit)?;
            comparisons.push((argument, comparison));
            // Each input has a table of its own, which need not wait for the others.
            if style.format == Format::Table {
                console.print(&report_comparisons(&comparisons[comparisons.len() - 1..], style))?;
            }
        }
        if style.format != Format::Table {
            console.print(&report_comparisons(&comparisons, style))?;
        }

        for (argument, comparison) in &comparisons {
            if let Some([first, other]) = comparison.disagreement {
                let cause = format!("the strategies {} and {} disagree", first.name(), other.name());
                return Err(Error::new(ErrorKind::CheckFailed, cause).at(argument));
            }
        }
        console.note("the strategies that finished agree on every verdict, multiplicity and closure");
        let mut timings = comparisons.iter().flat_map(|(_, comparison)| &comparison.timings);
        Ok(Outcome::complete_if(timings.all(|timing| timing.status == "complete")))
    }
}

fn load(argument: &str, shared: &Shared, console: &Console) -> Result<Singularity> {
    let family = read_argument(argument, UnsetExponents::AreRefused, shared, console)?;
    family.require_single_values()?;
    let singularity = family.without_spare_values().member(&[])?;
    // Building the resolution is not part of what is timed.
    singularity.components()?;
    Ok(singularity)
}
