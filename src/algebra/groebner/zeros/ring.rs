//! The two kinds of coefficients of a run: residues, to guess, and integers, to prove.

use super::packing::Packed;
use crate::base::work;
use crate::exact::{Int, Modular};

/// Terms, the largest first.
pub type Terms<C> = Vec<(Packed, C)>;

pub trait Ring: Copy {
    type Element: Clone;
    /// The work of moving or combining one term.
    const TERM: u64;

    fn image(self, value: &Int) -> Self::Element;
    fn is_zero(self, value: &Self::Element) -> bool;
    fn product(self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    fn sum(self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    /// A scale that is not zero and a factor with `scale·value + factor·lead = 0`. The scale `None` is 1.
    fn cancelling(self, value: &Self::Element, lead: &Self::Element) -> (Option<Self::Element>, Self::Element);
    /// Divides a polynomial by a constant, so that it can serve as a reducer.
    fn normalise(self, f: &mut Terms<Self::Element>);
    fn bytes(self, f: &Terms<Self::Element>) -> u64;
}

impl Ring for Modular {
    type Element = u64;
    const TERM: u64 = 4;

    fn image(self, value: &Int) -> u64 {
        self.reduce(value)
    }

    fn is_zero(self, value: &u64) -> bool {
        *value == 0
    }

    #[inline]
    fn product(self, a: &u64, b: &u64) -> u64 {
        self.times(*a, *b)
    }

    #[inline]
    fn sum(self, a: &u64, b: &u64) -> u64 {
        self.plus(*a, *b)
    }

    /// Reducers are monic.
    fn cancelling(self, value: &u64, _: &u64) -> (Option<u64>, u64) {
        (None, self.minus(0, *value))
    }

    fn normalise(self, f: &mut Terms<u64>) {
        let Some(scale) = f.first().map(|(_, lead)| self.inverse(*lead)) else { return };
        for (_, coefficient) in f {
            *coefficient = self.times(*coefficient, scale);
        }
    }

    fn bytes(self, f: &Terms<u64>) -> u64 {
        32 * f.len() as u64
    }
}

#[derive(Clone, Copy)]
pub struct Integers;

impl Ring for Integers {
    type Element = Int;
    const TERM: u64 = 12;

    fn image(self, value: &Int) -> Int {
        value.clone()
    }

    fn is_zero(self, value: &Int) -> bool {
        value.is_zero()
    }

    fn product(self, a: &Int, b: &Int) -> Int {
        a * b
    }

    fn sum(self, a: &Int, b: &Int) -> Int {
        a + b
    }

    fn cancelling(self, value: &Int, lead: &Int) -> (Option<Int>, Int) {
        let common = value.gcd(lead);
        (Some(lead / &common).filter(|scale| !scale.is_one()), -(value / &common))
    }

    fn normalise(self, f: &mut Terms<Int>) {
        let Some((_, lead)) = f.first() else { return };
        let mut content = lead.abs();
        for (_, coefficient) in f.iter().rev() {
            work::spend(Self::TERM);
            if !coefficient.divisible_by(&content) {
                content = content.gcd(coefficient);
            }
        }
        let content = if lead.is_negative() { -content } else { content };
        if !content.is_one() {
            for (_, coefficient) in f {
                *coefficient = &*coefficient / &content;
            }
        }
    }

    fn bytes(self, f: &Terms<Int>) -> u64 {
        f.iter().map(|(_, coefficient)| 80 + coefficient.bits() / 8).sum()
    }
}
