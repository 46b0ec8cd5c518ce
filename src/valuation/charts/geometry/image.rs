//! The image of a stratum in the input's space: undo the substitutions, and eliminate.

use std::rc::Rc;

use num_traits::One;

use super::region::Region;
use super::substitution::Substitution;
use crate::algebra::groebner::{self, Order};
use crate::algebra::{Monomial, Polynomial, gcd};

/// A numerator and a denominator that has no zero on the stratum.
type Fraction = (Polynomial, Polynomial);

/// Equations of the closure of the image, in the variables below `width`. `trail` leads from those to the stratum's.
pub fn image(stratum: &Region, trail: &[Rc<Substitution>], width: usize) -> Vec<Polynomial> {
    let widths = trail.iter().map(|substitution| substitution.width());
    let own = widths.chain(stratum.variables().last().map(|last| last + 1)).fold(width, usize::max);
    let start = |x: usize| if stratum.flat().contains(&x) { Polynomial::default() } else { Polynomial::variable(x) };
    let mut values: Vec<Fraction> = (0..own).map(|x| (start(x), Polynomial::one())).collect();
    for substitution in trail.iter().rev() {
        values = undone(substitution, &values);
    }

    // The stratum's variables come first, then one that inverts the units, and then those of the input.
    let mut equations = stratum.expanded_equations();
    let mut unit = stratum.units().iter().fold(Polynomial::one(), |product, unit| &product * unit);
    for (x, (top, bottom)) in values.into_iter().enumerate().take(width) {
        equations.push(&bottom * &Polynomial::variable(own + 1 + x) - top);
        unit = unit * bottom;
    }
    equations.push(unit * Polynomial::variable(own) - Polynomial::one());
    let lowered = |f: &Polynomial| f.map_monomials(|monomial| Some(Monomial::new(monomial.exponents().skip(own + 1))));
    let found: Vec<Polynomial> = groebner::eliminate(&equations, 0..own + 1).iter().map(lowered).collect();
    groebner::basis(&found, &Order::graded(width))
}

/// The values of the old variables, from those of the new ones.
fn undone(substitution: &Substitution, new: &[Fraction]) -> Vec<Fraction> {
    let mut old = new.to_vec();
    match substitution {
        Substitution::Fraction { variable, top, bottom } => {
            let (top, bottom) = (value(top, new), value(bottom, new));
            old[*variable] = in_lowest_terms(top.0 * bottom.1, top.1 * bottom.0);
        }
        Substitution::BlowUp { weights, .. } => {
            for &(x, _) in weights {
                let (top, bottom) = value(&substitution.apply(&Polynomial::variable(x)), new);
                old[x] = in_lowest_terms(top, bottom);
            }
        }
    }
    old
}

fn value(f: &Polynomial, point: &[Fraction]) -> Fraction {
    let degrees: Vec<u64> = (0..f.width()).map(|x| f.degree_in(x)).collect();
    let cleared = |monomial: &Monomial| {
        let mut product = Polynomial::one();
        for (x, (degree, (top, bottom))) in degrees.iter().zip(point).enumerate() {
            product = product * top.pow(monomial.exponent(x)) * bottom.pow(degree - monomial.exponent(x));
        }
        product
    };
    (
        f.terms().map(|(monomial, coefficient)| cleared(monomial).scaled(coefficient)).sum(),
        cleared(&Monomial::default()),
    )
}

fn in_lowest_terms(top: Polynomial, bottom: Polynomial) -> Fraction {
    let common = gcd(&[top.clone(), bottom.clone()]).unwrap_or_else(Polynomial::one);
    top.divided_by(&common).zip(bottom.divided_by(&common)).expect("it is a common divisor")
}
