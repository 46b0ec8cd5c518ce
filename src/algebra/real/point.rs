//! A point with real algebraic coordinates, and the check that it solves a system.

use num_traits::{One, Signed, Zero};

use super::roots::isolate_one;
use crate::algebra::gcd::gcd_of_two;
use crate::algebra::{Monomial, Polynomial, Tower};
use crate::exact::{Rational, ratio};

/// The coordinates are polynomials in a real number θ, which is variable 0 in them. `(√2, 1 + √2)` has the relation
/// `θ^2 - 2`, the interval from 0 to 4, and the coordinates `θ` and `1 + θ`. A rational point has the relation `θ`.
#[derive(Clone, Debug)]
pub struct RealPoint {
    /// The monic minimal polynomial of θ.
    pub relation: Polynomial,
    /// Two numbers at which the relation has opposite signs.
    pub interval: [Rational; 2],
    pub coordinates: Vec<Polynomial>,
}

impl RealPoint {
    pub(super) fn rational(coordinates: &[Rational]) -> Self {
        let coordinates = coordinates.iter().cloned().map(Polynomial::from).collect();
        Self { relation: Polynomial::variable(0), interval: [ratio(-1, 1), ratio(1, 1)], coordinates }
    }

    /// The point at a real root of an irreducible polynomial in θ, if that has one.
    pub(super) fn at_root(relation: &Polynomial, coordinates: &[Polynomial]) -> Option<Self> {
        let interval = isolate_one(relation)?;
        let relation = relation.scaled(&relation.leading_term().1.recip());
        let field = Tower::quotient_ring(relation.clone(), 0);
        Some(Self { relation, interval, coordinates: coordinates.iter().map(|x| field.reduce(x.clone())).collect() })
    }

    fn field(&self) -> Tower {
        Tower::quotient_ring(self.relation.clone(), 0)
    }

    /// The value of a polynomial, as one in θ of less degree than the relation.
    fn value(&self, f: &Polynomial) -> Polynomial {
        let field = self.field();
        let term_value = |(monomial, coefficient): (&Monomial, &Rational)| {
            let mut value = Polynomial::from(coefficient.clone());
            for (exponent, coordinate) in monomial.exponents().zip(&self.coordinates) {
                if exponent > 0 && !value.is_zero() {
                    value = field.multiply(&value, &field.power(coordinate, exponent));
                }
            }
            value
        };
        f.terms().map(term_value).sum()
    }

    pub(super) fn is_zero_of(&self, f: &Polynomial) -> bool {
        self.value(f).is_zero()
    }

    /// Sets one coordinate to the value of a fraction, whose denominator must not vanish here.
    pub(super) fn set(&mut self, variable: usize, numerator: &Polynomial, denominator: &Polynomial) {
        let (field, below) = (self.field(), self.value(denominator));
        let inverse = below.as_constant().map_or_else(|| field.inverse(&below), |value| value.recip().into());
        self.coordinates[variable] = field.multiply(&self.value(numerator), &inverse);
    }

    /// Whether all `zeros` vanish here and no unit does. It does not take on trust that the relation is irreducible.
    pub fn lies_in(&self, zeros: &[Polynomial], units: &[Polynomial]) -> bool {
        let [low, high] = self.interval.clone().map(|end| self.relation.substitute(0, &end.into()).constant_term());
        let is_real = (low * high).is_negative();
        let is_unit = |unit: &Polynomial| match self.value(unit) {
            value if value.width() == 0 => !value.constant_term().is_zero(),
            value => gcd_of_two(&value, &self.relation).is_one(),
        };
        is_real
            && zeros.iter().chain(units).all(|f| f.width() <= self.coordinates.len())
            && zeros.iter().all(|f| self.is_zero_of(f))
            && units.iter().all(is_unit)
    }
}
