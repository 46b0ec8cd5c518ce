//! Proves a polynomial positive by cutting boxes in half, which is far quicker than cells in many variables.
//!
//! A form of even degree is positive definite if it is positive on the faces `x_i = 1` of the cube `|x_j| <= 1`. On
//! such a box, a polynomial is positive if its constant term outweighs all terms that can be negative. So is
//! `3 + x^2 - x·y + y`. Every positive definite form passes that test on small enough boxes.

use num_traits::Signed;

use crate::algebra::Polynomial;
use crate::exact::Rational;

/// A side of a box is halved at most so often. Near a zero no number would do.
const MOST_HALVINGS: usize = 8;

/// Whether the polynomial is proved positive everywhere, and at infinity too.
pub fn is_seen_positive(f: &Polynomial) -> bool {
    let (degree, spare) = (f.degree(usize::MAX), f.width());
    let form = f.map_monomials(|monomial| Some(monomial.with(spare, degree - monomial.degree(spare))));
    // The spare variable has its face even if it does not occur, since that face holds the origin.
    let mut faces = [spare].into_iter().chain(f.variables()).map(|x| form.substitute(x, &1.into()));
    degree % 2 == 0 && faces.all(|face| is_positive_on_cube(&face, &face.variables(), 0))
}

/// The sides are halved in turn, and `depth` of them have been.
fn is_positive_on_cube(f: &Polynomial, variables: &[usize], depth: usize) -> bool {
    let mut least = Rational::default();
    for (monomial, coefficient) in f.terms() {
        if monomial.is_one() {
            least += coefficient;
        } else if coefficient.is_negative() || monomial.exponents().any(|exponent| exponent % 2 == 1) {
            least -= coefficient.abs();
        }
    }
    if least.is_positive() {
        return true;
    }
    if !f.constant_term().is_positive() || depth == MOST_HALVINGS * variables.len() {
        return false;
    }
    // A positive multiple of `f((x ± 1)/2)`, whose coefficients stay integers.
    let x = variables[depth % variables.len()];
    let scaled = |(exponent, part): (u64, Polynomial)| {
        part * Polynomial::from(2).pow(f.degree_in(x) - exponent) * Polynomial::variable(x).pow(exponent)
    };
    let halved: Polynomial = f.by_powers_of(x).into_iter().map(scaled).sum();
    let half = |side: i32| halved.substitute(x, &(Polynomial::variable(x) + Polynomial::from(side)));
    [-1, 1].into_iter().all(|side| is_positive_on_cube(&half(side), variables, depth + 1))
}
