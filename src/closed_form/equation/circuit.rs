//! Non-degeneracy on a circuit: exponents with one affine relation `a`, which moves with the parameters.
//!
//! At a singular point in the torus, the values of the terms are a multiple of the relation. Such a point exists
//! exactly if `Π (c_i/a_i)^a_i = 1`, where the `c_i` are the coefficients and the `a_i` are coprime integers.
//!
//! For `1 + 2t + t²` the relation is (1, -2, 1), and the product is `1 · (-1)^(-2) · 1`. So it has a double root.

use num_traits::{One, Signed};

use crate::exact::{Int, Rational};

/// Trinomials are decided up to this product of the numerators and denominators of their coefficients.
const HIGHEST: u64 = 1_000;

/// Whether the sizes of the coefficients, on the two sides of the relation, rule out a singular point.
///
/// Scale each side's `|a_i|` to weights `w_i` of sum 1. Then `Π (|c_i|/w_i)^w_i` must be the same on both sides. It is
/// at most the sum of the `|c_i|`, by the inequality of the means, and above the least of them if there are several.
pub(super) fn is_unbalanced(positive: &[Rational], negative: &[Rational]) -> bool {
    let is_below = |low: &[Rational], high: &[Rational]| {
        let sum: Rational = low.iter().map(Signed::abs).sum();
        let least = high.iter().map(Signed::abs).min();
        least.is_some_and(|least| sum < least || (sum == least && high.len() > 1))
    };
    is_below(positive, negative) || is_below(negative, positive)
}

/// All coprime `(a, b)` for which the relation `(a, b, -a - b)` makes three terms singular. `None` if too costly.
///
/// A prime in `a + b` divides neither `a` nor `b`, so its power must come from the coefficients: `a + b` divides the
/// product of their numerators and denominators.
pub(super) fn singular_trinomials(ends: [&Rational; 2], middle: &Rational) -> Option<Vec<(u64, u64)>> {
    // A common factor of the coefficients changes nothing.
    let [first, second] = ends.map(|end| end / middle);
    let height = first.numer() * first.denom() * second.numer() * second.denom();
    let height = height.abs().to_u64().filter(|&height| height <= HIGHEST)?;
    let power = |base: Rational, exponent: u64| Rational::new(base.numer().pow(exponent), base.denom().pow(exponent));
    let mut singular = Vec::new();
    for sum in (2..=height).filter(|sum| height % sum == 0) {
        for (a, b) in (1..sum).map(|a| (a, sum - a)).filter(|&(a, b)| num_integer::gcd(a, b) == 1) {
            let side = |end: &Rational, weight: u64| power(-end * Int::from(sum) / Int::from(weight), weight);
            if (side(&first, a) * side(&second, b)).is_one() {
                singular.push((a, b));
            }
        }
    }
    Some(singular)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::exact::ratio;

    #[test]
    fn trinomials_with_a_double_root() {
        let singular =
            |first, second, middle| singular_trinomials([&ratio(first, 1), &ratio(second, 1)], &ratio(middle, 1));
        // t^2 + 2t + 1 and t^3 - 3t + 2.
        assert_eq!(singular(1, 1, 2), Some(vec![(1, 1)]));
        assert_eq!(singular(1, 2, -3), Some(vec![(1, 2)]));
        assert_eq!(singular(1, 1, 3), Some(vec![]));
        assert_eq!(singular(1, -1, 2), Some(vec![]));
    }
}
