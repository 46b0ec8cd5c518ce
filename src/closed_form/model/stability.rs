//! Proves that a family's consistency no longer depends on `d`, from the threshold on.
//!
//! Each rule is an identity, the integrality of a polynomial, or is decided by the signs of some polynomials. Those
//! signs are made to stay fixed. Validating enough consecutive members from the threshold on then proves every rule
//! for all later members, since a polynomial of degree k is determined by k + 1 values.

use num_traits::One;

use super::D;
use super::cell::{Cell, explore};
use super::lattice::{Class, Cones};
use super::rules::Rules;
use super::signs::Signs;
use crate::algebra::Polynomial;
use crate::closed_form::adjugate::adjugate;
use crate::lattice::model::{PicardLattice, Template};

/// The longest product in a rule is copies · class · form · class.
const MOST_FACTORS: u64 = 4;

fn entries(lattice: &PicardLattice<Polynomial>) -> impl Iterator<Item = &Polynomial> {
    let classes =
        lattice.restrictions.iter().map(|(_, class)| class).chain(&lattice.effective).chain(&lattice.necessary);
    classes.chain(&lattice.not_effective).flatten().chain(lattice.form.iter().flatten()).chain(&lattice.chi)
}

/// Returns how many consecutive members must be validated, and the rules that are not covered.
pub(super) fn stabilise(template: &Template, rules: &Rules, signs: &mut Signs) -> (u64, Vec<String>) {
    let model = rules.model;
    let mut numbers = Vec::new();
    for component in &model.components {
        numbers.extend([&component.multiplicity, &component.discrepancy, &component.copies]);
        numbers.extend(component.ray.iter().flatten());
    }
    numbers.extend(model.lattices().flat_map(|(_, lattice)| entries(lattice)));
    numbers.extend(template.conditions.iter().map(|(value, _)| value));
    let mut degree = 0;
    for value in numbers {
        degree = degree.max(value.degree_in(D));
        signs.eventually(value);
        signs.eventually(&(value - Polynomial::one()));
    }
    let total: Class = model.components.iter().map(|component| component.multiplicity.clone()).collect();
    let mut open = Vec::new();
    for (i, cones) in rules.cones.iter().enumerate() {
        if cones.as_ref().is_some_and(|cones| !stabilise_cones(i, cones, &total, signs)) {
            open.push(format!("the cone rules on {} are checked for the small values only", model.name(i)));
        }
    }
    (MOST_FACTORS * degree + 1, open)
}

/// Whether the rules that ask about effectivity on component `i` then no longer depend on `d`.
fn stabilise_cones(i: usize, cones: &Cones, total: &Class, signs: &mut Signs) -> bool {
    let lattice = cones.lattice;
    // The classes that must be effective: the other components, and -F.
    let others = lattice.restrictions.iter().filter(|(j, _)| *j != i);
    let mut classes: Vec<Class> = others.map(|(_, class)| class.clone()).collect();
    classes.push(cones.negated(total));
    fix_signs(cones, &classes, signs);

    let varies = |classes: &[Class]| classes.iter().flatten().any(|x| x.width() > 0);
    let constant = !varies(&lattice.effective) && !varies(&lattice.necessary) && !varies(&classes);
    let keeps_its_shape = cones.is_stable || constant || (!lattice.complete && !varies(&lattice.effective));
    if !keeps_its_shape {
        return false;
    }
    let keeps_its_classes =
        !lattice.complete || constant || classes.iter().all(|class| is_decided(cones, class, signs));
    let keeps_its_holes = lattice.not_effective.is_empty() || (constant && !varies(&lattice.not_effective));
    let stays_contractible = !total[i].is_zero() || entries(lattice).all(|x| x.width() == 0);
    keeps_its_classes && keeps_its_holes && stays_contractible
}

fn fix_signs(cones: &Cones, classes: &[Class], signs: &mut Signs) {
    let lattice = cones.lattice;
    let mut functionals = cones.walls.clone();
    if let Some(form) = &lattice.form {
        let rows: Vec<Class> = form.row_iter().map(|row| row.iter().cloned().collect()).collect();
        if form.is_square() && form.iter().any(|x| x.width() > 0) {
            // The signature can only change where the determinant vanishes.
            if let Some((determinant, _)) = adjugate(&rows) {
                signs.eventually(&determinant);
            }
        }
        if form.nrows() == 1 {
            functionals.extend(rows);
        }
    }
    for functional in &functionals {
        for class in lattice.effective.iter().chain(classes) {
            signs.eventually(&Polynomial::dot(functional, class));
        }
    }
}

/// A class that leaves the cone does so at the threshold, where validation then names it.
fn is_decided(cones: &Cones, class: &Class, signs: &mut Signs) -> bool {
    let answers = explore(vec![Cell::axis()], signs, |cell, signs| {
        Ok(cones.violated(cell, class, signs)?.is_some() || cones.is_sum(cell, class, signs)?)
    });
    answers.iter().all(|(_, answer)| *answer == Ok(true))
}
