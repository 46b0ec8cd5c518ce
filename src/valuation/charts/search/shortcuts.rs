//! Moves that make a chart simpler without a blow-up.

use crate::algebra::Polynomial;
use crate::base::work;
use crate::exact::{Echelon, Int, Simplex, cleared, vector};
use crate::valuation::charts::geometry::Generator;
use crate::valuation::charts::kernel::{Chart, Move};

/// A product counts as long if it could have more terms than this.
const MOST_EXPANDED_TERMS: u64 = 20;
/// For more variables than this, the linear program for a scaling costs more than it saves.
const MOST_WEIGHTS: usize = 64;

pub fn is_monomial(chart: &Chart) -> bool {
    chart.ideal().factors().iter().all(|factor| factor.as_variable().is_some_and(|x| chart.frame().is_coordinate(x)))
}

/// Contracts a homogeneous chart. Or leaves the boundary divisors that miss the locus, so that their coordinates become ordinary. Or, where a monomial
/// ideal could not be closed, settles whether one more coordinate vanishes.
pub fn preparing_move(chart: &Chart) -> Option<Move> {
    if let Some(weights) = contracting_weights(chart) {
        return Some(Move::Contract { weights });
    }
    let locus = chart.locus();
    let coordinates = chart.boundary().keys().filter(|x| !locus.flat().contains(x)).map(|&x| Polynomial::variable(x));
    let units: Vec<Polynomial> = coordinates.filter(|x| locus.seems_to_have_unit(x)).collect();
    if !units.is_empty() {
        return Some(Move::Split { zeros: Vec::new(), units });
    }
    let unsettled = chart.coordinates_in_use().into_iter().find(|x| !chart.region().flat().contains(x));
    unsettled
        .filter(|_| is_monomial(chart))
        .map(|x| Move::Split { zeros: vec![Polynomial::variable(x)], units: Vec::new() })
}

/// Weights that make the chart homogeneous, and contract a variable about which the region says nothing.
fn contracting_weights(chart: &Chart) -> Option<Vec<(usize, Int)>> {
    let region = chart.region();
    let bound = region.variables();
    let mut variables = chart.coordinates_in_use();
    variables.retain(|x| !bound.contains(x) && !chart.frame().is_in_relation(*x));
    let flat_count = variables.iter().filter(|x| region.flat().contains(x)).count();
    if flat_count == variables.len() || variables.len() > MOST_WEIGHTS {
        return None;
    }
    // With the flat variables first, the later rows of an echelon form bind the others alone.
    variables.sort_by_key(|x| !region.flat().contains(x));
    let mut conditions = Echelon::of(variables.len(), []);
    for factor in chart.ideal().factors() {
        let first = factor.leading_term().0;
        for monomial in factor.monomials() {
            work::spend((4 * variables.len() * (conditions.rank() + 4)) as u64);
            let difference = |&x: &usize| Int::from(monomial.exponent(x)) - Int::from(first.exponent(x));
            conditions.insert(variables.iter().map(difference).collect());
            if conditions.rows().filter(|(pivot, _)| *pivot >= flat_count).count() + flat_count == variables.len() {
                return None;
            }
        }
    }

    // The weights of the others add up to 1. That of a flat variable is a difference of two unknowns.
    let mut rows: Vec<Vec<Int>> = conditions.rows().map(|(_, row)| row.to_vec()).collect();
    let mut target = vec![Int::ZERO; rows.len()];
    rows.push((0..variables.len()).map(|place| Int::new((place >= flat_count).into())).collect());
    target.push(Int::ONE);
    let mut columns = vector::transposed(variables.len(), &rows);
    columns.extend(columns[..flat_count].iter().map(|column| vector::negated(column)).collect::<Vec<_>>());
    work::spend((8 * rows.len() * rows.len() * columns.len()) as u64);
    let (point, _) = cleared(&Simplex::new(&columns, &target).ok()?.point());
    let weight = |place: usize| &point[place] - point.get(variables.len() + place).unwrap_or(&Int::ZERO);
    let mut weights: Vec<(usize, Int)> = variables.iter().enumerate().map(|(place, &x)| (x, weight(place))).collect();
    weights.sort();
    Some(weights)
}

/// Where a product is long, parts the zeros of one factor from the other points. So few factors are ever multiplied.
pub fn parting_factors(chart: &Chart) -> Option<Move> {
    let reduced = |f: &Generator| Generator::from_powers(f.factors().map(|factor| (factor.clone(), 1)));
    let is_long = |f: &&Generator| f.powers().len() > 2 && reduced(f).expanded_terms() > MOST_EXPANDED_TERMS;
    let mut factors = chart.ideal().generators().iter().filter(is_long).flat_map(Generator::factors);
    let factor = factors.find(|factor| !chart.region().seems_to_lie_in(factor))?;
    Some(Move::Split { zeros: vec![factor.polynomial()], units: Vec::new() })
}
