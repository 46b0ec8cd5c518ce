//! Numbers for the variables that depend on their roles, so that symmetric charts tend to look alike.
//!
//! This is colour refinement: a variable's colour takes in those of the terms that hold it, until that tells no more
//! variables apart. Then one of the variables that share a colour gets its own, and the refinement goes on.

use std::hash::{Hash, Hasher};

use crate::algebra::{Polynomial, WordHasher};
use crate::base::work;
use crate::valuation::charts::kernel::Chart;

/// The work of one round, for each variable of each term.
const PER_POWER: u64 = 8;

/// The terms of a generator's factors or of a relation, each as its variables with their exponents.
struct Shape {
    terms: Vec<(u64, Vec<(usize, u64)>)>,
}

impl Shape {
    fn of<'a>(powers: impl IntoIterator<Item = (&'a Polynomial, u64)>) -> Self {
        let mut terms = Vec::new();
        for (f, exponent) in powers {
            work::spend(100 * f.len() as u64);
            for monomial in f.monomials() {
                let powers = monomial.exponents().enumerate().filter(|(_, exponent)| *exponent > 0);
                terms.push((mixed(exponent, f.len() as u64), powers.collect()));
            }
        }
        Self { terms }
    }
}

fn mixed(a: u64, b: u64) -> u64 {
    let mut hasher = WordHasher::default();
    (a.wrapping_add(1), b.wrapping_add(1), a).hash(&mut hasher);
    hasher.finish()
}

/// A permutation: variable `i` is to have the number at place `i`.
pub fn numbers(chart: &Chart) -> Vec<usize> {
    let frame = chart.frame();
    let generators = chart.ideal().generators().iter();
    let mut shapes: Vec<Shape> = generators.map(|f| Shape::of(f.powers().iter().map(|(f, e)| (&**f, *e)))).collect();
    shapes.extend(frame.relations.iter().map(|relation| Shape::of([(&relation.equation, 0)])));

    let width = frame.variables.last().map_or(0, |last| last + 1);
    let held = chart.ideal().variables();
    let matters = |x: &usize| held.contains(x) || chart.boundary().contains_key(x) || frame.is_in_relation(*x);
    let (mut order, idle): (Vec<usize>, Vec<usize>) = (0..width).partition(matters);
    let first_colour = |x: usize| {
        let mut hasher = WordHasher::default();
        (chart.boundary().get(&x), frame.is_dependent(x)).hash(&mut hasher);
        hasher.finish()
    };
    let mut colours: Vec<u64> = (0..width).map(first_colour).collect();

    let mut classes = 0;
    loop {
        refine(&mut colours, &shapes);
        order.sort_by_key(|&x| (colours[x], x));
        let Some(tied) = order.windows(2).find(|pair| colours[pair[0]] == colours[pair[1]]) else { break };
        let count = order.chunk_by(|&a, &b| colours[a] == colours[b]).count();
        if count <= classes {
            colours[tied[0]] = mixed(colours[tied[0]], 0);
        }
        classes = count;
    }
    let mut numbers = vec![0; width];
    for (number, x) in order.into_iter().chain(idle).enumerate() {
        numbers[x] = number;
    }
    numbers
}

/// One round. Sums of hashes stand for multisets.
fn refine(colours: &mut [u64], shapes: &[Shape]) {
    work::spend(30 * colours.len() as u64);
    let mut seen = vec![0u64; colours.len()];
    for shape in shapes {
        let tint = |(tag, powers): &(u64, Vec<(usize, u64)>)| {
            mixed(*tag, powers.iter().fold(0, |sum, &(x, exponent)| mixed(colours[x], exponent).wrapping_add(sum)))
        };
        let tints: Vec<u64> = shape.terms.iter().map(tint).collect();
        let whole = tints.iter().fold(0, |sum, tint| tint.wrapping_add(sum));
        for ((_, powers), tint) in shape.terms.iter().zip(tints) {
            work::spend(PER_POWER * (powers.len() as u64 + 1));
            let place = mixed(whole, tint);
            for &(x, exponent) in powers {
                seen[x] = seen[x].wrapping_add(mixed(place, exponent));
            }
        }
    }
    for (colour, seen) in colours.iter_mut().zip(seen) {
        *colour = mixed(*colour, seen);
    }
}
