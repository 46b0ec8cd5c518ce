//! Monomial ideals and non-degenerate polynomials: the Newton polyhedron, Howald's formula, a toric resolution.

mod fan;
mod generators;
mod howald;
mod model;
mod newton;
mod nondegenerate;
mod series;
mod threshold;

use std::sync::OnceLock;

use num_traits::One;

use crate::algebra::{Kind, Monomial, Multiplicity, Polynomial};
use crate::base::{Error, Limit, Limits, Result};
use crate::exact::{Int, Rational};
use crate::lattice::model::{LogResolution, Reason};
use crate::lattice::unloading::Supercandidate;
use crate::valuation::recursion::Ideal;
pub use newton::{Newton, minimal_monomials};

/// An input whose multiplier ideals are read off its Newton polyhedron.
pub struct Toric {
    variables: Vec<String>,
    kind: Kind,
    /// The minimal generators of the term ideal.
    monomials: Vec<Monomial>,
    /// The polynomial, unless the input is a monomial ideal.
    polynomial: Option<Polynomial>,
    newton: OnceLock<Newton>,
    limits: Limits,
}

impl Toric {
    /// Fails, with the reason, unless the input is a monomial ideal or is proved non-degenerate. It must be no unit.
    pub fn new(variables: &[String], generators: &[Polynomial], limits: &Limits) -> Result<Self> {
        let (monomials, polynomial) = match (as_monomials(generators), generators) {
            (Some(monomials), _) => (monomials, None),
            (None, [f]) => (minimal_monomials(f.monomials().cloned().collect()), Some(f.clone())),
            (None, _) => return Err(Error::unsupported("the ideal is not monomial")),
        };
        let (variables, kind, limits) =
            (variables.to_vec(), if generators.len() == 1 { Kind::Divisor } else { Kind::Ideal }, limits.clone());
        let toric = Self { variables, kind, monomials, polynomial, newton: OnceLock::new(), limits };
        if let Some(f) = &toric.polynomial {
            nondegenerate::prove(f, toric.newton()?, &toric.variables, &toric.limits)?;
        }
        Ok(toric)
    }

    fn newton(&self) -> Result<&Newton> {
        if let Some(newton) = self.newton.get() {
            return Ok(newton);
        }
        let newton = Newton::new(self.variables.len(), self.monomials.clone(), &self.limits)?;
        Ok(self.newton.get_or_init(|| newton))
    }

    /// The highest exponent, which bounds the size of a resolution.
    pub fn highest_exponent(&self) -> u64 {
        self.monomials.iter().flat_map(Monomial::exponents).max().unwrap_or(0)
    }

    pub fn lct(&self) -> Rational {
        let threshold = threshold::threshold(self.variables.len(), &self.monomials);
        if self.polynomial.is_some() { threshold.min(Rational::one()) } else { threshold }
    }

    /// Gives the jumping numbers up to the bound to `sink`, in increasing order, by Howald's formula.
    pub fn jumping_numbers(&self, bound: &Rational, sink: &mut dyn FnMut(&Supercandidate) -> Result<()>) -> Result<()> {
        let mut emit = |value, reason, multiplicity| sink(&Supercandidate::bare(value, reason, multiplicity));
        if self.polynomial.is_none() {
            return howald::jumping_numbers(self.newton()?, bound, &self.limits, &mut |value, count| {
                emit(value, Reason::Monomial, count)
            });
        }
        let (one, mut period) = (Rational::one(), Vec::new());
        howald::jumping_numbers(self.newton()?, bound.min(&one), &self.limits, &mut |value, multiplicity| {
            if value == one {
                return Ok(());
            }
            if *bound > one {
                period.push((value.clone(), multiplicity.clone()));
            }
            emit(value, Reason::Monomial, multiplicity)
        })?;
        // From 1 on, the numbers of a polynomial repeat.
        let mut whole = one.clone();
        while whole <= *bound {
            emit(whole.clone(), Reason::Affine, Multiplicity::Infinite)?;
            for (value, multiplicity) in &period {
                let shifted = value + &whole;
                if shifted > *bound {
                    break;
                }
                emit(shifted, Reason::Monomial, multiplicity.clone())?;
            }
            whole += &one;
        }
        Ok(())
    }

    /// The multiplier ideal.
    pub fn ideal(&self, at: &Rational) -> Result<Ideal> {
        let Some(f) = &self.polynomial else { return generators::monomial_ideal(self.newton()?, at, &self.limits) };
        let power = at
            .to_integer()
            .to_u64()
            .ok_or_else(|| self.limits.exceeded(Limit::Exponent, "factors in a power (its exponent)"))?;
        Ok(generators::monomial_ideal(self.newton()?, &at.fract(), &self.limits)?.times(&f.clone().into(), power))
    }

    /// The least λ at which a polynomial is not in `J(λ)`, where Howald's formula tells.
    pub fn threshold_of(&self, h: &Polynomial) -> Result<Option<Rational>> {
        let (n, walls) = (self.variables.len(), &self.newton()?.walls);
        let leaves = |m: &Monomial| {
            walls
                .iter()
                .map(|wall| {
                    Rational::new(
                        crate::exact::vector::dot(&wall.normal, &m.point(n)) + wall.base(),
                        wall.level.clone(),
                    )
                })
                .min()
        };
        Ok(h.monomials().filter_map(leaves).min().filter(|value| self.polynomial.is_none() || *value < Rational::one()))
    }

    /// A toric resolution.
    pub fn resolve(&self, limits: &Limits) -> Result<LogResolution> {
        let fan = fan::Fan::refining(self.newton()?, limits)?;
        let order =
            |ray: &[Int]| self.monomials.iter().map(|m| crate::exact::vector::dot(ray, &m.point(ray.len()))).min();
        let multiplicities: Vec<Int> = fan.rays.iter().filter_map(|ray| order(ray)).collect();
        model::build(&fan, &multiplicities, &self.variables, self.kind, self.polynomial.is_some(), limits)
    }
}

/// The minimal monomial generators, if the ideal is visibly monomial in the local ring: each generator is a monomial
/// times a unit, after the terms that are already known to lie in the ideal are dropped.
fn as_monomials(generators: &[Polynomial]) -> Option<Vec<Monomial>> {
    let (mut rest, mut found) = (generators.to_vec(), Vec::new());
    while !rest.is_empty() {
        let (plain, mixed): (Vec<_>, Vec<_>) =
            rest.into_iter().partition(|f| !f.without_monomial_factor().vanishes_at_origin());
        if plain.is_empty() {
            return None;
        }
        found.extend(plain.iter().map(Polynomial::monomial_factor));
        rest = mixed
            .iter()
            .map(|f| f.filter(|term| !found.iter().any(|m: &Monomial| m.divides(term))))
            .filter(|f| !f.is_zero())
            .collect();
    }
    Some(minimal_monomials(found))
}
