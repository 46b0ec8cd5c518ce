//! Ideals of minors of a generic or a generic symmetric matrix, and of Pfaffians.
//!
//! The polynomial ring is a sum of irreducible representations, one for each partition μ. The order along the
//! matrices of rank at most `i` is `μ[i] + μ[i+1] + ...` on it, and `r - i` on the minors of size `r`. These valuations
//! suffice (Johnson; Henriques and Varbaro), so each representation leaves the multiplier ideal at once.

use super::partitions::{partitions, weyl_dimension};
use std::collections::BTreeMap;

use super::matrices::{GenericMatrix, Symmetry};
use crate::algebra::{Multiplicity, Polynomial, Product};
use crate::base::work;
use crate::exact::{Int, Rational, ratio};
use crate::valuation::arcs::Ring;
use crate::valuation::recursion::{Ideal, Spectrum, minimal_generators};

pub struct Determinantal {
    ring: Ring,
    matrix: GenericMatrix,
    /// The size of the minors.
    size: usize,
}

/// The numbers in a name, by which `x_1_10` comes after `x_1_2`.
fn indices(name: &str) -> Vec<u64> {
    name.split(|c: char| !c.is_ascii_digit()).filter_map(|digits| digits.parse().ok()).collect()
}

impl Determinantal {
    /// Recognises generators that span the minors of one size, if the variables fill the matrix in their own order or
    /// in that of their indices.
    pub fn new(ring: &Ring, names: &[String], generators: &[Polynomial]) -> Option<Self> {
        let (n, size) = (ring.dimension, generators[0].degree(ring.dimension));
        if size < 2 || !generators.iter().all(|f| f.width() <= n && f.order(n) == size && f.degree(n) == size) {
            return None;
        }
        let (size, mut orders) = (usize::try_from(size).ok()?, vec![(0..n).collect::<Vec<_>>(); 3]);
        orders[1].sort_by_cached_key(|&variable| indices(&names[variable]));
        orders[2].sort_by_cached_key(|&variable| {
            (names[variable].trim_end_matches(|c: char| !c.is_alphabetic()), indices(&names[variable]))
        });
        orders.dedup();
        let mut matrices = orders.iter().flat_map(|order| GenericMatrix::all(order));
        let matrix = matrices.find(|matrix| size <= matrix.rank() && matrix.is_spanned_by(generators, size))?;
        Some(Self { ring: ring.clone(), matrix, size })
    }

    /// The codimension of the matrices of rank at most `i`, or `2i` for Pfaffians.
    fn codimension(&self, i: usize) -> u64 {
        let GenericMatrix { symmetry, rows, columns, .. } = self.matrix;
        (match symmetry {
            Symmetry::None => (rows - i) * (columns - i),
            Symmetry::Symmetric => (rows - i) * (rows - i + 1) / 2,
            Symmetry::Skew => (rows - 2 * i) * (rows - 2 * i - 1) / 2,
        }) as u64
    }

    /// The number at which a representation leaves, by the valuations from `first` on. `parts` begin at `μ[first]`.
    fn leaves_at(&self, first: usize, parts: &[u64]) -> Rational {
        let by_rank = |i: usize| ratio(parts[i - first..].iter().sum::<u64>() + self.codimension(i), self.size - i);
        (first..self.size).map(by_rank).min().expect("the minors have a size")
    }

    pub fn lct(&self) -> Rational {
        self.leaves_at(0, &vec![0; self.matrix.rank()])
    }

    fn dimension_of(&self, parts: &[u64]) -> Int {
        let GenericMatrix { symmetry, rows, columns, .. } = self.matrix;
        match symmetry {
            Symmetry::None => weyl_dimension(parts, rows) * weyl_dimension(parts, columns),
            Symmetry::Symmetric => weyl_dimension(&parts.iter().map(|part| 2 * part).collect::<Vec<_>>(), rows),
            Symmetry::Skew => weyl_dimension(&parts.iter().flat_map(|&part| [part, part]).collect::<Vec<_>>(), rows),
        }
    }

    /// The jumping numbers up to the bound. One that a valuation other than the origin's gives has an infinite
    /// multiplicity, since the earlier parts can grow without end.
    pub fn spectrum(&self, bound: &Rational) -> Spectrum {
        let mut found: BTreeMap<Rational, Multiplicity> = BTreeMap::new();
        for first in (0..self.size).rev() {
            let most = (bound * Int::from(self.size - first)).to_integer() - Int::from(self.codimension(first));
            if most.is_negative() {
                continue;
            }
            let most = work::fitting(most.to_u64());
            partitions(self.matrix.rank() - first, most, &mut Vec::new(), &mut |parts| {
                let multiplicity = found.entry(self.leaves_at(first, parts)).or_insert(Multiplicity::ZERO);
                if first > 0 {
                    *multiplicity = Multiplicity::Infinite;
                } else if let Multiplicity::Finite(count) = multiplicity {
                    *count += self.dimension_of(parts);
                }
            });
        }
        found.into_iter().collect()
    }

    /// The multiplier ideal. Products of minors span it: the columns of μ give their sizes.
    pub fn ideal(&self, at: &Rational) -> Ideal {
        let boxes = |i: usize| {
            let asked = (at * Int::from(self.size - i)).to_integer() + Int::ONE - Int::from(self.codimension(i));
            asked * Int::from(i + 1)
        };
        let most = work::fitting((0..self.size).map(boxes).fold(Int::ZERO, Int::max).to_u64());
        let mut shapes = Vec::new();
        partitions(self.matrix.rank(), most, &mut Vec::new(), &mut |parts| {
            let is_removable = |i: usize| {
                let smaller: Vec<u64> =
                    parts.iter().enumerate().map(|(j, part)| part.saturating_sub(u64::from(i == j))).collect();
                parts[i] > parts.get(i + 1).copied().unwrap_or(0) && self.leaves_at(0, &smaller) > *at
            };
            if self.leaves_at(0, parts) > *at && !(0..parts.len()).any(is_removable) {
                shapes.push(parts.to_vec());
            }
        });
        shapes.sort_by_key(|parts| parts.iter().sum::<u64>());
        let (products, expanded): (Vec<Product>, Vec<Polynomial>) =
            shapes.iter().flat_map(|parts| self.products_of_shape(parts)).unzip();
        let cofactors = minimal_generators(&self.ring, &expanded).into_iter().map(|j| products[j].clone()).collect();
        let cofactor_colength =
            self.spectrum(at).iter().fold(Multiplicity::ZERO, |sum, (_, multiplicity)| sum.plus(multiplicity));
        Ideal { common: Product::default(), cofactors, cofactor_colength }
    }

    /// Each product, as its factors and multiplied out.
    fn products_of_shape(&self, parts: &[u64]) -> Vec<(Product, Polynomial)> {
        // Minors of one size are taken in increasing order, from the position of the last on.
        let mut products = vec![(Product::default(), Polynomial::from(1), 0)];
        for size in 1..=parts.len() {
            let columns = parts[size - 1] - parts.get(size).copied().unwrap_or(0);
            let minors: Vec<Polynomial> = if columns > 0 { self.matrix.minors(size).collect() } else { Vec::new() };
            for column in 0..columns {
                let (mut longer, mut bytes) = (Vec::new(), 0);
                for (product, expanded, last) in &products {
                    for (position, minor) in minors.iter().enumerate().skip(if column == 0 { 0 } else { *last }) {
                        longer.push((
                            product.clone().times(minor.clone().into()).collected(),
                            expanded * minor,
                            position,
                        ));
                        bytes += 1000 + 200 * (expanded.len() * minor.len()) as u64;
                        work::reserve(bytes);
                    }
                }
                products = longer;
            }
        }
        products.into_iter().map(|(product, expanded, _)| (product, expanded)).collect()
    }
}
