//! Gröbner bases of ideals and modules, and what they give: elimination, syzygies and intersections.

mod buchberger;
mod order;
mod zeros;

use std::ops::Range;

pub use buchberger::{Basis, cancel, remainder};
pub use order::Order;
pub use zeros::System;

use super::Polynomial;

/// The reduced Gröbner basis, primitive and by increasing leading term.
pub fn basis(generators: &[Polynomial], order: &Order) -> Vec<Polynomial> {
    let basis = Basis::of(order, generators.iter().map(|f| order.encode(f)));
    basis.elements.iter().map(|f| order.decode(f)).collect()
}

/// Generators of the part of an ideal that is free of the variables in a range.
pub fn eliminate(generators: &[Polynomial], eliminated: Range<usize>) -> Vec<Polynomial> {
    let width = generators.iter().map(Polynomial::width).max().unwrap_or(0);
    let kept = (0..width).filter(|variable| !eliminated.contains(variable)).collect();
    let mut found = basis(generators, &Order::blocks(vec![eliminated.clone().collect(), kept]));
    found.retain(|f| !eliminated.clone().any(|variable| f.holds(variable)));
    found
}

/// Generators of the vectors in a module whose first `zeros` entries vanish, without those entries.
pub fn vanishing_part(vectors: &[Vec<Polynomial>], zeros: usize, order: &Order) -> Vec<Vec<Polynomial>> {
    let length = vectors.first().map_or(zeros, Vec::len);
    let basis = Basis::of(order, vectors.iter().map(|vector| order.encode_vector(vector)));
    let kept = basis.elements.iter().filter(|f| Order::position(f.leading_term().0) < length - zeros);
    kept.map(|f| order.decode_vector(f, length - zeros)).collect()
}

/// Generators of the intersection of two ideals.
pub fn intersection(first: &[Polynomial], second: &[Polynomial]) -> Vec<Polynomial> {
    let order = Order::graded(first.iter().chain(second).map(Polynomial::width).max().unwrap_or(0));
    let twice = first.iter().map(|f| vec![f.clone(), f.clone()]);
    let vectors: Vec<_> = twice.chain(second.iter().map(|g| vec![g.clone(), Polynomial::default()])).collect();
    vanishing_part(&vectors, 1, &order).into_iter().flatten().collect()
}
