//! A polynomial near a cluster of its roots, cut off in `s` with a known error.
//!
//! The part of a Newton polygon below the power `s^p` depends only on the polynomial modulo `s^p`. So a germ keeps few
//! terms, and says how far they can be trusted. A step of the slope `a/b` that divides `s^k` out turns the precision
//! `p` into `b·p - k`.
//!
//! On the arc `x = s`, the polynomial `y^2 - x^3 - x^9` has the germ `Z^2 - s^3` to the precision 9. That shows two
//! roots of the order 3/2.

use std::collections::BTreeMap;

use super::substitution::Substitution;
use crate::algebra::{Monomial, Polynomial};
use crate::valuation::arcs::{S, Series, Slope, Z, capped_order, checked_order};

/// The precision of a germ from which nothing was dropped.
pub const EXACT: u64 = u64::MAX;

/// A polynomial in `s` and `Z` that `s` does not divide.
#[derive(Clone)]
pub struct Germ {
    pub f: Polynomial,
    /// It is known modulo this power of `s`.
    pub precision: u64,
    /// The power of `s` that was divided out to get it from the germ before.
    pub order: u64,
}

impl Germ {
    /// A polynomial on an arc, with `Z` for its own variable, given by the coefficients of that variable's powers. It
    /// has at least the precision that is wanted.
    pub fn on_arc(coefficients: &BTreeMap<u64, Polynomial>, series: &mut Series, wanted: u64) -> Self {
        let clearing = series.clearing(coefficients.values());
        let mut terms = Vec::new();
        let mut order = None;
        let mut precision = EXACT;
        let mut next = 0;
        while let Some(exponent) = coefficients.values().filter_map(|f| series.next_possible(f, next)).min() {
            let relative = exponent - order.unwrap_or(exponent);
            if relative >= wanted {
                precision = relative;
                break;
            }
            for (&power, f) in coefficients {
                let found = series.coefficient(f, exponent, &clearing);
                if !found.is_zero() {
                    order.get_or_insert(exponent);
                    terms.push(found.shifted(&Monomial::new([relative, power])));
                }
            }
            next = exponent + 1;
        }
        let order = order.expect("a polynomial does not vanish on a generic arc");
        Self { f: terms.into_iter().sum::<Polynomial>().into_primitive(), precision, order }
    }

    /// The number of roots of positive order.
    pub fn roots(&self) -> u64 {
        self.f.monomials().next().map_or(0, |lowest| lowest.exponent(Z))
    }

    /// The germ after a step, with the terms below the precision that is wanted. The step's edge must be known.
    pub fn after(&self, step: &Substitution, wanted: u64) -> Self {
        let slope = step.slope;
        let least_weight = self.f.monomials().map(|m| slope.weight_of(m)).min().expect("a germ is not zero");
        let available = match self.precision {
            EXACT => EXACT,
            known => capped_order(slope.weight(known, 0) - least_weight),
        };
        let cut_off = wanted.min(available);
        let kept = self.f.filter(|m| slope.weight_of(m) - least_weight < u128::from(cut_off));
        let precision = if kept.len() == self.f.len() { available } else { cut_off };
        let order = checked_order(least_weight);
        Self { f: step.substitute(&kept, order, kept.order_in(S)).into_primitive(), precision, order }
    }

    /// For each power of `Z` up to the number of roots, the order in `s` of its coefficient, where that is known.
    pub fn polygon(&self) -> BTreeMap<u64, u64> {
        let roots = self.roots();
        let mut orders = BTreeMap::new();
        for monomial in self.f.monomials().filter(|m| m.exponent(Z) <= roots) {
            orders.entry(monomial.exponent(Z)).or_insert(monomial.exponent(S));
        }
        orders
    }

    /// The polynomial in `Z` whose roots are the `b`-th powers of the first coefficients of the roots on an edge. The
    /// edge is where the terms have this `weight`, and it begins at the power `start`.
    pub fn residual(&self, slope: Slope, weight: u128, start: u64) -> Polynomial {
        let on_edge = |m: &Monomial| m.with(S, 0).with(Z, (m.exponent(Z) - start) / slope.b);
        self.f.map_monomials(|m| (slope.weight_of(m) == weight).then(|| on_edge(m)))
    }
}

#[cfg(test)]
mod tests {
    use num_traits::One;

    use super::*;
    use crate::algebra::Tower;
    use crate::base::{ErrorKind, Limits, work};
    use crate::valuation::arcs::{GenericArc, Ring};

    #[test]
    fn a_germ_is_not_called_exact_when_a_weight_overflows() {
        // z + x^16 on the arc x = s^(2^60).
        let ring = Ring::new(&Tower::new(2));
        let mut arc = GenericArc::origin(&ring);
        arc.numerators[0] = Monomial::power(S, 1 << 60).into();
        let coefficients = BTreeMap::from([(0, Monomial::power(0, 16).into()), (1, Polynomial::one())]);
        let germ = |precision: u64| {
            let on_arc = || Germ::on_arc(&coefficients, &mut Series::new(&arc, &ring), precision);
            work::limited(&Limits::default(), "lift it", on_arc)
        };
        assert_eq!(germ(EXACT).err().map(|error| error.kind()), Some(ErrorKind::Limit));
        assert!((10..EXACT).contains(&germ(10).unwrap().precision));
    }
}
