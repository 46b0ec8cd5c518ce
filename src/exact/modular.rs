//! Arithmetic modulo a prime.

use super::{Int, Rational};

/// The field with this prime number of elements, which is below 2^31.
#[derive(Clone, Copy, Debug)]
pub struct Modular(pub u64);

impl Modular {
    /// Two primes. What is independent or coprime modulo either is so over the rationals.
    pub const PRIMES: [Self; 2] = [Self(2_147_483_647), Self(2_147_483_629)];

    pub fn reduce(self, value: &Int) -> u64 {
        value.modulo(&self.0.into()).to_u64().expect("a residue is below the prime")
    }

    /// `None` if the prime divides the denominator.
    pub fn reduce_rational(self, value: &Rational) -> Option<u64> {
        match self.reduce(value.denom()) {
            0 => None,
            1 => Some(self.reduce(value.numer())),
            denominator => Some(self.reduce(value.numer()) * self.inverse(denominator) % self.0),
        }
    }

    pub fn pow(self, base: u64, exponent: u64) -> u64 {
        let step =
            |power: u64, bit: u32| power * power % self.0 * if exponent >> bit & 1 == 1 { base } else { 1 } % self.0;
        (0..u64::BITS - exponent.leading_zeros()).rev().fold(1, step)
    }

    pub fn inverse(self, value: u64) -> u64 {
        self.pow(value, self.0 - 2)
    }

    /// `target -= factor * source`. A quotient that is estimated in advance saves the divisions, and without branches
    /// the loop runs on vectors.
    pub fn subtract_multiple(self, target: &mut [u32], factor: u64, source: &[u32]) {
        let factor = (self.0 - factor) % self.0;
        let [prime, estimate, factor] = [self.0, (factor << 32) / self.0, factor].map(|value| value as u32);
        let below = |value: u32| {
            let lowered = value.wrapping_sub(prime);
            lowered.wrapping_add((lowered.cast_signed() >> 31).cast_unsigned() & prime)
        };
        for (x, &y) in target.iter_mut().zip(source) {
            let quotient = ((u64::from(estimate) * u64::from(y)) >> 32) as u32;
            *x = below(*x + below(factor.wrapping_mul(y).wrapping_sub(quotient.wrapping_mul(prime))));
        }
    }

    /// A row of residues.
    pub fn row(self, values: &[Int]) -> Vec<u32> {
        values.iter().map(|value| if value.is_zero() { 0 } else { self.reduce(value) as u32 }).collect()
    }
}
