//! Joins cells with the same statement into as few regions as possible.

use std::collections::{BTreeMap, BTreeSet};

use super::cell::{Cell, Stop, slope};
use super::region::Region;
use super::signs::Signs;
use super::statement::Statement;
use crate::algebra::Polynomial;
use crate::exact::{Int, Rational};

/// A region, the statement that holds on it, and the cells that it is made of, with their own full statements.
pub(super) struct Merged {
    pub region: Region,
    pub statement: Statement,
    pub members: Vec<(Cell, Statement)>,
}

/// `view` picks the part of a statement that must agree. The regions' ranges are still to be set.
pub(super) fn merge(
    cells: Vec<(Cell, Statement)>,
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

/// Joins regions with the same moduli that fill a coarser residue class between common bounds, coarsest first.
fn join_classes(mut parts: Vec<Merged>) -> Vec<Merged> {
    let Some(fine) = parts.first().map(|part| part.region.moduli.clone()) else { return parts };
    let divisors =
        |n: &Int| (1..=n.to_u64().unwrap_or(1)).map(Int::from).filter(|k| n.divisible_by(k)).collect::<Vec<_>>();
    let mut choices: Vec<[Int; 2]> =
        divisors(&fine[0]).iter().flat_map(|a| divisors(&fine[1]).into_iter().map(|b| [a.clone(), b])).collect();
    choices.sort_by_key(|[a, b]| a * b);
    let mut joined = Vec::new();
    for moduli in choices {
        let mut groups: BTreeMap<_, Vec<Merged>> = BTreeMap::new();
        for part in parts.drain(..) {
            let Region { residues, lower, upper, .. } = &part.region;
            let residues = [0, 1].map(|i| residues[i].modulo(&moduli[i]));
            let key = (
                residues,
                part.statement.clone(),
                slope(lower),
                slope(upper),
                part.region.is_line().then(|| lower.clone()),
            );
            groups.entry(key).or_default().push(part);
        }
        for ((residues, statement, ..), group) in groups {
            let bounds = |bound: fn(&Region) -> &Polynomial| {
                let all: BTreeSet<(Rational, &Polynomial)> =
                    group.iter().map(|part| bound(&part.region)).map(|b| (b.constant_term(), b)).collect();
                // Bounds less than a step apart select the same points of each fine class.
                let (least, most) = (all.first()?, all.last()?);
                (&most.0 - &least.0 < fine[1].clone().into()).then(|| (least.1.clone(), most.1.clone()))
            };
            let full = Int::from(group.len()) * &moduli[0] * &moduli[1] == &fine[0] * &fine[1];
            match bounds(|region| &region.lower).zip(bounds(|region| &region.upper)).filter(|_| full) {
                Some(((lower, _), (_, upper))) => {
                    let region =
                        Region { residues, moduli: moduli.clone(), lower, upper, least: Int::ZERO, single: false };
                    joined.push(Merged {
                        region,
                        statement,
                        members: group.into_iter().flat_map(|part| part.members).collect(),
                    });
                }
                None => parts.extend(group),
            }
        }
    }
    joined
}
