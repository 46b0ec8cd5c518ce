//! Products and powers that are refused, before they are computed, if they would pass a limit.

use super::Polynomial;
use crate::base::{Limit, Limits, Result};
use crate::exact::Int;

/// Products of two terms that one expansion may form, for each term that the limit allows.
const PRODUCTS_PER_TERM: u64 = 25;
/// A coefficient counts as one more term for each this many bits.
const BITS_PER_TERM: u64 = 256;
/// Sums and blow-ups of exponents up to this stay inside 64 bits, whatever the limit says.
const HIGHEST_EXPONENT: u64 = 1 << 40;

/// Multiplies polynomials out, and keeps count of what one expression has cost.
pub struct Expander<'a> {
    limits: &'a Limits,
    /// Products of terms formed so far.
    work: Int,
}

/// The bits that a factor adds to the coefficients of a product, at most.
fn height(polynomial: &Polynomial) -> Int {
    let bits = polynomial.terms().map(|(_, c)| c.numer().bits() + c.denom().bits() - 2).max().unwrap_or(0);
    (bits + u64::from(polynomial.len().next_power_of_two().ilog2())).into()
}

/// `n` choose `k`, or something astronomical if that is.
fn binomial(n: &Int, k: &Int) -> Int {
    let steps = k.min(&(n - k)).to_u64().unwrap_or(64).min(64);
    (1..=steps).fold(Int::ONE, |product, i| product * (n - Int::from(i - 1)) / Int::from(i))
}

impl<'a> Expander<'a> {
    pub fn new(limits: &'a Limits) -> Self {
        Self { limits, work: Int::ZERO }
    }

    pub fn multiply(&mut self, a: &Polynomial, b: &Polynomial) -> Result<Polynomial> {
        let degrees = (0..a.width().max(b.width())).map(|i| Int::from(a.degree_in(i)) + Int::from(b.degree_in(i)));
        let products = Int::from(a.len()) * Int::from(b.len());
        self.admit(degrees.collect(), &products, &products, &(height(a) + height(b)))?;
        Ok(a * b)
    }

    pub fn power(&mut self, base: &Polynomial, n: &Int) -> Result<Polynomial> {
        self.check_exponent(n)?;
        let others = Int::from(base.len().saturating_sub(1));
        let degrees: Vec<Int> = (0..base.width()).map(|i| n * Int::from(base.degree_in(i))).collect();
        let terms = binomial(&(n + &others), n);
        let products = (&terms).min(&(box_size(&degrees) * n)) * &others;
        self.admit(degrees, &terms, &products, &(height(base) * n))?;
        Ok(base.pow(n.to_u64().expect("checked against the limit")))
    }

    pub fn check_exponent(&self, exponent: &Int) -> Result<()> {
        let limits = self.limits;
        if exponent > &limits.get(Limit::Exponent).into() {
            return Err(limits.exceeded(Limit::Exponent, "factors in a power (its exponent)"));
        }
        if exponent > &HIGHEST_EXPONENT.into() {
            return Err(crate::base::Error::unsupported("no exponent can be above 2^40"));
        }
        Ok(())
    }

    /// Refuses, before it is computed, a result whose degrees, size or cost would pass a limit.
    fn admit(&mut self, degrees: Vec<Int>, terms: &Int, products: &Int, bits: &Int) -> Result<()> {
        for degree in &degrees {
            self.check_exponent(degree)?;
        }
        let limits = self.limits;
        let most = Int::from(limits.get(Limit::Terms));
        let weight = bits / Int::from(BITS_PER_TERM) + Int::ONE;
        self.work += products * &weight + &weight * &weight;
        if terms.min(&box_size(&degrees)) * weight > most || self.work > most * Int::from(PRODUCTS_PER_TERM) {
            return Err(limits.exceeded(Limit::Terms, "terms in the expansion (long coefficients count as several)"));
        }
        Ok(())
    }
}

fn box_size(degrees: &[Int]) -> Int {
    degrees.iter().fold(Int::ONE, |size, degree| size * (degree + Int::ONE))
}
