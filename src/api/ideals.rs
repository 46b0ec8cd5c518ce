//! One multiplier ideal, and the whole chain of them.

use super::{Report, Singularity, Style};
use crate::base::{Error, Result};
use crate::engine::{self, MultiplierIdeal, Options, Proofs, Run};
use crate::exact::Rational;
use crate::report::ideal::Ideals;
use crate::report::{Heading, shortfall};

/// The multiplier ideal at each jumping number up to a bound.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct MultiplierIdeals {
    /// Each proved jumping number λ with `J(λ)`, in increasing order.
    pub ideals: Vec<(Rational, MultiplierIdeal)>,
    /// How many supercandidates are undecided. At those, an ideal may be missing.
    pub undecided: u64,
    /// What ended the computation before the bound.
    pub stopped: Option<Error>,
}

impl Singularity {
    /// The multiplier ideal with this coefficient.
    ///
    /// ```
    /// let ideal = jumpnum::Singularity::parse("y^2 - x^3")?.multiplier_ideal(&"5/6".parse().unwrap())?;
    /// assert_eq!(ideal.generators.unwrap(), ["x", "y"]);
    /// # Ok::<(), jumpnum::Error>(())
    /// ```
    pub fn multiplier_ideal(&self, at: &Rational) -> Result<MultiplierIdeal> {
        engine::multiplier_ideal(&self.engine, at)
    }

    /// The whole chain of multiplier ideals. A limit leaves what was proved until then.
    ///
    /// ```
    /// let chain = jumpnum::Singularity::parse("y^2 - x^5")?.multiplier_ideals(&Default::default())?;
    /// assert!(chain.stopped.is_none() && chain.undecided == 0);
    /// assert_eq!(chain.ideals[1].1.generators.clone().unwrap(), ["y", "x^2"]);
    /// # Ok::<(), jumpnum::Error>(())
    /// ```
    pub fn multiplier_ideals(&self, options: &Options) -> Result<MultiplierIdeals> {
        let mut ideals = Vec::new();
        let summary = self.summarised(options, |run| {
            let summary;
            (ideals, summary) = engine::multiplier_ideals(run)?;
            Ok(summary)
        })?;
        Ok(MultiplierIdeals { ideals, undecided: summary.undecided, stopped: summary.stopped })
    }

    /// Computes one multiplier ideal, and writes it as the command line does.
    ///
    /// ```
    /// let cusp = jumpnum::Singularity::parse("y^2 - x^3")?;
    /// let report = cusp.report_ideal(&"5/6".parse().unwrap(), jumpnum::Format::Table)?;
    /// assert_eq!(report.text, "J(5/6) = (x, y)\ncolength: 1\n");
    /// # Ok::<(), jumpnum::Error>(())
    /// ```
    pub fn report_ideal(&self, at: &Rational, style: impl Into<Style>) -> Result<Report> {
        let ideal = self.multiplier_ideal(at)?;
        Ok(Report { text: self.shown(style.into()).one(at, &ideal), shortfall: unproved_closure(&ideal) })
    }

    /// Computes the chain of multiplier ideals, and writes it as the command line does.
    pub fn report_ideals(&self, options: &Options, style: impl Into<Style>) -> Result<Report> {
        let style = style.into();
        let run = Run::new(&self.engine, options, Proofs::Dropped)?;
        let (ideals, summary) = engine::multiplier_ideals(&run)?;
        let summary = style.worded(summary);
        let heading = Heading { settings: &self.engine.problem.settings, ..Heading::of(&run) };
        let text = self.shown(style).chain(heading, &ideals, &summary);
        let unproved = ideals.iter().find_map(|(_, ideal)| unproved_closure(ideal));
        let causes = unproved.into_iter().chain(shortfall(&summary));
        Ok(Report { text, shortfall: causes.reduce(|first, second| format!("{first}; {second}")) })
    }

    fn shown(&self, style: Style) -> Ideals<'_> {
        Ideals { engine: &self.engine, format: style.format, screen: style.screen(), details: style.details }
    }
}

fn unproved_closure(ideal: &MultiplierIdeal) -> Option<String> {
    let is_unproved = !ideal.closure_proved && ideal.generators.is_none();
    is_unproved.then(|| "a divisor defines its ideal, but is not proved to be the closure".into())
}
