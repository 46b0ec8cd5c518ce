//! Generators that are jointly linear in a block of coordinates.
//!
//! Once the ideal of their coefficients is a unit, one of them is a coordinate. So it is enough to work on that ideal,
//! which has fewer variables. For the entries of a product of matrices `A·B`, it is the ideal of the entries of `A`.

use crate::algebra::{Monomial, Polynomial};
use crate::base::work;
use crate::valuation::charts::geometry::{Region, shortened};
use crate::valuation::charts::kernel::Chart;

/// The ideal of the coefficients, and of its coefficients in turn, while that has a zero on the locus.
pub fn innermost_coefficients(chart: &Chart, locus: &Region, generators: &[Polynomial]) -> Option<Vec<Polynomial>> {
    let mut found: Option<Vec<Polynomial>> = None;
    loop {
        let current = found.as_deref().unwrap_or(generators);
        let block = blocks(chart, current).into_iter().rev().max_by_key(Vec::len).unwrap_or_default();
        if block.len() < 2 {
            return found;
        }
        let inner = coefficients(current, &block);
        if locus.with_zeros(inner.iter().cloned()).seems_empty() {
            return found;
        }
        found = Some(inner);
    }
}

fn coefficients(generators: &[Polynomial], block: &[usize]) -> Vec<Polynomial> {
    let split = |monomial: &Monomial| {
        let own = block.iter().copied().find(|&x| monomial.exponent(x) > 0);
        (own, own.map_or_else(|| monomial.clone(), |x| monomial.with(x, 0)))
    };
    let parts = generators.iter().flat_map(|f| f.grouped(split).into_values());
    let mut coefficients: Vec<Polynomial> = parts.map(Polynomial::into_primitive).collect();
    coefficients.sort();
    coefficients.dedup();
    shortened(coefficients).into_iter().filter(|f| !f.is_zero()).collect()
}

/// Sets of ordinary coordinates of which no term holds two, or one twice: one that begins with each that is linear.
pub fn blocks(chart: &Chart, generators: &[Polynomial]) -> Vec<Vec<usize>> {
    let width = generators.iter().map(Polynomial::width).max().unwrap_or(0);
    let mut highest = vec![0; width];
    let mut share_term = vec![vec![false; width]; width];
    for monomial in generators.iter().flat_map(Polynomial::monomials) {
        let held: Vec<usize> = (0..width).filter(|&x| monomial.exponent(x) > 0).collect();
        work::spend((2 * width + held.len().pow(2)) as u64 + 30);
        for &x in &held {
            highest[x] = highest[x].max(monomial.exponent(x));
            for &y in &held {
                share_term[x][y] = true;
            }
        }
    }
    let is_free = |x: usize| !chart.boundary().contains_key(&x) && !chart.frame().is_in_relation(x);
    let linear: Vec<usize> = (0..width).filter(|&x| highest[x] == 1 && is_free(x)).collect();
    let mut found = Vec::new();
    for &first in &linear {
        work::spend(linear.len().pow(2) as u64);
        let mut block = vec![first];
        for &x in &linear {
            if block.iter().all(|&y| !share_term[x][y]) {
                block.push(x);
            }
        }
        found.push(block);
    }
    found
}
