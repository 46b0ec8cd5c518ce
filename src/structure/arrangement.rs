//! Arrangements of hyperplanes with weights, from the lattice of flats alone.
//!
//! The order along a flat has `A` its codimension and `e` the weight of the hyperplanes that contain it, and the dense
//! flats suffice. The number `λ = j/e` jumps along a flat exactly if a form of degree `j - A` in its normal directions
//! lies in `J(λ-ε)` there. By Nadel's vanishing theorem, the dimension of those forms is an Euler characteristic on
//! the projective space in which all flats are blown up.

use std::collections::BTreeMap;

use super::flats::{Flat, flats};
use crate::algebra::{Monomial, Multiplicity, Polynomial, Product};
use crate::base::work;
use crate::exact::{Echelon, Int, Rational, ratio, vector};
use crate::valuation::arcs::{GenericArc, Ring, S, Valuation, checked_order};
use crate::valuation::recursion::{Cofactor, Ideal, Spectrum};

pub struct Arrangement {
    ring: Ring,
    /// The equations, with their weights.
    hyperplanes: Vec<(Polynomial, u64)>,
    normals: Vec<Vec<Int>>,
    flats: Vec<Flat>,
    /// For each flat, the weight of the hyperplanes that contain it.
    weights: Vec<u64>,
}

/// `(degree + variables - 1)` choose `(variables - 1)`, as a polynomial in the degree.
fn forms(degree: i64, variables: usize) -> Int {
    (1..variables as i64).fold(Int::ONE, |count, k| count * Int::new(degree + k) / Int::new(k))
}

impl Arrangement {
    /// `None` unless the distinct irreducible factors of `f` are all linear forms with rational coefficients.
    pub fn new(ring: &Ring, f: &Product) -> Option<Self> {
        let n = ring.dimension;
        if !f.factors.iter().all(|(factor, _)| factor.width() <= n && factor.order(n) == 1 && factor.degree(n) == 1) {
            return None;
        }

        let normals: Vec<Vec<Int>> = f.factors.iter().map(|(factor, _)| factor.primitive().linear_row(n)).collect();
        let flats = flats(&normals, Echelon::of(n, normals.iter().cloned()).rank());
        let weight = |flat: &Flat| checked_order(flat.hyperplanes.iter().map(|i| u128::from(f.factors[i].1)).sum());
        let weights = flats.iter().map(weight).collect();
        Some(Self { ring: ring.clone(), hyperplanes: f.factors.clone(), normals, flats, weights })
    }

    pub fn product(&self) -> Product {
        Product { factors: self.hyperplanes.clone() }
    }

    pub fn lct(&self) -> Rational {
        let proper = self.flats.iter().zip(&self.weights).skip(1);
        proper.map(|(flat, &weight)| ratio(flat.codimension, weight)).min().expect("there is a hyperplane")
    }

    /// For each flat, the earlier flats that contain it.
    fn containing(&self) -> Vec<Vec<usize>> {
        let mut total = 0;
        let above = |flat: &Flat| {
            let larger = self.flats.partition_point(|other| other.codimension < flat.codimension);
            work::spend(5 * larger as u64);
            let above: Vec<usize> =
                (0..larger).filter(|&i| self.flats[i].hyperplanes.is_subset(&flat.hyperplanes)).collect();
            total += above.len() as u64;
            work::reserve(8 * total);
            above
        };
        self.flats.iter().map(above).collect()
    }

    /// The flats along which the arrangement is no product: those with a non-zero invariant β of Crapo.
    fn dense(&self, containing: &[Vec<usize>]) -> Vec<usize> {
        let mut moebius = vec![Int::ONE];
        for above in &containing[1..] {
            moebius.push(-above.iter().map(|&i| &moebius[i]).sum::<Int>());
        }
        let beta = |flat: usize| {
            containing[flat]
                .iter()
                .chain([&flat])
                .map(|&i| &moebius[i] * Int::from(self.flats[i].codimension))
                .sum::<Int>()
        };
        (1..self.flats.len()).filter(|&flat| !beta(flat).is_zero()).collect()
    }

    /// The jumping numbers below 1.
    pub fn spectrum(&self) -> Spectrum {
        let containing = self.containing();
        let mut found: BTreeMap<Rational, Multiplicity> = BTreeMap::new();
        for flat in self.dense(&containing) {
            let codimension = self.flats[flat].codimension;
            for order in codimension as u64..self.weights[flat] {
                work::spend(500);
                let value = ratio(order, self.weights[flat]);
                if found.contains_key(&value) {
                    continue;
                }
                let count = self.forms_in_ideal(flat, &value, order, &containing);
                if count.is_positive() {
                    found.insert(
                        value,
                        if codimension == self.ring.dimension {
                            Multiplicity::Finite(count)
                        } else {
                            Multiplicity::Infinite
                        },
                    );
                }
            }
        }
        found.into_iter().collect()
    }

    /// The dimension of the forms of degree `order - A` across the flat `top` that lie in `J(λ-ε)`.
    ///
    /// A larger flat `F` asks for the order `c(F)`. Taking off its divisor once for each `u` below that leaves the
    /// forms of degree `u` across `F`, times the same question on `F` itself with every degree and order lowered by
    /// `u`. Call the answer to that `χ(F, u)`. A negative `c(F)` counts the other way.
    fn forms_in_ideal(&self, top: usize, value: &Rational, order: u64, containing: &[Vec<usize>]) -> Int {
        let (rank, members) = (self.flats[top].codimension, &containing[top]);
        let degree = order.cast_signed() - rank as i64;
        let asked = |flat: usize| {
            let order = (value * Int::from(self.weights[flat])).ceil().to_integer();
            work::fitting((order - Int::from(self.flats[flat].codimension)).to_i64())
        };
        let asked: Vec<i64> = members.iter().map(|&flat| asked(flat)).collect();
        let (low, high) = (asked.iter().copied().fold(0, i64::min), asked.iter().copied().fold(1, i64::max));
        let span = work::fitting(usize::try_from(high - low).ok());
        work::reserve(work::fitting((40 * members.len() as u64 * rank as u64).checked_mul(span as u64)));
        let across: Vec<Vec<Int>> =
            (0..rank).map(|k| (-(high - low)..high - low).map(|d| forms(d, k)).collect()).collect();

        // `passed[F][k]` adds up `χ(G, u)` over the flats `G` of codimension `k` in `F`, where `u` is below `c(G)`
        // and where it is not.
        let mut passed = vec![BTreeMap::<usize, [Vec<Int>; 2]>::new(); members.len()];
        for (position, &flat) in members.iter().enumerate().rev() {
            let (codimension, sums) = (self.flats[flat].codimension, std::mem::take(&mut passed[position]));
            let characteristic = |u: i64| {
                work::spend(6 * (span * sums.len()) as u64 + 20 * rank as u64);
                let (own, mut total) = ((u - low) as usize, forms(degree - u, rank - codimension));
                for (k, [below, above]) in &sums {
                    let weights = &across[*k][span - own..];
                    total += vector::dot(&above[..own], weights) - vector::dot(&below[own..], &weights[own..]);
                }
                total
            };
            if position == 0 {
                return characteristic(0);
            }
            let values: Vec<Int> = (low..high).map(characteristic).collect();
            for larger in &containing[flat] {
                work::spend(40 + 4 * span as u64);
                let target = &mut passed[members.binary_search(larger).expect("it contains the top too")];
                let sums = target
                    .entry(codimension - self.flats[*larger].codimension)
                    .or_insert_with(|| [vector::zeros(span), vector::zeros(span)]);
                for (place, value) in values.iter().enumerate() {
                    sums[usize::from(low + place as i64 >= asked[position])][place] += value;
                }
            }
        }
        unreachable!("the whole space contains every flat")
    }

    /// The multiplier ideal.
    pub fn ideal(&self, at: &Rational) -> Ideal {
        let floor = |weight: u64| checked_order(work::fitting((at * Int::from(weight)).to_integer().to_u64()).into());
        let mut conditions = Vec::new();
        for flat in self.dense(&self.containing()) {
            let Flat { hyperplanes, codimension } = &self.flats[flat];
            let given = hyperplanes.iter().map(|i| floor(self.hyperplanes[i].1)).sum::<u64>() + *codimension as u64;
            let order = (floor(self.weights[flat]) + 1).saturating_sub(given);
            if order > 0 {
                conditions.push((Valuation::new(self.arc(flat), &self.ring, Vec::new()), order));
            }
        }
        let powers = self.hyperplanes.iter().map(|(equation, weight)| (equation.clone(), floor(*weight))).collect();
        Ideal::new(&self.ring, powers, &Cofactor::of_conditions(&self.ring, conditions))
    }

    /// A general point of a flat, which moves off it in a general direction.
    fn arc(&self, flat: usize) -> GenericArc {
        let mut equations =
            Echelon::of(self.ring.dimension, self.flats[flat].hyperplanes.iter().map(|i| self.normals[i].clone()));
        equations.reduce();
        let mut arc = GenericArc::origin(&self.ring);
        for coordinate in &mut arc.numerators {
            (arc.tower, *coordinate) = arc.tower.with_parameter();
        }
        for (pivot, row) in equations.rows() {
            let free = row
                .iter()
                .zip(&arc.numerators)
                .skip(pivot + 1)
                .map(|(entry, x)| x.scaled(&-Rational::new(entry.clone(), row[pivot].clone())));
            arc.numerators[pivot] = free.sum::<Polynomial>() + arc.numerators[pivot].shifted(&Monomial::power(S, 1));
        }
        arc
    }
}
