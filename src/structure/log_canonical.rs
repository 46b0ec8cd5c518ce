//! Quick proofs that a hypersurface has the threshold 1. Its only jumping numbers are then the integers.

use crate::algebra::{Monomial, MonomialMap, Polynomial};
use crate::base::work;
use crate::exact::{Echelon, Modular};

/// The work that one prime may take.
const PATIENCE: u64 = 10_000_000;
const PRIMES_TRIED: usize = 8;

/// A small prime for which a polynomial with rational coefficients passes Fedder's criterion, if one is found cheaply.
pub fn fedder_prime(f: &Polynomial, dimension: usize) -> Option<u64> {
    if f.order(dimension) > dimension as u64 {
        return None;
    }
    let f = f.primitive();
    for field in Modular::primes_from(2).take(PRIMES_TRIED) {
        if work::attempt(PATIENCE, || is_f_pure(&f, field))? {
            return Some(field.0);
        }
    }
    None
}

/// Whether the hypersurface is smooth, or has a node on some plane. The threshold on a subspace is a lower bound.
pub fn has_node(f: &Polynomial, dimension: usize) -> bool {
    let quadratic = f.filter(|m| m.degree(dimension) == 2);
    let row = |i: usize| quadratic.derivative(i).linear_row(dimension);
    f.order(dimension) == 1 || Echelon::of(dimension, (0..dimension).map(row)).rank() >= 2
}

/// Fedder's criterion: modulo `p`, the power `f^(p-1)` has a term whose exponents are all below `p`. The threshold
/// modulo any prime is at most the complex one.
pub fn is_f_pure(f: &Polynomial, field: Modular) -> bool {
    let is_low = |m: &Monomial| m.exponents().all(|exponent| exponent < field.0);
    let image = field.image(&f.filter(is_low)).expect("the coefficients are integers");
    let mut power: Vec<(Monomial, u64)> = vec![(Monomial::default(), 1)];
    for _ in 1..field.0 {
        let mut next = MonomialMap::<u64>::default();
        for (monomial, coefficient) in &power {
            work::spend(40 * image.len() as u64);
            for (product, own) in
                image.terms().map(|(term, own)| (term.times(monomial), own)).filter(|(product, _)| is_low(product))
            {
                let sum = next.entry(product).or_default();
                *sum = field.plus(*sum, field.times(*own, *coefficient));
            }
        }
        power = next.into_iter().filter(|(_, coefficient)| *coefficient != 0).collect();
    }
    !power.is_empty()
}
