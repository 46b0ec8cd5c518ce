//! A quick proof of smoothness.

use crate::algebra::Polynomial;
use crate::base::Random;
use crate::valuation::arcs::Ring;

/// A quick proof that each of the polynomials is smooth over the general points of a piece that is free of `variable`.
/// It is enough to find no singular point over the piece's points on a line that meets each of its components.
pub fn is_smooth_over(ring: &Ring, piece: &Polynomial, polynomials: &[Polynomial], variable: usize) -> bool {
    let (field, n, mut random) = (&ring.field, ring.dimension, Random(5));
    let along =
        (0..n).filter(|&i| piece.holds(i)).min_by_key(|&i| piece.degree_in(i)).expect("a piece is not constant");
    let value = |i: usize| {
        if i == variable || i == along || i >= n {
            Polynomial::variable(i)
        } else {
            (random.non_zero(1000) as i32).into()
        }
    };
    let mut line: Vec<Polynomial> = (0..field.next_variable()).map(value).collect();
    let section = field.reduce(piece.compose(&line));
    let content =
        piece.by_powers_of(along).values().fold(Polynomial::default(), |common, f| field.common_divisor(&common, f));
    if section.degree_in(along) < piece.degree_in(along) || !field.is_constant(&content) {
        return false;
    }
    let section = field.normalised(&section, along);
    line[along] = Polynomial::variable(field.next_variable());
    let relation = section.compose(&line).scaled(&section.leading_coefficient_in(along).constant_term().recip());
    let points = field.extended(relation);
    polynomials.iter().filter(|p| p.degree_in(variable) > 1).all(|p| {
        let slope: Polynomial = (0..n).map(|i| p.derivative(i) * (random.non_zero(1000) as i32).into()).sum();
        let [own, slope] = [p, &slope].map(|f| points.reduce(f.compose(&line)));
        own.degree_in(variable) == p.degree_in(variable) && points.surely_coprime(&own, &slope, variable)
    })
}
