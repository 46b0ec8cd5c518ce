//! Operators and conversions of polynomials with rational coefficients.

use std::ops::{Add, AddAssign, Mul, Neg, Sub, SubAssign};

use num_traits::{One, Zero};

use super::polynomial::TERM;
use super::sum::sum;
use super::{Monomial, Polynomial};
use crate::base::work;
use crate::exact::{Int, Rational};

impl FromIterator<(Monomial, Rational)> for Polynomial {
    fn from_iter<I: IntoIterator<Item = (Monomial, Rational)>>(terms: I) -> Self {
        let mut terms: Vec<_> = terms.into_iter().collect();
        work::spend(3 * TERM * terms.len() as u64);
        terms.sort_by(|a, b| a.0.cmp(&b.0));
        terms.dedup_by(|later, earlier| {
            let same = later.0 == earlier.0;
            if same {
                earlier.1 = sum(&earlier.1, &later.1);
            }
            same
        });
        terms.retain(|(_, coefficient)| !coefficient.is_zero());
        Self(terms)
    }
}

impl From<Monomial> for Polynomial {
    fn from(monomial: Monomial) -> Self {
        Self::term(monomial, Rational::one())
    }
}

impl From<Rational> for Polynomial {
    fn from(value: Rational) -> Self {
        Self::term(Monomial::default(), value)
    }
}

macro_rules! from_integer {
    ($($type:ty),*) => {$(
        impl From<$type> for Polynomial {
            fn from(value: $type) -> Self {
                Rational::from(Int::from(value)).into()
            }
        }
    )*};
}

from_integer!(Int, i32, u64);

impl AddAssign<&Polynomial> for Polynomial {
    fn add_assign(&mut self, other: &Self) {
        self.add_shifted(&Monomial::default(), &Rational::one(), other);
    }
}

impl SubAssign<&Polynomial> for Polynomial {
    fn sub_assign(&mut self, other: &Self) {
        self.add_shifted(&Monomial::default(), &Int::new(-1).into(), other);
    }
}

impl Mul for &Polynomial {
    type Output = Polynomial;
    fn mul(self, other: Self) -> Polynomial {
        self.times(other)
    }
}

macro_rules! operators {
    ($($left:ty, $right:ty);*) => {$(
        impl Add<$right> for $left {
            type Output = Polynomial;
            fn add(self, other: $right) -> Polynomial {
                let mut result = Polynomial::from(self);
                result.add_assign(&other);
                result
            }
        }
        impl Sub<$right> for $left {
            type Output = Polynomial;
            fn sub(self, other: $right) -> Polynomial {
                let mut result = Polynomial::from(self);
                result.sub_assign(&other);
                result
            }
        }
    )*};
}

operators!(Polynomial, Polynomial; Polynomial, &Polynomial; &Polynomial, Polynomial; &Polynomial, &Polynomial);

impl From<&Polynomial> for Polynomial {
    fn from(polynomial: &Polynomial) -> Self {
        polynomial.clone()
    }
}

impl Mul for Polynomial {
    type Output = Polynomial;
    fn mul(self, other: Self) -> Polynomial {
        &self * &other
    }
}

impl Neg for &Polynomial {
    type Output = Polynomial;
    fn neg(self) -> Polynomial {
        Polynomial::default() - self
    }
}

impl Neg for Polynomial {
    type Output = Polynomial;
    fn neg(self) -> Polynomial {
        -&self
    }
}

impl One for Polynomial {
    fn one() -> Self {
        1.into()
    }
}

impl std::iter::Sum for Polynomial {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.flat_map(|term| term.0).collect()
    }
}
