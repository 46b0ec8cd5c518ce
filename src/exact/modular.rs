//! Arithmetic modulo a prime.

use super::{Int, Rational};

/// The field with this prime number of elements, which is below 2^32.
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

    /// `target -= factor * source`. A quotient that is estimated in advance saves the divisions.
    pub fn subtract_multiple(self, target: &mut [u64], factor: u64, source: &[u64]) {
        let (prime, factor) = (self.0, (self.0 - factor) % self.0);
        let estimate = (factor << 32) / prime;
        let below = |value: u64| value.min(value.wrapping_sub(prime));
        for (x, &y) in target.iter_mut().zip(source) {
            *x = below(*x + below(factor * y - ((estimate * y) >> 32) * prime));
        }
    }
}
