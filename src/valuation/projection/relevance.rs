//! Which valuations can matter up to a bound.
//!
//! The *rate* of a valuation is its order on the divisor `Π polynomials^weights`. If `A > bound·rate`, it asks nothing
//! of the multiplier ideals up to the bound. Within a cluster of roots, each further unit of order adds 1 to `A`, and
//! at most the weight of those roots to the rate. So a whole cluster can be left once both differences have the right
//! sign.
//!
//! Both roots of `(y - x)^2 - x^9` agree with `y = x`, where `A = 2` and the rate is 2. Up to the bound 1/2, the slack
//! `2 - 2/2` is positive, and the gain `1 - 2/2` is not negative. So the roots need not be followed.

use num_traits::{One, Zero};

use crate::exact::{Int, Rational, ratio};

/// What the valuations have to decide.
#[derive(Clone, Copy, PartialEq)]
pub enum Goal {
    /// Every multiplier ideal up to the bound.
    Ideals,
    /// The least `A/rate` alone, so that the bound may fall to any that is reached.
    Threshold,
}

/// What lets the top level skip valuations.
pub struct Relevance {
    /// What each polynomial counts in the rate.
    pub weights: Vec<Rational>,
    pub bound: Rational,
    pub goal: Goal,
}

impl Relevance {
    /// The weighted sum of amounts, each after the position of its polynomial.
    fn weighted(&self, amounts: impl Iterator<Item = (usize, u64)>) -> Rational {
        let non_zero = amounts.filter(|(_, amount)| *amount > 0);
        non_zero.map(|(position, amount)| &self.weights[position] * Int::from(amount)).sum()
    }

    fn rate(&self, orders: &[u64]) -> Rational {
        self.weighted(orders.iter().copied().enumerate())
    }

    /// The first number `A/rate` at which a valuation asks for something, unless that is above the bound.
    pub fn first_number(&self, log_discrepancy: u64, orders: &[u64]) -> Option<Rational> {
        let rate = self.rate(orders);
        if &self.bound * &rate < Int::from(log_discrepancy).into() {
            return None;
        }
        Some(rate.recip() * Int::from(log_discrepancy))
    }

    /// Whether nothing matters beyond a valuation, towards so many roots of each polynomial.
    pub fn ends_at(&self, log_discrepancy: u64, orders: &[u64], roots: impl Iterator<Item = (usize, u64)>) -> bool {
        let slack = ratio(log_discrepancy, 1) - &self.bound * self.rate(orders);
        let gain = Rational::one() - &self.bound * self.weighted(roots);
        let is_reached = slack.numer().is_negative() || gain.numer().is_negative();
        let stays_at_bound = slack.is_zero() && gain.is_zero();
        !is_reached && !stays_at_bound
    }
}
