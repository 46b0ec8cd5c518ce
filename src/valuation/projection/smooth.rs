//! A quick proof that hypersurfaces are smooth over the general points of a piece of their discriminant.
//!
//! Take a line in the base that meets each component of the piece, at points over which no root goes to infinity. If
//! the singular locus covered a component, it would have a point over one of those. So it is enough that, over these
//! points, each polynomial is coprime to one of its directional derivatives. The line and the direction come from a
//! fixed seed. A bad choice gives "not proved", and never a false proof.
//!
//! Over `y = 0`, on the line `x = 5`, the polynomial `z^2 - x^2·y` is `z^2`, and its derivative in `y` is `-25`.

use crate::algebra::Polynomial;
use crate::base::Random;
use crate::valuation::arcs::Ring;

const SEED: u64 = 5;
/// The largest coordinate of the line, and of the direction.
const SIZE: u64 = 1000;

/// Whether each of the polynomials is proved smooth over the general points of a piece that is free of `variable`.
pub fn is_smooth_over(ring: &Ring, piece: &Polynomial, polynomials: &[Polynomial], variable: usize) -> bool {
    let field = &ring.field;
    let mut random = Random(SEED);
    let mut general_number = || Polynomial::from(random.non_zero(SIZE) as i32);

    // The line is parallel to the axis in which the piece has its least degree.
    let in_piece = (0..ring.dimension).filter(|&i| piece.holds(i));
    let along = in_piece.min_by_key(|&i| piece.degree_in(i)).expect("a piece is not constant");
    let mut line: Vec<Polynomial> = Vec::new();
    for i in 0..field.next_variable() {
        let stays_free = i == variable || i == along || i >= ring.dimension;
        line.push(if stays_free { Polynomial::variable(i) } else { general_number() });
    }
    let section = field.reduce(piece.compose(&line));
    let coefficients = piece.by_powers_of(along);
    let content = coefficients.values().fold(Polynomial::default(), |common, f| field.common_divisor(&common, f));
    let meets_each_component = section.degree_in(along) == piece.degree_in(along) && field.is_constant(&content);
    if !meets_each_component {
        return false;
    }

    // All points of the piece on the line at once, as one more generator of the field.
    let section = field.normalised(&section, along);
    line[along] = Polynomial::variable(field.next_variable());
    let relation = section.compose(&line).scaled(&section.leading_coefficient_in(along).constant_term().recip());
    let points = field.extended(relation);

    for p in polynomials.iter().filter(|p| p.degree_in(variable) > 1) {
        let derivative: Polynomial = (0..ring.dimension).map(|i| p.derivative(i) * general_number()).sum();
        let fibre = points.reduce(p.compose(&line));
        let derivative = points.reduce(derivative.compose(&line));
        if fibre.degree_in(variable) < p.degree_in(variable) || !points.surely_coprime(&fibre, &derivative, variable) {
            return false;
        }
    }
    true
}
