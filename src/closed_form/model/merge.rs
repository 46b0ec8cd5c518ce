//! Joins cells with the same statement into as few regions as possible.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::cell::{Cell, Stop, slope};
use super::region::Region;
use super::signs::Signs;
use super::statement::Statement;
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
    let period = cells
        .iter()
        .fold(Int::ONE, |lcm, (cell, _)| lcm.lcm(&cell.period).lcm(&drift(&cell.lower)).lcm(&drift(&cell.upper)));

    let parts = |cell: &Cell| &period / &cell.period * if cell.is_line() { Int::ONE } else { &stride / &cell.stride };
    if cells.len() > 1
        && cells.iter().map(|(cell, _)| parts(cell)).sum::<Int>() > MOST_PARTS.max(2 * cells.len()).into()
    {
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
                let residues = [
                    part.residue.clone(),
                    part.lower.evaluate(std::slice::from_ref(&part.residue)).to_integer().modulo(&stride),
                ];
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
        (line.region.residues[1], line.region.moduli[1]) = (Int::ZERO, Int::ONE);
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
        |a: &Merged, b: &Merged| &a.region.upper + Polynomial::from(a.region.moduli[1].clone()) == b.region.lower;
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
        factors(&fine[0]).iter().flat_map(|a| factors(&fine[1]).into_iter().map(|b| [a.clone(), b])).collect();
    choices.sort_by_key(|[a, b]| std::cmp::Reverse(a * b));
    let mut joined = Vec::new();
    for [a, b] in choices {
        deadline::tick();
        let (moduli, size) = ([&fine[0] / &a, &fine[1] / &b], a * b);
        if size > parts.len().into() {
            continue;
        }
        let mut classes: BTreeMap<[Int; 2], Vec<Merged>> = BTreeMap::new();
        for part in parts.drain(..) {
            classes.entry([0, 1].map(|i| part.region.residues[i].modulo(&moduli[i]))).or_default().push(part);
        }
        for (residues, class) in classes {
            let bounds = |bound: fn(&Region) -> &Polynomial| {
                let all = || class.iter().map(|part| bound(&part.region));
                let (least, most) =
                    (all().min_by_key(|line| line.constant_term())?, all().max_by_key(|line| line.constant_term())?);
                // Bounds less than a step apart select the same points of each fine class.
                ((most - least).constant_term() < fine[1].clone().into()).then(|| (least.clone(), most.clone()))
            };
            match (size == class.len().into())
                .then(|| bounds(|region| &region.lower).zip(bounds(|region| &region.upper)))
                .flatten()
            {
                Some(((lower, _), (_, upper))) => {
                    let region =
                        Region { residues, moduli: moduli.clone(), lower, upper, least: Int::ZERO, single: false };
                    let statement = class[0].statement.clone();
                    joined.push(Merged {
                        region,
                        statement,
                        members: class.into_iter().flat_map(|part| part.members).collect(),
                    });
                }
                None => parts.extend(class),
            }
        }
    }
    joined
}
