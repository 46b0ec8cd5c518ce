//! Choosing the next moves: split off a generator that is a coordinate, and otherwise blow up the worst centre.

use num_integer::Integer;

use super::centre::{Care, centre};
use super::draft::Draft;
use super::guess::Guess;
use super::linear::innermost_coefficients;
use super::order::Marked;
use crate::algebra::Polynomial;
use crate::exact::{Rational, ratio};
use crate::valuation::charts::geometry::{Factor, Generator, Region, at_zero};
use crate::valuation::charts::kernel::{Chart, Move};

/// Blow-ups along a path, after which only canonical centres are used.
const OPTIMISM: usize = 14;

/// The rank and the exponents of each centre on the way to a chart.
#[derive(Clone, Default)]
pub struct Path(Vec<(usize, Vec<Rational>)>);

/// Moves, each for the first child of the one before, and the path after them.
pub fn next_moves(chart: &Chart, path: &Path) -> Option<(Vec<Move>, Path)> {
    let care = if path.0.len() < OPTIMISM { Care::Optimistic } else { Care::Canonical };
    let locus = chart.locus();
    let quick = smooth_end(chart, &locus)
        .or_else(|| splitting_off(chart, &locus))
        .or_else(|| (care == Care::Optimistic).then(|| joining_boundary(chart)).flatten());
    if let Some(moves) = quick {
        return Some((moves, path.clone()));
    }
    let draft = draft(chart, locus, care);
    let mut guess = centre(draft.clone(), care)?;
    if care == Care::Optimistic && path.0.contains(&(chart.rank(), guess.orders())) {
        guess = centre(draft.clone(), Care::Canonical)?;
    }
    let mut path = path.clone();
    path.0.push((chart.rank(), guess.orders()));
    Some((blowing_up(&draft, &guess)?, path))
}

fn smooth_end(chart: &Chart, locus: &Region) -> Option<Vec<Move>> {
    let [generator] = chart.ideal().generators() else { return None };
    let [(factor, _)] = generator.powers() else { return None };
    let slopes = chart.ordinary_coordinates_of(factor).into_iter().map(|x| chart.frame().derivative(factor, x));
    locus.with_zeros(slopes).is_empty().then(|| vec![Move::CloseSmooth])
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
fn splitting_off(chart: &Chart, locus: &Region) -> Option<Vec<Move>> {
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
    if let Some(first) = slopes.first().filter(|first| locus.with_zero_product(&first.units).is_empty()) {
        return Some(vec![first.split_off()]);
    }
    let singular = slopes.iter().fold(locus.clone(), |points, slope| points.with_zero_product(&slope.units));
    if !singular.is_empty() {
        return None;
    }
    if let Some(everywhere) = slopes.iter().find(|slope| locus.with_zero_product(&slope.units).is_empty()) {
        return Some(vec![everywhere.split_off()]);
    }
    let somewhere = slopes.iter().find(|slope| !locus.with_units(&slope.units).is_empty())?;
    Some(vec![Move::Split { zeros: Vec::new(), units: somewhere.units.clone() }, somewhere.split_off()])
}

/// Makes a common factor boundary, if it can be solved for an ordinary coordinate.
fn joining_boundary(chart: &Chart) -> Option<Vec<Move>> {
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
    let (_, factor, x) = options.into_iter().find(|(slope, ..)| chart.region().has_unit(slope))?;
    Some(vec![Move::Change { function: factor.polynomial(), replaced: x }, Move::BlowUp { weights: vec![(x, 1)] }])
}

/// The polynomials whose centre is blown up. The powers of a common factor play no part in that.
fn draft(chart: &Chart, locus: Region, care: Care) -> Draft {
    let common = chart.ideal().common_factor();
    let reduced = Generator::from_powers(common.factors().map(|factor| (factor.clone(), 1)));
    let mut marked = Vec::new();
    for generator in chart.ideal().generators() {
        let product = generator.over(&common).times(&reduced);
        let power = product.powers().iter().fold(0, |power: u64, (_, exponent)| power.gcd(exponent));
        let root = Generator::from_powers(product.powers().iter().map(|(f, exponent)| (f.clone(), exponent / power)));
        marked.push(Marked { f: root.expanded(), mark: ratio(1, power) });
    }
    if care == Care::Optimistic && common.is_one()
        || care == Care::Optimistic && chart.ideal().generators() == [reduced]
    {
        let generators: Option<Vec<Polynomial>> = marked
            .iter()
            .map(|own| {
                (own.mark == ratio(1, 1) || own.f.len() == 1).then(|| own.f.pow(own.mark.denom().to_u64().unwrap_or(1)))
            })
            .collect();
        if let Some(inner) = generators.and_then(|generators| innermost_coefficients(chart, &locus, &generators)) {
            let locus = chart.region().with_zeros(inner.iter().cloned());
            return Draft::new(chart, inner.into_iter().map(|f| Marked { f, mark: ratio(1, 1) }).collect(), locus);
        }
    }
    Draft::new(chart, marked, locus)
}

/// The changes of coordinates and the blow-up.
fn blowing_up(before: &Draft, guess: &Guess) -> Option<Vec<Move>> {
    let after = &guess.draft;
    let mut weights = guess.weights()?;
    weights.sort_by_key(|(_, weight)| *weight);
    let mut moves = Vec::new();
    // Unless nothing gets longer, go on only over the centre, and leave the rest in the old coordinates.
    let is_simpler = after.frame.relations.len() == before.frame.relations.len() && after.terms() <= before.terms();
    if !is_simpler || !after.units.is_empty() || weights.iter().any(|(_, weight)| *weight > 1) {
        let zeros = guess.coordinates().into_iter().map(|x| after.original(&Polynomial::variable(x))).collect();
        moves.push(Move::Split { zeros, units: after.units.clone() });
    }
    for change in &after.changes {
        moves.push(Move::Change { function: change.function.clone(), replaced: change.replaced });
    }
    moves.push(Move::BlowUp { weights });
    Some(moves)
}
