//! Operators, conversions and the numeric traits of [`Int`].

use std::fmt;
use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Rem, RemAssign, Sub, SubAssign};
use std::str::FromStr;

use num_bigint::BigInt;
use num_traits::{Num, One, Signed, Zero};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::Int;
use crate::base::{Error, bad_input};

macro_rules! operator {
    ($trait:ident, $method:ident, $assign_trait:ident, $assign:ident, $core:ident) => {
        operator!(@binary $trait, $method, $core, Int, Int);
        operator!(@binary $trait, $method, $core, Int, &Int);
        operator!(@binary $trait, $method, $core, &Int, Int);
        operator!(@binary $trait, $method, $core, &Int, &Int);
        operator!(@assign $assign_trait, $assign, $core, Int);
        operator!(@assign $assign_trait, $assign, $core, &Int);
    };
    (@binary $trait:ident, $method:ident, $core:ident, $left:ty, $right:ty) => {
        impl $trait<$right> for $left {
            type Output = Int;
            #[inline(always)]
            fn $method(self, other: $right) -> Int {
                self.$core(&other)
            }
        }
    };
    (@assign $trait:ident, $method:ident, $core:ident, $right:ty) => {
        impl $trait<$right> for Int {
            #[inline(always)]
            fn $method(&mut self, other: $right) {
                *self = self.$core(&other);
            }
        }
    };
}

operator!(Add, add, AddAssign, add_assign, plus);
operator!(Sub, sub, SubAssign, sub_assign, minus);
operator!(Mul, mul, MulAssign, mul_assign, times);
operator!(Div, div, DivAssign, div_assign, quotient);
operator!(Rem, rem, RemAssign, rem_assign, remainder);

impl Neg for &Int {
    type Output = Int;
    #[inline(always)]
    fn neg(self) -> Int {
        Int::ZERO.minus(self)
    }
}

impl Neg for Int {
    type Output = Int;
    #[inline(always)]
    fn neg(self) -> Int {
        -&self
    }
}

impl std::iter::Sum for Int {
    fn sum<I: Iterator<Item = Int>>(terms: I) -> Int {
        terms.fold(Int::ZERO, |sum, term| sum + term)
    }
}

impl<'a> std::iter::Sum<&'a Int> for Int {
    fn sum<I: Iterator<Item = &'a Int>>(terms: I) -> Int {
        terms.fold(Int::ZERO, |sum, term| sum + term)
    }
}

macro_rules! from_primitive {
    ($($type:ty),*) => {$(
        impl From<$type> for Int {
            #[inline(always)]
            fn from(value: $type) -> Self {
                i64::try_from(value).map_or_else(|_| Int::from_big(value.into()), Int::new)
            }
        }
    )*};
}

from_primitive!(i32, i64, i128, u64, usize);

impl From<BigInt> for Int {
    fn from(value: BigInt) -> Self {
        Int::from_big(value)
    }
}

impl From<&Int> for BigInt {
    fn from(value: &Int) -> Self {
        value.big().into_owned()
    }
}

impl Default for Int {
    fn default() -> Self {
        Int::ZERO
    }
}

impl fmt::Display for Int {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.to_i64() {
            Some(value) => value.fmt(formatter),
            None => self.big().fmt(formatter),
        }
    }
}

impl fmt::Debug for Int {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}

/// Reading decimal digits takes quadratic time, so a longer number would pass for a hang.
const MOST_DIGITS: usize = 200_000;

impl FromStr for Int {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        if text.len() > MOST_DIGITS {
            return Err(bad_input!("a number has more than {MOST_DIGITS} digits"));
        }
        Int::from_str_radix(text, 10)
    }
}

impl Zero for Int {
    fn zero() -> Self {
        Int::ZERO
    }
    fn is_zero(&self) -> bool {
        Int::is_zero(self)
    }
}

impl One for Int {
    fn one() -> Self {
        Int::ONE
    }
}

impl Num for Int {
    type FromStrRadixErr = Error;

    fn from_str_radix(text: &str, radix: u32) -> Result<Self, Error> {
        i64::from_str_radix(text, radix)
            .map(Int::new)
            .or_else(|_| BigInt::from_str_radix(text, radix).map(Int::from_big))
            .map_err(|_| bad_input!("`{text}` is not an integer"))
    }
}

impl Signed for Int {
    fn abs(&self) -> Self {
        Int::abs(self)
    }
    fn abs_sub(&self, other: &Self) -> Self {
        (self - other).max(Int::ZERO)
    }
    fn signum(&self) -> Self {
        Int::new(self.cmp(&Int::ZERO) as i64)
    }
    fn is_positive(&self) -> bool {
        Int::is_positive(self)
    }
    fn is_negative(&self) -> bool {
        Int::is_negative(self)
    }
}

impl num_integer::Integer for Int {
    fn div_floor(&self, other: &Self) -> Self {
        self.floor_div(other)
    }
    fn mod_floor(&self, other: &Self) -> Self {
        self.modulo(other)
    }
    fn gcd(&self, other: &Self) -> Self {
        Int::gcd(self, other)
    }
    fn lcm(&self, other: &Self) -> Self {
        Int::lcm(self, other)
    }
    fn is_multiple_of(&self, other: &Self) -> bool {
        if Int::is_zero(other) { Int::is_zero(self) } else { self.divisible_by(other) }
    }
    fn is_even(&self) -> bool {
        self.divisible_by(&Int::new(2))
    }
    fn is_odd(&self) -> bool {
        !self.is_even()
    }
    fn div_rem(&self, other: &Self) -> (Self, Self) {
        (self / other, self % other)
    }
}

/// A JSON number, of any size.
impl Serialize for Int {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.to_i64() {
            Some(value) => serializer.serialize_i64(value),
            None => serde_json::Number::from_str(&self.to_string())
                .map_err(serde::ser::Error::custom)?
                .serialize(serializer),
        }
    }
}

/// A JSON number of any size, or the same in quotes.
impl<'de> Deserialize<'de> for Int {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let value = serde_json::Value::deserialize(deserializer)?;
        let text = value.as_number().map(serde_json::Number::as_str).or(value.as_str());
        let text = text.ok_or_else(|| serde::de::Error::custom("expected an integer"))?.trim();
        text.strip_suffix(".0").unwrap_or(text).parse().map_err(serde::de::Error::custom)
    }
}

impl schemars::JsonSchema for Int {
    fn schema_name() -> std::borrow::Cow<'static, str> {
        "Integer".into()
    }
    fn json_schema(_: &mut schemars::SchemaGenerator) -> schemars::Schema {
        schemars::json_schema!({ "type": ["integer", "string"], "pattern": "^[-+]?[0-9]+$" })
    }
}
