//! Shorter generators of the same ideal: subtract a term times one from another, while that cancels more than it adds.
//!
//! So `x·y + x·z + w^2` and `y + z` become `w^2` and `y + z`.

use num_traits::Zero;

use crate::algebra::{Monomial, Polynomial};
use crate::base::work;
use crate::exact::Rational;

/// The work of looking a term up.
const LOOK_UP: u64 = 40;

/// Generators of the same ideal, in the same places. Some may have become zero.
pub fn shortened(mut generators: Vec<Polynomial>) -> Vec<Polynomial> {
    let mut is_changed = true;
    while is_changed {
        is_changed = false;
        for k in 0..generators.len() {
            for j in (0..generators.len()).filter(|&j| j != k) {
                while let Some((monomial, coefficient)) = cancelling_term(&generators[k], &generators[j]) {
                    let mut f = std::mem::take(&mut generators[k]);
                    f.add_shifted(&monomial, &-coefficient, &generators[j]);
                    generators[k] = f;
                    is_changed = true;
                }
            }
        }
    }
    generators
}

/// A term `t` for which `f - t·g` is shorter than `f`, and has lost the first or the last term of `t·g`.
fn cancelling_term(f: &Polynomial, g: &Polynomial) -> Option<(Monomial, Rational)> {
    if g.len() >= 2 * f.len() {
        return None;
    }
    work::spend(8 * f.len() as u64);
    for (anchor, own) in g.terms().next_back().into_iter().chain(g.terms().next()) {
        for (monomial, coefficient) in f.terms().rev().filter(|(monomial, _)| anchor.divides(monomial)) {
            let (shift, scale) = (monomial.over(anchor), coefficient / own);
            if is_shortening(f, g, &shift, &scale) {
                return Some((shift, scale));
            }
        }
    }
    None
}

fn is_shortening(f: &Polynomial, g: &Polynomial, shift: &Monomial, scale: &Rational) -> bool {
    let (mut cancelled, mut added) = (0, 0);
    for (monomial, coefficient) in g.terms() {
        work::spend(3 * LOOK_UP);
        let present = f.coefficient(&monomial.times(shift));
        if present.is_zero() {
            added += 1;
        } else if present.numer() * coefficient.denom() * scale.denom()
            == coefficient.numer() * scale.numer() * present.denom()
        {
            cancelled += 1;
        }
        if 2 * added >= g.len() {
            return false;
        }
    }
    cancelled > added
}
