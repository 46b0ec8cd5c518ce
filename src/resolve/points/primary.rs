//! Minimal generators of an ideal that vanishing conditions define at the origin.

use std::collections::{BTreeSet, HashMap};

use super::Vanishing;
use crate::algebra::{Monomial, Polynomial};
use crate::base::{Limit, Limits, Result, deadline};
use crate::exact::{Echelon, Int, Integers, Rational, cleared};
use crate::model::Multiplicity;
use crate::resolve::Ideal;

/// The matrix of conditions may have this many entries, for each term that the limit allows.
const ENTRIES_PER_TERM: usize = 150;

/// The columns that are set aside, since the numbers needed are known only afterwards.
struct Room {
    defects: usize,
    monomials: usize,
}

/// An element of a Gröbner basis for the order by degree, then lexicographic.
struct Reducer {
    lead: Monomial,
    polynomial: Polynomial,
}

/// The polynomials in `dimension` variables that satisfy all the conditions.
pub fn primary_ideal(dimension: usize, conditions: &mut [Vanishing], limits: &Limits) -> Result<Ideal> {
    let mut room = Room { defects: 32, monomials: 32 };
    let (basis, colength) = loop {
        limits.check(
            Limit::Terms,
            room.monomials * (room.defects + room.monomials) / ENTRIES_PER_TERM,
            "monomials outside the ideal",
        )?;
        if let Some(found) = groebner_basis(dimension, conditions, &mut room) {
            break found;
        }
    };
    let cofactors = minimal_subset(dimension, &basis).map(|reducer| reducer.polynomial.primitive()).collect();
    Ok(Ideal { powers: Vec::new(), cofactors, cofactor_colength: Multiplicity::Finite(colength.into()) })
}

/// The algorithm of Buchberger and Möller: a monomial whose defects depend on those of the smaller ones leads an
/// element of the basis. Also returns the colength. `None` if the room was too small, and is now larger.
fn groebner_basis(dimension: usize, conditions: &mut [Vanishing], room: &mut Room) -> Option<(Vec<Reducer>, usize)> {
    // A row holds a polynomial's defects, then its coefficients on the monomials tried so far, the latest first.
    let width = room.defects + room.monomials;
    let mut echelon = Echelon::new(Integers, width);
    let mut columns: HashMap<(usize, Monomial), usize> = HashMap::new();
    let (mut tried, mut basis) = (Vec::<Monomial>::new(), Vec::<Reducer>::new());
    let mut waiting = BTreeSet::from([(0, Monomial::default())]);
    while let Some((degree, monomial)) = waiting.pop_first() {
        if basis.iter().any(|reducer| reducer.lead.divides(&monomial)) {
            continue;
        }
        if tried.len() == room.monomials {
            room.monomials += room.monomials / 2;
            return None;
        }
        let own = width - 1 - tried.len();
        let mut row = vec![Rational::default(); width];
        row[own] = Int::ONE.into();
        for (index, condition) in conditions.iter_mut().enumerate() {
            for (term, coefficient) in condition.defect(&monomial).terms() {
                let next = columns.len();
                if next == room.defects {
                    room.defects *= 2;
                    return None;
                }
                row[*columns.entry((index, term.clone())).or_insert(next)] = coefficient.clone();
            }
        }
        echelon.insert(cleared(&row).0);
        tried.push(monomial.clone());
        match echelon.rows().find(|(pivot, _)| *pivot == own) {
            Some((_, row)) => {
                let polynomial = tried
                    .iter()
                    .cloned()
                    .zip(row.iter().rev().map(|x| Rational::new(x.clone(), row[own].clone())))
                    .collect();
                basis.push(Reducer { lead: monomial, polynomial });
            }
            None => waiting.extend((0..dimension).map(|i| (degree + 1, monomial.times(&Monomial::power(i, 1))))),
        }
    }
    let colength = tried.len() - basis.len();
    Some((basis, colength))
}

/// A subset that is a basis of `I/mI`. The relations there are the constant terms of the syzygies, which come from
/// dividing the S-polynomials (Schreyer).
fn minimal_subset(dimension: usize, basis: &[Reducer]) -> impl Iterator<Item = &Reducer> {
    let lcm = |i: usize, j: usize| basis[i].lead.zip(&basis[j].lead, u64::max);
    let mut relations = Echelon::new(Integers, basis.len());
    for (i, j) in (0..basis.len()).flat_map(|j| (0..j).map(move |i| (i, j))) {
        deadline::tick();
        let top = lcm(i, j);
        if (0..basis.len()).any(|k| basis[k].lead.divides(&top) && lcm(i, k) != top && lcm(j, k) != top) {
            continue;
        }
        let (mut rest, mut constants) = (Polynomial::default(), vec![Rational::default(); basis.len()]);
        for (k, sign) in [(i, 1), (j, -1)] {
            rest.add_shifted(&top.over(&basis[k].lead), &Int::new(sign).into(), &basis[k].polynomial);
        }
        while let Some((monomial, coefficient)) = rest.terms().max_by_key(|(monomial, _)| monomial.degree(dimension)) {
            let k =
                basis.iter().position(|reducer| reducer.lead.divides(monomial)).expect("the basis is a Gröbner basis");
            let (shift, factor) = (monomial.over(&basis[k].lead), -coefficient);
            rest.add_shifted(&shift, &factor, &basis[k].polynomial);
            if shift.is_one() {
                constants[basis.len() - 1 - k] += factor;
            }
        }
        relations.insert(cleared(&constants).0);
    }
    let redundant: Vec<usize> = relations.rows().map(|(pivot, _)| basis.len() - 1 - pivot).collect();
    basis.iter().enumerate().filter(move |(k, _)| !redundant.contains(k)).map(|(_, reducer)| reducer)
}
