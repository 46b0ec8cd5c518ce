//! `jumpnum family`

use super::Outcome;
use super::arguments::{Bound, Shared};
use super::console::Console;
use super::source::read_family;
use crate::base::{Error, Result, bad_input};
use crate::exact::Int;
use crate::family::equation::{EquationForm, Question, Wanted, equation_form, model_threshold};
use crate::family::{Axis, closed_form};
use crate::model::{Parameter, Template};
use crate::read::Input;
use crate::report;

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

/// What `--set` says of the parameters.
struct Set {
    values: Vec<(String, Int)>,
    ranges: Vec<(String, Parameter)>,
}

impl Set {
    fn read(shared: &Shared) -> Result<Self> {
        Axis::check_distinct(&shared.set)?;
        let mut set = Self { values: Vec::new(), ranges: Vec::new() };
        for axis in &shared.set {
            match axis.single() {
                Some(value) => set.values.push((axis.name.clone(), value)),
                None => set.ranges.push((axis.name.clone(), axis.interval()?)),
            }
        }
        Ok(set)
    }

    /// The family of models with these values, within these ranges.
    fn narrow(&self, template: &Template) -> Result<Template> {
        let mut family = template.fixing(&self.values)?;
        for (name, wanted) in &self.ranges {
            let own = family.parameters.0.iter_mut().find(|(other, _)| other == name);
            let (_, range) = own.ok_or_else(|| bad_input!("--set: the input has no parameter `{name}`"))?;
            range.min = range.min.clone().max(wanted.min.clone());
            range.max = range.max.iter().chain(&wanted.max).min().cloned();
            if range.max.as_ref().is_some_and(|max| *max < range.min) {
                return Err(bad_input!("--set: no member of the family has `{name}` in this range"));
            }
        }
        Ok(family)
    }

    fn prove(&self, input: &Input, wanted: Wanted, shared: &Shared) -> Result<EquationForm> {
        let options = &shared.read_options();
        equation_form(input, &Question { settings: &self.values, ranges: &self.ranges, wanted, options })
    }
}

impl Family {
    pub(super) fn run(&self, shared: &Shared, console: &Console) -> Result<Outcome> {
        let (input, set) = (read_family(&self.input, shared, console)?, Set::read(shared)?);
        let bound = self.bound.up_to.as_ref();
        if let Some(formula) = input.formula() {
            let form = set.prove(&input, Wanted::Numbers(bound), shared)?;
            let values = set.values.iter().map(|(name, value)| format!("{name} = {value}; "));
            let title: String = values.chain([formula]).collect();
            console.print(&report::family_equation::numbers(&form, &title, shared.format(), console.screen))?;
            return Ok(outcome(&form, console));
        }
        let advice = "a closed form needs an equation, a model or a blow-up script with a parameter";
        let template = input.template().ok_or_else(|| Error::unsupported(advice))?;
        let proved = set.narrow(template).and_then(|family| closed_form(&family, bound, &shared.limits()));
        let form = proved.map_err(|error| input.blame(error))?;
        let title = template.model.title.as_deref();
        console.print(&report::family::render(&form, title, shared.format(), console.screen))?;
        if let Some(step) = form.open.first() {
            console.note(&format!("incomplete: the closed form is only conjectured: {step}"));
        }
        Ok(Outcome::complete_if(form.open.is_empty()))
    }
}

/// Whether some parameter of an input has no single value.
pub(super) fn has_free_parameter(input: &Input, shared: &Shared) -> bool {
    input.parameters().iter().any(|name| !shared.set.iter().any(|axis| axis.name == *name && axis.single().is_some()))
}

/// `jumpnum lct` with a free parameter.
pub(super) fn show_threshold(input: &Input, shared: &Shared, console: &Console) -> Result<Outcome> {
    let set = Set::read(shared)?;
    let form = match input.template() {
        Some(template) => {
            set.narrow(template).and_then(|family| model_threshold(&family)).map_err(|error| input.blame(error))?
        }
        None => set.prove(input, Wanted::Threshold, shared)?,
    };
    console.note(&format!("note: for the integers {}", form.ranges().join(", ")));
    console.print(&report::family_equation::threshold(&form, shared.format(), console.screen))?;
    Ok(outcome(&form, console))
}

fn outcome(form: &EquationForm, console: &Console) -> Outcome {
    if let Some(region) = form.open.first() {
        let others = if form.open.len() > 1 { ", and in other regions" } else { "" };
        console.note(&format!("incomplete: left open {region}{others}; `jumpnum sweep` runs members one by one"));
    }
    Outcome::complete_if(form.open.is_empty())
}
