//! The question, and its three answers.

use super::RealPoint;
use crate::algebra::{Polynomial, Tower};

/// Whether a set has a real point.
#[derive(Clone, Debug)]
pub enum Reality {
    Point(RealPoint),
    /// It is proved to have none.
    Empty,
    Open,
}

/// Which methods may be used.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effort {
    /// Those that usually end soon, but may decide nothing.
    Quick,
    Complete,
}

/// The points where all zeros vanish and no unit does.
#[derive(Clone, Debug)]
pub struct System {
    pub zeros: Vec<Polynomial>,
    pub units: Vec<Polynomial>,
}

impl System {
    pub fn map(&self, image: impl Fn(&Polynomial) -> Polynomial) -> Self {
        Self { zeros: self.zeros.iter().map(&image).collect(), units: self.units.iter().map(&image).collect() }
    }

    /// The same with other equations in place of one.
    pub fn replacing(&self, index: usize, zeros: impl IntoIterator<Item = Polynomial>) -> Self {
        let mut system = self.clone();
        system.zeros.remove(index);
        system.zeros.extend(zeros);
        system
    }

    /// The same without constants and repetitions, short polynomials first. `None` if a constant contradicts it.
    pub fn tidied(self) -> Option<Self> {
        let is_violated = |f: &Polynomial| !f.is_zero() && f.width() == 0;
        if self.zeros.iter().any(is_violated) || self.units.iter().any(Polynomial::is_zero) {
            return None;
        }
        Some(Self { zeros: distinct(self.zeros), units: distinct(self.units) })
    }
}

/// Those that are not constant, each primitive and once, short ones first.
pub fn distinct(polynomials: Vec<Polynomial>) -> Vec<Polynomial> {
    let mut kept: Vec<_> = polynomials.into_iter().filter(|f| f.width() > 0).map(Polynomial::into_primitive).collect();
    kept.sort_by(|f, g| (f.len(), f).cmp(&(g.len(), g)));
    kept.dedup();
    kept
}

/// The variables that occur, increasing.
pub fn variables_of(polynomials: &[Polynomial]) -> Vec<usize> {
    let mut variables: Vec<usize> = polynomials.iter().flat_map(Polynomial::variables).collect();
    variables.sort_unstable();
    variables.dedup();
    variables
}

/// The irreducible factors of a polynomial that is not zero, with their exponents.
pub fn powers(f: &Polynomial) -> Vec<(Polynomial, u64)> {
    Tower::default().factors([(f, 1)])
}

/// The distinct irreducible factors of a polynomial that is not zero.
pub fn factors(f: &Polynomial) -> Vec<Polynomial> {
    distinct(powers(f).into_iter().map(|(factor, _)| factor).collect())
}
