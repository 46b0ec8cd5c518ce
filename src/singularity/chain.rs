//! The whole chain of multiplier ideals.

use super::{MultiplierIdeal, Run, Summary};
use crate::base::Result;
use crate::exact::Rational;
use crate::model::{Multiplicity, Verdict};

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
