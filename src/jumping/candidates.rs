//! All candidates `(k + n)/e` with `n >= 1`, without unloading.

use super::recursion::next_after;
use crate::base::deadline;
use crate::exact::{Int, Rational, compare};
use crate::model::{Candidate, LogResolution};

/// Steps through the positive numbers at which a coefficient of `⌊λF - K⌋` takes a new positive value.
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
        self.last.floor.iter_mut().filter(|d| d.is_negative()).for_each(|d| *d = Int::ZERO);
        let next = Some(next_after(self.model, &self.last.floor)).filter(|next| compare(next, bound).is_le())?;
        self.last.set(self.model, next);
        Some(&self.last)
    }
}
