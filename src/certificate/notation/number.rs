//! Rational numbers in a certificate.

use super::names::shown_text;
use crate::base::{Result, bad_input};
use crate::exact::{Rational, parse_rational};

/// Reads `3` or `-2/3`, and nothing else.
pub fn read_rational(text: &str) -> Result<Rational> {
    let is_natural = |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
    let size = text.strip_prefix('-').unwrap_or(text);
    let (numerator, denominator) = size.split_once('/').unwrap_or((size, "1"));
    if !is_natural(numerator) || !is_natural(denominator) {
        return Err(bad_input!("`{}` is not a number such as 3 or -2/3", shown_text(text)));
    }
    parse_rational(text)
}
