//! Signs of polynomials in `d`, proved for all large `d`.

use std::cmp::Ordering;

use num_traits::Signed;

use crate::algebra::Polynomial;
use crate::exact::Int;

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
        if f.width() == 0
            || (self.threshold.is_positive() && f.terms().all(|(_, c)| c.is_negative() == lead.is_negative()))
        {
            return sign;
        }
        let positive = if sign.is_lt() { -f } else { f.clone() };
        while !(positive.evaluate(std::slice::from_ref(&self.threshold)).is_positive()
            && positive.is_nonnegative_from(std::slice::from_ref(&self.threshold)))
        {
            self.threshold += self.threshold.abs() / Int::new(16) + Int::ONE;
        }
        sign
    }
}
