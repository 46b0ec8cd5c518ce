//! The one polynomial type, and what can be read off it without arithmetic.

use std::collections::BTreeMap;

use smallvec::SmallVec;

use super::Monomial;
use crate::base::work;
use crate::exact::Rational;

/// The work of copying or comparing one term.
pub(super) const TERM: u64 = 12;

/// A sparse polynomial in the variables 0, 1, 2, ... Whoever holds it knows their names.
///
/// The coefficients are rationals, or with `C = u64` residues, whose arithmetic is that of a
/// [`Modular`](crate::exact::Modular). A polynomial over a [`Tower`](super::Tower) has the tower's generators among
/// its variables.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Polynomial<C = Rational>(pub(super) Vec<(Monomial, C)>);

impl<C> Default for Polynomial<C> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<C: Clone> Polynomial<C> {
    /// From terms with distinct monomials and non-zero coefficients.
    pub(super) fn from_distinct(mut terms: Vec<(Monomial, C)>) -> Self {
        work::spend(TERM * terms.len() as u64);
        terms.sort_by(|a, b| a.0.cmp(&b.0));
        Self(terms)
    }

    /// The terms, in increasing lexicographic order.
    pub fn terms(&self) -> impl DoubleEndedIterator<Item = (&Monomial, &C)> + Clone {
        self.0.iter().map(|(monomial, coefficient)| (monomial, coefficient))
    }

    pub fn monomials(&self) -> impl DoubleEndedIterator<Item = &Monomial> + Clone {
        self.0.iter().map(|(monomial, _)| monomial)
    }

    /// The lexicographically largest term of a polynomial that is not zero.
    pub fn leading_term(&self) -> (&Monomial, &C) {
        self.terms().next_back().expect("the polynomial is not zero")
    }

    /// The number of terms.
    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// One more than the last variable that occurs.
    pub fn width(&self) -> usize {
        self.monomials().map(Monomial::width).max().unwrap_or(0)
    }

    pub fn holds(&self, variable: usize) -> bool {
        self.monomials().any(|monomial| monomial.exponent(variable) > 0)
    }

    /// The variables that occur.
    pub fn variables(&self) -> Vec<usize> {
        (0..self.width()).filter(|&variable| self.holds(variable)).collect()
    }

    pub fn degree_in(&self, variable: usize) -> u64 {
        self.monomials().map(|monomial| monomial.exponent(variable)).max().unwrap_or(0)
    }

    /// The least exponent of one variable. That of zero is `u64::MAX`.
    pub fn order_in(&self, variable: usize) -> u64 {
        self.monomials().map(|monomial| monomial.exponent(variable)).min().unwrap_or(u64::MAX)
    }

    /// The total degree in the first `variables` variables.
    pub fn degree(&self, variables: usize) -> u64 {
        self.monomials().map(|monomial| monomial.degree(variables)).max().unwrap_or(0)
    }

    /// The least degree of a term in the first `variables` variables. That of zero is `u64::MAX`.
    pub fn order(&self, variables: usize) -> u64 {
        self.monomials().map(|monomial| monomial.degree(variables)).min().unwrap_or(u64::MAX)
    }

    pub fn is_homogeneous(&self, variables: usize) -> bool {
        self.order(variables) == self.degree(variables)
    }

    /// The largest monomial that divides every term.
    pub fn monomial_factor(&self) -> Monomial {
        let mut monomials = self.monomials();
        let first = monomials.next().cloned().unwrap_or_default();
        monomials.fold(first, |common, next| if common.divides(next) { common } else { common.zip(next, u64::min) })
    }

    pub fn without_monomial_factor(&self) -> Self {
        self.over(&self.monomial_factor())
    }

    /// The quotient by a monomial that divides every term.
    pub fn over(&self, factor: &Monomial) -> Self {
        work::spend(TERM * self.len() as u64);
        Self(self.terms().map(|(monomial, coefficient)| (monomial.over(factor), coefficient.clone())).collect())
    }

    /// The product with a monomial.
    pub fn shifted(&self, factor: &Monomial) -> Self {
        work::spend(TERM * self.len() as u64);
        Self(self.terms().map(|(monomial, coefficient)| (monomial.times(factor), coefficient.clone())).collect())
    }

    pub fn filter(&self, keep: impl Fn(&Monomial) -> bool) -> Self {
        work::spend(TERM * self.len() as u64 / 2);
        Self(self.0.iter().filter(|(monomial, _)| keep(monomial)).cloned().collect())
    }

    /// The coefficient of `variable^exponent`, a polynomial in the other variables.
    pub fn coefficient_of(&self, variable: usize, exponent: u64) -> Self {
        work::spend(TERM * self.len() as u64 / 4);
        let terms = self.terms().filter(|(monomial, _)| monomial.exponent(variable) == exponent);
        Self(terms.map(|(monomial, coefficient)| (monomial.with(variable, 0), coefficient.clone())).collect())
    }

    /// The coefficient of the highest power of one variable.
    pub fn leading_coefficient_in(&self, variable: usize) -> Self {
        self.coefficient_of(variable, self.degree_in(variable))
    }

    /// The non-zero coefficients of the powers of one variable.
    pub fn by_powers_of(&self, variable: usize) -> BTreeMap<u64, Self> {
        self.grouped(|monomial| (monomial.exponent(variable), monomial.with(variable, 0)))
    }

    /// Sorts the terms into groups. `split` gives a monomial's group, and what is left of the monomial when the part
    /// that the group stands for is divided out.
    pub fn grouped<K: Ord>(&self, split: impl Fn(&Monomial) -> (K, Monomial)) -> BTreeMap<K, Self> {
        work::spend(3 * TERM * self.len() as u64);
        let mut parts: BTreeMap<K, Self> = BTreeMap::new();
        for (monomial, coefficient) in self.terms() {
            let (key, rest) = split(monomial);
            parts.entry(key).or_default().0.push((rest, coefficient.clone()));
        }
        parts
    }

    /// Gives variable `i` the number `numbers[i]`. The numbers of the variables that occur must differ.
    pub fn renumbered(&self, numbers: &[usize]) -> Self {
        let moved = |monomial: &Monomial| {
            let mut exponents: SmallVec<[u64; 16]> = SmallVec::new();
            for (exponent, &number) in monomial.exponents().zip(numbers).filter(|(exponent, _)| *exponent > 0) {
                exponents.resize(exponents.len().max(number + 1), 0);
                exponents[number] = exponent;
            }
            Monomial::new(exponents)
        };
        Self::from_distinct(
            self.terms().map(|(monomial, coefficient)| (moved(monomial), coefficient.clone())).collect(),
        )
    }
}
