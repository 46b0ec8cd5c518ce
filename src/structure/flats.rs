//! The lattice of flats of an arrangement of hyperplanes through the origin.
//!
//! The flats just below a flat `F` are the distinct traces that the other hyperplanes have on `F`. So the lattice is
//! built one codimension at a time, by restricting equations and comparing them. No two normals may be proportional.
//!
//! On the plane `x = 0`, the planes `y = 0` and `x + y = 0` have one trace. So the three share a flat of codimension 2.

use std::collections::{BTreeMap, HashSet};

use crate::base::work;
use crate::exact::{Bits, Int, vector};

const WORK_PER_LOOK_UP: u64 = 100;
const WORK_PER_EQUATION: u64 = 50;
const WORK_PER_ENTRY: u64 = 20;
const BYTES_PER_EQUATION: usize = 40;
const BYTES_PER_ENTRY: usize = 16;

/// An intersection of some of the hyperplanes.
pub struct Flat {
    /// All hyperplanes that contain it.
    pub hyperplanes: Bits,
    pub codimension: usize,
}

/// The equations that the other hyperplanes have on a flat, after their positions.
type Traces = Vec<(usize, Vec<Int>)>;

/// The flats by increasing codimension, the whole space first. `rank` is that of the normals.
pub fn flats(normals: &[Vec<Int>], rank: usize) -> Vec<Flat> {
    let count = normals.len();
    let mut flats = vec![Flat { hyperplanes: Bits::empty(count), codimension: 0 }];
    // For each flat of the last codimension.
    let mut traces: Vec<Traces> = vec![normals.iter().cloned().enumerate().collect()];
    for codimension in 1..rank {
        let first_larger = flats.len() - traces.len();
        let mut seen = HashSet::new();
        let mut next_traces: Vec<Traces> = Vec::new();
        for (offset, equations) in traces.iter().enumerate() {
            for (equation, hyperplanes) in flats_in(&flats[first_larger + offset], equations, count) {
                if !seen.insert(hyperplanes.clone()) {
                    continue;
                }
                // Below the last of these codimensions there is only the flat in which all hyperplanes meet.
                if codimension + 1 < rank {
                    let others = equations.iter().filter(|(index, _)| !hyperplanes.contains(*index));
                    next_traces.push(others.map(|(index, other)| (*index, restricted(other, equation))).collect());
                    let bytes_per_flat = count * (BYTES_PER_EQUATION + BYTES_PER_ENTRY * equation.len());
                    work::reserve((next_traces.len() * bytes_per_flat) as u64);
                }
                flats.push(Flat { hyperplanes, codimension });
            }
        }
        traces = next_traces;
    }
    flats.push(Flat { hyperplanes: Bits::of(count, 0..count), codimension: rank });
    flats
}

/// The flats of codimension 1 in a flat: for each equation there, the hyperplanes that contain its zeros.
fn flats_in<'a>(flat: &Flat, traces: &'a Traces, count: usize) -> BTreeMap<&'a Vec<Int>, Bits> {
    let bytes_per_set = count as u64 / u64::from(u8::BITS);
    let mut smaller = BTreeMap::new();
    for (index, equation) in traces {
        work::spend(WORK_PER_LOOK_UP + bytes_per_set);
        smaller.entry(equation).or_insert_with(|| flat.hyperplanes.clone()).insert(*index);
    }
    smaller
}

/// An equation on the hyperplane `pivot = 0`, primitive and with its first entry positive.
fn restricted(equation: &[Int], pivot: &[Int]) -> Vec<Int> {
    work::spend(WORK_PER_EQUATION + WORK_PER_ENTRY * pivot.len() as u64);
    let column = pivot.iter().position(|entry| !entry.is_zero()).expect("an equation is not zero");
    let entry = |(own, other)| Int::cross(own, &pivot[column], other, &equation[column], &Int::ONE);
    let reduced = vector::primitive(equation.iter().zip(pivot).map(entry).collect());
    let starts_negative = reduced.iter().find(|entry| !entry.is_zero()).is_some_and(Int::is_negative);
    if starts_negative { vector::negated(&reduced) } else { reduced }
}
