//! `jumpnum effective`

use super::Outcome;
use super::arguments::{Shared, integers, matrix};
use super::console::Console;
use super::source::Source;
use crate::api::Decided;
use crate::base::{Context, Limit, Result, bad_input, deadline};
use crate::lattice::effectivity::{Answer, EffectiveMonoid};
use crate::lattice::model::{DivisorClass, PicardLattice};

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
        let decided = match &self.generators {
            Some(generators) => self.in_monoid(generators, shared)?,
            None => self.on_component(shared, console)?,
        };
        let report = decided.report(shared.format(), console.screen);
        console.print(&report.text)?;
        Ok(Outcome::complete_if(report.shortfall.is_none()))
    }

    fn in_monoid(&self, generators: &str, shared: &Shared) -> Result<Decided> {
        let (effective, class) =
            (matrix(generators).at("--generators")?, integers(self.class.as_deref().unwrap_or("")).at("--class")?);
        shared.limits().check(Limit::Rank, class.len(), "coordinates")?;
        let classes: Vec<DivisorClass> = effective.iter().cloned().map(DivisorClass).collect();
        let mut monoid = EffectiveMonoid::new(&classes, shared.strategy.unwrap_or_default()).at("--generators")?;
        let (answer, witness) = match deadline::catch(|| monoid.prove(&class)) {
            Err(error) if error.is_incomplete() => (Answer::Undecided, Vec::new()),
            proved => proved.at("--class")?,
        };
        let lattice = PicardLattice {
            effective,
            complete: true,
            ..PicardLattice::new((1..=class.len()).map(|i| format!("c{i}")).collect())
        };
        Ok(Decided { lattice, is_abstract: true, class, answer, witness })
    }

    fn on_component(&self, shared: &Shared, console: &Console) -> Result<Decided> {
        let (singularity, on) = (self.source.singularity(shared, console)?, self.on.as_deref().unwrap_or(""));
        // Without a resolution, the fault is not with a flag.
        singularity.components()?;
        let basis = singularity.picard_basis(on).at("--on")?;
        let class = match (&self.divisor, self.class.as_deref().unwrap_or("")) {
            (Some(divisor), _) => {
                singularity.negated_class(on, &singularity.parse_divisor(divisor).at("--divisor")?)?
            }
            (None, text) => match integers(text) {
                Ok(coordinates) if coordinates.len() == basis.len() => DivisorClass(coordinates),
                Ok(coordinates) if coordinates.len() > 1 => {
                    return Err(bad_input!("--class: the basis {} has rank {}", basis.join(", "), basis.len()));
                }
                _ => singularity.parse_class(on, text).at("--class")?,
            },
        };
        singularity.decide(on, &class, shared.strategy)
    }
}
