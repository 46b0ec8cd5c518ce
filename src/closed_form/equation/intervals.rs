//! The integers at which a polynomial in one parameter is not negative, exactly.
//!
//! Between the sign changes of `f(d + 1) - f(d)`, which has lower degree, `f` is monotonic on the integers, and bisection
//! finds its own. So `(d - 3)(d - 7)` gives `d <= 3` and `d >= 7`, and no root is ever approximated.

use num_traits::Signed;

use crate::algebra::{Monomial, Polynomial};
use crate::exact::Int;
use crate::lattice::model::Parameter;

/// The maximal intervals within a range on which `f >= 0`. Only the variable 0 occurs in `f`.
pub(super) fn nonnegative(f: &Polynomial, range: &Parameter) -> Vec<Parameter> {
    // No root lies beyond Cauchy's bound, so the sign there is that of all larger values.
    let lead = f.coefficient(&Monomial::power(0, f.degree_in(0)));
    let bound = f.terms().map(|(_, c)| (c / &lead).abs().ceil().to_integer()).max().unwrap_or_default() + Int::ONE;
    let last = range.max.clone().unwrap_or(bound.max(range.min.clone()));
    let starts = sign_changes(f, &range.min, &last);
    let mut intervals = Vec::new();
    for (i, start) in starts.iter().enumerate() {
        if is_nonnegative_at(f, start) {
            let max = starts.get(i + 1).map(|next| next - Int::ONE).or(range.max.clone());
            intervals.push(Parameter { min: start.clone(), max });
        }
    }
    intervals
}

fn is_nonnegative_at(f: &Polynomial, value: &Int) -> bool {
    !f.evaluate(std::slice::from_ref(value)).is_negative()
}

/// `first`, and each later integer up to `last` at which `f >= 0` begins or stops to hold.
fn sign_changes(f: &Polynomial, first: &Int, last: &Int) -> Vec<Int> {
    let mut changes = vec![first.clone()];
    if f.width() == 0 {
        return changes;
    }

    let difference = f.substitute(0, &(Polynomial::variable(0) + Polynomial::from(1))) - f;
    let mut turns = sign_changes(&difference, first, last);
    turns.push(last.clone());
    for pair in turns.windows(2) {
        let (mut low, mut high) = (pair[0].clone(), pair[1].clone());
        let at_low = is_nonnegative_at(f, &low);
        if is_nonnegative_at(f, &high) == at_low {
            continue;
        }
        while &high - &low > Int::ONE {
            let middle = &low + (&high - &low) / Int::new(2);
            if is_nonnegative_at(f, &middle) == at_low {
                low = middle;
            } else {
                high = middle;
            }
        }
        changes.push(high);
    }
    changes
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::syntax::read_polynomial;

    #[test]
    fn intervals_are_exact_however_far_out_the_roots_lie() {
        for (text, wanted) in [
            ("(d - 3)*(d - 7)", vec![(1, Some(3)), (7, None)]),
            ("-(d - 5)^2", vec![(5, Some(5))]),
            ("(2*d - 9)^2 - 1", vec![(1, None)]),
            ("2000000000000 - d^2", vec![(1, Some(1_414_213))]),
            ("(d - 2)*(4 - d)*(d - 1000000)", vec![(1, Some(2)), (4, Some(1_000_000))]),
            ("-d", vec![]),
        ] {
            let f = read_polynomial(text, &["d"], &Default::default()).unwrap();
            let found = nonnegative(&f, &Parameter { min: Int::ONE, max: None });
            let wanted = wanted.into_iter().map(|(min, max)| Parameter { min: Int::new(min), max: max.map(Int::new) });
            assert_eq!(found, wanted.collect::<Vec<_>>(), "{text}");
        }
    }
}
