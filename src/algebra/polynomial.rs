//! Sparse polynomials over the rationals, in any number of variables.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;
use std::ops::{Add, AddAssign, Mul, Neg, Sub, SubAssign};

use num_traits::{One, Zero};

use super::Monomial;
use crate::base::deadline;
use crate::exact::{Int, Rational};

/// A polynomial in the variables 0, 1, 2, ... Whoever holds it knows their names.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Polynomial(BTreeMap<Monomial, Rational>);

/// Most coefficients are integers, for which the rational operators' gcds are wasted.
fn product(a: &Rational, b: &Rational) -> Rational {
    if a.denom().is_one() && b.denom().is_one() { (a.numer() * b.numer()).into() } else { a * b }
}

fn sum(a: &Rational, b: &Rational) -> Rational {
    if a.denom().is_one() && b.denom().is_one() { (a.numer() + b.numer()).into() } else { a + b }
}

fn rational_power(base: &Rational, exponent: u64) -> Rational {
    Rational::new_raw(base.numer().pow(exponent), base.denom().pow(exponent))
}

impl Polynomial {
    pub fn term(monomial: Monomial, coefficient: Rational) -> Self {
        [(monomial, coefficient)].into_iter().collect()
    }

    /// `Σ a[i]·b[i]`.
    pub fn dot<'a>(a: impl IntoIterator<Item = &'a Self>, b: impl IntoIterator<Item = &'a Self>) -> Self {
        let mut sum = Self::default();
        for (a, b) in a.into_iter().zip(b).filter(|(_, b)| !b.is_zero()) {
            a.terms().for_each(|(monomial, coefficient)| sum.add_shifted(monomial, coefficient, b));
        }
        sum
    }

    pub fn variable(index: usize) -> Self {
        Monomial::power(index, 1).into()
    }

    pub fn add_term(&mut self, monomial: Monomial, coefficient: Rational) {
        match self.0.entry(monomial) {
            _ if coefficient.is_zero() => {}
            Entry::Vacant(entry) => drop(entry.insert(coefficient)),
            Entry::Occupied(mut entry) => match sum(entry.get(), &coefficient) {
                total if total.is_zero() => drop(entry.remove()),
                total => *entry.get_mut() = total,
            },
        }
    }

    /// The terms, in increasing lexicographic order.
    pub fn terms(&self) -> impl DoubleEndedIterator<Item = (&Monomial, &Rational)> + Clone {
        self.0.iter()
    }

    pub fn monomials(&self) -> impl DoubleEndedIterator<Item = &Monomial> + Clone {
        self.0.keys()
    }

    /// The number of terms.
    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub fn coefficient(&self, monomial: &Monomial) -> Rational {
        self.0.get(monomial).cloned().unwrap_or_default()
    }

    pub fn constant_term(&self) -> Rational {
        self.coefficient(&Monomial::default())
    }

    /// The value, if no variable occurs.
    pub fn as_constant(&self) -> Option<Rational> {
        (self.width() == 0).then(|| self.constant_term())
    }

    pub fn as_integer(&self) -> Option<Int> {
        self.as_constant().filter(Rational::is_integer).map(|value| value.to_integer())
    }

    /// The values, if all are integers.
    pub fn as_integers(values: &[Self]) -> Option<Vec<Int>> {
        values.iter().map(Self::as_integer).collect()
    }

    /// One more than the last variable that occurs.
    pub fn width(&self) -> usize {
        self.monomials().map(|monomial| monomial.exponents().len()).max().unwrap_or(0)
    }

    pub fn degree_in(&self, variable: usize) -> u64 {
        self.monomials().map(|monomial| monomial.exponent(variable)).max().unwrap_or(0)
    }

    /// The total degree in the first `variables` variables.
    pub fn degree(&self, variables: usize) -> u64 {
        self.monomials().map(|monomial| monomial.degree(variables)).max().unwrap_or(0)
    }

    /// The least degree of a term in the first `variables` variables. That of zero is `u64::MAX`.
    pub fn order(&self, variables: usize) -> u64 {
        self.monomials().map(|monomial| monomial.degree(variables)).min().unwrap_or(u64::MAX)
    }

    /// The largest monomial that divides every term.
    pub fn monomial_factor(&self) -> Monomial {
        self.monomials().cloned().reduce(|a, b| a.zip(&b, u64::min)).unwrap_or_default()
    }

    pub fn without_monomial_factor(&self) -> Self {
        let factor = self.monomial_factor();
        self.map_monomials(|monomial| Some(monomial.over(&factor)))
    }

    pub fn vanishes_at_origin(&self) -> bool {
        self.constant_term().is_zero()
    }

    /// Replaces each monomial, and drops the terms for which there is no replacement.
    pub fn map_monomials(&self, map: impl Fn(&Monomial) -> Option<Monomial>) -> Self {
        deadline::tick();
        self.terms().filter_map(|(monomial, coefficient)| Some((map(monomial)?, coefficient.clone()))).collect()
    }

    pub fn filter(&self, keep: impl Fn(&Monomial) -> bool) -> Self {
        self.map_monomials(|monomial| keep(monomial).then(|| monomial.clone()))
    }

    /// The coefficient of `variable^exponent`, a polynomial in the other variables.
    pub fn coefficient_of(&self, variable: usize, exponent: u64) -> Self {
        self.map_monomials(|monomial| (monomial.exponent(variable) == exponent).then(|| monomial.with(variable, 0)))
    }

    /// The non-zero coefficients of the powers of one variable.
    pub fn by_powers_of(&self, variable: usize) -> BTreeMap<u64, Self> {
        let mut parts: BTreeMap<u64, Self> = BTreeMap::new();
        for (monomial, coefficient) in self.terms() {
            parts
                .entry(monomial.exponent(variable))
                .or_default()
                .add_term(monomial.with(variable, 0), coefficient.clone());
        }
        parts
    }

    pub fn scaled(&self, factor: &Rational) -> Self {
        self.terms().map(|(monomial, coefficient)| (monomial.clone(), product(coefficient, factor))).collect()
    }

    /// `self += coefficient · monomial · other`.
    pub fn add_shifted(&mut self, monomial: &Monomial, coefficient: &Rational, other: &Self) {
        deadline::tick();
        other.terms().for_each(|(m, c)| self.add_term(m.times(monomial), product(c, coefficient)));
    }

    /// Expands by the binomial theorem on the first term, which forms fewer products than repeated squaring.
    pub fn pow(&self, exponent: u64) -> Self {
        let mut rest = self.clone();
        let Some((monomial, coefficient)) = rest.0.pop_first() else { return u64::from(exponent == 0).into() };
        let first =
            |n: u64| (Monomial::new(monomial.exponents().iter().map(|e| e * n)), rational_power(&coefficient, n));
        let (mut result, mut rest_power, mut binomial) = (Self::default(), Self::one(), Int::ONE);
        for k in 0..=if rest.is_zero() { 0 } else { exponent } {
            if k > 0 {
                rest_power = &rest_power * &rest;
                binomial = binomial * Int::from(exponent - k + 1) / Int::from(k);
            }
            let (monomial, coefficient) = first(exponent - k);
            result.add_shifted(&monomial, &product(&coefficient, &binomial.clone().into()), &rest_power);
        }
        result
    }

    pub fn derivative(&self, variable: usize) -> Self {
        let term = |(monomial, coefficient): (&Monomial, &Rational)| {
            let exponent = monomial.exponent(variable);
            Some((monomial.with(variable, exponent.checked_sub(1)?), product(coefficient, &Int::from(exponent).into())))
        };
        self.terms().filter_map(term).collect()
    }

    /// Puts `value` in place of one variable.
    pub fn substitute(&self, variable: usize, value: &Self) -> Self {
        let (mut result, mut power, mut reached) = (Self::default(), Self::one(), 0);
        for (exponent, coefficient) in self.by_powers_of(variable) {
            power = &power * &value.pow(exponent - reached);
            reached = exponent;
            coefficient.terms().for_each(|(monomial, coefficient)| result.add_shifted(monomial, coefficient, &power));
        }
        result
    }

    /// Puts `values[i]` in place of variable `i`, all at once. There must be a value for each variable that occurs.
    pub fn compose(&self, values: &[Self]) -> Self {
        let mut result = Self::default();
        for (monomial, coefficient) in self.terms() {
            let powers = monomial.exponents().iter().enumerate().map(|(i, &exponent)| values[i].pow(exponent));
            result.add_shifted(&Monomial::default(), coefficient, &powers.fold(Self::one(), |a, b| a * b));
        }
        result
    }

    /// The value at a point, which has a coordinate for each variable that occurs.
    pub fn evaluate(&self, point: &[Int]) -> Rational {
        self.terms().fold(Rational::zero(), |total, (monomial, coefficient)| {
            let value = monomial.exponents().iter().enumerate().fold(Int::ONE, |v, (i, &e)| v * point[i].pow(e));
            sum(&total, &product(coefficient, &value.into()))
        })
    }

    /// Whether the coefficients show that the value is `>= 0` wherever each variable is at least its entry in `least`.
    pub fn is_nonnegative_from(&self, least: &[Int]) -> bool {
        let shift =
            |f: Self, (i, start): (usize, &Int)| f.substitute(i, &(Self::variable(i) + Self::from(start.clone())));
        !least
            .iter()
            .enumerate()
            .fold(self.clone(), shift)
            .0
            .values()
            .any(|coefficient| coefficient.numer().is_negative())
    }

    /// The positive rational that leaves coprime integer coefficients when it is divided out. That of zero is 1.
    pub fn content(&self) -> Rational {
        let numerator = self.0.values().fold(Int::ZERO, |gcd, coefficient| gcd.gcd(coefficient.numer()));
        let denominator = self.0.values().fold(Int::ONE, |lcm, coefficient| lcm.lcm(coefficient.denom()));
        Rational::new(numerator.max(Int::ONE), denominator)
    }

    /// The multiple with coprime integer coefficients and a positive leading term.
    pub fn primitive(&self) -> Self {
        let negative = self.0.last_key_value().is_some_and(|(_, coefficient)| coefficient.numer().is_negative());
        self.scaled(&if negative { -self.content() } else { self.content() }.recip())
    }

    /// The quotient, if `divisor` divides this polynomial.
    pub fn divided_by(&self, divisor: &Self) -> Option<Self> {
        let (lead, lead_coefficient) = divisor.0.last_key_value()?;
        let (mut rest, mut quotient) = (self.clone(), Self::default());
        while let Some((monomial, coefficient)) = rest.0.last_key_value() {
            if !lead.divides(monomial) {
                return None;
            }
            let (monomial, coefficient) = (monomial.over(lead), coefficient / lead_coefficient);
            rest.add_shifted(&monomial, &-&coefficient, divisor);
            quotient.add_term(monomial, coefficient);
        }
        Some(quotient)
    }
}

impl FromIterator<(Monomial, Rational)> for Polynomial {
    fn from_iter<I: IntoIterator<Item = (Monomial, Rational)>>(terms: I) -> Self {
        let mut polynomial = Self::default();
        terms.into_iter().for_each(|(monomial, coefficient)| polynomial.add_term(monomial, coefficient));
        polynomial
    }
}

impl From<Monomial> for Polynomial {
    fn from(monomial: Monomial) -> Self {
        Self::term(monomial, Rational::one())
    }
}

impl From<Rational> for Polynomial {
    fn from(value: Rational) -> Self {
        Self::term(Monomial::default(), value)
    }
}

macro_rules! from_integer {
    ($($type:ty),*) => {$(
        impl From<$type> for Polynomial {
            fn from(value: $type) -> Self {
                Rational::from(Int::from(value)).into()
            }
        }
    )*};
}

from_integer!(Int, i32, u64);

impl AddAssign<&Polynomial> for Polynomial {
    fn add_assign(&mut self, other: &Self) {
        other.terms().for_each(|(monomial, coefficient)| self.add_term(monomial.clone(), coefficient.clone()));
    }
}

impl SubAssign<&Polynomial> for Polynomial {
    fn sub_assign(&mut self, other: &Self) {
        other.terms().for_each(|(monomial, coefficient)| self.add_term(monomial.clone(), -coefficient));
    }
}

impl Mul for &Polynomial {
    type Output = Polynomial;
    fn mul(self, other: Self) -> Polynomial {
        let mut result = Polynomial::default();
        self.terms().for_each(|(monomial, coefficient)| result.add_shifted(monomial, coefficient, other));
        result
    }
}

macro_rules! operators {
    ($($left:ty, $right:ty);*) => {$(
        impl Add<$right> for $left {
            type Output = Polynomial;
            fn add(self, other: $right) -> Polynomial {
                let mut result = Polynomial::from(self);
                result.add_assign(&other);
                result
            }
        }
        impl Sub<$right> for $left {
            type Output = Polynomial;
            fn sub(self, other: $right) -> Polynomial {
                let mut result = Polynomial::from(self);
                result.sub_assign(&other);
                result
            }
        }
    )*};
}

operators!(Polynomial, Polynomial; Polynomial, &Polynomial; &Polynomial, Polynomial; &Polynomial, &Polynomial);

impl From<&Polynomial> for Polynomial {
    fn from(polynomial: &Polynomial) -> Self {
        polynomial.clone()
    }
}

impl Mul for Polynomial {
    type Output = Polynomial;
    fn mul(self, other: Self) -> Polynomial {
        &self * &other
    }
}

impl Neg for &Polynomial {
    type Output = Polynomial;
    fn neg(self) -> Polynomial {
        Polynomial::default() - self
    }
}

impl Neg for Polynomial {
    type Output = Polynomial;
    fn neg(self) -> Polynomial {
        -&self
    }
}

impl One for Polynomial {
    fn one() -> Self {
        1.into()
    }
}

impl std::iter::Sum for Polynomial {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.fold(Self::default(), |total, term| total + term)
    }
}
