//! The initial forms of a level's factors at a node, as polynomials whose roots are the places where roots go on.
//!
//! At a node of the slope `a/b`, the initial form of a factor is `t^k·R(t^b)`, where neither end of `R` is zero. So it
//! has `k` roots of a higher order, and `b` for each root of `R`. At the slope 3/2, `y^3 - x^3·y` has `t·(t^2 - 1)`.

use num_traits::One;

use crate::algebra::{Monomial, Polynomial, Tower};
use crate::base::Result;
use crate::certificate::flaw::{ensure, flaw};
use crate::valuation::arcs::{GenericArc, Series, Slope, Z};

/// A factor on a node's arc begins with a unit times `s^order·t^zeros·residual(t^b)`.
pub struct Form {
    pub order: u64,
    pub zeros: u64,
    /// In the variable `Z`.
    pub residual: Polynomial,
}

impl Form {
    /// Fails if the order is above `highest`. The arc's last generator is `t`.
    pub fn of(factor: &Polynomial, arc: &GenericArc, series: &mut Series, slope: Slope, highest: u64) -> Result<Self> {
        let order = series.order_below(factor, highest + 1);
        let order = order.ok_or_else(|| flaw("a factor vanishes too highly on its arc"))?;
        let form = series.coefficient(factor, order, &series.clearing([factor]));
        let t = arc.tower.next_variable() - 1;
        let zeros = form.order_in(t);
        let in_root = |m: &Monomial| Some(m.with(t, 0).with(Z, (m.exponent(t) - zeros) / slope.b));
        let residual = arc.tower.without_content(&form.map_monomials(in_root), Z);
        let ends = [residual.coefficient_of(Z, 0), residual.leading_coefficient_in(Z)];
        ensure(ends.iter().all(|end| arc.tower.is_invertible(end)), "the conjugates of its arc are not alike")?;
        Ok(Self { order, zeros, residual })
    }

    /// That of a factor with no root in the node's cluster.
    pub fn constant(order: u64) -> Self {
        Self { order, zeros: 0, residual: Polynomial::one() }
    }

    /// Its degree in `t`: the number of the factor's roots that have at least this slope.
    pub fn degree(&self, slope: Slope) -> u64 {
        self.zeros + slope.b * self.residual.degree_in(Z)
    }

    /// Divides the residual by a polynomial in `Z` as often as it goes, and says how often.
    pub fn remove_root(&mut self, tower: &Tower, root: &Polynomial) -> u64 {
        let mut count = 0;
        while self.residual.degree_in(Z) >= root.degree_in(Z) {
            let (quotient, remainder) = tower.pseudo_divide(self.residual.clone(), root, Z);
            if !remainder.is_zero() {
                break;
            }
            self.residual = quotient;
            count += 1;
        }
        count
    }
}

/// Whether the product of the polynomials in `Z` has no multiple root.
pub fn are_separable(tower: &Tower, polynomials: &[&Polynomial]) -> bool {
    let are_coprime = |f: &Polynomial, g: &Polynomial| tower.part_for([f, g]).surely_coprime(f, g, Z);
    polynomials.iter().enumerate().all(|(i, f)| {
        let is_square_free = f.degree_in(Z) == 1 || are_coprime(f, &f.derivative(Z));
        is_square_free && polynomials[..i].iter().all(|g| are_coprime(f, g))
    })
}
