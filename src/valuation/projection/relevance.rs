//! Which valuations can matter up to a bound.

use crate::exact::{Int, Rational};

/// What lets the top level skip valuations: only those with `A <= bound·rate` impose a condition up to the bound.
pub struct Relevance {
    /// What each polynomial counts in the rate.
    pub weights: Vec<Rational>,
    pub bound: Rational,
    /// Whether only the least `A/rate` is wanted, so that the bound may fall to any that is reached.
    pub falling: bool,
}

impl Relevance {
    pub fn weighted(&self, amounts: impl IntoIterator<Item = (usize, u64)>) -> Rational {
        amounts
            .into_iter()
            .filter(|(_, amount)| *amount > 0)
            .map(|(index, amount)| &self.weights[index] * Int::from(amount))
            .sum()
    }

    pub fn rate(&self, orders: &[u64]) -> Rational {
        self.weighted(orders.iter().copied().enumerate())
    }
}
