//! The signature of a symmetric matrix.
//!
//! By Sylvester's law of inertia it is that of any diagonal form. For example, `-2x² + 2xy - 2y²` is
//! `-2(x - y/2)² - 3y²/2`, and has the signature (0, 2).

use std::collections::BTreeMap;

use num_traits::{Signed, Zero};

use super::{Int, Rational};
use crate::base::work;

/// The work of one step on an entry.
const STEP: u64 = 100;

type Row = BTreeMap<usize, Rational>;

/// The numbers of positive and of negative eigenvalues of the symmetric matrix with these non-zero entries.
///
/// It completes squares, sparsest row first, so that a tree or a diagonal matrix causes no fill-in.
pub fn signature(size: usize, entries: impl IntoIterator<Item = (usize, usize, Int)>) -> (usize, usize) {
    let mut rows = vec![Row::new(); size];
    for (i, j, value) in entries.into_iter().filter(|(_, _, value)| !value.is_zero()) {
        rows[i].insert(j, value.into());
    }
    let (mut positive, mut negative) = (0, 0);
    while let Some(i) =
        (0..size).filter(|&i| !rows[i].is_empty()).min_by_key(|&i| (!rows[i].contains_key(&i), rows[i].len()))
    {
        let mut row = std::mem::take(&mut rows[i]);
        work::spend(STEP * (size + row.len().pow(2)) as u64);
        for &j in row.keys() {
            rows[j].remove(&i);
        }
        let square = row.remove(&i).unwrap_or_else(|| {
            // The whole diagonal is zero. Adding a neighbour to this basis vector gives it a non-zero square.
            let (j, product) = row.first_key_value().map(|(&j, product)| (j, product.clone())).expect("not empty");
            for (&k, value) in &rows[j] {
                add(&mut row, k, value.clone());
            }
            &product + &product
        });
        if square.is_positive() {
            positive += 1;
        } else {
            negative += 1;
        }
        for (&j, a) in &row {
            for (&k, b) in &row {
                add(&mut rows[j], k, -(a * b / &square));
            }
        }
    }
    (positive, negative)
}

fn add(row: &mut Row, column: usize, value: Rational) {
    let sum = row.remove(&column).unwrap_or_default() + value;
    if !sum.is_zero() {
        row.insert(column, sum);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn of(matrix: &[&[i64]]) -> (usize, usize) {
        let entries =
            matrix.iter().enumerate().flat_map(|(i, row)| row.iter().enumerate().map(move |(j, &x)| (i, j, x.into())));
        signature(matrix.len(), entries)
    }

    #[test]
    fn known_forms() {
        assert_eq!(of(&[&[0, 3], &[3, 0]]), (1, 1));
        assert_eq!(of(&[&[-1, 1], &[1, -1]]), (0, 1));
        assert_eq!(of(&[&[-2, 1, 0], &[1, -2, 1], &[0, 1, -2]]), (0, 3));
        // Eigenvalues 2, -1, -1.
        assert_eq!(of(&[&[0, 1, 1], &[1, 0, 1], &[1, 1, 0]]), (1, 2));
    }
}
