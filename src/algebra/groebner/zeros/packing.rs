//! Monomials of low degree in one machine number, in the graded reverse lexicographic order.

use crate::algebra::Monomial;

/// Fields of equal width: the degree in the highest, and below it the exponents, the last variable first.
pub type Packed = u128;

/// An exponent needs at least this many bits, with the one that is kept free.
const LEAST_BITS: u32 = 4;
const MOST_BITS: u32 = 32;

pub struct Packing {
    variables: Vec<usize>,
    bits: u32,
    /// The top bit of each field, where a borrow shows.
    guards: Packed,
    /// The fields of the exponents.
    exponents: Packed,
}

impl Packing {
    /// `None` if there are too many variables.
    pub fn new(variables: Vec<usize>) -> Option<Self> {
        let count = u32::try_from(variables.len()).ok()?;
        let bits = (Packed::BITS / (count + 1)).min(MOST_BITS);
        if bits < LEAST_BITS {
            return None;
        }
        let guards = (1..=count + 1).map(|field| 1 << (field * bits - 1)).sum();
        Some(Self { variables, bits, guards, exponents: (1 << (count * bits)) - 1 })
    }

    fn field(&self, monomial: Packed, place: usize) -> u64 {
        (monomial >> (place as u32 * self.bits)) as u64 & ((1 << self.bits) - 1)
    }

    /// `None` if the degree is too high.
    fn of_exponents(&self, exponents: impl Iterator<Item = u64>) -> Option<Packed> {
        let (mut packed, mut degree): (Packed, u64) = (0, 0);
        for (place, exponent) in exponents.enumerate() {
            packed |= Packed::from(exponent) << (place as u32 * self.bits);
            degree = degree.saturating_add(exponent);
        }
        (degree < 1 << (self.bits - 1))
            .then(|| packed | Packed::from(degree) << (self.variables.len() as u32 * self.bits))
    }

    pub fn pack(&self, monomial: &Monomial) -> Option<Packed> {
        self.of_exponents(self.variables.iter().map(|&variable| monomial.exponent(variable)))
    }

    pub fn unpack(&self, monomial: Packed) -> Monomial {
        let places = self.variables.iter().enumerate();
        places.fold(Monomial::default(), |product, (place, &variable)| {
            product.with(variable, self.field(monomial, place))
        })
    }

    pub fn degree(&self, monomial: Packed) -> u64 {
        self.field(monomial, self.variables.len())
    }

    /// A number that grows with the monomial.
    #[inline]
    pub fn rank(&self, monomial: Packed) -> Packed {
        monomial ^ self.exponents
    }

    #[inline]
    pub fn divides(&self, a: Packed, b: Packed) -> bool {
        ((b | self.guards) - a) & self.guards == self.guards
    }

    /// The least common multiple. Its degree may reach into the free bit, which [`Self::fits`] tells.
    pub fn lcm(&self, a: Packed, b: Packed) -> Packed {
        let (mut lcm, mut degree) = (0, 0);
        for place in 0..self.variables.len() {
            let exponent = Packed::from(self.field(a, place).max(self.field(b, place)));
            lcm |= exponent << (place as u32 * self.bits);
            degree += exponent;
        }
        lcm | degree << (self.variables.len() as u32 * self.bits)
    }

    /// Whether one least common multiple divides another.
    #[inline]
    pub fn divides_lcm(&self, a: Packed, b: Packed) -> bool {
        self.divides(a & self.exponents, b & self.exponents)
    }

    pub fn is_power(&self, monomial: Packed, variable: Packed) -> bool {
        monomial == variable * Packed::from(self.degree(monomial))
    }

    pub fn fits(&self, monomial: Packed) -> bool {
        monomial & self.guards == 0
    }
}
