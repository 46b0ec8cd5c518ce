//! The log canonical threshold of a monomial ideal, as one linear programme.

use crate::algebra::Monomial;
use crate::exact::{Int, Rational, Simplex, cleared, vector};

/// The largest `Σ x[j]` with `x >= 0` and `Σ x[j] m[j] <= (1, ..., 1)`. No monomial may be 1.
pub(super) fn threshold(dimension: usize, monomials: &[Monomial]) -> Rational {
    let slack = (0..dimension).map(|axis| vector::unit(dimension, axis));
    let columns: Vec<Vec<Int>> = slack.chain(monomials.iter().map(|monomial| monomial.point(dimension))).collect();
    let cost: Vec<Int> = (0..columns.len()).map(|j| Int::from(-i32::from(j >= dimension))).collect();
    let ones = vec![Int::ONE; dimension];
    let mut simplex = Simplex::new(&columns, &ones).expect("x = 0 is feasible");
    let optimum = simplex.minimise(&cost).expect("a proper ideal has a threshold");

    // A feasible point and feasible multipliers with one value prove each other optimal.
    let (point, denominator) = cleared(&simplex.point());
    let certified = !point.iter().any(Int::is_negative)
        && vector::combination(dimension, &point, &columns).iter().all(|sum| *sum == denominator)
        && columns.iter().zip(&cost).all(|(column, c)| c * &optimum.scale >= vector::dot(&optimum.multipliers, column))
        && Rational::new(vector::dot(&cost, &point), denominator) == optimum.value
        && Rational::new(vector::dot(&optimum.multipliers, &ones), optimum.scale) == optimum.value;
    assert!(certified, "the simplex method returned a false optimum");
    -optimum.value
}
