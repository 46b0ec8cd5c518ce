//! Factors over the rationals, which are cheap to copy and to compare.

use std::cell::RefCell;
use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::ops::Deref;
use std::rc::Rc;

use super::memory::{Memory, remembered};
use crate::algebra::{Polynomial, Tower, WordHasher};
use crate::base::work;

/// The work of making a factor, apart from its terms.
const NEW_FACTOR: u64 = 200;
/// The work that factoring may take for each term, before the polynomial is left whole.
const FACTORING_PER_TERM: u64 = 40_000;
/// The same for finding repeated factors, which matter more.
const SQUARES_PER_TERM: u64 = 400_000;
/// And for any polynomial.
const FACTORING: u64 = 5_000_000;

thread_local! {
    static FACTORS: RefCell<Memory<Factor, Vec<(Factor, u64)>>> = RefCell::default();
}

/// A primitive polynomial that is a variable or has no monomial factor. Shorter ones sort first.
///
/// It is irreducible, unless finding its factors was too much work.
#[derive(Clone, Debug)]
pub struct Factor(Rc<Known>);

#[derive(Debug)]
struct Known {
    polynomial: Polynomial,
    variables: Vec<usize>,
    hash: u64,
    irreducibility: Irreducibility,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Irreducibility {
    Proved,
    Unknown,
}

impl Factor {
    fn new(polynomial: Polynomial, irreducibility: Irreducibility) -> Self {
        work::spend(NEW_FACTOR + 20 * polynomial.len() as u64);
        let mut hasher = WordHasher::default();
        for (monomial, coefficient) in polynomial.terms() {
            monomial.hash(&mut hasher);
            hasher.write_u64(coefficient.numer().to_i64().unwrap_or(0).cast_unsigned());
        }
        Self(Rc::new(Known { variables: polynomial.variables(), hash: hasher.finish(), polynomial, irreducibility }))
    }

    pub fn variable(index: usize) -> Self {
        Self::new(Polynomial::variable(index), Irreducibility::Proved)
    }

    /// True is proved.
    pub fn is_irreducible(&self) -> bool {
        self.0.irreducibility == Irreducibility::Proved
    }

    pub fn polynomial(&self) -> Polynomial {
        self.0.polynomial.clone()
    }

    pub fn variables(&self) -> &[usize] {
        &self.0.variables
    }

    pub fn holds(&self, variable: usize) -> bool {
        self.0.variables.contains(&variable)
    }

    /// Whether it holds a variable of an increasing list.
    pub fn holds_any(&self, variables: &[usize]) -> bool {
        self.0.variables.iter().any(|variable| variables.binary_search(variable).is_ok())
    }

    pub fn as_variable(&self) -> Option<usize> {
        (self.len() == 1).then(|| self.0.variables[0])
    }

    /// Gives variable `i` the number `numbers[i]`, which must be a permutation.
    pub fn renumbered(&self, numbers: &[usize]) -> Self {
        Self::new(self.0.polynomial.renumbered(numbers).into_primitive(), self.0.irreducibility)
    }
}

/// The factors of a polynomial that is not zero, with their exponents.
pub fn factors(f: &Polynomial) -> Vec<(Factor, u64)> {
    let monomial = f.monomial_factor();
    let mut found = Vec::new();
    for (variable, exponent) in monomial.exponents().enumerate() {
        if exponent > 0 {
            found.push((Factor::variable(variable), exponent));
        }
    }
    if f.len() == 1 {
        return found;
    }
    let rest = f.over(&monomial).into_primitive();
    if is_plainly_irreducible(&rest) {
        found.push((Factor::new(rest, Irreducibility::Proved), 1));
    } else {
        found.extend(remembered(&FACTORS, Factor::new(rest, Irreducibility::Unknown), 2 * f.len(), factored));
    }
    found
}

fn factored(whole: &Factor) -> Vec<(Factor, u64)> {
    let (field, terms) = (Tower::default(), whole.len() as u64);
    let Some(pieces) = work::attempt(FACTORING + SQUARES_PER_TERM * terms, || field.square_free_pieces(whole)) else {
        return vec![(whole.clone(), 1)];
    };
    let mut found = Vec::new();
    for (piece, exponent) in pieces {
        let factor = |f: Polynomial, irreducibility| (Factor::new(f.into_primitive(), irreducibility), exponent);
        match work::attempt(FACTORING + FACTORING_PER_TERM * piece.len() as u64, || field.irreducible_factors(&piece)) {
            Some(parts) => found.extend(parts.into_iter().map(|part| factor(part, Irreducibility::Proved))),
            None => found.push(factor(piece, Irreducibility::Unknown)),
        }
    }
    found
}

/// Without a monomial factor, `a·x + b` is irreducible if `a` or `b` is one term.
fn is_plainly_irreducible(f: &Polynomial) -> bool {
    work::spend(2 * (f.len() * f.width()) as u64);
    (0..f.width()).any(|variable| {
        let holding = f.monomials().filter(|monomial| monomial.exponent(variable) > 0).count();
        (holding == 1 || holding + 1 == f.len()) && f.degree_in(variable) == 1
    })
}

/// The polynomial with some variables set to zero.
pub fn at_zero(f: &Polynomial, variables: &[usize]) -> Polynomial {
    work::spend((f.len() * variables.len()) as u64 + 20);
    f.filter(|monomial| variables.iter().all(|&variable| monomial.exponent(variable) == 0))
}

/// The variables that occur, increasing.
pub fn variables_of<'a>(factors: impl IntoIterator<Item = &'a Factor>) -> Vec<usize> {
    let mut variables: Vec<usize> = factors.into_iter().flat_map(Factor::variables).copied().collect();
    work::spend(8 * variables.len() as u64 + 20);
    variables.sort_unstable();
    variables.dedup();
    variables
}

impl Deref for Factor {
    type Target = Polynomial;
    fn deref(&self) -> &Polynomial {
        &self.0.polynomial
    }
}

impl PartialEq for Factor {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0) || (self.0.hash == other.0.hash && **self == **other)
    }
}

impl Eq for Factor {}

impl Ord for Factor {
    fn cmp(&self, other: &Self) -> Ordering {
        let quickly = (self.len(), self.0.hash).cmp(&(other.len(), other.0.hash));
        quickly.then_with(|| if self == other { Ordering::Equal } else { (**self).cmp(other) })
    }
}

impl PartialOrd for Factor {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Hash for Factor {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.0.hash);
    }
}
