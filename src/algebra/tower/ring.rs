//! Polynomials in several variables over a number field. The variables are those before the field's generators.
//!
//! Each result is scaled in one fixed way, so that equal divisors are equal polynomials.

use std::collections::BTreeMap;

use num_traits::One;

use super::Tower;
use crate::algebra::factor::irreducible_factors;
use crate::algebra::gcd::{gcd_of_all, gcd_of_two};
use crate::algebra::{Polynomial, Sum};

impl Tower {
    fn coordinates(&self, f: &Polynomial) -> Vec<usize> {
        f.variables().into_iter().filter(|&variable| !self.is_root(variable)).collect()
    }

    pub fn is_constant(&self, f: &Polynomial) -> bool {
        if self.is_free() { f.width() == 0 } else { f.degree(self.first_variable()) == 0 }
    }

    pub fn vanishes_at_origin(&self, f: &Polynomial) -> bool {
        if self.is_free() { f.vanishes_at_origin() } else { f.order(self.first_variable()) > 0 }
    }

    /// The primitive multiple whose leading coefficient is rational.
    pub fn standard(&self, f: &Polynomial) -> Polynomial {
        if !self.holds_root(f) {
            return f.primitive();
        }
        let (_, lead) = f.grouped(|monomial| monomial.split(self.first_variable())).pop_last().expect("it is not zero");
        self.multiply(f, &self.rationalise(&lead).1).into_primitive()
    }

    /// The quotient, if `divisor` divides `f`.
    pub fn quotient(&self, f: &Polynomial, divisor: &Polynomial) -> Option<Polynomial> {
        if !self.holds_root(divisor) {
            return f.divided_by(divisor);
        }
        let n = self.first_variable();
        if self.roots.len() < self.next_variable() - n || f.width().max(divisor.width()) > self.next_variable() {
            // Over a function field, the divisor's norm takes its place.
            let (multiple, cofactor) = self.rationalise(divisor);
            return self.multiply(f, &cofactor).divided_by(&multiple);
        }

        let (lead, coefficient) = divisor.grouped(|monomial| monomial.split(n)).pop_last()?;
        let inverse = self.inverse(&coefficient);
        let (monic, mut rest, mut quotient) =
            (self.multiply(divisor, &inverse), self.reduce(f.clone()), Sum::default());
        let room: Vec<u64> = (0..n).map(|i| f.degree_in(i).saturating_sub(divisor.degree_in(i))).collect();
        while !rest.is_zero() {
            let top = rest.leading_term().0.split(n).0;
            if !lead.divides(&top) || (0..n).any(|i| top.exponent(i) - lead.exponent(i) > room[i]) {
                return None;
            }
            let term = rest.filter(|monomial| monomial.split(n).0 == top).over(&lead);
            rest = rest - self.multiply(&term, &monic);
            quotient.add(&term);
        }
        Some(self.multiply(&quotient.finish(), &inverse))
    }

    fn exact_quotient(&self, f: &Polynomial, divisor: &Polynomial) -> Polynomial {
        self.quotient(f, divisor).expect("it is a divisor")
    }

    /// The greatest common divisor.
    pub fn common_divisor(&self, f: &Polynomial, g: &Polynomial) -> Polynomial {
        if !self.holds_root(f) && !self.holds_root(g) {
            return gcd_of_two(f, g);
        }
        if f.is_zero() || g.is_zero() {
            return self.standard(&(f + g));
        }
        let Some(&main) = self.coordinates(f).iter().min_by_key(|&&i| f.degree_in(i) + g.degree_in(i)) else {
            return Polynomial::one();
        };
        let content = self.common_divisor(&self.content_in(f, main), &self.content_in(g, main));
        self.standard(&self.multiply(&content, &self.primitive_in(&self.gcd_in(f, g, main), main)))
    }

    fn content_in(&self, f: &Polynomial, main: usize) -> Polynomial {
        let coefficients = f.by_powers_of(main);
        if !self.holds_root(f) {
            return gcd_of_all(coefficients.values());
        }
        coefficients.values().rev().fold(Polynomial::default(), |common, next| self.common_divisor(&common, next))
    }

    fn primitive_in(&self, f: &Polynomial, main: usize) -> Polynomial {
        self.standard(&self.exact_quotient(f, &self.content_in(f, main)))
    }

    /// Coprime square-free polynomials, with exponents, whose product is `f` up to a constant. Each variable that
    /// divides `f` stands alone, and other parts may share an exponent too.
    pub fn square_free_pieces(&self, f: &Polynomial) -> Vec<(Polynomial, u64)> {
        let monomial = f.monomial_factor();
        let powers =
            monomial.exponents().enumerate().filter(|&(variable, exponent)| exponent > 0 && !self.is_root(variable));
        let mut pieces: Vec<_> =
            powers.map(|(variable, exponent)| (Polynomial::variable(variable), exponent)).collect();
        let f = self.standard(&f.over(&monomial));
        let Some(main) = self.coordinates(&f).into_iter().min_by_key(|&variable| f.degree_in(variable)) else {
            return pieces;
        };
        let content = self.content_in(&f, main);
        pieces.extend(self.square_free_pieces(&content));

        // Yun's algorithm: `rest` is the product of the factors with at least this exponent.
        let f = self.exact_quotient(&f, &content);
        let (mut slope, mut rest, mut exponent) = (f.derivative(main), f, 0);
        while rest.holds(main) {
            let common = if rest.degree_in(main) == 1 && exponent == 0 {
                Polynomial::one()
            } else {
                self.common_divisor(&rest, &slope)
            };
            if exponent == 0 && common.is_one() {
                pieces.push((self.standard(&rest), 1));
                break;
            }
            rest = self.exact_quotient(&rest, &common);
            slope = self.exact_quotient(&slope, &common) - rest.derivative(main);
            if exponent > 0 && !common.is_one() {
                pieces.push((common, exponent));
            }
            exponent += 1;
        }
        pieces
    }

    /// Coprime square-free polynomials, with exponents, whose product is that of the given powers up to a constant.
    pub fn coprime_pieces<'a>(
        &self,
        powers: impl IntoIterator<Item = (&'a Polynomial, u64)>,
    ) -> Vec<(Polynomial, u64)> {
        let mut pieces: Vec<(Polynomial, u64)> = Vec::new();
        for (f, power) in powers.into_iter().filter(|(_, power)| *power > 0) {
            let mut finer = Vec::new();
            for (mut piece, exponent) in self.square_free_pieces(f) {
                let exponent = exponent.saturating_mul(power);
                for (known, own) in &mut pieces {
                    let common = self.common_divisor_of_pieces(known, &piece);
                    if !common.is_one() {
                        *known = self.standard(&self.exact_quotient(known, &common));
                        piece = self.standard(&self.exact_quotient(&piece, &common));
                        finer.push((common, own.saturating_add(exponent)));
                    }
                }
                finer.push((piece, exponent));
            }
            pieces.extend(finer);
            pieces.retain(|(piece, _)| !piece.is_one());
        }
        pieces
    }

    fn common_divisor_of_pieces(&self, f: &Polynomial, g: &Polynomial) -> Polynomial {
        let is_linear = |f: &Polynomial| f.degree(if self.is_free() { usize::MAX } else { self.first_variable() }) <= 1;
        if f == g {
            f.clone()
        } else if is_linear(f) && is_linear(g) {
            Polynomial::one()
        } else {
            self.common_divisor(f, g)
        }
    }

    /// The irreducible factors of a square-free polynomial.
    pub fn irreducible_factors(&self, f: &Polynomial) -> Vec<Polynomial> {
        if self.is_free() {
            return irreducible_factors(f);
        }
        let Some(main) = self.coordinates(f).into_iter().min_by_key(|&variable| f.degree_in(variable)) else {
            return Vec::new();
        };
        let mut factors = self.irreducible_factors(&self.content_in(f, main));
        factors.extend(
            self.factors_in(&self.normalised(f, main), main).iter().map(|factor| self.primitive_in(factor, main)),
        );
        factors
    }

    /// The irreducible factors of a product of powers, with their exponents.
    pub fn factors<'a>(&self, powers: impl IntoIterator<Item = (&'a Polynomial, u64)>) -> Vec<(Polynomial, u64)> {
        let mut factors: Vec<(Polynomial, u64)> = Vec::new();
        for (f, power) in powers.into_iter().filter(|(_, power)| *power > 0) {
            for (piece, exponent) in self.square_free_pieces(f) {
                for factor in self.irreducible_factors(&piece) {
                    let exponent = exponent.saturating_mul(power);
                    match factors.iter_mut().find(|(known, _)| *known == factor) {
                        Some((_, own)) => *own = own.saturating_add(exponent),
                        None => factors.push((factor, exponent)),
                    }
                }
            }
        }
        factors
    }
}

/// For each exponent that occurs, in increasing order, the product of the pieces that have it.
pub fn by_exponent(pieces: Vec<(Polynomial, u64)>) -> Vec<(Polynomial, u64)> {
    let mut products: BTreeMap<u64, Polynomial> = BTreeMap::new();
    for (piece, exponent) in pieces {
        let product = products.entry(exponent).or_insert_with(Polynomial::one);
        *product = &*product * &piece;
    }
    products.into_iter().map(|(exponent, product)| (product, exponent)).collect()
}

/// The coprime square-free `g` with their exponents, increasing, whose product is `f` up to a rational factor.
pub fn square_free_parts(f: &Polynomial) -> Vec<(Polynomial, u64)> {
    by_exponent(Tower::default().square_free_pieces(f))
}
