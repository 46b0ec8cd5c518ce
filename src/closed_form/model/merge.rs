//! Joins cells with the same statement into as few regions as possible.
//!
//! All cells are refined to common moduli. Neighbours in one residue class are joined, and then classes that fill a coarser
//! one. So the odd and the even `m` become one region again if they have the same multiplicity.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::cell::{Cell, Stop, slope};
use super::region::Region;
use super::signs::Signs;
use super::statement::Statement;
use super::{D, M};
use crate::algebra::Polynomial;
use crate::base::deadline;
use crate::exact::Int;

/// The most parts that cells are refined into at one time.
const MOST_PARTS: usize = 20_000;

/// A region, the statement that holds on it, and the cells that it is made of, with their own full statements.
pub(super) struct Merged {
    pub region: Region,
    pub statement: Statement,
    pub members: Vec<(Cell, Rc<Statement>)>,
}

/// `view` picks the part of a statement that must agree. The regions' ranges are still to be set.
pub(super) fn merge(
    mut cells: Vec<(Cell, Rc<Statement>)>,
    view: fn(&Statement) -> Statement,
    signs: &mut Signs,
) -> Result<Vec<Merged>, String> {
    let stride =
        cells.iter().filter(|(cell, _)| !cell.is_line()).fold(Int::ONE, |lcm, (cell, _)| lcm.lcm(&cell.stride));
    // With this period, each cell's points keep their residue as d grows.
    let drift = |bound: &Polynomial| (slope(bound) / &stride).denom().clone();
    let mut period = Int::ONE;
    for (cell, _) in &cells {
        period = period.lcm(&cell.period).lcm(&drift(&cell.lower)).lcm(&drift(&cell.upper));
    }

    let parts = |cell: &Cell| &period / &cell.period * if cell.is_line() { Int::ONE } else { &stride / &cell.stride };
    let count: Int = cells.iter().map(|(cell, _)| parts(cell)).sum();
    if cells.len() > 1 && count > MOST_PARTS.max(2 * cells.len()).into() {
        // Neighbours tend to have the same moduli. Joining the halves apart only makes the answer longer.
        cells.sort_by_cached_key(|(cell, _)| (slope(&cell.lower), slope(&cell.upper)));
        let upper = cells.split_off(cells.len() / 2);
        return Ok(merge(cells, view, signs)?.into_iter().chain(merge(upper, view, signs)?).collect());
    }

    let mut classes: BTreeMap<[Int; 2], Vec<Merged>> = BTreeMap::new();
    for (cell, statement) in cells {
        for part in cell.split(&Stop::Period(&period / &cell.period), signs)? {
            let parts =
                if part.is_line() { vec![part] } else { part.split(&Stop::Stride(&stride / &part.stride), signs)? };
            for part in parts {
                let first = part.lower.evaluate(std::slice::from_ref(&part.residue)).to_integer();
                let residues = [part.residue.clone(), first.modulo(&stride)];
                let region = Region {
                    residues: residues.clone(),
                    moduli: [period.clone(), stride.clone()],
                    ..Region::around(&part, Int::ZERO)
                };
                classes.entry(residues).or_default().push(Merged {
                    region,
                    statement: view(&statement),
                    members: vec![(part, statement.clone())],
                });
            }
        }
    }
    let (mut lines, wedges): (Vec<_>, Vec<_>) =
        classes.into_values().flat_map(join_neighbours).partition(|merged| merged.region.is_line());
    for line in &mut lines {
        line.region.residues[M] = Int::ZERO;
        line.region.moduli[M] = Int::ONE;
    }
    Ok(join_classes(lines).into_iter().chain(join_classes(wedges)).collect())
}

/// Within one residue class, each wedge takes in the neighbours on which its formulas are right.
fn join_neighbours(mut parts: Vec<Merged>) -> Vec<Merged> {
    parts.sort_by_key(|part| (slope(&part.region.lower), part.region.lower.constant_term()));
    let fits = |wedge: &Merged, other: &Merged| {
        let said =
            if other.region.is_line() { wedge.statement.along(&other.region.lower) } else { wedge.statement.clone() };
        !wedge.region.is_line() && said == other.statement
    };
    let touch =
        |a: &Merged, b: &Merged| &a.region.upper + Polynomial::from(a.region.moduli[M].clone()) == b.region.lower;
    let mut joined: Vec<Merged> = Vec::new();
    for mut part in parts {
        while let Some(before) =
            joined.pop_if(|before| touch(before, &part) && (fits(before, &part) || fits(&part, before)))
        {
            if part.region.is_line() {
                part.statement = before.statement;
            }
            part.region.lower = before.region.lower;
            part.members.extend(before.members);
        }
        joined.push(part);
    }
    joined
}

/// Joins regions that say the same between parallel bounds.
fn join_classes(parts: Vec<Merged>) -> Vec<Merged> {
    let mut alike: BTreeMap<_, Vec<Merged>> = BTreeMap::new();
    for part in parts {
        let Region { lower, upper, .. } = &part.region;
        let key = (slope(lower), slope(upper), part.region.is_line().then(|| lower.clone()), part.statement.clone());
        alike.entry(key).or_default().push(part);
    }
    alike.into_values().flat_map(coarsen).collect()
}

/// Joins those that fill a coarser residue class between common bounds, coarsest first. All have the same moduli.
fn coarsen(mut parts: Vec<Merged>) -> Vec<Merged> {
    let fine = parts[0].region.moduli.clone();
    let factors = |n: &Int| (1..=parts.len()).map(Int::from).filter(|k| n.divisible_by(k)).collect::<Vec<_>>();
    let mut choices: Vec<[Int; 2]> =
        factors(&fine[D]).iter().flat_map(|a| factors(&fine[M]).into_iter().map(|b| [a.clone(), b])).collect();
    choices.sort_by_key(|[a, b]| std::cmp::Reverse(a * b));
    let mut joined = Vec::new();
    for [a, b] in choices {
        deadline::tick();
        let moduli = [&fine[D] / &a, &fine[M] / &b];
        // The fine classes in a coarse one.
        let size = a * b;
        if size > parts.len().into() {
            continue;
        }
        let mut classes: BTreeMap<[Int; 2], Vec<Merged>> = BTreeMap::new();
        for part in parts.drain(..) {
            classes.entry([D, M].map(|i| part.region.residues[i].modulo(&moduli[i]))).or_default().push(part);
        }
        for (residues, class) in classes {
            let is_full = size == class.len().into();
            let Some((lower, upper)) = is_full.then(|| common_bounds(&class, &fine[M])).flatten() else {
                parts.extend(class);
                continue;
            };
            let region = Region { residues, moduli: moduli.clone(), lower, upper, least: Int::ZERO, single: false };
            let statement = class[0].statement.clone();
            let members = class.into_iter().flat_map(|part| part.members).collect();
            joined.push(Merged { region, statement, members });
        }
    }
    joined
}

/// The outermost of some parallel bounds. If they are less than a step apart, they select the same points of each part.
fn common_bounds(parts: &[Merged], step: &Int) -> Option<(Polynomial, Polynomial)> {
    let extremes = |bound: fn(&Region) -> &Polynomial| {
        let lines = || parts.iter().map(|part| bound(&part.region));
        let least = lines().min_by_key(|line| line.constant_term())?;
        let most = lines().max_by_key(|line| line.constant_term())?;
        ((most - least).constant_term() < step.clone().into()).then_some((least, most))
    };
    let (lower, _) = extremes(|region| &region.lower)?;
    let (_, upper) = extremes(|region| &region.upper)?;
    Some((lower.clone(), upper.clone()))
}
