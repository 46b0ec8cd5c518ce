//! Checks how the equations and the members of the ideal are made of the factors of the first level.

use num_traits::Zero;

use super::layout::ByValuations;
use crate::algebra::{Equations, Monomial, Polynomial, Product, Span, Tower};
use crate::base::{Context, Limits, Result, work};
use crate::certificate::flaw::{ensure, flaw};
use crate::certificate::notation::Notation;
use crate::exact::{Rational, ratio};

/// The ideal `a = Π factors^exponents · (cofactors)`, and the divisor `Π factors^weights` of its members' mean.
pub struct Factored {
    pub factors: Vec<Polynomial>,
    pub exponents: Vec<u64>,
    pub weights: Vec<Rational>,
    /// Empty if the ideal is principal.
    pub cofactors: Vec<Polynomial>,
}

/// How often each factor divides the written factors of `f`, and what is left. No factor may be constant.
pub fn divide_out(field: &Tower, f: &Product, factors: &[Polynomial]) -> (Vec<u64>, Product) {
    let (mut counts, mut rest) = (vec![0u64; factors.len()], f.clone());
    for (part, exponent) in &mut rest.factors {
        for (factor, count) in factors.iter().zip(&mut counts) {
            // A monomial can divide millions of times.
            let is_variable = factor.len() == 1 && factor.degree(usize::MAX) == 1;
            if let Some(variable) = is_variable.then(|| factor.width() - 1) {
                let times = part.order_in(variable);
                *part = part.over(&Monomial::power(variable, times));
                *count = work::fitting(times.checked_mul(*exponent).and_then(|more| count.checked_add(more)));
                continue;
            }
            while let Some(quotient) = field.quotient(part, factor) {
                (*part, *count) = (quotient, work::fitting(count.checked_add(*exponent)));
            }
        }
    }
    (counts, rest)
}

impl Factored {
    /// The factors must vanish at the origin.
    pub fn new(equations: &Equations, factors: Vec<Polynomial>, proof: &ByValuations, limits: &Limits) -> Result<Self> {
        let (field, n) = (&equations.field, equations.dimension());
        let pieces = field.coprime_pieces(factors.iter().map(|factor| (factor, 1)));
        ensure(
            pieces.iter().all(|(_, exponent)| *exponent == 1),
            "levels[0]: the factors are not square-free and coprime",
        )?;

        let divided: Vec<_> = equations.generators.iter().map(|f| divide_out(field, f, &factors)).collect();
        let least = |j: usize| divided.iter().map(|(counts, _)| counts[j]).min().unwrap_or(0);
        let exponents: Vec<u64> = (0..factors.len()).map(least).collect();
        let mut cofactors = Vec::new();
        for (counts, mut rest) in divided {
            for j in (0..factors.len()).filter(|&j| counts[j] > exponents[j]) {
                rest.factors.push((factors[j].clone(), counts[j] - exponents[j]));
            }
            cofactors.push(rest);
        }

        let weights = exponents.iter().map(|&exponent| ratio(exponent, 1)).collect();
        let mut factored = Self { factors, exponents, weights, cofactors: Vec::new() };
        if proof.basis.is_empty() {
            ensure(
                cofactors.iter().any(|f| f.order(n) == 0),
                "levels[0]: the factors do not multiply out to an equation",
            )?;
            ensure(proof.members.is_empty(), "members: a principal ideal has none")?;
        } else {
            ensure(cofactors.iter().all(|f| f.order(n) > 0), "basis: the ideal is principal")?;

            let expanded = cofactors.iter().map(|f| f.expanded_over(field, limits)).collect::<Result<Vec<_>>>()?;
            factored.cofactors = basis_of(field, &expanded, &proof.basis).at("basis")?;
            factored.add_members(equations, &proof.members, limits)?;
        }
        ensure(!factored.weights.iter().any(Zero::is_zero), "levels[0]: a factor divides no equation and no member")?;
        Ok(factored)
    }

    fn add_members(&mut self, equations: &Equations, members: &[Vec<String>], limits: &Limits) -> Result<()> {
        let (field, notation) = (&equations.field, Notation::of(equations, limits));
        ensure(!members.is_empty(), "members: there are none")?;
        for (i, coefficients) in members.iter().enumerate() {
            let place = format!("members[{i}]");
            ensure(coefficients.len() == self.cofactors.len(), "it needs a coefficient for each of the basis")
                .at(&place)?;
            let member = field.reduce(Polynomial::dot(&notation.polynomials(coefficients, &place)?, &self.cofactors));
            ensure(!member.is_zero(), "it is zero").at(&place)?;
            let (counts, rest) = divide_out(field, &member.into(), &self.factors);
            ensure(rest.order(equations.dimension()) == 0, "the first level's factors do not multiply out to it")
                .at(&place)?;
            for (weight, count) in self.weights.iter_mut().zip(counts) {
                *weight += ratio(count, members.len());
            }
        }
        Ok(())
    }
}

/// The generators at these positions. Each other one must be a multiple of one of them, or a linear combination.
fn basis_of(field: &Tower, generators: &[Polynomial], positions: &[usize]) -> Result<Vec<Polynomial>> {
    let (mut basis, mut span) = (Vec::new(), Span::new(field.clone()));
    for &position in positions {
        let generator = generators.get(position).ok_or_else(|| flaw(format!("there is no equation {position}")))?;
        ensure(span.insert(generator.clone()), "it is linearly dependent")?;
        basis.push(generator.clone());
    }
    for (position, f) in generators.iter().enumerate() {
        let is_generated = span.reduce(f.clone()).is_zero() || basis.iter().any(|g| field.quotient(f, g).is_some());
        ensure(is_generated, &format!("it does not give equations[{position}]"))?;
    }
    Ok(basis)
}
