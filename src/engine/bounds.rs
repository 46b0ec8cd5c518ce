//! What is proved of a threshold: a closed interval that holds it.
//!
//! A theorem that gives a threshold from those of smaller problems is increasing in each of them. So it gives bounds
//! from bounds, and an answer is the case in which the two ends meet. With `F` in `[7/10, 1]`, the square `F^2` is in
//! `[7/20, 1/2]`, and the product `u^3·F` is in `[1/3, 1/3]`.

use std::fmt;

use crate::base::Error;
use crate::exact::{Int, Rational};

/// The default holds every threshold.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Bounds {
    pub at_least: Rational,
    /// `None` is infinity.
    pub at_most: Option<Rational>,
}

impl Bounds {
    pub fn exactly(value: Rational) -> Self {
        Self { at_least: value.clone(), at_most: Some(value) }
    }

    /// The threshold, if the ends meet.
    pub fn value(&self) -> Option<&Rational> {
        self.at_most.as_ref().filter(|at_most| **at_most == self.at_least)
    }

    /// What two proofs about one threshold show together.
    pub fn and(self, other: Self) -> Self {
        Self { at_least: self.at_least.max(other.at_least), at_most: lesser(self.at_most, other.at_most) }
    }

    /// Of the sum of two thresholds.
    pub fn plus(self, other: Self) -> Self {
        let at_most = self.at_most.zip(other.at_most).map(|(first, second)| first + second);
        Self { at_least: self.at_least + other.at_least, at_most }
    }

    /// Of the lesser of two thresholds.
    pub fn min(self, other: Self) -> Self {
        Self { at_least: self.at_least.min(other.at_least), at_most: lesser(self.at_most, other.at_most) }
    }

    /// Says after an error what is proved, if anything is.
    pub fn added_to(&self, error: Error) -> Error {
        if *self == Self::default() { error } else { error.with_sentence(format!("The threshold is {self}")) }
    }

    pub fn divided_by(self, divisor: u64) -> Self {
        let divisor = Int::from(divisor);
        Self { at_least: self.at_least / &divisor, at_most: self.at_most.map(|at_most| at_most / &divisor) }
    }
}

fn lesser(first: Option<Rational>, second: Option<Rational>) -> Option<Rational> {
    first.into_iter().chain(second).min()
}

/// As the end of "The threshold is".
impl fmt::Display for Bounds {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.value(), &self.at_most) {
            (Some(value), _) => write!(formatter, "{value}"),
            (None, Some(at_most)) => write!(formatter, "at least {} and at most {at_most}", self.at_least),
            (None, None) => write!(formatter, "at least {}", self.at_least),
        }
    }
}
