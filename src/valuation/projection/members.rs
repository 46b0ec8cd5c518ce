//! An ideal as its affine components and the rest, and the general members that stand in for the rest.

use num_traits::One;

use super::levels::Scope;
use crate::algebra::{Polynomial, Product, Span};
use crate::base::Random;
use crate::valuation::arcs::Ring;

/// The ideal `Π components^exponents · (generators)`.
pub struct Decomposition {
    /// Irreducible, with their exponents.
    pub components: Vec<(Polynomial, u64)>,
    /// Linearly independent, and without a common factor. A divisor has the one generator 1.
    pub generators: Vec<Polynomial>,
    /// For each generator of an ideal: the equation that it comes from, and the number by which that was scaled.
    pub sources: Vec<(usize, Polynomial)>,
}

/// Combinations of the generators, as products of distinct polynomials.
pub struct Members {
    /// The affine components, and then the factors of each member in turn.
    pub polynomials: Vec<Polynomial>,
    /// For each member, the positions of its factors.
    pub positions: Vec<std::ops::Range<usize>>,
    /// For each member, its coefficients on the equations that the generators come from.
    pub coefficients: Vec<Vec<Polynomial>>,
}

/// The irreducible factors that matter, with their exponents.
fn factors<'a>(
    ring: &Ring,
    scope: Scope,
    powers: impl IntoIterator<Item = (&'a Polynomial, u64)>,
) -> Vec<(Polynomial, u64)> {
    let matters = |f: &Polynomial| scope == Scope::Everywhere || ring.vanishes_at_origin(f);
    let powers = powers.into_iter().filter(|(f, _)| matters(f));
    let mut factors = ring.field.factors(powers);
    factors.retain(|(f, _)| matters(f));
    factors
}

impl Decomposition {
    pub fn of_divisor(ring: &Ring, scope: Scope, f: &Product) -> Self {
        let components = factors(ring, scope, f.powers());
        Self { components, generators: vec![Polynomial::one()], sources: Vec::new() }
    }

    pub fn of_ideal(ring: &Ring, scope: Scope, generators: &[Polynomial]) -> Self {
        let field = &ring.field;
        let mut positions: Vec<usize> = (0..generators.len()).collect();
        positions.sort_by_key(|&i| (generators[i].degree(ring.dimension), generators[i].len()));
        let common =
            positions.iter().fold(Polynomial::default(), |common, &i| field.common_divisor(&common, &generators[i]));
        let (mut span, mut rest, mut sources) = (Span::new(field.clone()), Vec::new(), Vec::new());
        for position in positions {
            let quotient = field.quotient(&generators[position], &common).expect("it is a common divisor");
            let cofactor = field.standard(&quotient);
            // A generator that is a multiple of an earlier one would only make the members longer.
            if !rest.iter().any(|earlier| field.quotient(&cofactor, earlier).is_some()) && span.insert(cofactor.clone())
            {
                sources.push((position, field.quotient(&cofactor, &quotient).expect("it is a multiple")));
                rest.push(cofactor);
            }
        }
        if rest.len() == 1 || (scope == Scope::Origin && !rest.iter().all(|f| ring.vanishes_at_origin(f))) {
            (rest, sources) = (vec![Polynomial::one()], Vec::new());
        }
        Self { components: factors(ring, scope, [(&common, 1)]), generators: rest, sources }
    }

    pub fn is_divisor(&self) -> bool {
        self.generators.len() == 1
    }

    /// The coefficient from which on `J(λ) = a·J(λ-1)`.
    pub fn skoda_bound(&self, ring: &Ring) -> usize {
        self.generators.len().min(ring.dimension)
    }

    /// The generators with the affine components.
    pub fn whole_generators(&self) -> Vec<Product> {
        let common = Product { factors: self.components.clone() };
        self.generators.iter().map(|f| common.clone().times(f.clone().into())).collect()
    }

    /// `None` if the members have a repeated or a shared factor. A divisor has no members.
    pub fn members(&self, ring: &Ring, scope: Scope, count: usize, random: &mut Random, size: u64) -> Option<Members> {
        let polynomials = self.components.iter().map(|(f, _)| f.clone()).collect();
        let mut members = Members { polynomials, positions: Vec::new(), coefficients: Vec::new() };
        for _ in 0..if self.is_divisor() { 0 } else { count } {
            let drawn: Vec<Polynomial> =
                self.generators.iter().map(|_| (random.non_zero(size) as i32).into()).collect();
            let member = Polynomial::dot(&drawn, &self.generators);
            members.coefficients.push(drawn.iter().zip(&self.sources).map(|(c, (_, scale))| c * scale).collect());
            let start = members.polynomials.len();
            for (factor, exponent) in factors(ring, scope, [(&member, 1)]) {
                if exponent > 1 || members.polynomials.contains(&factor) {
                    return None;
                }
                members.polynomials.push(factor);
            }
            members.positions.push(start..members.polynomials.len());
        }
        Some(members)
    }
}
