//! Signs and floors of polynomials on a cell, proved for all large `d`.
//!
//! On an interval, a polynomial lies between the least and the greatest of its Bernstein coefficients. Across a cell these
//! are polynomials in `d`. If they all end with one sign, that is the answer. If not, the cell is cut where the sign changes.
//!
//! On `0 <= m <= 2d`, the coefficients of `m - d` are `-d` and `d`. So the cell is cut along `m = d`.

use num_traits::{Signed, Zero};

use super::cell::{Cell, Stop, Uniform, slope};
use super::signs::Signs;
use super::{D, M};
use crate::algebra::{Monomial, Polynomial, rational_roots, square_free_parts};
use crate::exact::{Int, Rational, ratio};

/// Cuts after which a sign that still changes is given up. It then changes along a curve that is no rational line.
const MOST_CUTS: u32 = 120;
/// Cuts through the middle, which only help where the Bernstein test is too coarse.
const MOST_BISECTIONS: u32 = 6;

impl Signs {
    /// Whether `f >= 0` on the whole cell, or `f < 0` on it.
    pub fn is_nonnegative(&mut self, cell: &Cell, f: &Polynomial) -> Uniform<bool> {
        let degree = f.degree_in(M);
        if degree == 0 {
            return Ok(self.eventually(f).is_ge());
        }
        let on_unit_interval = f.substitute(M, &(&cell.lower + (&cell.upper - &cell.lower) * Polynomial::variable(M)));
        let coefficient = |j: u64| {
            // The power k has the weight (j choose k)/(degree choose k).
            let mut weight = ratio(1, 1);
            let mut sum = Polynomial::default();
            for k in 0..=j {
                sum += &on_unit_interval.coefficient_of(M, k).scaled(&weight);
                weight *= ratio(j - k, (degree - k).max(1));
            }
            sum
        };
        let signs: Vec<bool> = (0..=degree).map(|j| self.eventually(&coefficient(j)).is_ge()).collect();
        if signs.iter().all(|&sign| sign == signs[0]) { Ok(signs[0]) } else { Err(where_to_cut(cell, f, &signs)) }
    }

    /// Whether `f > 0` on the whole cell, or `f <= 0` on it.
    pub fn is_positive(&mut self, cell: &Cell, f: &Polynomial) -> Uniform<bool> {
        Ok(!self.is_nonnegative(cell, &-f)?)
    }

    /// `⌊f / divisor⌋` as one polynomial on the cell, and the remainder. The divisor is positive, and free of `m`.
    pub fn floor(&mut self, cell: &Cell, f: &Polynomial, divisor: &Polynomial) -> Uniform<(Polynomial, Polynomial)> {
        if self.eventually(divisor).is_le() {
            return Err(Stop::Open("a divisor is not positive, so the model is inconsistent".into()));
        }
        let (quotient, rest) = divide(f, divisor);
        if rest.degree(2) > divisor.degree(2) {
            return Err(Stop::Open("a quotient is not piecewise polynomial".into()));
        }
        let mut floor = cell.integer_part(&quotient)?;
        // The sample suggests the constant term, and the bounds on the remainder prove it.
        let sample = cell.sample();
        floor += &((f - &floor * divisor).evaluate(&sample) / divisor.evaluate(&sample)).floor().into();
        let remainder = f - &floor * divisor;
        if self.is_nonnegative(cell, &remainder)? && self.is_positive(cell, &(divisor - &remainder))? {
            Ok((floor, remainder))
        } else {
            Err(Stop::Open("a floor settles only for astronomical values of the parameter".into()))
        }
    }
}

/// Division with remainder in `d`.
fn divide(f: &Polynomial, divisor: &Polynomial) -> (Polynomial, Polynomial) {
    let degree = divisor.degree_in(D);
    let inverse = divisor.coefficient(&Monomial::power(D, degree)).recip();
    let mut quotient = Polynomial::default();
    let mut rest = f.clone();
    loop {
        let part =
            rest.map_monomials(|term| Some(term.with(D, term.exponent(D).checked_sub(degree)?))).scaled(&inverse);
        if part.is_zero() {
            return (quotient, rest);
        }
        rest -= &(&part * divisor);
        quotient += &part;
    }
}

/// For large `d` the sign changes near a ray `m = αd` on which the top-degree part of `f` vanishes.
fn where_to_cut(cell: &Cell, f: &Polynomial, signs: &[bool]) -> Stop {
    let along_rays = f.map_monomials(|term| (term.degree(2) == f.degree(2)).then(|| term.with(D, 0)));
    let roots: Vec<Rational> =
        square_free_parts(&along_rays).iter().flat_map(|(part, _)| rational_roots(part, M)).collect();
    let (low, high) = (slope(&cell.lower), slope(&cell.upper));
    let middle = (&low + &high) / Int::new(2);
    let inside = along_rays.substitute(M, &middle.clone().into()).constant_term().is_positive();
    let wrong_below = signs[..signs.len().div_ceil(2)].iter().any(|&sign| sign != inside);
    let root = roots.iter().find(|root| low < **root && **root < high);
    let root = root.or(roots.iter().find(|root| **root == low && (wrong_below || !roots.contains(&high))));
    let root = root.or(roots.iter().find(|root| **root == high));
    let ray = |slope: &Rational| Polynomial::term(Monomial::power(D, 1), slope.clone());
    let Some(root) = root.filter(|_| cell.cuts < MOST_CUTS) else {
        if cell.cuts < MOST_BISECTIONS {
            return Stop::Cut(ray(&middle));
        }
        let f = f.text(&["(parameter)", "(numerator)"]);
        return Stop::Open(format!("the sign of {f} changes along no rational line"));
    };
    // A polynomial that is linear in m shows the line itself.
    let exact = (f.degree_in(M) == 1).then(|| divide(&-f.coefficient_of(M, 0), &f.coefficient_of(M, 1)).0);
    let exact = exact.filter(|line| line.degree_in(D) <= 1 && (slope(line) - root).is_zero());
    let last = &cell.upper - Polynomial::from(cell.stride.clone());
    let offset = exact.map(|line| line.constant_term());
    let offset = match root {
        _ if *root == low => offset.into_iter().chain([cell.lower.constant_term()]).max(),
        _ if *root == high => offset.into_iter().chain([last.constant_term()]).min(),
        _ => offset,
    };
    Stop::Cut(ray(root) + Polynomial::from(offset.unwrap_or_default()))
}

#[cfg(test)]
mod tests {
    use super::super::cell::{Answers, explore};
    use super::*;
    use crate::syntax::read_polynomial;

    fn read(text: &str) -> Polynomial {
        read_polynomial(text, &["d", "m"], &Default::default()).unwrap()
    }

    /// The answers on the wedge `0 <= m <= 2d`, and the threshold.
    fn answers(text: &str) -> (Answers<bool>, Int) {
        let mut signs = Signs { threshold: Int::ONE };
        let wedge = Cell { upper: read("2*d"), ..Cell::axis() };
        (explore(vec![wedge], &mut signs, |cell, signs| signs.is_nonnegative(cell, &read(text))), signs.threshold)
    }

    #[test]
    fn signs_hold_at_every_point_from_the_threshold_on() {
        for text in ["(m - 3)*(m - 7)", "(2*d + 1)*m - 3*d^2 + 40", "(3*m - d)^2 - 30", "m^2 - m*d + d^2 - 900"] {
            let (cells, threshold) = answers(text);
            for d in (0..7).map(|k| &threshold + Int::new(k)) {
                let mut points = 0;
                for (cell, answer) in cells.iter().filter(|(cell, _)| (&d - &cell.residue).divisible_by(&cell.period)) {
                    let [lower, upper] = [&cell.lower, &cell.upper]
                        .map(|b| b.evaluate(std::slice::from_ref(&d)).to_integer().to_i64().unwrap());
                    for m in (lower..=upper).step_by(cell.stride.to_usize().unwrap()) {
                        assert_eq!(
                            *answer,
                            Ok(!read(text).evaluate(&[d.clone(), m.into()]).is_negative()),
                            "{text} at {d}, {m}"
                        );
                        points += 1;
                    }
                }
                assert_eq!(Int::from(points), &d + &d + Int::ONE);
            }
        }
    }

    #[test]
    fn what_only_holds_for_small_d_is_not_proved() {
        let (cells, threshold) = answers("1000000 - d");
        assert!(cells.iter().all(|(_, answer)| *answer == Ok(false)) && threshold > Int::new(1_000_000));
        assert!(answers("m^2 - 2*d^2").0.iter().any(|(_, answer)| answer.is_err()));
        assert!(answers("m^2 - d").0.iter().any(|(_, answer)| answer.is_err()));
    }
}
