//! Vanishing at an infinitely near point, as linear conditions over the rationals.
//!
//! In the chart `(x, xy)`, the form `a·x + b·y` becomes `a·x + b·xy`. It has order 2 there exactly if `a = 0`.

use std::collections::{BTreeMap, HashMap};

use num_traits::One;

use super::COORDINATES;
use crate::algebra::{Monomial, Polynomial, Tower};
use crate::exact::{Int, Rational, cleared};

/// The condition that a polynomial, with `images` put for its variables, has at least this order.
pub struct Vanishing {
    images: Vec<Polynomial>,
    tower: Tower,
    order: u64,
    known: HashMap<Monomial, Polynomial>,
}

impl Vanishing {
    pub fn new(images: Vec<Polynomial>, tower: Tower, order: u64) -> Self {
        let one = if order > 0 { Polynomial::one() } else { Polynomial::default() };
        Self { images, tower, order, known: HashMap::from([(Monomial::default(), one)]) }
    }

    /// The terms below the order in the image of a monomial. The tower's generators may occur in it.
    fn defect(&mut self, monomial: &Monomial) -> &Polynomial {
        // Lowering the last exponent again and again reaches a known monomial, at the latest 1.
        let mut missing = Vec::new();
        let mut lower = monomial.clone();
        while !self.known.contains_key(&lower) {
            let last = lower.width() - 1;
            let next = lower.with(last, lower.exponent(last) - 1);
            missing.push(std::mem::replace(&mut lower, next));
        }
        for step in missing.into_iter().rev() {
            let last = step.width() - 1;
            let factor = self.images.get(last).cloned().unwrap_or_else(|| Polynomial::variable(last));
            let product = &self.known[&step.with(last, step.exponent(last) - 1)] * &factor;
            self.known.insert(step, self.tower.reduce(product.filter(|m| m.degree(COORDINATES) < self.order)));
        }
        &self.known[monomial]
    }

    /// The conditions on the coefficients of these monomials.
    pub fn rows(&mut self, monomials: &[Monomial]) -> impl Iterator<Item = Vec<Int>> + use<> {
        let mut rows: BTreeMap<Monomial, Vec<Rational>> = BTreeMap::new();
        for (column, monomial) in monomials.iter().enumerate() {
            for (term, coefficient) in self.defect(monomial).terms() {
                let row = rows.entry(term.clone()).or_insert_with(|| vec![Rational::default(); monomials.len()]);
                row[column] = coefficient.clone();
            }
        }
        rows.into_values().map(|row| cleared(&row).0)
    }
}
