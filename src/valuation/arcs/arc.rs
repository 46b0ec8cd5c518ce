//! A divisorial valuation as its generic arc.

use num_traits::One;

use super::order::{checked_order, weighted_order};
use super::ring::Ring;
use crate::algebra::{Monomial, Polynomial, Tower};

/// The variable along an arc.
pub const S: usize = 0;
/// The variable for a root that is not yet known. A finished arc does not hold it.
pub const Z: usize = 1;

/// Coordinates that are polynomials in `s` over a tower. The order of a function on the arc is its valuation, and one
/// arc stands for all of its conjugates.
#[derive(Clone, Debug)]
pub struct GenericArc {
    pub numerators: Vec<Polynomial>,
    /// Free of `s`. Only a coordinate that is not zero at `s = 0` needs one.
    pub denominators: Vec<Polynomial>,
    /// It begins with the generators of the ring's field.
    pub tower: Tower,
}

impl GenericArc {
    /// The variable of the tower's first generator.
    pub const FIRST_GENERATOR: usize = 2;

    /// The arc that stays at the origin.
    pub fn origin(ring: &Ring) -> Self {
        Self::new(vec![Polynomial::default(); ring.dimension], ring.field.moved_to(Self::FIRST_GENERATOR))
    }

    pub fn new(numerators: Vec<Polynomial>, tower: Tower) -> Self {
        Self { denominators: vec![Polynomial::one(); numerators.len()], numerators, tower }
    }

    /// The arc with `s^b` for `s`, and `t·s^a` for `Z`, where `t` is a new transcendental generator.
    pub fn with_general_root(&self, a: u64, b: u64) -> Self {
        let (tower, t) = (self.tower.with_parameter().0, self.tower.next_variable());
        let moved = |m: &Monomial| {
            let order = weighted_order(a, b, m.exponent(S), m.exponent(Z));
            Some(m.with(S, checked_order(order)).with(Z, 0).with(t, m.exponent(Z)))
        };
        let numerators = self.numerators.iter().map(|x| x.map_monomials(moved)).collect();
        Self { numerators, denominators: self.denominators.clone(), tower }
    }

    /// The numerators of the centre's generic point.
    pub fn start(&self) -> impl Iterator<Item = Polynomial> {
        self.numerators.iter().map(|x| x.coefficient_of(S, 0))
    }

    /// Whether the centre is the origin.
    pub fn is_compact(&self) -> bool {
        self.numerators.iter().all(|x| x.order_in(S) > 0)
    }

    /// Whether some coordinate is a non-zero number on the whole centre, which then misses the origin.
    pub fn is_plainly_distant(&self) -> bool {
        let is_number = |f: &Polynomial| self.tower.parameters_in(f).is_empty();
        self.start().zip(&self.denominators).any(|(x, bottom)| !x.is_zero() && is_number(&x) && is_number(bottom))
    }
}
