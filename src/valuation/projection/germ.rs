//! A polynomial near a cluster of its roots, cut off in `s` with a known error.

use super::substitution::Substitution;
use std::collections::BTreeMap;

use crate::algebra::{Monomial, Polynomial};
use crate::valuation::arcs::{S, Series, Z, capped_order, checked_order, weighted_order};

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
    /// A polynomial on an arc, with `Z` for its own variable, given by the coefficients of that variable's powers.
    pub fn on_arc(coefficients: &BTreeMap<u64, Polynomial>, series: &mut Series, precision: u64) -> Self {
        let clearing = series.clearing(coefficients.values());
        let (mut terms, mut order, mut next) = (Vec::new(), None, 0);
        while let Some(exponent) = coefficients.values().filter_map(|f| series.next_possible(f, next)).min() {
            let relative = exponent - order.unwrap_or(exponent);
            if relative >= precision {
                return Self {
                    f: terms.into_iter().sum::<Polynomial>().into_primitive(),
                    precision: relative,
                    order: order.unwrap_or(0),
                };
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
        Self { f: terms.into_iter().sum::<Polynomial>().into_primitive(), precision: EXACT, order }
    }

    /// The number of roots of positive order.
    pub fn roots(&self) -> u64 {
        self.f.monomials().next().map_or(0, |lowest| lowest.exponent(Z))
    }

    /// The germ after a step, to at most this precision. The step's edge must be known.
    pub fn after(&self, step: &Substitution, precision: u64) -> Self {
        let order = checked_order(self.f.monomials().map(|m| step.weight(m)).min().expect("a germ is not zero"));
        let available = match self.precision {
            EXACT => EXACT,
            known => capped_order(u128::from(known) * u128::from(step.b) - u128::from(order)),
        };
        let kept = self.f.filter(|m| step.weight(m) - u128::from(order) < u128::from(precision.min(available)));
        let precision = if kept.len() == self.f.len() { available } else { precision.min(available) };
        Self { f: step.substitute(&kept, order, kept.order_in(S)).into_primitive(), precision, order }
    }

    /// For each power of `Z` up to the number of roots, the order in `s` of its coefficient, where that is known.
    pub fn polygon(&self) -> BTreeMap<u64, u64> {
        let (roots, mut orders) = (self.roots(), BTreeMap::new());
        for monomial in self.f.monomials().filter(|m| m.exponent(Z) <= roots) {
            orders.entry(monomial.exponent(Z)).or_insert(monomial.exponent(S));
        }
        orders
    }

    /// The polynomial in `Z` whose roots are the `b`-th powers of the first coefficients of the roots on an edge. The
    /// edge is where the terms have this `weight`, and it begins at the power `start`.
    pub fn residual(&self, (a, b): (u64, u64), weight: u128, start: u64) -> Polynomial {
        let on_edge = |m: &Monomial| weighted_order(a, b, m.exponent(S), m.exponent(Z)) == weight;
        self.f.map_monomials(|m| on_edge(m).then(|| m.with(S, 0).with(Z, (m.exponent(Z) - start) / b)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::{ErrorKind, Limits};
    use crate::valuation::arcs::Ring;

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
