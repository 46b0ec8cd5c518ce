//! Unbounded integers that stay in a machine word until they overflow.

use std::borrow::Cow;
use std::cmp::Ordering;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive};

use crate::base::{deadline, work};

/// An integer of any size.
///
/// ```
/// let big: jumpnum::Int = "100000000000000000000".parse().unwrap();
/// assert_eq!((&big * &big).to_string().len(), 41);
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Int(Repr);

/// `Big` never holds a value that fits `Small`, so that equality is structural.
#[derive(PartialEq, Eq, Hash)]
enum Repr {
    Small(i64),
    Big(Box<BigInt>),
}

/// The work of an operation on big integers, apart from their digits.
const BIG_OPERATION: u64 = 70;

/// The work of a residue, for each word.
const RESIDUE_WORK: u64 = 10;
/// The leading bits on which Lehmer's algorithm works. Their sums with a cofactor must fit a machine word.
const LEADING_BITS: u64 = 62;

/// The work of multiplying numbers of these lengths. Long ones are split, which saves a part.
fn product_work(a: u64, b: u64) -> u64 {
    a.max(b) * (1 + a.min(b).min(6 * a.min(b).isqrt()))
}

/// A binary operation that tries machine integers first.
macro_rules! checked {
    ($name:ident, $small:expr, $big:expr) => {
        #[inline(always)]
        pub(crate) fn $name(&self, other: &Self) -> Self {
            if let (Repr::Small(a), Repr::Small(b)) = (&self.0, &other.0)
                && let Some(result) = $small(*a, *b)
            {
                return Self::new(result);
            }
            self.on_big(other, $big)
        }
    };
}

impl Int {
    pub(crate) const ZERO: Self = Self::new(0);
    pub(crate) const ONE: Self = Self::new(1);

    pub(crate) const fn new(value: i64) -> Self {
        Self(Repr::Small(value))
    }

    pub(super) fn from_big(value: BigInt) -> Self {
        value.to_i64().map_or_else(|| Self(Repr::Big(Box::new(value))), Self::new)
    }

    pub(super) fn big(&self) -> Cow<'_, BigInt> {
        match &self.0 {
            Repr::Small(value) => Cow::Owned(BigInt::from(*value)),
            Repr::Big(value) => Cow::Borrowed(value),
        }
    }

    #[cold]
    #[inline(never)]
    fn on_big(&self, other: &Self, operation: fn(&BigInt, &BigInt) -> BigInt) -> Self {
        let result = Self::from_big(operation(&self.big(), &other.big()));
        // For a product or a quotient, the work goes with the lengths of the two factors.
        let mut lengths = [self.words(), other.words(), result.words()];
        lengths.sort_unstable();
        let is_product = lengths[0] + lengths[1] <= lengths[2] + 2;
        work::note(BIG_OPERATION + if is_product { product_work(lengths[0], lengths[1]) } else { lengths[2] });
        result
    }

    /// The length in machine words.
    fn words(&self) -> u64 {
        match &self.0 {
            Repr::Small(_) => 1,
            Repr::Big(value) => value.bits() / 64 + 1,
        }
    }

    checked!(plus, i64::checked_add, |a, b| a + b);
    checked!(minus, i64::checked_sub, |a, b| a - b);
    checked!(times, i64::checked_mul, |a, b| a * b);
    checked!(quotient, i64::checked_div, |a, b| a / b);
    checked!(remainder, i64::checked_rem, |a, b| a % b);
    checked!(floor_div, |a: i64, b: i64| (b > 0).then(|| a.div_euclid(b)), Integer::div_floor);
    checked!(modulo, |a: i64, b: i64| (b > 0).then(|| a.rem_euclid(b)), Integer::mod_floor);
    checked!(gcd, |a: i64, b: i64| i64::try_from(a.unsigned_abs().gcd(&b.unsigned_abs())).ok(), big_gcd);

    pub(crate) fn ceil_div(&self, other: &Self) -> Self {
        -(-self).floor_div(other)
    }

    /// The integer nearest to `self / other`, for a positive `other`.
    pub(crate) fn round_div(&self, other: &Self) -> Self {
        (self + self + other).floor_div(&(other + other))
    }

    pub(crate) fn lcm(&self, other: &Self) -> Self {
        if self.is_zero() { Self::ZERO } else { (self / self.gcd(other) * other).abs() }
    }

    /// A dot product, summed in a register unless that overflows.
    #[inline(always)]
    pub(crate) fn sum_of_products<'a>(pairs: impl Iterator<Item = (&'a Self, &'a Self)> + Clone) -> Self {
        let small = pairs.clone().try_fold(0i64, |sum, (a, b)| sum.checked_add(a.to_i64()?.checked_mul(b.to_i64()?)?));
        small.map_or_else(|| Self::sum_of_big_products(pairs), Self::new)
    }

    #[cold]
    #[inline(never)]
    fn sum_of_big_products<'a>(pairs: impl Iterator<Item = (&'a Self, &'a Self)>) -> Self {
        let product = |(a, b): (&Self, &Self)| match (a.to_i64(), b.to_i64()) {
            (_, Some(small)) => &*a.big() * small,
            (Some(small), _) => &*b.big() * small,
            _ => &*a.big() * &*b.big(),
        };
        Self::from_big(pairs.filter(|(a, b)| !a.is_zero() && !b.is_zero()).map(product).sum())
    }

    /// `self += a * b`.
    #[inline(always)]
    pub(crate) fn add_product(&mut self, a: &Self, b: &Self) {
        if let (Repr::Small(sum), Repr::Small(a), Repr::Small(b)) = (&mut self.0, &a.0, &b.0)
            && let Some(result) = a.checked_mul(*b).and_then(|product| product.checked_add(*sum))
        {
            *sum = result;
        } else {
            self.add_big_product(a, b);
        }
    }

    #[cold]
    #[inline(never)]
    fn add_big_product(&mut self, a: &Self, b: &Self) {
        work::note(BIG_OPERATION + product_work(a.words(), b.words()));
        let product = match (&a.0, &b.0) {
            (Repr::Small(a), Repr::Small(b)) => BigInt::from(i128::from(*a) * i128::from(*b)),
            (Repr::Small(small), Repr::Big(big)) | (Repr::Big(big), Repr::Small(small)) => &**big * *small,
            (Repr::Big(a), Repr::Big(b)) => &**a * &**b,
        };
        match &mut self.0 {
            Repr::Small(sum) => *self = Self::from_big(product + *sum),
            Repr::Big(sum) => {
                **sum += product;
                if let Some(small) = sum.to_i64() {
                    *self = Self::new(small);
                }
            }
        }
    }

    /// `(a * b - c * d) / divisor`, known to be exact: the step of fraction-free elimination.
    #[inline]
    pub(crate) fn cross(a: &Self, b: &Self, c: &Self, d: &Self, divisor: &Self) -> Self {
        if let [Some(a), Some(b), Some(c), Some(d), Some(divisor)] = [a, b, c, d, divisor].map(Self::to_i64) {
            let value = i128::from(a) * i128::from(b) - i128::from(c) * i128::from(d);
            return match i64::try_from(value) {
                Ok(value) if divisor == 1 => Self::new(value),
                Ok(value) if divisor > 0 => Self::new(value / divisor),
                _ => Self::from(value / i128::from(divisor)),
            };
        }
        Self::from_big((&*a.big() * &*b.big() - &*c.big() * &*d.big()) / &*divisor.big())
    }

    /// The value, if it fits.
    #[inline]
    pub fn to_i64(&self) -> Option<i64> {
        match self.0 {
            Repr::Small(value) => Some(value),
            Repr::Big(_) => None,
        }
    }

    pub(crate) fn to_u64(&self) -> Option<u64> {
        self.big().to_u64()
    }

    pub(crate) fn to_usize(&self) -> Option<usize> {
        self.big().to_usize()
    }

    #[inline]
    pub(crate) fn is_zero(&self) -> bool {
        matches!(self.0, Repr::Small(0))
    }

    #[inline]
    pub(crate) fn is_one(&self) -> bool {
        matches!(self.0, Repr::Small(1))
    }

    #[inline]
    pub(crate) fn is_negative(&self) -> bool {
        match &self.0 {
            Repr::Small(value) => *value < 0,
            Repr::Big(value) => value.is_negative(),
        }
    }

    #[inline]
    pub(crate) fn is_positive(&self) -> bool {
        !self.is_negative() && !self.is_zero()
    }

    pub(crate) fn abs(&self) -> Self {
        if self.is_negative() { -self } else { self.clone() }
    }

    /// Whether a non-zero `divisor` divides this.
    #[inline]
    pub(crate) fn divisible_by(&self, divisor: &Self) -> bool {
        divisor.is_one() || (self % divisor).is_zero()
    }

    pub(crate) fn pow(&self, exponent: u64) -> Self {
        let small =
            self.to_i64().zip(u32::try_from(exponent).ok()).and_then(|(base, exponent)| base.checked_pow(exponent));
        small.map_or_else(|| Self::from_big(num_traits::Pow::pow(&*self.big(), exponent)), Self::new)
    }

    /// The length of the absolute value in binary.
    pub(crate) fn bits(&self) -> u64 {
        match &self.0 {
            Repr::Small(value) => (u64::BITS - value.unsigned_abs().leading_zeros()).into(),
            Repr::Big(value) => value.bits(),
        }
    }

    /// The least non-negative residue modulo a number below 2^63.
    pub(crate) fn residue(&self, modulus: u64) -> u64 {
        match &self.0 {
            Repr::Small(value) => value.rem_euclid(modulus.cast_signed()).cast_unsigned(),
            Repr::Big(value) => {
                work::note(RESIDUE_WORK * self.words());
                let step =
                    |rest: u64, digit: u64| ((u128::from(rest) << 64 | u128::from(digit)) % u128::from(modulus)) as u64;
                let rest = value.iter_u64_digits().rev().fold(0, step);
                if value.is_negative() && rest > 0 { modulus - rest } else { rest }
            }
        }
    }

    /// Appends the decimal digits, without the formatting machinery.
    #[inline(always)]
    pub(crate) fn write_to(&self, text: &mut String) {
        match &self.0 {
            Repr::Small(value) => text.push_str(itoa::Buffer::new().format(*value)),
            Repr::Big(value) => text.push_str(&value.to_string()),
        }
    }
}

/// Lehmer's algorithm, which is many times faster than the library's binary one, and heeds the time limit.
fn big_gcd(a: &BigInt, b: &BigInt) -> BigInt {
    let (mut a, mut b) = if a.magnitude() < b.magnitude() { (b.abs(), a.abs()) } else { (a.abs(), b.abs()) };
    while b.bits() > 0 {
        if let (Some(x), Some(y)) = (a.to_u64(), b.to_u64()) {
            return x.gcd(&y).into();
        }
        deadline::tick();
        work::note(6 * BIG_OPERATION + a.bits() / 4);
        // Euclid's steps on the leading bits are the true ones while the quotients of both roundings agree.
        let leading = |value: &BigInt| (value >> (a.bits() - LEADING_BITS)).to_i64().expect("it fits a word");
        let (mut x, mut y) = (leading(&a), leading(&b));
        let mut rows = [[1, 0], [0, 1i64]];
        while let [[p, q], [r, s]] = rows
            && y + r > 0
            && y + s > 0
            && (x + p) / (y + r) == (x + q) / (y + s)
        {
            let quotient = (x + p) / (y + r);
            (x, y) = (y, x - quotient * y);
            rows = [[r, s], [p - quotient * r, q - quotient * s]];
        }
        (a, b) = match rows {
            [[_, 0], _] => (b.clone(), a % b),
            [[p, q], [r, s]] => (&a * p + &b * q, &a * r + &b * s),
        };
    }
    a
}

impl Ord for Int {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match (&self.0, &other.0) {
            (Repr::Small(a), Repr::Small(b)) => a.cmp(b),
            _ => compare_big(self, other),
        }
    }
}

#[cold]
#[inline(never)]
fn compare_big(a: &Int, b: &Int) -> Ordering {
    a.big().cmp(&b.big())
}

impl Clone for Repr {
    #[inline(always)]
    fn clone(&self) -> Self {
        #[cold]
        #[inline(never)]
        fn clone_big(value: &BigInt) -> Repr {
            Repr::Big(Box::new(value.clone()))
        }
        match self {
            Self::Small(value) => Self::Small(*value),
            Self::Big(value) => clone_big(value),
        }
    }
}

impl PartialOrd for Int {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn long_gcds() {
        for n in 1..60 {
            let common = Int::new(7).pow(3 * n) + Int::ONE;
            let (a, b) = (Int::new(3).pow(11 * n), Int::new(10).pow(200 - 3 * n));
            assert_eq!((a * &common).gcd(&(b * &common)), common);
        }
    }

    #[test]
    fn agrees_with_big_integers_across_the_word_boundary() {
        let word = i128::from(i64::MAX);
        let values = [0, 1, -1, 6, -7, 1 << 32, word, word + 1, -word, -word - 1, -word - 2, word * word];
        for (a, b) in values.iter().flat_map(|&a| values.map(|b| (a, b))) {
            let (x, y, p, q) = (Int::from(a), Int::from(b), BigInt::from(a), BigInt::from(b));
            assert_eq!(&x + &y, Int::from_big(&p + &q));
            assert_eq!(&x - &y, Int::from_big(&p - &q));
            assert_eq!(&x * &y, Int::from_big(&p * &q));
            assert_eq!(x.gcd(&y), Int::from_big(p.gcd(&q)));
            assert_eq!(x.cmp(&y), a.cmp(&b));
            assert_eq!(Int::cross(&x, &x, &y, &y, &Int::new(-1)), Int::from_big(&q * &q - &p * &p));
            let mut sum = x.clone();
            sum.add_product(&x, &y);
            assert_eq!(sum, Int::from_big(&p + &p * &q));
            if b != 0 {
                assert_eq!(&x / &y, Int::from_big(&p / &q));
                assert_eq!(x.floor_div(&y), Int::from_big(p.div_floor(&q)));
                assert_eq!(x.ceil_div(&y), Int::from_big(Integer::div_ceil(&p, &q)));
                assert_eq!(x.modulo(&y), Int::from_big(p.mod_floor(&q)));
            }
        }
    }
}
