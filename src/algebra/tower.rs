//! Algebraic numbers by dynamic evaluation.
//!
//! A tower adjoins roots of square-free polynomials, so it is a product of fields: one for each Galois orbit of the
//! points that it stands for. Computation goes on as in a field until a zero divisor turns up. That gives a factor of
//! a modulus, which is noted in [`Splits`]; the computation is then run again, and takes the two factors separately.

use std::collections::HashMap;

use num_traits::One;

use super::roots::rational_roots;
use super::{Monomial, Polynomial, gcd};
use crate::exact::Int;

/// `Q[t0, t1, ...]` modulo a monic polynomial for each generator, over those before it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Tower(Vec<Polynomial>);

/// A proper monic factor of the last modulus of a tower.
#[derive(Clone, Debug)]
pub struct Split(Tower, Polynomial);

/// The factors of moduli that have been found.
#[derive(Default)]
pub struct Splits(HashMap<Tower, Polynomial>);

impl Splits {
    pub fn note(&mut self, Split(tower, factor): Split) {
        self.0.insert(tower, factor);
    }
}

impl Tower {
    /// The variables below this are coordinates; generator `i` is variable `COORDINATES + i`.
    pub const COORDINATES: usize = 3;

    fn degrees(&self) -> impl Iterator<Item = (usize, u64)> {
        self.0.iter().zip(Self::COORDINATES..).map(|(modulus, variable)| (variable, modulus.degree_in(variable)))
    }

    /// The number of points that the tower stands for.
    pub fn degree(&self) -> Int {
        self.degrees().fold(Int::ONE, |product, (_, degree)| product * Int::from(degree))
    }

    /// A basis over the rationals.
    pub fn basis(&self) -> Vec<Monomial> {
        self.degrees().fold(vec![Monomial::default()], |basis, (variable, degree)| {
            (0..degree)
                .flat_map(|exponent| basis.iter().map(move |monomial| monomial.with(variable, exponent)))
                .collect()
        })
    }

    /// The normal form of a polynomial with coefficients in the tower.
    pub fn reduce(&self, mut f: Polynomial) -> Polynomial {
        for (level, modulus) in self.0.iter().enumerate().rev() {
            let variable = Self::COORDINATES + level;
            let degree = modulus.degree_in(variable);
            while let Some(shift) = f.degree_in(variable).checked_sub(degree) {
                let quotient = f.coefficient_of(variable, degree + shift) * Monomial::power(variable, shift).into();
                f -= &(&quotient * modulus);
            }
        }
        f
    }

    pub fn multiply(&self, a: &Polynomial, b: &Polynomial) -> Polynomial {
        self.reduce(a * b)
    }

    /// The inverse of a non-zero element in normal form.
    fn inverse(&self, element: &Polynomial) -> Result<Polynomial, Split> {
        let Some(level) = element.width().checked_sub(Self::COORDINATES + 1) else {
            return Ok(element.constant_term().recip().into());
        };
        let (below, variable) = (Self(self.0[..level].to_vec()), Self::COORDINATES + level);
        // Each remainder is its cofactor times the element.
        let mut previous = (self.0[level].clone(), Polynomial::default());
        let mut current = (element.clone(), Polynomial::one());
        while !current.0.is_zero() {
            let scale = below.lead_inverse(&current.0, variable)?;
            current = (below.multiply(&current.0, &scale), below.multiply(&current.1, &scale));
            let (quotient, remainder) = below.divide(previous.0, &current.0, variable);
            let cofactor = previous.1 - below.multiply(&quotient, &current.1);
            previous = std::mem::replace(&mut current, (remainder, cofactor));
        }
        if previous.0.is_one() { Ok(previous.1) } else { Err(Split(Self(self.0[..=level].to_vec()), previous.0)) }
    }

    fn lead_inverse(&self, f: &Polynomial, variable: usize) -> Result<Polynomial, Split> {
        self.inverse(&f.coefficient_of(variable, f.degree_in(variable)))
    }

    /// Quotient and remainder by a divisor that is monic in the variable.
    fn divide(&self, mut f: Polynomial, divisor: &Polynomial, variable: usize) -> (Polynomial, Polynomial) {
        let (degree, mut quotient) = (divisor.degree_in(variable), Polynomial::default());
        while let Some(shift) = f.degree_in(variable).checked_sub(degree).filter(|_| !f.is_zero()) {
            let term = f.coefficient_of(variable, degree + shift) * Monomial::power(variable, shift).into();
            f -= &self.multiply(&term, divisor);
            quotient += &term;
        }
        (quotient, f)
    }

    /// Whether a polynomial in normal form is zero, which must be so at all of the tower's points or at none.
    pub fn is_zero(&self, f: &Polynomial) -> Result<bool, Split> {
        let Some(first) = f.monomials().next().filter(|_| !self.0.is_empty()) else { return Ok(f.is_zero()) };
        let coefficient = (0..Self::COORDINATES).fold(f.clone(), |part, i| part.coefficient_of(i, first.exponent(i)));
        self.inverse(&coefficient).map(|_| false)
    }

    /// The monic gcd of polynomials in one coordinate; zero if they all are.
    pub fn gcd(&self, polynomials: &[Polynomial], variable: usize) -> Result<Polynomial, Split> {
        let monic = |f: &Polynomial| {
            Ok(if f.is_zero() { f.clone() } else { self.multiply(f, &self.lead_inverse(f, variable)?) })
        };
        // Without generators in the coefficients, the rational routine avoids Euclid's growth of the numbers.
        if let Some(common) =
            polynomials.iter().all(|f| f.width() <= Self::COORDINATES).then(|| gcd(polynomials)).flatten()
        {
            return monic(&common);
        }
        let mut common = Polynomial::default();
        for mut other in polynomials.iter().cloned() {
            while !other.is_zero() {
                let divisor = monic(&other)?;
                other = self.divide(common, &divisor, variable).1;
                common = divisor;
            }
        }
        Ok(common)
    }

    /// The non-zero roots of a non-zero polynomial in one coordinate, each as an element of a tower over this one.
    /// Rational roots come first, one by one.
    pub fn roots(&self, f: &Polynomial, variable: usize, splits: &Splits) -> Result<Vec<(Self, Polynomial)>, Split> {
        let f = self.gcd(&[f.without_monomial_factor()], variable)?;
        self.is_zero(&f.coefficient_of(variable, 0))?;
        let repeated = self.gcd(&[f.clone(), f.derivative(variable)], variable)?;
        let mut rest = self.divide(f, &repeated, variable).0;
        let mut roots = Vec::new();
        if rest.width() <= Self::COORDINATES && rest.degree_in(variable) > 1 {
            for root in rational_roots(&rest, variable).into_iter().map(Polynomial::from) {
                rest = self.divide(rest, &(Polynomial::variable(variable) - &root), variable).0;
                roots.push((self.clone(), root));
            }
        }
        let generator = Self::COORDINATES + self.0.len();
        let mut moduli = vec![rest.substitute(variable, &Polynomial::variable(generator))];
        while let Some(modulus) = moduli.pop() {
            let tower = Self([&self.0[..], std::slice::from_ref(&modulus)].concat());
            match (modulus.degree_in(generator), splits.0.get(&tower)) {
                (0, _) => {}
                (1, _) => roots.push((self.clone(), -modulus.coefficient_of(generator, 0))),
                (_, Some(factor)) => moduli.extend([self.divide(modulus, factor, generator).0, factor.clone()]),
                (_, None) => roots.push((tower, Polynomial::variable(generator))),
            }
        }
        Ok(roots)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::syntax::read_polynomial;

    #[test]
    fn a_zero_divisor_splits_the_orbit() {
        let read = |text| read_polynomial(text, &["x", "y", "z", "t"], &Default::default()).unwrap();
        let (f, mut splits) = (read("x*(x^2 - 2)^2*(x^3 - 5)*(x - 4)"), Splits::default());
        let degrees = |roots: &[(Tower, Polynomial)]| {
            roots.iter().map(|(tower, _)| tower.degree().to_string()).collect::<Vec<_>>()
        };
        let roots = Tower::default().roots(&f, 0, &splits).unwrap();
        assert_eq!(degrees(&roots), ["1", "5"]);
        let tower = &roots[1].0;
        assert!(tower.multiply(&tower.inverse(&read("t + 1")).unwrap(), &read("t + 1")).is_one());
        splits.note(tower.is_zero(&read("t^2 - 2")).unwrap_err());
        assert_eq!(degrees(&Tower::default().roots(&f, 0, &splits).unwrap()), ["1", "2", "3"]);
    }
}
