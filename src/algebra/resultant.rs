//! Resultants, by the subresultant remainder sequence.

use num_traits::One;

use super::{Monomial, Polynomial};

/// The resultant in one variable, up to sign. `a` must hold the variable, to at least the degree that `b` does.
///
/// Also returns the last subresultant that holds the variable. It lies in the ideal of `a` and `b`.
pub fn resultant(a: &Polynomial, b: &Polynomial, variable: usize) -> (Polynomial, Polynomial) {
    let lead = |p: &Polynomial| p.coefficient_of(variable, p.degree_in(variable));
    let exactly = |p: Polynomial, divisor: Polynomial| p.divided_by(&divisor).expect("subresultants divide exactly");
    let (mut a, mut b, mut g, mut h) = (a.clone(), b.clone(), Polynomial::one(), Polynomial::one());
    while b.degree_in(variable) > 0 {
        let (top, bottom, b_lead) = (a.degree_in(variable), b.degree_in(variable), lead(&b));
        let gap = top - bottom;
        for degree in (bottom..=top).rev() {
            let quotient = a.coefficient_of(variable, degree) * Monomial::power(variable, degree - bottom).into();
            a = &a * &b_lead - &quotient * &b;
        }
        (a, b) = (b, exactly(a, &g * &h.pow(gap)));
        g = b_lead;
        h = exactly(&g.pow(gap) * &h, h.pow(gap));
    }
    let degree = a.degree_in(variable);
    (exactly(b.pow(degree), h.pow(degree - 1)), a)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::syntax::read_polynomial;

    #[test]
    fn the_discriminant_of_a_trinomial() {
        let read = |text| read_polynomial(text, &["x", "p", "q"], &Default::default()).unwrap();
        let quintic = read("x^5 + p*x + q");
        assert_eq!(resultant(&quintic, &quintic.derivative(0), 0).0.primitive(), read("256*p^5 + 3125*q^4"));
    }
}
