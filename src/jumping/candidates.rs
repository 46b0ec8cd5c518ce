//! All candidates `(k + n)/e`, without unloading.

use super::recursion::next_after;
use crate::base::deadline;
use crate::exact::{Rational, compare};
use crate::model::{Candidate, LogResolution};

/// Steps through the positive numbers at which `⌊λF - K⌋` changes.
pub struct Candidates<'a> {
    model: &'a LogResolution,
    last: Candidate,
}

impl<'a> Candidates<'a> {
    pub fn new(model: &'a LogResolution) -> Self {
        Self { model, last: Candidate::new(model, Rational::default()) }
    }

    pub fn next_up_to(&mut self, bound: &Rational) -> Option<&Candidate> {
        deadline::tick();
        let next = Some(next_after(self.model, &self.last.floor)).filter(|next| compare(next, bound).is_le())?;
        self.last.set(self.model, next);
        Some(&self.last)
    }
}
