//! The moves for a generator or a common factor that is a coordinate.

use std::cmp::Reverse;

use super::linear::blocks;
use super::straighten::by_coefficient;
use crate::algebra::Polynomial;
use crate::valuation::charts::geometry::{Factor, Manner, Region, at_zero};
use crate::valuation::charts::kernel::{Chart, Move};

/// Closes a chart whose ideal is a power of one function that crosses the boundary normally.
pub fn closing(chart: &Chart, locus: &Region) -> Option<Vec<Move>> {
    let [generator] = chart.ideal().generators() else { return None };
    let [(factor, _)] = generator.powers() else { return None };
    let slopes = chart.ordinary_coordinates_of(factor).into_iter().map(|x| chart.frame().derivative(factor, x));
    locus.with_zeros(slopes).seems_empty().then(|| vec![Move::CloseSmooth])
}

/// A generator that is a coordinate wherever some functions are units.
struct Slope<'a> {
    generator: usize,
    factor: &'a Factor,
    x: usize,
    /// The derivative, and then the generator's other factors.
    units: Vec<Polynomial>,
}

impl Slope<'_> {
    fn cost(&self) -> impl Ord + use<> {
        let degree: u64 = self.units.iter().map(|unit| unit.degree(usize::MAX)).sum();
        (self.factor.degree_in(self.x) != 1, self.units.iter().any(|unit| unit.len() > 1), degree, self.factor.len())
    }

    fn split_off(&self) -> Move {
        Move::SplitOff { generator: self.generator, factor: self.factor.polynomial(), x: self.x }
    }
}

/// Splits off a generator, if at each point of the locus there is one that is a coordinate.
pub fn splitting_off(chart: &Chart, locus: &Region) -> Option<Vec<Move>> {
    let survives = |f: &Polynomial| !at_zero(f, locus.flat()).is_zero();
    let mut slopes = Vec::new();
    for (place, generator) in chart.ideal().generators().iter().enumerate() {
        for (factor, _) in generator.powers().iter().filter(|(_, exponent)| *exponent == 1) {
            let others = || generator.factors().filter(|other| *other != factor);
            if !others().all(|other| survives(other)) {
                continue;
            }
            for x in chart.ordinary_coordinates_of(factor) {
                let slope = chart.frame().derivative(factor, x);
                if survives(&slope) {
                    let units = [slope].into_iter().chain(others().map(Factor::polynomial)).collect();
                    slopes.push(Slope { generator: place, factor, x, units });
                }
            }
        }
    }
    slopes.sort_by_cached_key(Slope::cost);
    if chart.ideal().generators().len() > 2 && slopes.first().is_some_and(|first| first.units[0].len() > 1) {
        // Solving for the coordinates of one linear block is Gaussian elimination, whose entries are minors. Solving for
        // those of two blocks in turn makes them swell.
        let factors: Vec<Polynomial> = chart.ideal().factors().iter().map(Factor::polynomial).collect();
        let mut blocks = blocks(chart, &factors);
        blocks.sort_by_key(|block| Reverse(block.len()));
        if let Some(moves) = blocks.first().and_then(|largest| by_coefficient(chart, largest)) {
            return Some(moves);
        }
        let block =
            blocks.into_iter().find(|own| slopes.iter().any(|slope| own.contains(&slope.x))).unwrap_or_default();
        let longest = 2 * slopes[0].factor.len();
        slopes.sort_by_key(|slope| !block.contains(&slope.x) || slope.factor.len() > longest);
    }
    if let Some(first) = slopes.first().filter(|first| locus.with_zero_product(&first.units).seems_empty()) {
        return Some(vec![first.split_off()]);
    }
    let singular = slopes.iter().fold(locus.clone(), |points, slope| points.with_zero_product(&slope.units));
    if !singular.seems_empty() {
        return None;
    }
    if let Some(everywhere) = slopes.iter().find(|slope| locus.with_zero_product(&slope.units).seems_empty()) {
        return Some(vec![everywhere.split_off()]);
    }
    let somewhere = slopes.iter().find(|slope| !locus.with_units(&slope.units).seems_empty())?;
    Some(vec![Move::Split { zeros: Vec::new(), units: somewhere.units.clone() }, somewhere.split_off()])
}

/// Makes a common factor boundary, if it can be solved for an ordinary coordinate.
pub fn joining_boundary(chart: &Chart) -> Option<Vec<Move>> {
    let common = chart.ideal().common_factor();
    let mut options = Vec::new();
    for factor in common.factors() {
        for x in chart.ordinary_coordinates_of(factor) {
            if factor.degree_in(x) == 1 && !chart.frame().is_in_relation(x) {
                options.push((factor.derivative(x), factor, x));
            }
        }
    }
    options.sort_by_key(|(slope, factor, _)| (slope.len() > 1, slope.degree(usize::MAX), factor.len()));
    let (_, factor, x) = options.into_iter().find(|(slope, ..)| chart.region().seems_to_have_unit(slope))?;
    Some(vec![
        Move::Change { function: factor.polynomial(), replaced: x, manner: Manner::Shift },
        Move::BlowUp { weights: vec![(x, 1)] },
    ])
}
