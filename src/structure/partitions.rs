//! Partitions, and the representations that they stand for.

use crate::base::work;
use crate::exact::Int;

/// Calls `visit` on each partition with at most `length` parts and `total` boxes, padded with zeros.
pub fn partitions(length: usize, total: u64, parts: &mut Vec<u64>, visit: &mut impl FnMut(&[u64])) {
    if parts.len() == length {
        work::spend(300 * length as u64);
        return visit(parts);
    }
    for part in 0..=parts.last().map_or(total, |&last| last.min(total)) {
        parts.push(part);
        partitions(length, total - part, parts, visit);
        parts.pop();
    }
}

/// Weyl's formula for the representation of `GL(n)` with this highest weight.
pub fn weyl_dimension(weight: &[u64], n: usize) -> Int {
    let part = |i: usize| weight.get(i).copied().unwrap_or(0);
    let (mut top, mut bottom) = (Int::ONE, Int::ONE);
    for (i, j) in (0..weight.len()).flat_map(|i| (i + 1..n).map(move |j| (i, j))) {
        top *= Int::from(part(i) - part(j) + (j - i) as u64);
        bottom *= Int::from(j - i);
    }
    top / bottom
}
