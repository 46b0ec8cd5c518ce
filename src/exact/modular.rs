//! Arithmetic modulo a prime.

use std::cell::RefCell;

use super::{Int, Rational};
use crate::base::work;

/// The field with this prime number of elements, which is below 2^62. The second number is its scaled reciprocal.
#[derive(Clone, Copy, Debug)]
pub struct Modular(pub u64, u64);

/// What an inverse counts towards the limit on work.
const INVERSE_WORK: u64 = 200;

thread_local! {
    static LARGE_PRIMES: RefCell<Vec<Modular>> = const { RefCell::new(Vec::new()) };
}

impl Modular {
    /// Two primes below 2^31, as rows need. What is independent or coprime modulo either is so over the rationals.
    pub const PRIMES: [Self; 2] = [Self::new(2_147_483_647), Self::new(2_147_483_629)];

    pub const fn new(prime: u64) -> Self {
        Self(prime, ((1u128 << (prime.ilog2() + 63)) / prime as u128) as u64)
    }

    /// The primes from `least` on.
    pub fn primes_from(least: u64) -> impl Iterator<Item = Self> {
        (least.max(2)..).map(Self::new).filter(|candidate| candidate.is_prime())
    }

    /// The primes above 2^61, in order.
    pub fn large_primes() -> impl Iterator<Item = Self> {
        let nth = |index: usize, known: &mut Vec<Self>| {
            if index == known.len() {
                known.extend(Self::primes_from(known.last().map_or(1 << 61, |last| last.0 + 1)).next());
            }
            known[index]
        };
        (0..).map(move |index| LARGE_PRIMES.with_borrow_mut(|known| nth(index, known)))
    }

    /// The test of Miller and Rabin, which is certain below 2^64 with these bases.
    fn is_prime(self) -> bool {
        const BASES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
        if let Some(&divisor) = BASES.iter().find(|&&base| self.0.is_multiple_of(base)) {
            return divisor == self.0;
        }
        let twos = (self.0 - 1).trailing_zeros();
        BASES.iter().all(|&base| {
            let first = self.pow(base, (self.0 - 1) >> twos);
            let mut squares = std::iter::successors(Some(first), |&power| Some(self.times(power, power)));
            first == 1 || squares.by_ref().take(twos as usize).any(|power| power == self.0 - 1)
        })
    }

    pub fn reduce(self, value: &Int) -> u64 {
        value.residue(self.0)
    }

    /// `None` if the prime divides the denominator.
    pub fn reduce_rational(self, value: &Rational) -> Option<u64> {
        match self.reduce(value.denom()) {
            0 => None,
            1 => Some(self.reduce(value.numer())),
            denominator => Some(self.times(self.reduce(value.numer()), self.inverse(denominator))),
        }
    }

    #[inline(always)]
    pub fn plus(self, a: u64, b: u64) -> u64 {
        (a + b).min((a + b).wrapping_sub(self.0))
    }

    #[inline(always)]
    pub fn minus(self, a: u64, b: u64) -> u64 {
        a.wrapping_sub(b).min(a.wrapping_sub(b).wrapping_add(self.0))
    }

    /// Barrett's reduction: the quotient that the reciprocal gives is at most 2 too small.
    #[inline(always)]
    pub fn times(self, a: u64, b: u64) -> u64 {
        let product = u128::from(a) * u128::from(b);
        let leading = (product >> ((self.0.ilog2() - 1) & 63)) as u64;
        let quotient = ((u128::from(leading) * u128::from(self.1)) >> 64) as u64;
        let rest = (product as u64).wrapping_sub(quotient.wrapping_mul(self.0));
        let rest = rest.min(rest.wrapping_sub(self.0));
        rest.min(rest.wrapping_sub(self.0))
    }

    pub fn pow(self, base: u64, exponent: u64) -> u64 {
        let mut power = 1;
        for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
            power = self.times(power, power);
            if exponent >> bit & 1 == 1 {
                power = self.times(power, base);
            }
        }
        power
    }

    /// Of a non-zero residue, by Euclid's algorithm.
    pub fn inverse(self, value: u64) -> u64 {
        work::note(INVERSE_WORK);
        let (mut a, mut b) = (self.0, value);
        // Modulo the prime, `a` and `b` are these multiples of the value.
        let (mut before, mut cofactor) = (0i64, 1i64);
        while b > 1 {
            (before, cofactor) = (cofactor, before - (a / b).cast_signed() * cofactor);
            (a, b) = (b, a % b);
        }
        cofactor.rem_euclid(self.0.cast_signed()).cast_unsigned()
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
