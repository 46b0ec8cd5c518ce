//! The multiple roots of a product of polynomials over a tower.
//!
//! A root of a product is multiple exactly if two factors share it, or one shares it with its derivative. Only these
//! common parts are factored, so the tower grows only where roots have yet to part. The tower must be a field. For
//! `Z^2 - 1` and `(Z - 1)·(Z^2 - 2)^2`, the result is `Z^2 - 2` and `Z - 1`.

use crate::algebra::{Polynomial, Tower};
use crate::valuation::arcs::Z;

/// The distinct irreducible polynomials, normalised, whose roots are multiple roots of the product.
pub fn multiple_roots(polynomials: &[Polynomial], tower: &Tower) -> Vec<Polynomial> {
    let polynomials: Vec<&Polynomial> = polynomials.iter().filter(|f| f.holds(Z)).collect();
    let mut found: Vec<Polynomial> = Vec::new();
    for (i, f) in polynomials.iter().enumerate() {
        let derivative = f.derivative(Z);
        for other in std::iter::once(&derivative).chain(polynomials[..i].iter().copied()) {
            let common = common_part(f, other, tower);
            if !common.holds(Z) || found.contains(&common) {
                continue;
            }
            for factor in tower.factors_in(&tower.radical_in(&common, Z), Z) {
                if !found.contains(&factor) {
                    found.push(factor);
                }
            }
        }
    }
    found
}

/// A normalised polynomial with the common roots of the two. In a long chain of roots that agree, each polynomial
/// is a power of a linear one, and no gcd is needed.
fn common_part(f: &Polynomial, g: &Polynomial, tower: &Tower) -> Polynomial {
    if !g.holds(Z) || tower.part_for([f, g]).surely_coprime(f, g, Z) {
        return 1.into();
    }
    let short = if f.degree_in(Z) < g.degree_in(Z) { f } else { g };
    let divides = |multiple: &Polynomial| {
        let (_, remainder) = tower.pseudo_divide(multiple.clone(), short, Z);
        remainder.is_zero()
    };
    if short.degree_in(Z) == 1 && divides(f) && divides(g) {
        return tower.normalised(short, Z);
    }
    tower.gcd_in(f, g, Z)
}
