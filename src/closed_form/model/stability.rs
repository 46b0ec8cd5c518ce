//! Proves that a family's consistency no longer depends on `d`, from the threshold on.
//!
//! Each rule is an identity, the integrality of a polynomial, or is decided by the signs of some polynomials. Those
//! signs are made to stay fixed. Validating enough consecutive members from the threshold on then proves every rule
//! for all later members, since a polynomial of degree k is determined by k + 1 values.

use num_traits::One;

use super::D;
use super::cell::{Cell, explore};
use super::lattice::{Class, Cones, adjugate};
use super::rules::Rules;
use super::signs::Signs;
use crate::algebra::Polynomial;
use crate::lattice::model::{PicardLattice, Template};

fn entries(lattice: &PicardLattice<Polynomial>) -> impl Iterator<Item = &Polynomial> {
    let classes =
        lattice.restrictions.iter().map(|(_, class)| class).chain(&lattice.effective).chain(&lattice.necessary);
    classes.chain(&lattice.not_effective).flatten().chain(lattice.form.iter().flatten()).chain(&lattice.chi)
}

/// Returns how many consecutive members must be validated, and the rules that are not covered.
pub(super) fn stabilise(template: &Template, rules: &Rules, signs: &mut Signs) -> (u64, Vec<String>) {
    let (model, mut degree, mut open) = (rules.model, 0, Vec::new());
    let own = model
        .components
        .iter()
        .flat_map(|c| [&c.multiplicity, &c.discrepancy, &c.copies].into_iter().chain(c.ray.iter().flatten()));
    for value in own
        .chain(model.lattices().flat_map(|(_, lattice)| entries(lattice)))
        .chain(template.conditions.iter().map(|(value, _)| value))
    {
        degree = degree.max(value.degree_in(D));
        signs.eventually(value);
        signs.eventually(&(value - Polynomial::one()));
    }
    let total: Class = model.components.iter().map(|component| component.multiplicity.clone()).collect();
    for (i, cones) in rules.cones.iter().enumerate().filter_map(|(i, cones)| Some((i, cones.as_ref()?))) {
        let varies = |classes: &[Class]| classes.iter().flatten().any(|x| x.width() > 0);
        let lattice = cones.lattice;
        let mut classes: Vec<Class> =
            lattice.restrictions.iter().filter(|(j, _)| *j != i).map(|(_, class)| class.clone()).collect();
        classes.push(cones.negated(&total));
        fix_signs(cones, &classes, signs);
        let constant = !varies(&lattice.effective) && !varies(&lattice.necessary) && !varies(&classes);
        let covered = (cones.is_stable || constant || (!lattice.complete && !varies(&lattice.effective)))
            && (!lattice.complete || constant || classes.iter().all(|class| is_decided(cones, class, signs)))
            && (lattice.not_effective.is_empty() || (constant && !varies(&lattice.not_effective)))
            && (!total[i].is_zero() || entries(lattice).all(|x| x.width() == 0));
        if !covered {
            open.push(format!("the cone rules on {} are checked for the small values only", model.name(i)));
        }
    }
    // The longest product in a rule is copies · class · form · class.
    (4 * degree + 1, open)
}

fn fix_signs(cones: &Cones, classes: &[Class], signs: &mut Signs) {
    let lattice = cones.lattice;
    let mut functionals = cones.walls.clone();
    if let Some(form) = &lattice.form {
        let rows: Vec<Class> = form.row_iter().map(|row| row.iter().cloned().collect()).collect();
        if form.is_square() && form.iter().any(|x| x.width() > 0) {
            // The signature can only change where the determinant vanishes.
            signs.eventually(&adjugate(&rows).1);
        }
        functionals.extend(rows.into_iter().filter(|_| form.nrows() == 1));
    }
    for (functional, class) in
        functionals.iter().flat_map(|f| lattice.effective.iter().chain(classes).map(move |class| (f, class)))
    {
        signs.eventually(&Polynomial::dot(functional, class));
    }
}

/// A class that leaves the cone does so at the threshold, where validation then names it.
fn is_decided(cones: &Cones, class: &Class, signs: &mut Signs) -> bool {
    let answers = explore(vec![Cell::axis()], signs, |cell, signs| {
        Ok(cones.violated(cell, class, signs)?.is_some() || cones.is_sum(cell, class, signs)?)
    });
    answers.iter().all(|(_, answer)| *answer == Ok(true))
}
