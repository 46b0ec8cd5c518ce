//! Whether polynomials have a common zero, by the Nullstellensatz.

use num_traits::One;

use super::{Basis, Order};
use crate::algebra::Polynomial;

/// Whether there is a complex point at which all the equations vanish, and none of the units.
pub fn has_zero(equations: &[Polynomial], units: &[Polynomial]) -> bool {
    let mut variables: Vec<usize> = equations.iter().chain(units).flat_map(Polynomial::variables).collect();
    variables.sort_unstable();
    variables.dedup();
    let inverse = variables.last().map_or(0, |last| last + 1);
    variables.insert(0, inverse);
    let order = Order::blocks(vec![variables]);
    let basis = Basis::of(&order, equations.iter().map(|f| order.encode(f)));
    let mut product = basis.reduce(Polynomial::one());
    for unit in units {
        product = basis.reduce(product * order.encode(unit));
    }
    if product.width() == 0 {
        return !product.is_zero();
    }
    let inverted = product * order.encode(&Polynomial::variable(inverse)) - Polynomial::one();
    !Basis::of(&order, basis.elements.into_iter().chain([inverted])).reduce(Polynomial::one()).is_zero()
}
