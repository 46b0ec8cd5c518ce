//! Monomial orders.

use crate::algebra::{Monomial, Polynomial};

/// An order by blocks of variables, each by degree and then lexicographic. In a module the position comes first.
///
/// Polynomials are always sorted lexicographically. So an order *encodes* them: it gives each monomial one variable
/// for its position, and one for the degree of each block, in front of that block. Products of encoded polynomials
/// are encoded, and divisibility is kept.
#[derive(Clone, Debug)]
pub struct Order {
    blocks: Vec<Vec<usize>>,
}

impl Order {
    /// By degree in the variables below `width`, then lexicographic.
    pub fn graded(width: usize) -> Self {
        Self::blocks(vec![(0..width).collect()])
    }

    /// Any monomial in the first block is above all in the later ones. Each variable stands in one block.
    pub fn blocks(mut blocks: Vec<Vec<usize>>) -> Self {
        blocks.retain(|block| !block.is_empty());
        Self { blocks }
    }

    /// The order with one more variable below all others, and the place of its block in an encoded monomial.
    pub(super) fn with_spare_variable(&self) -> (Self, usize) {
        let variables = self.blocks.iter().flatten().count();
        let spare = vec![self.blocks.iter().flatten().max().map_or(0, |last| last + 1)];
        (Self { blocks: self.blocks.iter().cloned().chain([spare]).collect() }, 1 + variables + self.blocks.len())
    }

    /// Each block with the place of its degree. Its variables follow that place.
    fn places(&self) -> impl Iterator<Item = (usize, &Vec<usize>)> {
        self.blocks.iter().scan(1, |next, block| Some((std::mem::replace(next, *next + block.len() + 1), block)))
    }

    pub fn encode_monomial(&self, monomial: &Monomial) -> Monomial {
        let mut encoded = Monomial::default();
        for (place, block) in self.places() {
            encoded = encoded.with(place, block.iter().map(|&variable| monomial.exponent(variable)).sum());
            for (i, &variable) in block.iter().enumerate() {
                encoded = encoded.with(place + 1 + i, monomial.exponent(variable));
            }
        }
        encoded
    }

    pub fn decode_monomial(&self, encoded: &Monomial) -> Monomial {
        let mut monomial = Monomial::default();
        for (place, block) in self.places() {
            for (i, &variable) in block.iter().enumerate() {
                monomial = monomial.with(variable, encoded.exponent(place + 1 + i));
            }
        }
        monomial
    }

    pub fn encode(&self, f: &Polynomial) -> Polynomial {
        f.map_monomials(|monomial| Some(self.encode_monomial(monomial)))
    }

    pub fn decode(&self, f: &Polynomial) -> Polynomial {
        f.map_monomials(|monomial| Some(self.decode_monomial(monomial)))
    }

    /// Positions count from the last entry, so that the first entry leads.
    pub(super) fn encode_vector(&self, vector: &[Polynomial]) -> Polynomial {
        vector.iter().rev().zip(0..).map(|(f, position)| self.encode(f).shifted(&Monomial::power(0, position))).sum()
    }

    pub(super) fn decode_vector(&self, f: &Polynomial, length: usize) -> Vec<Polynomial> {
        (0..length as u64).rev().map(|position| self.decode(&f.coefficient_of(0, position))).collect()
    }

    pub(super) fn position(encoded: &Monomial) -> usize {
        encoded.exponent(0) as usize
    }

    /// The total degree of an encoded monomial.
    pub fn degree(&self, encoded: &Monomial) -> u64 {
        self.places().map(|(place, _)| encoded.exponent(place)).sum()
    }

    /// The least common multiple of two encoded monomials in one position.
    pub fn lcm(&self, a: &Monomial, b: &Monomial) -> Monomial {
        let mut lcm = a.zip(b, u64::max);
        for (place, block) in self.places() {
            lcm = lcm.with(place, (1..=block.len()).map(|i| lcm.exponent(place + i)).sum());
        }
        lcm
    }
}
