//! The valuations of a resolution by point blow-ups, as arcs, from which the generators of an ideal are computed.
//!
//! The order of a function along the exceptional divisor of a point is its order on a general line through that point.
//! For the origin of the plane, that arc is `(s, c·s)` with a generic `c`.

use super::{COORDINATES, Site, pull_back};
use crate::algebra::{Monomial, Polynomial};
use crate::exact::{Int, vector};
use crate::lattice::model::{Divisor, LogResolution};
use crate::valuation::arcs::{GenericArc, Ring, S, Valuation};
use crate::valuation::recursion::Cofactor;

/// A resolution whose model has the affine components, and then a component for each site.
pub struct Chain {
    pub sites: Vec<Site>,
    /// The generators without their common factor. A divisor has the one generator 1.
    pub weak_generators: Vec<Polynomial>,
}

impl Chain {
    /// The part of the ideal `π_* O(-closure)` that is left when the affine components are divided out.
    pub fn cofactor(&self, ring: &Ring, model: &LogResolution, closure: &Divisor) -> Cofactor {
        let (exponents, exceptional) = closure.split_at(closure.len() - self.sites.len());
        let orders = vector::difference(exceptional, &self.pulled_back_orders(exponents));
        // On a surface, the curves on which the closure has degree 0 impose nothing of their own.
        let is_implied = |site: usize| {
            ring.dimension == 2 && vector::is_zero(&model.lattice(exponents.len() + site).negated(closure))
        };
        let condition = |site: usize| {
            let order = orders[site].to_u64().unwrap_or(u64::MAX);
            (Valuation::new(self.arc(ring, site, order), ring, Vec::new()), order)
        };
        let needed = (0..self.sites.len()).filter(|&site| orders[site].is_positive() && !is_implied(site));
        Cofactor::of_conditions(ring, needed.map(condition))
    }

    /// The coefficient at each site of the pull-back of the affine components to these powers.
    fn pulled_back_orders(&self, exponents: &[Int]) -> Vec<Int> {
        let mut values: Vec<Int> = Vec::new();
        for site in &self.sites {
            let own: Int =
                site.orders.iter().zip(exponents).map(|(&order, exponent)| Int::from(order) * exponent).sum();
            values.push(own + site.on.iter().flatten().map(|&earlier| &values[earlier]).sum::<Int>());
        }
        values
    }

    /// A general line through a site, up to the power `precision` of `s`.
    fn arc(&self, ring: &Ring, site: usize, precision: u64) -> GenericArc {
        let mut tower = self.sites[site].direction.tower.moved_to(GenericArc::FIRST_GENERATOR);
        let generators = (GenericArc::FIRST_GENERATOR..tower.next_variable()).map(Polynomial::variable);
        let mut line: Vec<Polynomial> = (0..COORDINATES).map(|_| Polynomial::variable(S)).chain(generators).collect();
        for coordinate in &mut line[1..ring.dimension] {
            let parameter;
            (tower, parameter) = tower.with_parameter();
            *coordinate = parameter.shifted(&Monomial::power(S, 1));
        }
        let coordinates = pull_back(&self.sites, 0, site, ring.coordinates().collect(), precision);
        GenericArc::new(coordinates.iter().map(|x| x.compose(&line)).collect(), tower)
    }
}
