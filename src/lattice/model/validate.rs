//! The consistency rules that are plain arithmetic. Those that ask about effectivity are in `effectivity`.
//!
//! - Each generator satisfies each necessary inequality, and for a divisor `F` restricts to 0.
//! - The form on a surface is symmetric, of signature (1, rank - 1).
//! - Counted with copies, an intersection number is the same on each component on which it can be computed.
//! - Adjunction holds on a curve, and `M·(M - K_E)` is even on a surface.
//! - Each affine component passes through the origin, and rays are those of a toric resolution.

use std::collections::BTreeSet;

use nalgebra::DMatrix;
use num_traits::Zero;

use super::{Component, Model, PicardLattice, fibres};
use crate::algebra::Kind;
use crate::base::{Context, Result, bad_input, deadline};
use crate::exact::{Int, Rational, cleared, signature, vector};

/// Returns a [`bad_input`] error unless the condition holds.
macro_rules! require {
    ($condition:expr, $($message:tt)*) => {
        if !$condition {
            return Err(bad_input!($($message)*));
        }
    };
}

/// Checks the model, and names the first rule that fails.
pub(super) fn check(model: &Model) -> Result<()> {
    require!(model.components.iter().any(|c| c.multiplicity.is_positive()), "no component has a positive multiplicity");
    let place = |i: usize| format!("component {}", model.name(i));
    for (i, component) in model.components.iter().enumerate() {
        check_component(model, component).at(place(i))?;
    }
    for (i, lattice) in model.lattices() {
        check_lattice(model, i, lattice).at(place(i))?;
    }
    for (i, lattice) in model.lattices() {
        deadline::tick();
        check_neighbours(model, i, lattice).at(place(i))?;
    }
    for (i, lattice) in model.lattices().filter(|(i, _)| model.components[*i].compact) {
        check_canonical_class(model, i, lattice).at(place(i))?;
    }
    for (i, _) in model.lattices().filter(|(i, _)| !model.components[*i].compact) {
        fibres::check(model, i).at(place(i))?;
    }
    check_affine_components(model)?;
    check_rays(model)
}

fn check_component(model: &Model, component: &Component) -> Result<()> {
    require!(!component.name.trim().is_empty(), "the name is empty");
    require!(!component.multiplicity.is_negative(), "the multiplicity {} is negative", component.multiplicity);
    require!(component.copies.is_positive(), "`copies` is {}, and must be at least 1", component.copies);
    require!(
        !component.is_affine() || component.discrepancy.is_zero(),
        "it has a discrepancy but no `picard`; an affine component has discrepancy 0, and an exceptional one a lattice"
    );
    let least = if component.compact { 2 } else { 3 };
    require!(
        component.is_affine() || model.dimension >= least,
        "a{} exceptional component needs dimension {least} or more",
        if component.compact { "n" } else { " non-compact" }
    );
    Ok(())
}

fn check_lattice(model: &Model, index: usize, lattice: &PicardLattice) -> Result<()> {
    require!(lattice.rank() > 0, "picard.basis is empty");
    require!(
        lattice.restriction(index).is_some(),
        "it restricts to 0 on itself, so unloading cannot end: adding it would change nothing"
    );
    for (i, functional) in lattice.necessary.iter().enumerate() {
        for generator in &lattice.effective {
            require!(
                !vector::dot(functional, generator).is_negative(),
                "the generator {} violates picard.necessary[{i}], {} >= 0",
                lattice.class_text(generator),
                lattice.class_text(functional)
            );
        }
    }
    if let Some(form) = lattice.form.as_ref().filter(|_| model.components[index].compact) {
        check_form(model.dimension, lattice, form).at("picard.form")?;
    }
    Ok(())
}

fn check_form(dimension: usize, lattice: &PicardLattice, form: &DMatrix<Int>) -> Result<()> {
    let rank = lattice.rank();
    require!(dimension <= 3, "Riemann-Roch is available in dimensions 2 and 3 only; leave the form out");
    if dimension == 2 {
        require!(form.nrows() == 1, "on a curve it is one list, the degrees of the basis");
        for generator in lattice.effective.iter().filter(|generator| !vector::is_zero(generator)) {
            let degree = vector::dot(form.as_slice(), generator);
            require!(
                degree.is_positive(),
                "the effective class {} needs a positive degree",
                lattice.class_text(generator)
            );
        }
        return Ok(());
    }
    require!(form.nrows() == rank, "on a surface it is a {rank} by {rank} matrix");
    require!(*form == form.transpose(), "the form is not symmetric");
    let entries = (0..rank).flat_map(|i| (0..rank).map(move |j| (i, j, form[(i, j)].clone())));
    let (positive, negative) = signature(rank, entries);
    require!((positive, negative) == (1, rank - 1), "the signature is ({positive}, {negative}), not (1, {})", rank - 1);
    Ok(())
}

/// The functional `class · _` on a surface.
pub(super) fn paired(form: &DMatrix<Int>, class: &[Int]) -> Vec<Int> {
    form.as_slice().chunks(form.nrows()).map(|column| vector::dot(column, class)).collect()
}

fn check_neighbours(model: &Model, i: usize, lattice: &PicardLattice) -> Result<()> {
    let name = model.name(i);
    if model.kind == Kind::Divisor {
        let mut class = vector::zeros(lattice.rank());
        for (j, c) in lattice.restrictions.iter() {
            vector::add_multiple(&mut class, &model.components[*j].multiplicity, c);
        }
        require!(
            vector::is_zero(&class),
            "F restricts to {} on it, but to 0 for a divisor",
            lattice.class_text(&class)
        );
    }
    for &(j, _) in lattice.restrictions.iter().filter(|(j, _)| *j != i && model.components[*j].compact) {
        let other = model.name(j);
        require!(
            model.components[i].compact,
            "the compact {other} misses the generic fibre of a non-compact component, so it restricts to 0"
        );
        require!(
            model.lattice(j).restriction(i).is_some(),
            "{other} meets {name}, but {name} restricts to 0 on {other}"
        );
        if i < j {
            check_symmetry(model, i, j)?;
        }
    }
    Ok(())
}

/// Intersection numbers on the curve or points where two components meet must not depend on which of them is asked.
fn check_symmetry(model: &Model, i: usize, j: usize) -> Result<()> {
    // The degree of each component k on the curve `on`, or on the curve that `cut` cuts out of the surface `on`.
    let counter = |on: usize, cut: usize| {
        let lattice = model.lattice(on);
        let copies = &model.components[on].copies;
        let form = lattice.form.as_ref()?;
        let functional =
            if model.dimension == 2 { form.as_slice().to_vec() } else { paired(form, lattice.restriction(cut)?) };
        Some(move |k: usize| lattice.restriction(k).map_or(Int::ZERO, |class| copies * vector::dot(&functional, class)))
    };
    let (Some(on_i), Some(on_j)) = (counter(i, j), counter(j, i)) else { return Ok(()) };
    let (a, b) = (model.name(i), model.name(j));
    if model.dimension == 2 {
        let (here, there) = (on_i(j), on_j(i));
        require!(here == there, "intersection numbers are not symmetric: {a}·{b} is {here} on {a}, but {there} on {b}");
        let simple = here == *(&model.components[i].copies).max(&model.components[j].copies);
        require!(
            simple || !model.glue_simply(i, j),
            "it meets {b} in several points; list the pair under `disconnected`"
        );
        return Ok(());
    }
    let thirds: BTreeSet<usize> =
        [i, j].iter().flat_map(|&on| &model.lattice(on).restrictions).map(|(k, _)| *k).collect();
    for k in thirds {
        let (here, there) = (on_i(k), on_j(k));
        let c = model.name(k);
        require!(
            here == there,
            "triple intersections are not symmetric: {a}·{b}·{c} is {here} on {a}, but {there} on {b}"
        );
    }
    Ok(())
}

/// `K_E = (K + E)|_E`, as a class and its denominator.
pub(super) fn canonical_class(model: &Model, index: usize) -> (Vec<Int>, Int) {
    let lattice = model.lattice(index);
    let coefficient = |j: usize| &model.components[j].discrepancy + Int::from(i32::from(j == index));
    let coefficients: Vec<Rational> = lattice.restrictions.iter().map(|(j, _)| coefficient(*j)).collect();
    let (coefficients, denominator) = cleared(&coefficients);
    let mut class = vector::zeros(lattice.rank());
    for (k, (_, c)) in coefficients.iter().zip(&lattice.restrictions) {
        vector::add_multiple(&mut class, k, c);
    }
    (class, denominator)
}

fn check_canonical_class(model: &Model, index: usize, lattice: &PicardLattice) -> Result<()> {
    let Some(form) = &lattice.form else { return Ok(()) };
    let (canonical, denominator) = canonical_class(model, index);
    if model.dimension == 2 {
        let degree = Rational::new(vector::dot(form.as_slice(), &canonical), denominator);
        let Some(chi) = &lattice.chi else { return Ok(()) };
        require!(chi <= &Int::ONE, "picard.chi is {chi}, but at most 1 on a curve");
        let wanted = Rational::from(Int::new(-2) * chi);
        require!(
            degree == wanted,
            "adjunction fails: (K + E)·E is {degree}, not -2·chi = {wanted}; check the discrepancies"
        );
        return Ok(());
    }
    for (i, product) in paired(form, &canonical).into_iter().enumerate() {
        let value = Rational::new(&form[(i, i)] * &denominator - product, denominator.clone());
        let name = &lattice.basis[i];
        require!(
            (&value / Int::new(2)).is_integer(),
            "M·(M - K_E) must be even, but is {value} for M = {name}; check the discrepancies"
        );
    }
    Ok(())
}

/// An affine component's candidates all jump, which is false if it misses the origin.
fn check_affine_components(model: &Model) -> Result<()> {
    let components = &model.components;
    let covered = model.has_principal_fibre() || !components.iter().any(Component::is_non_compact);
    if covered && components.iter().any(|component| component.compact) {
        for (component, readers) in components.iter().zip(model.readers()).filter(|(c, _)| c.is_affine()) {
            let meets = component.multiplicity.is_zero() || readers.iter().any(|&i| components[i].compact);
            require!(meets, "component {}: it meets no compact component, so it misses the origin", component.name);
        }
    }
    Ok(())
}

/// Rays claim a toric resolution, on which Howald's formula is then trusted.
fn check_rays(model: &Model) -> Result<()> {
    if model.components.iter().all(|component| component.ray.is_none()) {
        return Ok(());
    }
    for component in &model.components {
        let name = &component.name;
        let Some(ray) = &component.ray else {
            let strict = model.kind == Kind::Divisor && component.is_affine() && component.multiplicity.is_one();
            require!(strict, "component {name}: where there are rays, only a reduced strict transform has none");
            continue;
        };
        let size: Int = ray.iter().sum();
        let in_orthant = ray.len() == model.dimension && !ray.iter().any(Int::is_negative);
        let has_its_discrepancy = component.discrepancy == Rational::from(&size - Int::ONE);
        let has_its_kind = if size.is_one() {
            component.is_affine()
        } else {
            !component.is_affine() && component.compact == ray.iter().all(Int::is_positive)
        };
        require!(
            in_orthant && component.copies.is_one() && has_its_discrepancy && has_its_kind,
            "component {name}: a ray has {} entries >= 0 that add up to the discrepancy + 1, none of them 0 exactly if \
             the component is compact",
            model.dimension
        );
    }
    for axis in 0..model.dimension {
        let order = |component: &Component| component.ray.as_ref().map_or(Int::ZERO, |ray| ray[axis].clone());
        let principal: Vec<Int> = model.components.iter().map(order).collect();
        let hyperplanes = model.components.iter().zip(&principal).filter(|(c, order)| c.is_affine() && order.is_one());
        require!(hyperplanes.count() == 1, "rays: coordinate {} needs exactly one affine component", axis + 1);
        for (i, lattice) in model.lattices() {
            require!(
                vector::is_zero(&lattice.negated(&principal)),
                "component {}: the divisor of coordinate {} does not restrict to 0",
                model.name(i),
                axis + 1
            );
        }
    }
    Ok(())
}
