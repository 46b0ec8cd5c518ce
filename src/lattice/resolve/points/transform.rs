//! Strict and weak transforms under point blow-ups, truncated with a known error.
//!
//! The transform of `f` in a chart is its pull-back, divided by the exceptional coordinate to the order of `f`. In the
//! chart `(x, xy)`, the cusp `y² - x³` has the transform `y² - x`.

use num_traits::One;

use super::{COORDINATES, Direction, Interruption};
use crate::algebra::{Monomial, Polynomial, Sum, Tower};
use crate::exact::Int;

/// The generators of a strict or weak transform at a point.
///
/// They are known modulo the terms of degree `precision` or more. A blow-up of order `m` turns such an error into one
/// that is divisible by the exceptional coordinate to the power `precision - m`, so precision only falls by `m`.
#[derive(Clone, Debug)]
pub struct Transform {
    pub members: Vec<Polynomial>,
    precision: u64,
    /// Whether any term has been dropped. Until then the members are exact.
    truncated: bool,
}

impl Transform {
    pub fn new(members: &[Polynomial], precision: u64) -> Self {
        let truncated = members.iter().any(|f| f.degree(COORDINATES) >= precision);
        let members = members.iter().map(|f| f.filter(|m| m.degree(COORDINATES) < precision)).collect();
        Self { members, precision, truncated }
    }

    /// The least order of a member, which is the same at all of the tower's points.
    pub fn order(&self, tower: &Tower) -> Result<u64, Interruption> {
        let order = self.members.iter().map(|f| f.order(COORDINATES)).min().filter(|&order| order < self.precision);
        let order = order.ok_or(Interruption::Precision)?;
        if let Some(form) = self.initial_forms(order).find(|form| !form.is_zero()) {
            // This splits the tower if the form vanishes at only some of its points.
            tower.is_zero(&form)?;
        }
        Ok(order)
    }

    pub fn initial_forms(&self, order: u64) -> impl Iterator<Item = Polynomial> {
        self.members.iter().map(move |f| f.filter(|monomial| monomial.degree(COORDINATES) == order))
    }

    pub fn terms(&self) -> usize {
        self.members.iter().map(Polynomial::len).sum()
    }

    /// The transform at a point of the exceptional divisor, given its order here.
    pub fn blown_up(&self, order: u64, direction: &Direction) -> Self {
        if order == 0 {
            return Self { members: vec![Polynomial::one()], precision: 1, truncated: false };
        }
        let precision = self.precision - if self.truncated { order } else { 0 };
        let (members, dropped): (Vec<_>, Vec<_>) =
            self.members.iter().map(|f| direction.apply(f, order, precision)).unzip();
        Self { members, precision, truncated: self.truncated || dropped.contains(&true) }
    }
}

impl Direction {
    /// `f` in this chart, divided by the exceptional coordinate to the power `order`, without the terms of degree
    /// `precision` or more. Also says whether any were dropped.
    pub fn apply(&self, f: &Polynomial, order: u64, precision: u64) -> (Polynomial, bool) {
        let mut result =
            f.map_monomials(|monomial| Some(monomial.with(self.axis, monomial.degree(COORDINATES) - order)));
        let mut dropped = false;
        let shifted: Vec<usize> = (0..self.slopes.len()).filter(|&j| !self.slopes[j].is_zero()).collect();
        for done in 0..=shifted.len() {
            // Only the coordinates that are not shifted any more bound the degree from below.
            let degree =
                |m: &Monomial| m.degree(COORDINATES) - shifted[done..].iter().map(|&j| m.exponent(j)).sum::<u64>();
            if result.monomials().any(|monomial| degree(monomial) >= precision) {
                result = result.filter(|monomial| degree(monomial) < precision);
                dropped = true;
            }
            if let Some(&j) = shifted.get(done) {
                result = self.shift(&result, j, |monomial| precision - degree(monomial), &mut dropped);
            }
        }
        (result, dropped)
    }

    /// Puts `x[j] + slope` for `x[j]`, and keeps of each term's expansion as many powers of `x[j]` as `room` says.
    fn shift(&self, f: &Polynomial, j: usize, room: impl Fn(&Monomial) -> u64, dropped: &mut bool) -> Polynomial {
        let mut powers = vec![Polynomial::one()];
        for k in 0..f.degree_in(j) as usize {
            powers.push(self.tower.multiply(&powers[k], &self.slopes[j]));
        }
        let mut result = Sum::default();
        for (monomial, coefficient) in f.terms() {
            let exponent = monomial.exponent(j);
            let room = room(monomial);
            let mut binomial = Int::ONE;
            *dropped |= room <= exponent;
            for k in 0..room.min(exponent + 1) {
                let factor = if coefficient.is_integer() {
                    (coefficient.numer() * &binomial).into()
                } else {
                    coefficient * &binomial
                };
                result.add_shifted(&monomial.with(j, k), &factor, &powers[(exponent - k) as usize]);
                binomial = binomial * Int::from(exponent - k) / Int::from(k + 1);
            }
        }
        self.tower.reduce(result.finish())
    }
}
