//! `jumpnum effective`

use super::arguments::{Shared, integers, matrix};
use super::console::Console;
use super::outcome::Outcome;
use super::source::Source;
use super::wording::{Blame, bad_input};
use crate::{DivisorClass, Report, Result, report_sum_of_generators};

/// Decide whether a class is effective, with a proof either way
#[derive(clap::Args)]
#[command(after_help = "Examples:
  jumpnum effective @example1 --on E1 --divisor \"E2 + E4\"
  jumpnum effective @example1 --on E1 --class \"l - e2\"
  jumpnum effective --generators \"9,8; 8,7\" --class \"17,15\"")]
#[command(group(clap::ArgGroup::new("question").required(true).args(["divisor", "class"])))]
pub struct Effective {
    #[command(flatten)]
    source: Source,
    /// The exceptional component
    #[arg(long, value_name = "NAME", required_unless_present = "generators")]
    on: Option<String>,
    /// Ask about -D, for this divisor D
    #[arg(long, allow_hyphen_values = true)]
    divisor: Option<String>,
    /// Ask about this class: an expression in the basis, or coordinates
    #[arg(long, allow_hyphen_values = true)]
    class: Option<String>,
    /// With no model: the generators' coordinates, separated by semicolons
    #[arg(long, value_name = "ROWS", allow_hyphen_values = true)]
    #[arg(conflicts_with_all = ["input", "semigroup", "puiseux", "proximity", "on", "divisor"])]
    generators: Option<String>,
}

impl Effective {
    pub(super) fn run(&self, shared: &Shared, console: &Console) -> Result<Outcome> {
        let report = match &self.generators {
            Some(generators) => self.in_monoid(generators, shared, console)?,
            None => self.on_component(shared, console)?,
        };
        // The text itself says that a class is undecided.
        console.print(&report.text)?;
        Ok(Outcome::complete_if(report.shortfall.is_none()))
    }

    fn in_monoid(&self, generators: &str, shared: &Shared, console: &Console) -> Result<Report> {
        let rows = matrix(generators).blame("--generators")?;
        let generators: Vec<DivisorClass> = rows.into_iter().map(DivisorClass::from_iter).collect();
        let class = DivisorClass::from_iter(integers(self.class.as_deref().unwrap_or("")).blame("--class")?);
        let strategy = shared.strategy.unwrap_or_default();
        report_sum_of_generators(&generators, &class, strategy, &shared.limits(), console.style(shared.format()))
    }

    fn on_component(&self, shared: &Shared, console: &Console) -> Result<Report> {
        let singularity = self.source.singularity(shared, console)?;
        let on = self.on.as_deref().unwrap_or("");
        // Without a resolution, the fault is not with a flag.
        singularity.components()?;
        let basis = singularity.picard_basis(on).blame("--on")?;
        let class = match (&self.divisor, self.class.as_deref().unwrap_or("")) {
            (Some(divisor), _) => {
                singularity.negated_class(on, &singularity.parse_divisor(divisor).blame("--divisor")?)?
            }
            (None, text) => match integers(text) {
                Ok(coordinates) if coordinates.len() == basis.len() => DivisorClass::from_iter(coordinates),
                Ok(coordinates) if coordinates.len() > 1 => {
                    return Err(bad_input(format!("--class: the basis {} has rank {}", basis.join(", "), basis.len())));
                }
                _ => singularity.parse_class(on, text).blame("--class")?,
            },
        };
        singularity.report_effective(on, &class, shared.strategy, console.style(shared.format()))
    }
}
