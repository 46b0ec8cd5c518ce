//! An ideal as its affine components and the rest, and the general members that stand in for the rest.
//!
//! For general combinations `g_1, ..., g_m` of the generators of `a`, and λ below `m`, the ideal `J(a^λ)` is
//! `J((g_1···g_m)^(λ/m))`. The combinations here have small integer coefficients. Nothing assumes that they are
//! general: the recursion checks it, and others are drawn if it fails.
//!
//! `(x·y^2, x^4)` has the affine component `x`, and the rest `(y^2, x^3)`. A member is `5y^2 - 7x^3`.

use std::ops::Range;

use num_traits::One;

use super::levels::Scope;
use crate::algebra::{Polynomial, Product, Span};
use crate::base::{Random, work};
use crate::valuation::arcs::Ring;

/// Failed draws after which one more member is taken.
const DRAWS_PER_COUNT: u64 = 4;
/// The largest coefficient in the first draw.
const FIRST_SIZE: u64 = 12;
/// Each failed draw multiplies that by this.
const GROWTH: u64 = 4;
/// It grows so many times, and then still fits 32 bits.
const MOST_GROWTHS: u64 = 12;
const WORK_PER_DRAW: u64 = 10_000;

/// The ideal `Π components^exponents · (generators)`.
pub struct Decomposition {
    /// Irreducible, with their exponents.
    pub components: Vec<(Polynomial, u64)>,
    /// Linearly independent, and without a common factor. A divisor has the one generator 1.
    pub generators: Vec<Polynomial>,
    /// One for each generator. A divisor has none.
    pub sources: Vec<Source>,
}

/// Where a generator comes from.
pub struct Source {
    /// The position of its equation.
    pub equation: usize,
    /// The number by which that was scaled.
    scale: Polynomial,
}

/// Combinations of the generators, as products of distinct polynomials. A divisor has none.
pub struct Members {
    /// The affine components, and then the factors of each member in turn.
    pub polynomials: Vec<Polynomial>,
    /// For each member, the positions of its factors.
    pub positions: Vec<Range<usize>>,
    /// For each member, its coefficients on the equations that the generators come from.
    pub coefficients: Vec<Vec<Polynomial>>,
}

/// A source of members, from a fixed seed. Each draw is more general than the one before.
pub struct Draws {
    random: Random,
    done: u64,
}

impl Draws {
    pub fn new(seed: u64) -> Self {
        Self { random: Random(seed), done: 0 }
    }
}

/// The irreducible factors that matter, with their exponents.
fn factors<'a>(
    ring: &Ring,
    scope: Scope,
    powers: impl IntoIterator<Item = (&'a Polynomial, u64)>,
) -> Vec<(Polynomial, u64)> {
    let mut factors = ring.field.factors(powers.into_iter().filter(|(f, _)| scope.meets(ring, f)));
    factors.retain(|(f, _)| scope.meets(ring, f));
    factors
}

impl Decomposition {
    pub fn of_divisor(ring: &Ring, scope: Scope, f: &Product) -> Self {
        let components = factors(ring, scope, f.powers());
        Self { components, generators: vec![Polynomial::one()], sources: Vec::new() }
    }

    pub fn of_ideal(ring: &Ring, scope: Scope, equations: &[Polynomial]) -> Self {
        let field = &ring.field;
        let mut by_size: Vec<usize> = (0..equations.len()).collect();
        by_size.sort_by_key(|&i| (equations[i].degree(ring.dimension), equations[i].len()));
        let mut common = Polynomial::default();
        for &equation in &by_size {
            common = field.common_divisor(&common, &equations[equation]);
        }

        let mut span = Span::new(field.clone());
        let mut generators = Vec::new();
        let mut sources = Vec::new();
        for equation in by_size {
            let quotient = field.quotient(&equations[equation], &common).expect("it is a common divisor");
            let generator = field.standard(&quotient);
            // A generator that is a multiple of an earlier one would only make the members longer.
            let is_multiple = generators.iter().any(|earlier| field.quotient(&generator, earlier).is_some());
            if !is_multiple && span.insert(generator.clone()) {
                let scale = field.quotient(&generator, &quotient).expect("it is a multiple");
                sources.push(Source { equation, scale });
                generators.push(generator);
            }
        }
        let is_principal = generators.len() == 1 || !generators.iter().all(|f| scope.meets(ring, f));
        if is_principal {
            generators = vec![Polynomial::one()];
            sources.clear();
        }
        Self { components: factors(ring, scope, [(&common, 1)]), generators, sources }
    }

    pub fn is_divisor(&self) -> bool {
        self.generators.len() == 1
    }

    /// The coefficient from which on `J(λ) = a·J(λ-1)`.
    pub fn skoda_bound(&self, ring: &Ring) -> usize {
        self.generators.len().min(ring.dimension)
    }

    /// The product of the powers of the affine components.
    pub fn common_factor(&self) -> Product {
        Product { factors: self.components.clone() }
    }

    /// The next members that have no repeated or shared factor. There are at least `count` of them.
    pub fn members(&self, ring: &Ring, scope: Scope, count: usize, draws: &mut Draws) -> Members {
        loop {
            let count = if self.is_divisor() { 0 } else { count + (draws.done / DRAWS_PER_COUNT) as usize };
            let size = FIRST_SIZE * GROWTH.pow(draws.done.min(MOST_GROWTHS) as u32);
            draws.done += 1;
            work::spend(WORK_PER_DRAW);
            if let Some(members) = self.draw(ring, scope, count, &mut draws.random, size) {
                return members;
            }
        }
    }

    /// `None` if the members have a repeated or a shared factor.
    fn draw(&self, ring: &Ring, scope: Scope, count: usize, random: &mut Random, size: u64) -> Option<Members> {
        let polynomials = self.components.iter().map(|(f, _)| f.clone()).collect();
        let mut members = Members { polynomials, positions: Vec::new(), coefficients: Vec::new() };
        for _ in 0..count {
            let drawn: Vec<Polynomial> =
                self.generators.iter().map(|_| (random.non_zero(size) as i32).into()).collect();
            let member = Polynomial::dot(&drawn, &self.generators);
            members.coefficients.push(drawn.iter().zip(&self.sources).map(|(c, source)| c * &source.scale).collect());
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
