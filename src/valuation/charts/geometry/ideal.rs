//! Ideals whose generators stay in factors.

use num_traits::One;

use super::factor::{Factor, factors, variables_of};
use super::region::Region;
use super::substitution::{Substitution, degree_product};
use crate::algebra::Polynomial;
use crate::base::work;

/// A product of powers of distinct factors, in their order. The default is 1.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Generator(Vec<(Factor, u64)>);

impl Generator {
    /// `None` for zero.
    pub fn of(f: &Polynomial) -> Option<Self> {
        (!f.is_zero()).then(|| Self::from_powers(factors(f)))
    }

    pub fn from_powers(powers: impl IntoIterator<Item = (Factor, u64)>) -> Self {
        let mut powers: Vec<(Factor, u64)> = powers.into_iter().filter(|(_, exponent)| *exponent > 0).collect();
        work::spend(30 * powers.len() as u64 + 30);
        powers.sort();
        powers.dedup_by(|later, earlier| {
            let is_same = later.0 == earlier.0;
            if is_same {
                earlier.1 = degree_product(earlier.1.saturating_add(later.1), 1);
            }
            is_same
        });
        Self(powers)
    }

    /// The product of powers of any polynomials. `None` if it is zero.
    pub fn of_product<'a>(powers: impl IntoIterator<Item = (&'a Polynomial, u64)>) -> Option<Self> {
        let mut all = Vec::new();
        for (f, power) in powers.into_iter().filter(|(_, power)| *power > 0) {
            all.extend(Self::of(f)?.raised(power));
        }
        Some(Self::from_powers(all))
    }

    fn raised(self, power: u64) -> impl Iterator<Item = (Factor, u64)> {
        self.0.into_iter().map(move |(factor, exponent)| (factor, degree_product(exponent, power)))
    }

    pub fn powers(&self) -> &[(Factor, u64)] {
        &self.0
    }

    pub fn factors(&self) -> impl Iterator<Item = &Factor> + Clone {
        self.0.iter().map(|(factor, _)| factor)
    }

    pub fn is_one(&self) -> bool {
        self.0.is_empty()
    }

    /// The terms of its factors together.
    pub fn terms(&self) -> usize {
        self.factors().map(|factor| factor.len()).sum()
    }

    /// An upper bound on the terms of the expanded product.
    pub fn expanded_terms(&self) -> u64 {
        let mut terms: u64 = 1;
        for (factor, exponent) in &self.0 {
            // The number of monomials of this degree in the factor's terms.
            let mut own: u64 = 1;
            for k in 1..factor.len() as u64 {
                own = own.checked_mul(exponent + k).map_or(u64::MAX, |product| product / k);
            }
            terms = terms.saturating_mul(own);
        }
        terms
    }

    pub fn expanded(&self) -> Polynomial {
        let mut product = Polynomial::one();
        for (factor, exponent) in &self.0 {
            degree_product(factor.degree(usize::MAX), *exponent);
            product = product * factor.pow(*exponent);
        }
        product
    }

    pub fn exponent_of(&self, factor: &Factor) -> u64 {
        self.0.iter().find(|(own, _)| own == factor).map_or(0, |(_, exponent)| *exponent)
    }

    pub fn divides(&self, other: &Self) -> bool {
        self.0.iter().all(|(factor, exponent)| *exponent <= other.exponent_of(factor))
    }

    pub fn times(&self, other: &Self) -> Self {
        Self::from_powers(self.0.iter().chain(&other.0).cloned())
    }

    /// The quotient by a divisor.
    pub fn over(&self, divisor: &Self) -> Self {
        Self::from_powers(self.0.iter().map(|(factor, own)| (factor.clone(), own - divisor.exponent_of(factor))))
    }

    pub fn filter(&self, keep: impl Fn(&Factor) -> bool) -> Self {
        Self(self.0.iter().filter(|(factor, _)| keep(factor)).cloned().collect())
    }

    /// Replaces each factor that has an image. `None` if the result is zero.
    fn mapped(&self, image: &mut impl FnMut(&Factor) -> Option<Polynomial>) -> Option<Self> {
        let mut powers = Vec::new();
        for (factor, exponent) in &self.0 {
            match image(factor) {
                Some(image) => powers.extend(Self::of(&image)?.raised(*exponent)),
                None => powers.push((factor.clone(), *exponent)),
            }
        }
        Some(Self::from_powers(powers))
    }
}

/// Generators that are not zero, in their order. The zero ideal has none.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Ideal(Vec<Generator>);

impl Ideal {
    /// Drops each generator that another divides.
    pub fn new(generators: impl IntoIterator<Item = Generator>) -> Self {
        let mut generators: Vec<Generator> = generators.into_iter().collect();
        work::spend(8 * generators.len().pow(2) as u64);
        generators.sort();
        generators.dedup();
        let is_needed = |f: &&Generator| !generators.iter().any(|other| other != *f && other.divides(f));
        Self(generators.iter().filter(is_needed).cloned().collect())
    }

    pub fn generators(&self) -> &[Generator] {
        &self.0
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub fn is_one(&self) -> bool {
        self.0.iter().any(Generator::is_one)
    }

    /// The distinct factors of all generators.
    pub fn factors(&self) -> Vec<Factor> {
        let mut factors: Vec<Factor> = self.0.iter().flat_map(Generator::factors).cloned().collect();
        work::spend(30 * factors.len() as u64);
        factors.sort();
        factors.dedup();
        factors
    }

    pub fn variables(&self) -> Vec<usize> {
        variables_of(self.0.iter().flat_map(Generator::factors))
    }

    pub fn terms(&self) -> usize {
        self.0.iter().map(Generator::terms).sum()
    }

    /// The greatest common divisor of the generators. That of the zero ideal is 1.
    pub fn common_factor(&self) -> Generator {
        let least = |factor: &Factor| self.0.iter().map(|f| f.exponent_of(factor)).min().unwrap_or(0);
        Generator::from_powers(self.0.iter().take(1).flat_map(Generator::factors).map(|f| (f.clone(), least(f))))
    }

    pub fn map(&self, image: impl Fn(&Generator) -> Generator) -> Self {
        Self::new(self.0.iter().map(image))
    }

    /// Replaces each factor that has an image.
    pub fn map_factors(&self, mut image: impl FnMut(&Factor) -> Option<Polynomial>) -> Self {
        Self::new(self.0.iter().filter_map(|f| f.mapped(&mut image)))
    }

    /// The ideal in the new variables.
    pub fn pulled_back(&self, substitution: &Substitution) -> Self {
        self.map_factors(|f| f.variables().iter().any(|&i| substitution.moves(i)).then(|| substitution.apply(f)))
    }

    /// The zeros of the ideal in a region.
    pub fn zeros_in(&self, region: &Region) -> Region {
        region.with_products(self.0.iter().map(|f| f.factors().cloned().collect()))
    }

    /// Gives variable `i` the number `numbers[i]`, which must be a permutation.
    pub fn renumbered(&self, numbers: &[usize]) -> Self {
        self.map(|f| Generator::from_powers(f.0.iter().map(|(factor, own)| (factor.renumbered(numbers), *own))))
    }
}
