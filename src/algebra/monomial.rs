//! Monomials.

use smallvec::SmallVec;

use crate::exact::Int;

/// A product of powers of the variables 0, 1, 2, ... The order is lexicographic.
///
/// Trailing zero exponents are dropped, so a monomial belongs to every ring with enough variables.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Monomial(SmallVec<[u64; 4]>);

impl Monomial {
    pub fn new(exponents: impl IntoIterator<Item = u64>) -> Self {
        let mut exponents: SmallVec<_> = exponents.into_iter().collect();
        while exponents.last() == Some(&0) {
            exponents.pop();
        }
        Self(exponents)
    }

    pub fn power(variable: usize, exponent: u64) -> Self {
        Self::default().with(variable, exponent)
    }

    pub fn exponent(&self, variable: usize) -> u64 {
        self.0.get(variable).copied().unwrap_or(0)
    }

    /// The exponents, up to the last that is not zero.
    pub fn exponents(&self) -> &[u64] {
        &self.0
    }

    /// The exponents of the first `dimension` variables, as a lattice point.
    pub fn point(&self, dimension: usize) -> Vec<Int> {
        (0..dimension).map(|variable| self.exponent(variable).into()).collect()
    }

    /// The degree in the first `variables` variables.
    pub fn degree(&self, variables: usize) -> u64 {
        self.0.iter().take(variables).sum()
    }

    pub fn is_one(&self) -> bool {
        self.0.is_empty()
    }

    /// The same with one exponent replaced.
    pub fn with(&self, variable: usize, exponent: u64) -> Self {
        let length = self.0.len().max(variable + 1);
        Self::new((0..length).map(|i| if i == variable { exponent } else { self.exponent(i) }))
    }

    /// Combines the exponents of each variable.
    pub fn zip(&self, other: &Self, combine: impl Fn(u64, u64) -> u64) -> Self {
        Self::new((0..self.0.len().max(other.0.len())).map(|i| combine(self.exponent(i), other.exponent(i))))
    }

    pub fn times(&self, other: &Self) -> Self {
        self.zip(other, |a, b| a + b)
    }

    pub fn divides(&self, other: &Self) -> bool {
        self.0.iter().enumerate().all(|(i, &exponent)| exponent <= other.exponent(i))
    }

    /// The quotient by a monomial that divides this one.
    pub fn over(&self, other: &Self) -> Self {
        self.zip(other, |a, b| a - b)
    }
}
