//! What is known when a list of jumping numbers has ended.

use super::cross_check::CrossChecks;
use crate::base::{Error, ErrorKind};
use crate::exact::Rational;
use crate::lattice::effectivity::Statistics;
use crate::lattice::model::Verdict;
use crate::lattice::unloading::{PoincareSeries, Supercandidate};

/// What is known when a run has ended.
#[derive(Clone, Debug, Default)]
pub struct Summary {
    /// The smallest jumping number, if it is known. It may be above the bound.
    pub lct: Option<Rational>,
    pub jumping: u64,
    pub refuted: u64,
    pub undecided: u64,
    /// The last entry. If the run was stopped, nothing up to it is missing.
    pub reached: Rational,
    /// The limit that ended the run early.
    pub stopped: Option<Error>,
    pub poincare_series: Option<PoincareSeries>,
    pub cross_checks: CrossChecks,
    pub statistics: Statistics,
    pub certified: Certified,
}

/// What was written into a certificate.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub enum Certified {
    /// What was written is no whole file.
    #[default]
    Nothing,
    /// The proof from a model, or from the equations if the input has some.
    Whole,
    /// The proof from the model, since the error ended the one from the equations.
    ModelOnly(Error),
    /// Nothing, since the error ended the proof from the equations, and there is no model.
    Failed(Error),
}

impl Summary {
    pub fn stopped_by(error: Error) -> Self {
        Self { stopped: Some(error), ..Self::default() }
    }

    pub fn is_complete(&self) -> bool {
        self.undecided == 0 && self.stopped.is_none()
    }

    /// A word for how the run ended.
    pub fn status(&self) -> &'static str {
        match self.stopped.as_ref().map(Error::kind) {
            None if self.undecided == 0 => "complete",
            None => "undecided",
            Some(ErrorKind::Limit | ErrorKind::Cancelled) => "stopped",
            Some(ErrorKind::Unsupported) => "unsupported",
            Some(_) => "error",
        }
    }

    /// How many entries there were.
    pub fn supercandidates(&self) -> u64 {
        self.jumping + self.refuted + self.undecided
    }

    pub(super) fn count(&mut self, entry: &Supercandidate) {
        if entry.verdict == Verdict::Jumps && self.jumping + self.undecided == 0 {
            self.lct = Some(entry.value.clone());
        }
        match entry.verdict {
            Verdict::Jumps => self.jumping += 1,
            Verdict::Refuted => self.refuted += 1,
            Verdict::Undecided => self.undecided += 1,
        }
        self.reached.clone_from(&entry.value);
        if let Some(series) = self.poincare_series.take() {
            self.poincare_series = series.with(entry);
        }
    }
}
