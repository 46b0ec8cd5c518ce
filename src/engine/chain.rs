//! The whole chain of multiplier ideals.

use super::{MultiplierIdeal, Options, Run, Singularity, Summary};
use crate::algebra::Multiplicity;
use crate::base::{Error, Result};
use crate::exact::Rational;
use crate::lattice::model::Verdict;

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
            (ideals, summary) = run.multiplier_ideals()?;
            Ok(summary)
        })?;
        Ok(MultiplierIdeals { ideals, undecided: summary.undecided, stopped: summary.stopped })
    }
}

impl Run<'_> {
    /// The multiplier ideal at each jumping number. A limit ends the list early, and is no error.
    pub fn multiplier_ideals(&self) -> Result<(Vec<(Rational, MultiplierIdeal)>, Summary)> {
        // A model's ideals are the closures of the run, and from the whole ring on their colengths are its sums.
        let sums = self.singularity.variables.is_none() && self.model().is_some_and(|model| model.is_log_terminal());
        let mut colength = if sums { Multiplicity::ZERO } else { Multiplicity::Unknown };
        let mut ideals = Vec::new();
        let summary = self.stream(None, &mut |entry| {
            colength = colength.plus(&entry.multiplicity);
            if entry.verdict != Verdict::Jumps {
                return Ok(());
            }
            let ideal = match &entry.divisors {
                Some(divisors) if sums && colength != Multiplicity::Unknown => MultiplierIdeal {
                    generators: None,
                    colength: colength.clone(),
                    closure: Some(divisors.closure.clone()),
                    closure_proved: divisors.closure_proved,
                },
                _ => self.singularity.multiplier_ideal(&entry.value)?,
            };
            ideals.push((entry.value.clone(), ideal));
            Ok(())
        })?;
        Ok((ideals, summary))
    }
}
