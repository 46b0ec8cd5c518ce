//! Sums of squares that show themselves. Over the reals, such a sum vanishes only where each square does.
//!
//! Write `f` as a quadratic form in the monomials whose squares are among its terms. If the form's *Gram matrix* is
//! positive semidefinite, then `f` is a positive definite form in the independent rows of that matrix. A term that is a
//! product of two of the monomials in several ways leaves a choice, and three choices are tried. So this finds most
//! expanded sums such as `(a·x + b·y)^2 + (c·x + d·y)^2`, but not all.

use std::collections::BTreeMap;

use num_traits::Signed;

use crate::algebra::{Monomial, Polynomial, Span, Tower};
use crate::base::work;
use crate::exact::{Int, Rational, ratio, signature};

/// Above this degree the factorials are not worth forming.
const HIGHEST_DEGREE: u64 = 200;
/// The work of one step on an entry of a matrix of fractions.
const ENTRY: u64 = 100;

/// How a term is shared among the entries of the Gram matrix that could hold it.
#[derive(Clone, Copy)]
enum Sharing {
    OnDiagonal,
    OffDiagonal,
    /// As in the catalecticant matrix, which is semidefinite for a positive sum of even powers of linear forms in any
    /// coordinates, such as `(x + y)^4 + (x - 2·y + 1)^4`.
    Polar,
}

/// Polynomials of lower degree in which `f` is a positive definite quadratic form, if such are found.
pub fn squared_parts(f: &Polynomial) -> Option<Vec<Polynomial>> {
    let mut constant = Polynomial::from(f.constant_term());
    let mut parts = Vec::new();
    for summand in summands(&(f - &constant)) {
        // One summand may need the constant term.
        parts.extend(gram_rows(&summand).or_else(|| gram_rows(&(&summand + std::mem::take(&mut constant))))?);
    }
    parts.extend(gram_rows(&constant)?);
    Some(parts)
}

/// The finest way to write a polynomial without constant term as a sum in disjoint sets of variables.
fn summands(f: &Polynomial) -> Vec<Polynomial> {
    let (mut rest, mut found) = (f.clone(), Vec::new());
    while let Some(&first) = rest.variables().first() {
        let mut variables = vec![first];
        loop {
            let summand = rest.filter(|monomial| variables.iter().any(|&i| monomial.exponent(i) > 0));
            if summand.variables() == variables {
                rest -= &summand;
                found.push(summand);
                break;
            }
            variables = summand.variables();
        }
    }
    found
}

/// The independent rows of a semidefinite Gram matrix, as polynomials.
fn gram_rows(f: &Polynomial) -> Option<Vec<Polynomial>> {
    let is_square = |m: &Monomial, c: &Rational| c.is_positive() && m.exponents().all(|e| e % 2 == 0);
    let squares = f.terms().filter(|(monomial, coefficient)| is_square(monomial, coefficient));
    let halves: Vec<Monomial> = squares.map(|(square, _)| Monomial::new(square.exponents().map(|e| e / 2))).collect();
    if halves.len() == f.len() {
        return Some(halves.into_iter().map(Polynomial::from).collect());
    }

    work::spend(ENTRY * halves.len().pow(2) as u64);
    let mut places: BTreeMap<&Monomial, Vec<(usize, usize)>> = f.monomials().map(|m| (m, Vec::new())).collect();
    for (i, left) in halves.iter().enumerate() {
        for (j, right) in halves.iter().enumerate() {
            if let Some(own) = places.get_mut(&left.times(right)) {
                own.push((i, j));
            }
        }
    }
    if places.values().any(Vec::is_empty) {
        return None;
    }

    let degree = f.degree(usize::MAX);
    [Sharing::OnDiagonal, Sharing::OffDiagonal, Sharing::Polar].into_iter().find_map(|sharing| {
        let mut entries = Vec::new();
        for (monomial, own) in &places {
            let share = |&(i, j): &(usize, usize)| match sharing {
                Sharing::OnDiagonal => ratio(u64::from(i == j || own.iter().all(|(k, l)| k != l)), 1),
                Sharing::OffDiagonal => ratio(u64::from(i != j || own.len() == 1), 1),
                Sharing::Polar => ratio(1, factorials(&halves[i], degree / 2) * factorials(&halves[j], degree / 2)),
            };
            work::spend(10 * ENTRY * own.len() as u64);
            let shares: Vec<Rational> = own.iter().map(share).collect();
            let scale = f.coefficient(monomial) / shares.iter().sum::<Rational>();
            entries.extend(own.iter().zip(shares).map(|(&(i, j), share)| (i, j, share * &scale)));
        }
        semidefinite_rows(&halves, &entries)
    })
}

/// The product of the factorials of the exponents, with that of a variable that would bring it to the degree.
fn factorials(monomial: &Monomial, degree: u64) -> Int {
    if degree > HIGHEST_DEGREE {
        return Int::ONE;
    }
    let exponents = monomial.exponents().chain([degree - monomial.degree(usize::MAX)]);
    exponents.flat_map(|e| 1..=e).fold(Int::ONE, |product, k| product * Int::from(k))
}

fn semidefinite_rows(halves: &[Monomial], entries: &[(usize, usize, Rational)]) -> Option<Vec<Polynomial>> {
    // The minors of size 2 rule out most matrices, with no elimination.
    let mut diagonal = vec![Rational::default(); halves.len()];
    for (i, _, entry) in entries.iter().filter(|(i, j, _)| i == j) {
        diagonal[*i] = entry.clone();
    }
    if entries.iter().any(|(i, j, entry)| entry * entry > &diagonal[*i] * &diagonal[*j]) {
        return None;
    }
    let denominator = entries.iter().fold(Int::ONE, |lcm, (_, _, entry)| lcm.lcm(entry.denom()));
    let cleared = entries.iter().map(|(i, j, entry)| (*i, *j, (entry * &denominator).to_integer()));
    let (_, negative) = signature(halves.len(), cleared);
    if negative > 0 {
        return None;
    }
    let mut rows = vec![Polynomial::default(); halves.len()];
    for (i, j, entry) in entries {
        rows[*i].add_term(halves[*j].clone(), entry.clone());
    }
    rows.sort_by_key(Polynomial::len);
    let (mut span, mut independent) = (Span::new(Tower::default()), Vec::new());
    for row in rows {
        let rest = span.reduce(row.clone());
        if !rest.is_zero() {
            span.add_reduced(&rest);
            independent.push(if rest.len() < row.len() { rest } else { row.into_primitive() });
        }
    }
    Some(independent)
}
