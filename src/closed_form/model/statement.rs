//! What is said of the jumping numbers of a region.

use super::M;
use crate::algebra::{Multiplicity, Polynomial};
use crate::exact::Int;
use crate::lattice::unloading::Supercandidate;

/// Formulas in `(d, m)`. An absent part claims nothing.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Statement {
    pub infinite: bool,
    pub multiplicity: Option<Polynomial>,
    pub contributed_by: Option<Vec<usize>>,
    /// Only a closure that is proved to be one.
    pub closure: Option<Vec<Polynomial>>,
}

impl Statement {
    pub fn with_multiplicity(multiplicity: &Multiplicity) -> Self {
        let finite = if let Multiplicity::Finite(value) = multiplicity { Some(value.clone().into()) } else { None };
        Self { infinite: *multiplicity == Multiplicity::Infinite, multiplicity: finite, ..Self::default() }
    }

    /// The multiplicity alone.
    pub fn brief(&self) -> Self {
        Self { infinite: self.infinite, multiplicity: self.multiplicity.clone(), ..Self::default() }
    }

    fn map(&self, map: impl Fn(&Polynomial) -> Polynomial) -> Self {
        let closure = self.closure.as_ref().map(|closure| closure.iter().map(&map).collect());
        Self {
            infinite: self.infinite,
            multiplicity: self.multiplicity.as_ref().map(map),
            contributed_by: self.contributed_by.clone(),
            closure,
        }
    }

    /// The same with a polynomial in place of `m`.
    pub fn along(&self, numerator: &Polynomial) -> Self {
        self.map(|formula| formula.substitute(M, numerator))
    }

    /// Whether a direct run at this point confirms all that is claimed.
    pub fn is_confirmed(&self, point: &[Int; 2], fact: &Fact) -> bool {
        let claimed = self.map(|formula| formula.evaluate(point).into());
        let found = fact.statement();
        (found.infinite || !claimed.infinite)
            && (claimed.multiplicity.is_none() || claimed.multiplicity == found.multiplicity)
            && (claimed.contributed_by.is_none() || claimed.contributed_by == found.contributed_by)
            && (claimed.closure.is_none() || claimed.closure == found.closure)
    }
}

/// What a direct run found at one point. There are many of these, and integers take far less room than formulas.
#[derive(Clone)]
pub(super) struct Fact {
    multiplicity: Multiplicity,
    contributed_by: Option<Vec<usize>>,
    closure: Option<Vec<Int>>,
}

impl Fact {
    pub fn of(entry: &Supercandidate) -> Self {
        let divisors = entry.divisors.as_ref();
        Self {
            multiplicity: entry.multiplicity.clone(),
            contributed_by: divisors.map(|divisors| divisors.contributed_by().to_vec()),
            closure: divisors.filter(|d| d.closure_proved).map(|d| d.closure.to_vec()),
        }
    }

    pub fn statement(&self) -> Statement {
        Statement {
            contributed_by: self.contributed_by.clone(),
            closure: self.closure.as_ref().map(|closure| closure.iter().cloned().map(Into::into).collect()),
            ..Statement::with_multiplicity(&self.multiplicity)
        }
    }
}
