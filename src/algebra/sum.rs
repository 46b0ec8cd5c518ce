//! Sums of many products, which are collected in a hash table and sorted once.

use std::collections::HashMap;
use std::hash::{BuildHasherDefault, Hasher};

use super::polynomial::TERM;
use super::{Monomial, Polynomial};
use crate::base::work;
use crate::exact::{Int, Rational};

/// The memory that a term takes while it is summed, with room for a long coefficient.
const BYTES_PER_TERM: u64 = 160;

/// A hash table keyed by monomials, for which the standard hash function is too slow.
pub type MonomialMap<V> = HashMap<Monomial, V, BuildHasherDefault<WordHasher>>;

#[derive(Default)]
pub struct WordHasher(u64);

impl Hasher for WordHasher {
    #[inline]
    fn write_u64(&mut self, word: u64) {
        let product = u128::from(self.0 ^ word) * 0x9e37_79b9_7f4a_7c15;
        self.0 = (product >> 64) as u64 ^ product as u64;
    }

    fn write(&mut self, bytes: &[u8]) {
        for &byte in bytes {
            self.write_u64(byte.into());
        }
    }

    fn finish(&self) -> u64 {
        self.0
    }
}

/// Most coefficients are integers, for which the rational operators' gcds are wasted.
#[inline]
pub(super) fn product(a: &Rational, b: &Rational) -> Rational {
    if a.denom().is_one() && b.denom().is_one() { (a.numer() * b.numer()).into() } else { slow(a * b) }
}

#[inline]
pub(super) fn sum(a: &Rational, b: &Rational) -> Rational {
    if a.denom().is_one() && b.denom().is_one() { (a.numer() + b.numer()).into() } else { slow(a + b) }
}

fn slow(fraction: Rational) -> Rational {
    work::note(8 * TERM);
    fraction
}

/// A polynomial that terms are being added to. It has one denominator, so that adding needs no gcd.
pub struct Sum {
    numerators: MonomialMap<Int>,
    denominator: Int,
}

impl Default for Sum {
    fn default() -> Self {
        Self { numerators: MonomialMap::default(), denominator: Int::ONE }
    }
}

impl Sum {
    /// Makes the denominator a multiple of `other`, and returns their quotient.
    fn admit(&mut self, other: &Int) -> Int {
        if !self.denominator.divisible_by(other) {
            let factor = other / other.gcd(&self.denominator);
            work::spend(TERM * self.numerators.len() as u64);
            for numerator in self.numerators.values_mut() {
                *numerator *= &factor;
            }
            self.denominator *= factor;
        }
        &self.denominator / other
    }

    /// Adds `coefficient · monomial · f`.
    pub fn add_shifted(&mut self, monomial: &Monomial, coefficient: &Rational, f: &Polynomial) {
        work::spend(2 * TERM * f.len() as u64);
        let own = f.denominator();
        let scale = self.admit(&(coefficient.denom() * &own)) * coefficient.numer();
        for (term, value) in f.terms() {
            let target = self.numerators.entry(term.times(monomial)).or_default();
            if own.is_one() {
                target.add_product(&scale, value.numer());
            } else {
                target.add_product(&scale, &(&own / value.denom() * value.numer()));
            }
        }
        work::reserve(BYTES_PER_TERM * self.numerators.len() as u64);
    }

    pub fn add(&mut self, f: &Polynomial) {
        self.add_shifted(&Monomial::default(), &Int::ONE.into(), f);
    }

    pub fn add_product(&mut self, a: &Polynomial, b: &Polynomial) {
        self.add_product_below(a, b, u64::MAX);
    }

    /// Adds the terms of `a·b` in which variable 0 has an exponent below `precision`.
    pub fn add_product_below(&mut self, a: &Polynomial, b: &Polynomial, precision: u64) {
        let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        let (short_denominator, long_denominator) = (short.denominator(), long.denominator());
        if !long_denominator.is_one() {
            let cleared = long.scaled(&long_denominator.clone().into());
            let scaled = short.scaled(&Rational::from(long_denominator).recip());
            return self.add_products_of_terms(&scaled, &scaled.denominator(), &cleared, precision);
        }
        self.add_products_of_terms(short, &short_denominator, long, precision);
    }

    fn add_products_of_terms(&mut self, short: &Polynomial, denominator: &Int, integral: &Polynomial, precision: u64) {
        self.admit(denominator);
        self.numerators.reserve(integral.len().saturating_sub(self.numerators.len()));
        for (monomial, coefficient) in short.terms() {
            let room = precision.saturating_sub(monomial.exponent(0));
            let terms = &integral.0[..integral.0.partition_point(|(term, _)| term.exponent(0) < room)];
            work::spend(TERM * (2 * terms.len() as u64 + 1));
            let scale = &self.denominator / coefficient.denom() * coefficient.numer();
            for (term, value) in terms {
                self.numerators.entry(term.times(monomial)).or_default().add_product(&scale, value.numer());
            }
            work::reserve(BYTES_PER_TERM * self.numerators.len() as u64);
        }
    }

    pub fn finish(self) -> Polynomial {
        let Self { numerators, denominator } = self;
        let value = |numerator: Int| {
            if denominator.is_one() { numerator.into() } else { slow(Rational::new(numerator, denominator.clone())) }
        };
        let non_zero = numerators.into_iter().filter(|(_, numerator)| !numerator.is_zero());
        let mut terms: Vec<_> = non_zero.map(|(monomial, numerator)| (monomial, value(numerator))).collect();
        work::spend(TERM * (4 * terms.len() as u64 + 8));
        terms.sort_unstable_by(|a, b| a.0.cmp(&b.0));
        Polynomial(terms)
    }
}
