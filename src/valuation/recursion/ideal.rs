//! A multiplier ideal by its minimal generators, as every route returns it.

use super::cofactor::Cofactor;
use super::minimal::minimal_generators;
use crate::algebra::{Multiplicity, Polynomial, Product};
use crate::base::work;
use crate::exact::Int;
use crate::valuation::arcs::Ring;

/// An ideal of the local ring: a common factor, times the ideal that the cofactors generate minimally.
#[derive(Clone, Debug)]
pub struct Ideal {
    /// Each of its factors vanishes at the origin.
    pub common: Product,
    pub cofactors: Vec<Product>,
    /// The colength of the cofactors' ideal.
    pub cofactor_colength: Multiplicity,
}

impl Ideal {
    pub fn whole_ring() -> Self {
        Self { common: Product::default(), cofactors: vec![Product::default()], cofactor_colength: Multiplicity::ZERO }
    }

    pub fn new(ring: &Ring, powers: Vec<(Polynomial, u64)>, cofactor: &Cofactor) -> Self {
        let generators: Vec<Polynomial> = cofactor.generators().map(|f| f.primitive()).collect();
        let minimal = minimal_generators(ring, &generators);
        let cofactors = minimal.into_iter().map(|j| generators[j].clone().into()).collect();
        Self {
            common: Product { factors: powers }.collected(),
            cofactors,
            cofactor_colength: cofactor.colength.clone(),
        }
    }

    /// The product with a power of a polynomial that vanishes at the origin. It must run under a limit on work.
    pub fn times(mut self, f: &Product, exponent: u64) -> Self {
        for (factor, own) in &f.factors {
            self.common.factors.push((factor.clone(), work::fitting(own.checked_mul(exponent))));
        }
        // Equal factors will be collected, here and with those of the cofactors.
        for (factor, _) in &self.common.factors {
            let in_cofactors = self.cofactors.iter().map(|cofactor| exponent_in(cofactor, factor)).max();
            work::fitting((exponent_in(&self.common, factor) + in_cofactors.unwrap_or(Int::ZERO)).to_u64());
        }
        Self { common: self.common.collected(), ..self }
    }

    pub fn colength(&self, dimension: usize) -> Multiplicity {
        let orders = self.common.powers().map(|(factor, e)| Int::from(factor.order(dimension)) * Int::from(e));
        let order: Int = orders.sum();
        if dimension > 1 && order.is_positive() {
            return Multiplicity::Infinite;
        }
        self.cofactor_colength.plus(&Multiplicity::Finite(order))
    }

    /// The minimal generators, lower orders first.
    pub fn generators(&self, dimension: usize) -> Vec<Product> {
        let mut cofactors = self.cofactors.clone();
        cofactors.sort_by_cached_key(|f| (f.order(dimension), std::cmp::Reverse(f.leading_monomial())));
        cofactors.into_iter().map(|cofactor| self.common.clone().times(cofactor).collected()).collect()
    }
}

/// How often a product has this polynomial as a written factor.
fn exponent_in(product: &Product, factor: &Polynomial) -> Int {
    product.powers().filter(|(own, _)| *own == factor).map(|(_, exponent)| Int::from(exponent)).sum()
}
