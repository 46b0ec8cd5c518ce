//! Partitions, and the dimensions of the representations that they stand for.

use crate::base::work;
use crate::exact::Int;

const WORK_PER_PART: u64 = 300;

/// Calls `visit` on each partition with at most `length` parts and at most `boxes` boxes, padded with zeros.
pub fn for_each_partition(length: usize, boxes: u64, visit: &mut impl FnMut(&[u64])) {
    complete(&mut Vec::new(), length, boxes, visit);
}

fn complete(parts: &mut Vec<u64>, length: usize, boxes_left: u64, visit: &mut impl FnMut(&[u64])) {
    if parts.len() == length {
        work::spend(WORK_PER_PART * length as u64);
        return visit(parts);
    }
    let largest = parts.last().map_or(boxes_left, |&last| last.min(boxes_left));
    for part in 0..=largest {
        parts.push(part);
        complete(parts, length, boxes_left - part, visit);
        parts.pop();
    }
}

/// A part, or 0 after the last.
pub fn part(parts: &[u64], i: usize) -> u64 {
    parts.get(i).copied().unwrap_or(0)
}

/// The partitions with one box fewer.
pub fn with_one_box_fewer(parts: &[u64]) -> impl Iterator<Item = Vec<u64>> {
    let corners = (0..parts.len()).filter(|&i| parts[i] > part(parts, i + 1));
    corners.map(|corner| {
        let mut smaller = parts.to_vec();
        smaller[corner] -= 1;
        smaller
    })
}

/// Weyl's formula for the representation of `GL(n)` with this highest weight.
pub fn weyl_dimension(weight: &[u64], n: usize) -> Int {
    let mut numerator = Int::ONE;
    let mut denominator = Int::ONE;
    for i in 0..weight.len() {
        for j in i + 1..n {
            numerator *= Int::from(weight[i] - part(weight, j) + (j - i) as u64);
            denominator *= Int::from(j - i);
        }
    }
    numerator / denominator
}
