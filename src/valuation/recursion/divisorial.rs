//! What goes into the recursion, and what comes out.

use crate::algebra::{Multiplicity, Polynomial, Product};
use crate::exact::{Int, Rational, ratio};
use crate::valuation::arcs::{Valuation, order_of_product};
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
    /// `v(g)/m`, for these affine components with their exponents.
    pub fn rate(&self, components: &[(Polynomial, u64)]) -> Rational {
        let on_members: Int = self.on_members.iter().map(|&order| Int::from(order)).sum();
        let mean = ratio(on_members, self.on_members.len().max(1));
        mean + order_of_product(&self.on_components, components.iter().map(|(_, exponent)| *exponent))
    }

    /// If `v(a) = v(g)/m`, the position of a generator that has this order.
    pub fn generator_at_rate(&mut self, generators: &[Polynomial]) -> Option<usize> {
        let Some(&order) = self.on_members.first() else { return Some(0) };
        if self.on_members.iter().any(|&other| other != order) {
            return None;
        }
        self.valuation.first_of_order(generators, order)
    }
}
