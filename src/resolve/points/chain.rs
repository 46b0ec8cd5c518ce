//! The ideal of a divisor on a resolution by point blow-ups.

use super::{Site, Vanishing, primary_ideal, pull_back};
use crate::algebra::Polynomial;
use crate::base::{Limit, Limits, Result};
use crate::exact::{Int, vector};
use crate::model::{Divisor, LogResolution};
use crate::resolve::{Ideal, Sections};

/// A resolution whose model has a component for each factor, and then one for each site.
pub struct Chain {
    pub dimension: usize,
    /// The equations of the affine components.
    pub factors: Vec<Polynomial>,
    pub sites: Vec<Site>,
}

/// The coefficient at each site of the pull-back of the factors to the powers `exponents`.
pub fn pulled_back_orders(sites: &[Site], exponents: &[Int]) -> Vec<Int> {
    let mut values: Vec<Int> = Vec::new();
    for site in sites {
        let own: Int = site.orders.iter().zip(exponents).map(|(&order, exponent)| Int::from(order) * exponent).sum();
        values.push(own + site.on.iter().flatten().map(|&earlier| &values[earlier]).sum::<Int>());
    }
    values
}

impl Sections for Chain {
    fn factors(&self) -> &[Polynomial] {
        &self.factors
    }

    fn ideal(&self, model: &LogResolution, closure: &Divisor, limits: &Limits) -> Result<Ideal> {
        let (exponents, exceptional) = closure.split_at(self.factors.len());
        let orders = vector::difference(exceptional, &pulled_back_orders(&self.sites, exponents));
        let mut conditions = Vec::new();
        for (index, order) in orders.iter().enumerate().filter(|(_, order)| order.is_positive()) {
            // On a surface, the curves on which the closure has degree 0 impose nothing of their own.
            if self.dimension == 2 && vector::is_zero(&model.lattice(exponents.len() + index).negated(closure)) {
                continue;
            }
            limits.check(Limit::Terms, order.to_u64().unwrap_or(u64::MAX), "monomials outside the ideal")?;
            let order = order.to_u64().unwrap_or(u64::MAX);
            let images =
                pull_back(&self.sites, 0, index, (0..self.dimension).map(Polynomial::variable).collect(), order);
            conditions.push(Vanishing::new(images, self.sites[index].direction.tower.clone(), order));
        }
        let powers = self.factors.iter().cloned().zip(exponents.iter().cloned()).collect();
        Ok(Ideal { powers, ..primary_ideal(self.dimension, &mut conditions, limits)? })
    }
}
