//! The arithmetic of a tower.

use num_traits::One;

use crate::algebra::gcd::gcd_of_all;
use crate::algebra::{Monomial, Polynomial, Sum};
use crate::base::work;
use crate::exact::{Int, ratio};

/// A field over the rationals, whose generators are variables of the polynomials from some number on.
///
/// A generator is transcendental, or a root of a monic polynomial over those before it. An element is held as a
/// polynomial in the generators, reduced by those relations, so denominators are left to the caller. If the relations
/// are only square-free, the tower is a product of fields, and only the methods in `orbits.rs` may divide.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Tower {
    first: usize,
    next: usize,
    pub(super) roots: Vec<Root>,
}

/// An algebraic generator.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Root {
    pub variable: usize,
    pub degree: u64,
    pub relation: Polynomial,
}

impl Tower {
    /// The rationals. The generators that are adjoined will be the variables from `first` on.
    pub fn new(first: usize) -> Self {
        Self { first, next: first, roots: Vec::new() }
    }

    /// Polynomials modulo one that is monic in `variable`.
    pub(in crate::algebra) fn quotient_ring(relation: Polynomial, variable: usize) -> Self {
        Self::new(variable).extended(relation)
    }

    /// The variables below this are not the tower's.
    pub fn first_variable(&self) -> usize {
        self.first
    }

    /// The variable of the next generator.
    pub fn next_variable(&self) -> usize {
        self.next
    }

    /// Whether no generator is algebraic, so that polynomials need no reducing.
    pub fn is_free(&self) -> bool {
        self.roots.is_empty()
    }

    pub fn is_root(&self, variable: usize) -> bool {
        self.roots.iter().any(|root| root.variable == variable)
    }

    pub fn holds_root(&self, f: &Polynomial) -> bool {
        self.roots.iter().any(|root| f.holds(root.variable))
    }

    /// The transcendental generators on which an element depends.
    pub fn parameters_in(&self, f: &Polynomial) -> Vec<usize> {
        let part = self.part_for([f]);
        let occurs = |&variable: &usize| f.holds(variable) || part.relations().any(|relation| relation.holds(variable));
        (self.first..self.next).filter(|&variable| !self.is_root(variable)).filter(occurs).collect()
    }

    /// The monic relation of each algebraic generator.
    pub fn relations(&self) -> impl Iterator<Item = &Polynomial> {
        self.roots.iter().map(|root| &root.relation)
    }

    /// The tower with one more transcendental generator, and that generator.
    pub fn with_parameter(&self) -> (Self, Polynomial) {
        (Self { next: self.next + 1, ..self.clone() }, Polynomial::variable(self.next))
    }

    /// The tower with one more generator, which is a root of a relation that is monic in it.
    pub fn extended(&self, relation: Polynomial) -> Self {
        let root = Root { variable: self.next, degree: relation.degree_in(self.next), relation };
        Self { first: self.first, next: self.next + 1, roots: self.roots.iter().cloned().chain([root]).collect() }
    }

    /// The same tower with its generators numbered from `first` on.
    pub fn moved_to(&self, first: usize) -> Self {
        let numbers: Vec<usize> =
            (0..self.next).map(|variable| (variable + first).saturating_sub(self.first)).collect();
        let moved = |root: &Root| Root {
            variable: numbers[root.variable],
            degree: root.degree,
            relation: root.relation.renumbered(&numbers),
        };
        Self { first, next: self.next - self.first + first, roots: self.roots.iter().map(moved).collect() }
    }

    /// The tower of the first few algebraic generators.
    pub(in crate::algebra) fn below(&self, level: usize) -> Self {
        let next = self.roots.get(level).map_or(self.next, |root| root.variable);
        Self { first: self.first, next, roots: self.roots[..level].to_vec() }
    }

    /// The part of the tower that these polynomials need.
    pub fn part_for<'a>(&self, polynomials: impl IntoIterator<Item = &'a Polynomial> + Clone) -> Self {
        let mut roots: Vec<Root> = Vec::new();
        for root in self.roots.iter().rev() {
            let in_relation = roots.iter().any(|later| later.relation.holds(root.variable));
            if in_relation || polynomials.clone().into_iter().any(|f| f.holds(root.variable)) {
                roots.insert(0, root.clone());
            }
        }
        Self { roots, first: self.first, next: self.next }
    }

    /// The degree over the field of the transcendental generators.
    pub fn degree(&self) -> Int {
        self.roots.iter().fold(Int::ONE, |product, root| product * Int::from(root.degree))
    }

    /// A basis over that field. The first generator runs fastest.
    pub fn basis(&self) -> Vec<Monomial> {
        let mut basis = vec![Monomial::default()];
        for root in &self.roots {
            let times = |exponent| basis.iter().map(move |monomial| monomial.with(root.variable, exponent));
            basis = (0..root.degree).flat_map(times).collect();
        }
        basis
    }

    /// The normal form of a polynomial with coefficients in the tower.
    pub fn reduce(&self, f: Polynomial) -> Polynomial {
        reduce(&self.roots, f)
    }

    pub fn multiply(&self, a: &Polynomial, b: &Polynomial) -> Polynomial {
        self.reduce(a * b)
    }

    pub fn power(&self, base: &Polynomial, exponent: u64) -> Polynomial {
        if exponent < 2 || !self.holds_root(base) {
            return base.pow(exponent);
        }
        let half = self.power(base, exponent / 2);
        let square = self.multiply(&half, &half);
        if exponent % 2 == 1 { self.multiply(&square, base) } else { square }
    }

    /// A multiple of a non-zero element that holds no algebraic generator, and the cofactor that gives it.
    pub fn rationalise(&self, element: &Polynomial) -> (Polynomial, Polynomial) {
        let (mut multiple, mut cofactor) = (element.clone(), Polynomial::one());
        for level in (0..self.roots.len()).rev() {
            if multiple.holds(self.roots[level].variable) {
                let (norm, conjugates) = self.norm_at(level, &multiple);
                (multiple, cofactor) = (norm, self.multiply(&cofactor, &conjugates));
            }
        }
        (multiple, cofactor)
    }

    /// The inverse of a non-zero element of a number field.
    pub fn inverse(&self, element: &Polynomial) -> Polynomial {
        let (norm, cofactor) = self.rationalise(element);
        cofactor.scaled(&norm.constant_term().recip())
    }

    /// The product of all conjugates of a polynomial, up to sign.
    pub(super) fn norm(&self, f: &Polynomial) -> Polynomial {
        (0..self.roots.len()).rev().fold(f.clone(), |f, level| self.norm_at(level, &f).0)
    }

    /// The norm over the generators before this one, up to sign, and its quotient by `element`. Faddeev and LeVerrier's
    /// recursion gets both from traces, with no division in the tower.
    fn norm_at(&self, level: usize, element: &Polynomial) -> (Polynomial, Polynomial) {
        let (Root { variable, degree, relation }, roots) = (&self.roots[level], &self.roots[..=level]);
        // Newton's identities give the traces of the generator's powers.
        let coefficients: Vec<Polynomial> =
            (0..=*degree).map(|k| relation.coefficient_of(*variable, degree - k)).collect();
        let mut traces = vec![Polynomial::from(*degree)];
        for k in 1..*degree as usize {
            let sum =
                Polynomial::dot(&coefficients[1..k], traces[1..].iter().rev()) + &coefficients[k] * &(k as u64).into();
            traces.push(reduce(roots, -sum));
        }
        let (mut cofactor, mut product) = (Polynomial::one(), element.clone());
        for k in 1..*degree {
            let trace = product.by_powers_of(*variable).into_iter().map(|(j, part)| &part * &traces[j as usize]).sum();
            cofactor = &product - reduce(roots, trace).scaled(&ratio(1, k));
            product = reduce(roots, &cofactor * element);
        }
        (product, cofactor)
    }

    /// The one multiple of a polynomial in `variable` whose leading coefficient holds no algebraic generator, and that
    /// has no content. Every other variable counts as a transcendental generator.
    pub fn normalised(&self, f: &Polynomial, variable: usize) -> Polynomial {
        let f = self.without_content(f, variable);
        let lead = f.leading_coefficient_in(variable);
        if !self.holds_root(&lead) {
            return f;
        }
        self.without_content(&self.multiply(&f, &self.rationalise(&lead).1), variable)
    }

    /// Divides by the gcd of the coefficients that are polynomials in the transcendental generators.
    pub fn without_content(&self, f: &Polynomial, variable: usize) -> Polynomial {
        let parts = f.grouped(|monomial| {
            let rest = self.roots.iter().fold(monomial.with(variable, 0), |rest, root| rest.with(root.variable, 0));
            (monomial.over(&rest), rest)
        });
        let primitive = f.divided_by(&gcd_of_all(parts.values())).unwrap_or_default().into_primitive();
        let lead = primitive.leading_coefficient_in(variable);
        if lead.terms().next_back().is_some_and(|(_, value)| value.numer().is_negative()) {
            -primitive
        } else {
            primitive
        }
    }

    /// Quotient and remainder of `f` times a power of the divisor's leading coefficient.
    pub fn pseudo_divide(&self, mut f: Polynomial, divisor: &Polynomial, variable: usize) -> (Polynomial, Polynomial) {
        let (degree, lead) = (divisor.degree_in(variable), divisor.leading_coefficient_in(variable));
        let mut quotient = Polynomial::default();
        while let Some(shift) = f.degree_in(variable).checked_sub(degree).filter(|_| !f.is_zero()) {
            let term = f.leading_coefficient_in(variable).shifted(&Monomial::power(variable, shift));
            // An exact quotient keeps the coefficients from growing.
            let term = term.divided_by(&lead).unwrap_or_else(|| {
                (f, quotient) = (&f * &lead, self.multiply(&quotient, &lead));
                term
            });
            f = self.reduce(f - &term * divisor);
            quotient += &term;
        }
        (quotient, f)
    }
}

fn reduce(roots: &[Root], mut f: Polynomial) -> Polynomial {
    for (level, Root { variable, degree, relation }) in roots.iter().enumerate().rev() {
        work::spend(f.len() as u64);
        if f.degree_in(*variable) < *degree {
            continue;
        }
        let mut lower = (-relation).by_powers_of(*variable);
        lower.pop_last();
        let mut parts: std::collections::BTreeMap<u64, Sum> = Default::default();
        for (exponent, part) in f.by_powers_of(*variable) {
            parts.entry(exponent).or_default().add(&part);
        }
        while let Some(top) = parts.last_entry().filter(|top| top.key() >= degree) {
            let (exponent, part) = top.remove_entry();
            let part = reduce(&roots[..level], part.finish());
            for (own, coefficient) in lower.iter().filter(|_| !part.is_zero()) {
                parts.entry(exponent - degree + own).or_default().add_product(&part, coefficient);
            }
        }
        f = parts
            .into_iter()
            .map(|(exponent, part)| part.finish().shifted(&Monomial::power(*variable, exponent)))
            .sum();
    }
    f
}
