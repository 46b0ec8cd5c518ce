//! What goes into the recursion, and what comes out.

use crate::algebra::{Multiplicity, Polynomial, Product};
use crate::exact::{Int, Rational, ratio};
use crate::valuation::arcs::Valuation;
use std::sync::Arc;

/// One of the valuations that suffice for the product of the members.
pub struct Divisorial {
    pub valuation: Valuation,
    pub log_discrepancy: u64,
    /// Its order on each affine component.
    pub on_components: Vec<u64>,
    /// Its order on each member, without the affine components. A divisor has none.
    pub on_members: Vec<u64>,
}

/// A valuation at which the ideal jumps.
#[derive(Debug)]
pub struct Contributor {
    pub order: u64,
    pub log_discrepancy: u64,
    pub centre_dimension: usize,
    /// In words.
    pub definition: String,
    /// The position of a generator of the ideal that has this order.
    pub generator: usize,
}

#[derive(Clone, Debug)]
pub struct Jump {
    pub value: Rational,
    pub multiplicity: Multiplicity,
    /// A function in `J(λ-ε)` that is not in `J(λ)`, by its order on the first contributor.
    pub witness: Product,
    pub contributors: Vec<Arc<Contributor>>,
}

impl Divisorial {
    /// `v(g)/m`, for affine components with these exponents.
    pub fn rate(&self, exponents: impl Iterator<Item = u64>) -> Rational {
        let common: Int =
            self.on_components.iter().zip(exponents).map(|(&order, e)| Int::from(order) * Int::from(e)).sum();
        ratio(self.on_members.iter().map(|&order| Int::from(order)).sum::<Int>(), self.on_members.len().max(1)) + common
    }

    /// If `v(a) = v(g)/m`, the position of a generator that has this order.
    pub fn generator_at_rate(&mut self, generators: &[Polynomial]) -> Option<usize> {
        let Some(&order) = self.on_members.first() else { return Some(0) };
        let equal = self.on_members.iter().all(|&other| other == order);
        equal.then(|| self.valuation.first_of_order(generators, order)).flatten()
    }
}
