//! `jumpnum effective`

use serde_json::json;

use super::Outcome;
use super::arguments::{Shared, integers, matrix};
use super::console::Console;
use super::source::Source;
use crate::base::{Context, Limit, Result, bad_input, deadline};
use crate::effectivity::{Answer, EffectiveMonoid};
use crate::exact::Int;
use crate::model::{DivisorClass, PicardLattice, read_class};
use crate::report::{self, Record, explain};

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

/// A question and its answer, with the witness if that is yes.
struct Decided {
    lattice: PicardLattice,
    class: Vec<Int>,
    answer: Answer,
    witness: Vec<Int>,
}

impl Effective {
    pub(super) fn run(&self, shared: &Shared, console: &Console) -> Result<Outcome> {
        let Decided { lattice, class, answer, mut witness } = match &self.generators {
            Some(generators) => self.in_monoid(generators, shared)?,
            None => self.on_component(shared, console)?,
        };
        let text = if self.generators.is_some() { tuple(&class) } else { lattice.class_text(&class) };
        let (verdict, detail, line) = match &answer {
            Answer::Effective => {
                witness.resize(lattice.effective.len(), Int::ZERO);
                let sum = if self.generators.is_some() {
                    String::new()
                } else {
                    format!(" = {}", explain::witness(&lattice, &witness))
                };
                (
                    "effective",
                    ("witness", json!(witness)),
                    format!("effective: {text}{sum}, with the witness {}", tuple(&witness)),
                )
            }
            Answer::NotEffective(proof) => (
                "not-effective",
                ("proof", json!(**proof)),
                format!("not effective: {text}, since {}", explain::obstruction(&lattice, &class, proof)),
            ),
            Answer::Undecided => {
                let cause = match (lattice.numerical, lattice.complete) {
                    (true, _) => "no inequality excludes it, and a numerical class proves no effectivity",
                    (false, false) => {
                        "it is not found among the generators' sums, they are not complete, and no inequality excludes it"
                    }
                    (false, true) => "the search reached its limit",
                };
                ("undecided", ("note", json!(cause)), format!("undecided: {text}: {cause}"))
            }
        };
        let mut data =
            json!({ "verdict": verdict, detail.0: detail.1, "class": class, "generators": lattice.effective });
        if self.generators.is_none() {
            data["basis"] = json!(lattice.basis);
        }
        let record = Record { data, lines: vec![line] };
        console.answer(&report::Answer { record, plain: verdict.into(), formula: None }, shared)?;
        Ok(Outcome::complete_if(!matches!(answer, Answer::Undecided)))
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
        Ok(Decided { lattice, class, answer, witness })
    }

    fn on_component(&self, shared: &Shared, console: &Console) -> Result<Decided> {
        let singularity = self.source.singularity(shared, console)?;
        let (resolved, settings, limits) = (singularity.resolution()?, shared.settings()?, shared.limits());
        let (index, lattice) = singularity.lattice(self.on.as_deref().unwrap_or("")).at("--on")?;
        let class = match (&self.divisor, self.class.as_deref().unwrap_or("")) {
            (Some(divisor), _) => {
                lattice.negated(&resolved.model.read_divisor(divisor, &settings, &limits).at("--divisor")?).0
            }
            (None, text) => match integers(text) {
                Ok(coordinates) if coordinates.len() == lattice.rank() => coordinates,
                Ok(coordinates) if coordinates.len() > 1 => {
                    return Err(bad_input!(
                        "--class: the basis {} has rank {}",
                        lattice.basis.join(", "),
                        lattice.rank()
                    ));
                }
                _ => read_class(text, &lattice.basis, &settings, &limits).at("--class")?,
            },
        };
        let mut effectivity = resolved.effectivity(shared.strategy);
        let answer = effectivity.decide(index, &class);
        Ok(Decided {
            lattice: effectivity.learned_lattice(index),
            class,
            answer,
            witness: effectivity.witness().to_vec(),
        })
    }
}

fn tuple(entries: &[Int]) -> String {
    format!("({})", entries.iter().map(Int::to_string).collect::<Vec<_>>().join(", "))
}
