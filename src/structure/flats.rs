//! The lattice of flats of an arrangement of hyperplanes through the origin.

use std::collections::{BTreeMap, HashSet};

use crate::base::work;
use crate::exact::{Bits, Int, vector};

/// An intersection of some of the hyperplanes.
pub struct Flat {
    /// All hyperplanes that contain it.
    pub hyperplanes: Bits,
    pub codimension: usize,
}

/// The flats by increasing codimension, the whole space first.
pub fn flats(normals: &[Vec<Int>], rank: usize) -> Vec<Flat> {
    let count = normals.len();
    let mut flats = vec![Flat { hyperplanes: Bits::empty(count), codimension: 0 }];
    // For each flat of the last codimension, the equations that the other hyperplanes have on it.
    let mut traces: Vec<Vec<(usize, Vec<Int>)>> = vec![normals.iter().cloned().enumerate().collect()];
    for codimension in 1..rank {
        let (first, mut seen, mut next) = (flats.len() - traces.len(), HashSet::new(), Vec::new());
        for (offset, equations) in traces.iter().enumerate() {
            let mut equal: BTreeMap<&Vec<Int>, Bits> = BTreeMap::new();
            for (index, equation) in equations {
                work::spend(100 + count as u64 / 8);
                equal.entry(equation).or_insert_with(|| flats[first + offset].hyperplanes.clone()).insert(*index);
            }
            for (pivot, hyperplanes) in equal.into_iter().filter(|(_, hyperplanes)| seen.insert(hyperplanes.clone())) {
                if codimension + 1 < rank {
                    let others = equations.iter().filter(|(index, _)| !hyperplanes.contains(*index));
                    next.push(others.map(|(index, equation)| (*index, restricted(equation, pivot))).collect());
                    work::reserve((next.len() * count * (40 + 16 * pivot.len())) as u64);
                }
                flats.push(Flat { hyperplanes, codimension });
            }
        }
        traces = next;
    }
    flats.push(Flat { hyperplanes: Bits::of(count, 0..count), codimension: rank });
    flats
}

/// An equation on the hyperplane `pivot = 0`, primitive and with its first entry positive.
fn restricted(equation: &[Int], pivot: &[Int]) -> Vec<Int> {
    work::spend(50 + 20 * pivot.len() as u64);
    let column = pivot.iter().position(|entry| !entry.is_zero()).expect("an equation is not zero");
    let entry = |(own, other)| Int::cross(own, &pivot[column], other, &equation[column], &Int::ONE);
    let reduced = vector::primitive(equation.iter().zip(pivot).map(entry).collect());
    if reduced.iter().find(|entry| !entry.is_zero()).is_some_and(Int::is_negative) {
        vector::negated(&reduced)
    } else {
        reduced
    }
}
