//! Signs of polynomials in `d`, proved for all large `d`.
//!
//! If the Taylor coefficients of `f` at `t` are all `>= 0`, and `f(t) > 0`, then `f > 0` from `t` on. So `d² - 5d + 1`, which
//! is `1 + 5s + s²` at `d = 5 + s`, is positive from 5 on.

use std::cmp::Ordering;

use num_traits::Signed;

use crate::algebra::Polynomial;
use crate::exact::Int;

/// The threshold rises by one part in so many at a time. Each member below it has to be computed.
const STEP_DIVISOR: i64 = 16;

/// Keeps the value of `d` from which every answer given so far is true.
#[derive(Clone)]
pub(super) struct Signs {
    pub threshold: Int,
}

impl Signs {
    /// The sign of a polynomial in `d` from the threshold on, which is raised until its Taylor coefficients there
    /// all have that sign.
    pub fn eventually(&mut self, f: &Polynomial) -> Ordering {
        let Some((_, lead)) = f.terms().next_back() else { return Ordering::Equal };
        let sign = lead.numer().cmp(&Int::ZERO);
        let has_one_sign = f.terms().all(|(_, c)| c.is_negative() == lead.is_negative());
        if f.width() == 0 || (has_one_sign && self.threshold.is_positive()) {
            return sign;
        }
        let positive = if sign.is_lt() { -f } else { f.clone() };
        while !self.stays_positive(&positive) {
            self.threshold += self.threshold.abs() / Int::new(STEP_DIVISOR) + Int::ONE;
        }
        sign
    }

    fn stays_positive(&self, f: &Polynomial) -> bool {
        let start = std::slice::from_ref(&self.threshold);
        f.evaluate(start).is_positive() && f.is_nonnegative_from(start)
    }
}
