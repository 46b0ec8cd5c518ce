//! Checks that a class is effective, or is not, by integer arithmetic alone. Nothing here searches.
//!
//! For the generators 4 and 6: the witness (1, 1) shows that 10 is effective, the functional 1 that -2 is not, and the
//! congruence modulo 2 that 5 is not. That 2 is not takes a branch tree.

use super::{Bound, Branch, Obstruction};
use crate::base::deadline;
use crate::exact::{Int, vector};
use crate::lattice::model::PicardLattice;

/// The outcome of a check: nothing, or the flaw.
pub type Checked<T = ()> = Result<T, String>;

pub fn ensure(condition: bool, flaw: &str) -> Checked {
    if condition { Ok(()) } else { Err(flaw.to_owned()) }
}

/// Checks that `class = Σ witness[j] generators[j]`. Zeros at the end of the witness may be left out.
pub fn check_witness(generators: &[Vec<Int>], class: &[Int], witness: &[Int]) -> Checked {
    ensure(witness.len() <= generators.len(), "the witness is longer than the list of generators")?;
    ensure(!witness.iter().any(Int::is_negative), "the witness has a negative entry")?;
    ensure(vector::combination(class.len(), witness, generators) == class, "the witness does not add up to the class")
}

pub fn check_effective(lattice: &PicardLattice, class: &[Int], witness: &[Int]) -> Checked {
    ensure(!lattice.numerical, "a numerical class proves no effectivity")?;
    check_witness(&lattice.effective, class, witness)
}

pub fn check_not_effective(lattice: &PicardLattice, class: &[Int], obstruction: &Obstruction) -> Checked {
    match obstruction {
        Obstruction::Inequality(index) => {
            let functional = lattice.necessary.get(*index).ok_or("there is no such inequality")?;
            ensure(vector::dot(functional, class).is_negative(), "the class satisfies the inequality")
        }
        Obstruction::Below { index, witness } => {
            let known = lattice.not_effective.get(*index).ok_or("there is no such non-effective class")?;
            check_effective(lattice, &vector::difference(known, class), witness)
        }
        _ => {
            ensure(lattice.complete, "the generators are not complete, so they refute nothing")?;
            check_outside(&lattice.effective, class, obstruction)
        }
    }
}

/// Checks that `class` is no sum of the generators.
pub fn check_outside(generators: &[Vec<Int>], class: &[Int], obstruction: &Obstruction) -> Checked {
    let separates = |functional: &[Int], passes: &dyn Fn(Int) -> bool| {
        ensure(functional.len() == class.len(), "the functional has the wrong length")?;
        ensure(generators.iter().all(|g| passes(vector::dot(functional, g))), "the functional fails on a generator")?;
        ensure(!passes(vector::dot(functional, class)), "the functional does not exclude the class")
    };
    match obstruction {
        Obstruction::Functional(functional) => separates(functional, &|value| !value.is_negative()),
        Obstruction::Congruence { functional, modulus } => {
            ensure(modulus.is_positive(), "the modulus is not positive")?;
            separates(functional, &|value| value.divisible_by(modulus))
        }
        Obstruction::Branches(nodes) => check_branches(generators, class, nodes),
        _ => Err("this kind of obstruction says nothing about the generators".into()),
    }
}

/// Walks through the tree in preorder. Each open node on the path adds the equation `form · x = its present case`.
fn check_branches(generators: &[Vec<Int>], class: &[Int], nodes: &[Branch]) -> Checked {
    // The equations in force.
    let mut columns = generators.to_vec();
    let mut targets = class.to_vec();
    // The last case of each open node.
    let mut last_cases = Vec::new();
    for (position, node) in nodes.iter().enumerate() {
        deadline::tick();
        ensure(node.form.len() == columns.len(), "a branch's form has the wrong length")?;
        let first = check_bound(&columns, &targets, &node.form, &node.lower)?;
        let last = -check_bound(&columns, &targets, &vector::negated(&node.form), &node.upper)?;
        if first <= last {
            for (column, entry) in columns.iter_mut().zip(&node.form) {
                column.push(entry.clone());
            }
            targets.push(first);
            last_cases.push(last);
            continue;
        }
        // This node is empty. So is each ancestor of which it ends the last case.
        while !last_cases.is_empty() && last_cases.last() == targets.last() {
            last_cases.pop();
            targets.pop();
            for column in columns.iter_mut() {
                column.truncate(targets.len());
            }
        }
        match targets.last_mut().filter(|_| !last_cases.is_empty()) {
            Some(case) => *case += Int::ONE,
            None => return ensure(position + 1 == nodes.len(), "the branch tree has nodes to spare"),
        }
    }
    Err("the branch tree leaves a case open".into())
}

/// The least integer value of `form · x` that the bound allows.
fn check_bound(columns: &[Vec<Int>], targets: &[Int], form: &[Int], bound: &Bound) -> Checked<Int> {
    let Bound { multipliers, scale } = bound;
    ensure(scale.is_positive() && multipliers.len() == targets.len(), "a branch's bound is malformed")?;
    let valid = columns.iter().zip(form).all(|(column, entry)| scale * entry >= vector::dot(multipliers, column));
    ensure(valid, "a branch's bound does not follow from the equations")?;
    Ok(vector::dot(multipliers, targets).ceil_div(scale))
}
