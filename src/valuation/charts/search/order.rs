//! Where marked polynomials vanish to the highest order.
//!
//! The order of `(f, mark)` at a point is that of `f`, divided by the mark, and the order of several is the least. For
//! `(x^2 - y^2·z, 1)` the highest order is 2, on the line `x = y = 0`, and the derivative along `x^2` shows it.

use std::collections::BTreeMap;

use super::radical::simplified;
use crate::algebra::{Monomial, Polynomial};
use crate::base::work;
use crate::exact::{Int, Rational};
use crate::valuation::charts::geometry::{Frame, Region, at_zero};

/// The work of filing a derivative under its level.
const FILING: u64 = 400;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Marked {
    pub f: Polynomial,
    pub mark: Rational,
}

/// Those that are not zero where some variables vanish, restricted to there.
pub fn restricted(marked: &[Marked], variables: &[usize]) -> Vec<Marked> {
    let all = marked.iter().map(|Marked { f, mark }| Marked { f: at_zero(f, variables), mark: mark.clone() });
    all.filter(|marked| !marked.f.is_zero()).collect()
}

/// A derivative of one of the marked polynomials.
pub struct Derivative {
    /// The place of that polynomial.
    pub of: usize,
    /// The coordinates, each as often as it is differentiated along.
    pub along: Monomial,
    /// Its values on the locus, up to a unit.
    pub value: Polynomial,
    /// Further derivatives are taken only along coordinates from this one on, so that each arises once.
    next: usize,
}

pub struct HighestOrder {
    pub order: Rational,
    /// The points at which it is reached.
    pub locus: Region,
    /// The derivatives of that order. At each point of the locus, one of them is not zero.
    pub derivatives: Vec<Derivative>,
}

/// For a locus with a point. `None` if the polynomials vanish identically near one.
pub fn highest_order(frame: &Frame, marked: &[Marked], locus: &Region) -> Option<HighestOrder> {
    let mut locus = locus.clone();
    let mut passed: Option<Rational> = None;
    'with_more_flat: loop {
        let flat: Vec<usize> = locus.flat().iter().copied().filter(|&x| !frame.is_in_relation(x)).collect();
        let known = locus.flat().len();
        let mut waiting = Waiting { marked, levels: BTreeMap::new() };
        waiting.add_taylor_coefficients(&flat);
        while let Some((order, derivatives)) = waiting.levels.pop_first() {
            if passed.as_ref().is_none_or(|passed| order > *passed) {
                let smaller = locus.with_zeros(derivatives.iter().map(|derivative| derivative.value.clone()));
                if smaller.seems_empty() {
                    return Some(HighestOrder { order, locus, derivatives });
                }
                locus = simplified(&smaller);
                passed = Some(order);
                if locus.flat().len() > known {
                    continue 'with_more_flat;
                }
            }
            waiting.add_next_derivatives(frame, &derivatives);
        }
        return None;
    }
}

/// The derivatives that are yet to be looked at, by their order over their mark.
struct Waiting<'a> {
    marked: &'a [Marked],
    levels: BTreeMap<Rational, Vec<Derivative>>,
}

impl Waiting<'_> {
    fn add(&mut self, derivative: Derivative) {
        work::spend(FILING);
        let level = self.marked[derivative.of].mark.recip() * Int::from(derivative.along.degree(usize::MAX));
        self.levels.entry(level).or_default().push(derivative);
    }

    /// Along coordinates that vanish on the locus, the derivatives can be read off.
    fn add_taylor_coefficients(&mut self, flat: &[usize]) {
        let split = |monomial: &Monomial| {
            let kept = |(x, exponent): (usize, u64)| if flat.binary_search(&x).is_ok() { exponent } else { 0 };
            let along = Monomial::new(monomial.exponents().enumerate().map(kept));
            let rest = monomial.over(&along);
            (along, rest)
        };
        for (of, Marked { f, .. }) in self.marked.iter().enumerate() {
            for (along, value) in f.grouped(split) {
                self.add(Derivative { of, along, value, next: 0 });
            }
        }
    }

    fn add_next_derivatives(&mut self, frame: &Frame, derivatives: &[Derivative]) {
        for Derivative { of, along, value, next } in derivatives {
            for x in frame.coordinates_of(value).into_iter().filter(|x| x >= next) {
                let value = frame.derivative(value, x).into_primitive();
                if !value.is_zero() {
                    self.add(Derivative { of: *of, along: along.times(&Monomial::power(x, 1)), value, next: x });
                }
            }
        }
        let terms: usize = self.levels.values().flatten().map(|derivative| derivative.value.len() + 2).sum();
        work::reserve(100 * terms as u64);
    }
}

/// A higher derivative, up to a unit and to derivatives of lower order.
pub fn derivative_along(frame: &Frame, f: &Polynomial, along: &Monomial) -> Polynomial {
    let mut f = f.clone();
    for (x, times) in along.exponents().enumerate().filter(|(_, times)| *times > 0) {
        if frame.is_in_relation(x) {
            for _ in 0..times {
                f = frame.derivative(&f, x).into_primitive();
            }
        } else {
            let lowered = |(monomial, coefficient): (&Monomial, &Rational)| {
                let left = monomial.exponent(x).checked_sub(times)?;
                Some((monomial.with(x, left), coefficient * binomial(left + times, times.min(left))))
            };
            f = f.terms().filter_map(lowered).collect();
        }
    }
    f.into_primitive()
}

fn binomial(n: u64, k: u64) -> Int {
    let mut value = Int::ONE;
    for i in 1..=k {
        work::spend(20);
        value = value * Int::from(n - k + i) / Int::from(i);
    }
    value
}

/// The coefficient ideal on `x = 0`, where the highest order is `order`: the `k`-th derivative has lost `k/order`.
pub fn coefficient_ideal(frame: &Frame, marked: &[Marked], x: usize, order: &Rational) -> Vec<Marked> {
    let slice = frame.sliced(&[x]);
    let mut deeper = Vec::new();
    for Marked { f, mark } in marked {
        let count = (mark * order).ceil().to_integer().to_u64().unwrap_or(u64::MAX);
        let mut add = |k: u64, f: Polynomial| {
            work::spend(FILING);
            deeper.push(Marked { f: slice.simplify(f).into_primitive(), mark: mark - order.recip() * Int::from(k) });
        };
        if frame.is_in_relation(x) && frame.has_dependent_in(f) {
            let (mut derivative, mut k) = (f.clone(), 0);
            while k < count && !derivative.is_zero() {
                add(k, derivative.coefficient_of(x, 0));
                k += 1;
                if k < count {
                    derivative = frame.derivative(&derivative, x).into_primitive();
                }
            }
        } else {
            for (k, coefficient) in f.by_powers_of(x).into_iter().filter(|(k, _)| *k < count) {
                add(k, coefficient);
            }
        }
    }
    // Of two marks on one polynomial, the higher says more.
    deeper.retain(|marked| !marked.f.is_zero());
    deeper.sort_by(|a, b| b.cmp(a));
    deeper.dedup_by(|later, earlier| later.f == earlier.f);
    deeper
}
