//! Truncated series `Σ multiplicity · t^λ`, with the exponents over a common denominator.

use std::collections::BTreeMap;

use crate::algebra::Multiplicity;
use crate::base::{Limit, Limits, Result, deadline};
use crate::exact::Int;

/// Numerators of exponents, increasing, with their coefficients, which are not zero.
#[derive(Clone, Debug, Default)]
pub(super) struct Series(pub Vec<(Int, Multiplicity)>);

pub(super) fn check_length(length: usize, limits: &Limits) -> Result<()> {
    deadline::tick();
    limits.check(Limit::Results, length, "jumping numbers")
}

impl Series {
    /// Sorts the terms and adds up those with one exponent.
    pub fn tidy(&mut self) {
        self.0.sort_by(|a, b| a.0.cmp(&b.0));
        self.0.dedup_by(|later, earlier| {
            let same = later.0 == earlier.0;
            if same {
                earlier.1 = earlier.1.plus(&later.1);
            }
            same
        });
    }

    pub fn times(&self, other: &Self, last: &Int, limits: &Limits) -> Result<Self> {
        let mut terms: BTreeMap<Int, Multiplicity> = BTreeMap::new();
        for (a, p) in &self.0 {
            for (exponent, q) in other.0.iter().map(|(b, q)| (a + b, q)).take_while(|(exponent, _)| exponent <= last) {
                let product = match (p, q) {
                    (Multiplicity::Finite(p), Multiplicity::Finite(q)) => Multiplicity::Finite(p * q),
                    _ => Multiplicity::Infinite,
                };
                terms.entry(exponent).and_modify(|sum| *sum = sum.plus(&product)).or_insert(product);
                check_length(terms.len(), limits)?;
            }
        }
        Ok(Self(terms.into_iter().collect()))
    }

    /// The product with `t^step + t^(2·step) + ...`. It satisfies `result = (self + result)·t^step`, so merging the
    /// two takes time linear in the result.
    pub fn times_progression(&self, step: &Int, last: &Int, limits: &Limits) -> Result<Self> {
        let mut result: Vec<(Int, Multiplicity)> = Vec::new();
        // The next term to merge from `self`, and from the result.
        let mut own = 0;
        let mut echo = 0;
        loop {
            let term = match (self.0.get(own), result.get(echo)) {
                (Some(a), Some(b)) if a.0 == b.0 => (a.0.clone(), a.1.plus(&b.1)),
                (Some(a), Some(b)) if a.0 < b.0 => a.clone(),
                (Some(first), None) | (_, Some(first)) => first.clone(),
                (None, None) => return Ok(Self(result)),
            };
            own += usize::from(self.0.get(own).is_some_and(|a| a.0 == term.0));
            echo += usize::from(result.get(echo).is_some_and(|b| b.0 == term.0));
            let exponent = term.0 + step;
            if exponent > *last {
                return Ok(Self(result));
            }
            result.push((exponent, term.1));
            check_length(result.len(), limits)?;
        }
    }
}
