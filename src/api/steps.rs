//! Single steps of the method as text: unloading a divisor, and deciding whether a class is effective.

use serde_json::json;

use super::{Report, Singularity, Style};
use crate::base::{Argument, Limit, Limits, Result, deadline};
use crate::engine::resolution;
use crate::exact::Int;
use crate::lattice::effectivity::{Answer, EffectiveMonoid, Strategy};
use crate::lattice::model::{Divisor, DivisorClass, PicardLattice};
use crate::lattice::unloading::Unloader;
use crate::report::ideal::latex_divisor;
use crate::report::{self, Format, Record, explain, names};

/// A question of effectivity and its answer, with the witness if that is yes.
struct Decided {
    lattice: PicardLattice,
    /// Whether the lattice belongs to no component, so that its basis has no names.
    is_abstract: bool,
    class: Vec<Int>,
    answer: Answer,
    witness: Vec<Int>,
}

impl Singularity {
    /// Unloads a divisor, and writes the result as the command line does. With `explain`, it has each step's proof.
    ///
    /// ```
    /// let surface = jumpnum::Singularity::parse("@example1")?;
    /// let report = surface.report_unloading(&surface.parse_divisor("E2 + E4")?, None, jumpnum::Format::Plain)?;
    /// assert_eq!(report.text, "E1 + E2 + 2E3 + 3E4 + E5 + E6\n");
    /// # Ok::<(), jumpnum::Error>(())
    /// ```
    pub fn report_unloading(
        &self,
        divisor: &Divisor,
        strategy: Option<Strategy>,
        style: impl Into<Style>,
    ) -> Result<Report> {
        let style = style.into();
        self.check_length(divisor)?;
        let resolved = resolution(&self.engine)?;
        let model = &resolved.model;
        let mut unloader = Unloader::new(model, resolved.effectivity(strategy), divisor.clone(), style.explain);
        let (proof, shortfall) = match deadline::catch(|| unloader.close()) {
            Ok(proof) => {
                let open: Vec<&str> = unloader.undecided().map(|i| model.name(i)).collect();
                (Some(proof), (!open.is_empty()).then(|| format!("effectivity is undecided on {}", open.join(", "))))
            }
            Err(error) if error.is_incomplete() => (None, Some((style.wording)(&error))),
            Err(error) => return Err(error),
        };

        let closure = unloader.divisor();
        let data = json!({ "divisor": model.by_name(divisor), "closure": model.by_name(closure), "closure_proved": shortfall.is_none() });
        let mut record = Record { data, lines: Vec::new() };
        let mut text = String::new();
        if let Some(proof) = proof.filter(|_| style.explain) {
            if style.format == Format::Table {
                let definitions =
                    [names::factors(&self.engine), names::of_unloading(model, self.variables().is_some())].concat();
                text = explain::glossary(&definitions, style.screen()) + "\n";
            }
            record.lines = explain::unloading(model, closure, &proof);
            record.data["closure_proof"] = json!(proof);
        }
        record.lines.push(model.divisor_text(closure));
        if shortfall.is_some() {
            record
                .lines
                .push("PARTIAL: this divisor defines the same ideal, but is not proved to be the closure.".into());
        }
        let formula = (shortfall.is_none() && !style.explain).then(|| latex_divisor(model, closure));
        text += &report::Answer { record, plain: model.divisor_text(closure), formula }
            .render(style.format, style.screen());
        Ok(Report { text, shortfall })
    }

    /// Decides a class on an exceptional component, and writes the verdict with its proof as the command line does.
    ///
    /// ```
    /// let surface = jumpnum::Singularity::parse("@example1")?;
    /// let class = surface.parse_class("E1", "-l")?;
    /// let report = surface.report_effective("E1", &class, None, jumpnum::Format::Table)?;
    /// assert!(report.text.starts_with("not effective: -l, since"));
    /// # Ok::<(), jumpnum::Error>(())
    /// ```
    pub fn report_effective(
        &self,
        component: &str,
        class: &DivisorClass,
        strategy: Option<Strategy>,
        style: impl Into<Style>,
    ) -> Result<Report> {
        let (lattice, answer, witness) = self.decide_on(component, class, strategy)?;
        Ok(Decided { lattice, is_abstract: false, class: class.0.clone(), answer, witness }.report(style.into()))
    }
}

/// Decides whether a class is a sum of the generators, with no model, and writes the verdict with its proof.
///
/// ```
/// use jumpnum::{DivisorClass, Format, Strategy};
///
/// let [seven, eleven, class] = [7, 11, 59].map(|n| DivisorClass::from_iter([n]));
/// let limits = Default::default();
/// let report = jumpnum::report_sum_of_generators(&[seven, eleven], &class, Strategy::Auto, &limits, Format::Plain)?;
/// assert_eq!(report.text, "not-effective\n");
/// # Ok::<(), jumpnum::Error>(())
/// ```
pub fn report_sum_of_generators(
    generators: &[DivisorClass],
    class: &DivisorClass,
    strategy: Strategy,
    limits: &Limits,
    style: impl Into<Style>,
) -> Result<Report> {
    limits.check(Limit::Rank, class.len(), "coordinates")?;
    let mut monoid = EffectiveMonoid::new(generators, strategy).map_err(|error| error.about(Argument::Generators))?;
    let (answer, witness) = match deadline::catch(|| monoid.prove(class)) {
        Err(error) if error.is_incomplete() => (Answer::Undecided, Vec::new()),
        proved => proved.map_err(|error| error.about(Argument::Class))?,
    };
    let basis = (1..=class.len()).map(|i| format!("c{i}")).collect();
    let effective = generators.iter().map(|generator| generator.0.clone()).collect();
    let lattice = PicardLattice { effective, complete: true, ..PicardLattice::new(basis) };
    Ok(Decided { lattice, is_abstract: true, class: class.0.clone(), answer, witness }.report(style.into()))
}

impl Decided {
    fn report(self, style: Style) -> Report {
        let Self { lattice, is_abstract, class, answer, mut witness } = self;
        let text = if is_abstract { tuple(&class) } else { lattice.class_text(&class) };
        let (verdict, detail, line) = match &answer {
            Answer::Effective => {
                witness.resize(lattice.effective.len(), Int::ZERO);
                let sum =
                    if is_abstract { String::new() } else { format!(" = {}", explain::witness(&lattice, &witness)) };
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
        if !is_abstract {
            data["basis"] = json!(lattice.basis);
        }
        let record = Record { data, lines: vec![line] };
        let shortfall = matches!(answer, Answer::Undecided).then(|| "the class is undecided".into());
        Report {
            text: report::Answer { record, plain: verdict.into(), formula: None }.render(style.format, style.screen()),
            shortfall,
        }
    }
}

fn tuple(entries: &[Int]) -> String {
    format!("({})", entries.iter().map(Int::to_string).collect::<Vec<_>>().join(", "))
}
