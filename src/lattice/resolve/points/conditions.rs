//! Vanishing at an infinitely near point, as linear conditions over the rationals.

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
        let lower = |m: &Monomial| m.width().checked_sub(1).map(|last| m.with(last, m.exponent(last) - 1));
        let missing: Vec<Monomial> =
            std::iter::successors(Some(monomial.clone()), lower).take_while(|m| !self.known.contains_key(m)).collect();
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
                rows.entry(term.clone()).or_insert_with(|| vec![Rational::default(); monomials.len()])[column] =
                    coefficient.clone();
            }
        }
        rows.into_values().map(|row| cleared(&row).0)
    }
}
