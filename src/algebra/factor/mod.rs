//! Irreducible factors over the rationals.

mod linear;
mod multivariate;
mod univariate;

pub use linear::{linear_factors, rational_roots};
pub(super) use multivariate::irreducible_factors;

/// Steps through the subsets of one size, as increasing lists of the numbers below `count`. False after the last.
fn next_subset(subset: &mut [usize], count: usize) -> bool {
    let size = subset.len();
    let Some(moved) = (0..size).rfind(|&i| subset[i] + size - i < count) else { return false };
    subset[moved] += 1;
    for i in moved + 1..size {
        subset[i] = subset[i - 1] + 1;
    }
    true
}

/// Finds the true factors among the products of some pieces, the smallest products first. `split_off` is given the
/// chosen pieces, and says whether their product was a factor. The pieces that are left make up one more.
fn recombine<T>(mut pieces: Vec<T>, mut split_off: impl FnMut(&[&T]) -> bool) {
    let mut subset = vec![0];
    while 2 * subset.len() <= pieces.len() {
        let chosen: Vec<&T> = subset.iter().map(|&i| &pieces[i]).collect();
        if split_off(&chosen) {
            for &i in subset.iter().rev() {
                pieces.remove(i);
            }
            subset = (0..subset.len()).collect();
        } else if !next_subset(&mut subset, pieces.len()) {
            subset = (0..=subset.len()).collect();
        }
    }
}
