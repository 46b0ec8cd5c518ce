//! Rational numbers.

use std::cmp::Ordering;

use super::Int;
use crate::base::{Result, bad_input};

/// A rational number in lowest terms. It prints and parses as `5/9` or `1`.
pub type Rational = num_rational::Ratio<Int>;

pub fn ratio(numerator: impl Into<Int>, denominator: impl Into<Int>) -> Rational {
    Rational::new(numerator.into(), denominator.into())
}

/// Compares by cross-multiplying, which is quicker than `Ord`'s continued fractions. Neither need be in lowest terms.
#[inline(always)]
pub fn compare(a: &Rational, b: &Rational) -> Ordering {
    (a.numer() * b.denom()).cmp(&(b.numer() * a.denom()))
}

/// The values times their least common denominator, and that denominator.
pub fn cleared(values: &[Rational]) -> (Vec<Int>, Int) {
    let denominator = values.iter().fold(Int::ONE, |lcm, value| lcm.lcm(value.denom()));
    (values.iter().map(|value| value.numer() * (&denominator / value.denom())).collect(), denominator)
}

/// Reads `3`, `-2/3` or `0.25`, exactly.
///
/// ```
/// assert_eq!(jumpnum::parse_rational("0.25")?.to_string(), "1/4");
/// # Ok::<(), jumpnum::Error>(())
/// ```
pub fn parse_rational(text: &str) -> Result<Rational> {
    let text = text.trim();
    let (numerator, denominator) = if let Some((top, bottom)) = text.split_once('/') {
        (top.trim().parse()?, bottom.trim().parse()?)
    } else if let Some((whole, decimals)) = text.split_once('.')
        && decimals.bytes().all(|byte| byte.is_ascii_digit())
    {
        (format!("{whole}{decimals}").parse()?, Int::new(10).pow(decimals.len() as u64))
    } else {
        (text.parse::<Int>()?, Int::ONE)
    };
    if denominator.is_zero() {
        return Err(bad_input!("`{text}` divides by zero"));
    }
    Ok(Rational::new(numerator, denominator))
}
