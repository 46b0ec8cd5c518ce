//! Polynomials in several variables over a prime field.

use super::{Dense, STEP, trimmed};
use crate::algebra::polynomial::TERM;
use crate::algebra::{Monomial, Polynomial};
use crate::base::work;
use crate::exact::Modular;

/// Powers are looked up in a table up to this exponent.
const TABLED: u64 = 4096;

/// Zeros for the coefficients up to a degree, if the limit on work has room for them.
pub fn zeros(degree: u64) -> Dense {
    work::reserve(degree.saturating_mul(32));
    work::spend(degree);
    vec![0; degree as usize + 1]
}

impl Modular {
    /// `None` if the prime divides a denominator.
    pub fn image(self, f: &Polynomial) -> Option<Polynomial<u64>> {
        work::spend(2 * TERM * f.len() as u64);
        let mut terms = Vec::with_capacity(f.len());
        for (monomial, coefficient) in f.terms() {
            match self.reduce_rational(coefficient)? {
                0 => {}
                residue => terms.push((monomial.clone(), residue)),
            }
        }
        Some(Polynomial(terms))
    }

    /// Puts `point[i]` for each variable `i`, and adds each term to the place that `place` gives its monomial. A
    /// variable that is to stay has the value 1.
    pub fn evaluate_into(
        self,
        f: &Polynomial<u64>,
        point: &[u64],
        target: &mut [u64],
        place: impl Fn(&Monomial) -> usize,
    ) {
        let table = |(variable, &value): (usize, &u64)| {
            let length = f.degree_in(variable).min(TABLED) as usize + 1;
            let powers = std::iter::successors(Some(1), |&power| Some(self.times(power, value)));
            (variable, powers.take(length).collect::<Dense>())
        };
        let tables: Vec<_> = point.iter().enumerate().filter(|(_, value)| **value != 1).map(table).collect();
        work::spend((TERM + 3 * STEP * tables.len() as u64) * f.len() as u64 + 100);
        for (monomial, &coefficient) in f.terms() {
            let mut value = coefficient;
            for (variable, powers) in &tables {
                let exponent = monomial.exponent(*variable);
                let power = powers.get(exponent as usize).copied();
                value = self.times(value, power.unwrap_or_else(|| self.pow(point[*variable], exponent)));
            }
            let slot = &mut target[place(monomial)];
            *slot = self.plus(*slot, value);
        }
    }

    /// The polynomial in one variable that is left when the others take their values from `point`.
    pub fn along(self, f: &Polynomial<u64>, variable: usize, point: &[u64]) -> Dense {
        let (mut dense, mut point) = (zeros(f.degree_in(variable)), point.to_vec());
        if let Some(own) = point.get_mut(variable) {
            *own = 1;
        }
        self.evaluate_into(f, &point, &mut dense, |monomial| monomial.exponent(variable) as usize);
        trimmed(dense)
    }
}
