//! Changes of coordinates that leave a smaller problem.
//!
//! Multiplier ideals do not depend on the coordinates, and are pulled back along a projection. So a direction along
//! which every generator is constant can be dropped. And a generator `x - φ`, with φ free of `x`, can be made the
//! coordinate `x`, which then occurs in no other generator.
//!
//! `(x + y)^2 + z^3` is a cusp in `x + y` and `z`. The ideal `(z - x·y, z^2 + x^3)` becomes `(z, x^2·y^2 + x^3)`.

use crate::algebra::{Equations, Monomial, Polynomial, Product};
use crate::base::{Limits, work};
use crate::exact::{Echelon, Int, Rational, cleared};
use std::collections::BTreeMap;

const WORK_PER_ENTRY: u64 = 10;

/// Equations in other coordinates, which may be fewer.
pub struct Change {
    pub equations: Equations,
    /// Each new coordinate, and then each generator of the field, in the old variables.
    pub images: Vec<Polynomial>,
}

/// The generators in the kept variables, with the others put to zero.
pub fn restricted(equations: &Equations, kept: &[usize], generators: &[Product]) -> Change {
    let n = equations.dimension();
    let field = &equations.field;
    let old: Vec<usize> = kept.iter().copied().chain(n..field.next_variable()).collect();
    let mut values = vec![Polynomial::default(); field.next_variable().max(n)];
    for (new, &variable) in old.iter().enumerate() {
        values[variable] = Polynomial::variable(new);
    }
    let equations = Equations {
        variables: kept.iter().map(|&variable| equations.variables[variable].clone()).collect(),
        field: field.moved_to(kept.len()),
        constants: equations.constants.clone(),
        generators: generators.iter().map(|f| f.map(|factor| factor.compose(&values))).collect(),
        typed_sums: Vec::new(),
    };
    Change { equations, images: old.into_iter().map(Polynomial::variable).collect() }
}

/// Drops the directions along which every generator is constant, or makes a generator `x - φ` the coordinate `x`.
pub fn simplifying_change(equations: &Equations, limits: &Limits) -> Option<Change> {
    without_idle_directions(equations).or_else(|| with_generator_as_coordinate(equations, limits))
}

fn without_idle_directions(equations: &Equations) -> Option<Change> {
    let n = equations.dimension();
    let mut forms = Echelon::of(n, []);
    for (factor, _) in equations.generators.iter().flat_map(Product::powers) {
        for row in gradient_rows(factor, n).values() {
            let (integers, _) = cleared(row);
            if forms.insert(integers) && forms.is_full() {
                return None;
            }
        }
    }
    forms.reduce();
    // Each form becomes the coordinate that has the name of its pivot.
    let pivots: Vec<usize> = forms.rows().map(|(pivot, _)| pivot).collect();
    let mut change = restricted(equations, &pivots, &equations.generators);
    for (image, (pivot, row)) in change.images.iter_mut().zip(forms.rows()) {
        let term = |(variable, entry): (usize, &Int)| {
            (Monomial::power(variable, 1), Rational::new(entry.clone(), row[pivot].clone()))
        };
        *image = row.iter().enumerate().map(term).collect();
    }
    Some(change)
}

/// The coefficient of each monomial in the gradient. These span the linear forms that the polynomial depends on.
fn gradient_rows(f: &Polynomial, dimension: usize) -> BTreeMap<Monomial, Vec<Rational>> {
    let mut rows = BTreeMap::new();
    for variable in 0..dimension {
        for (monomial, coefficient) in f.derivative(variable).terms() {
            work::spend(WORK_PER_ENTRY * dimension as u64);
            let row = rows.entry(monomial.clone()).or_insert_with(|| vec![Rational::default(); dimension]);
            row[variable] = coefficient.clone();
        }
    }
    rows
}

fn with_generator_as_coordinate(equations: &Equations, limits: &Limits) -> Option<Change> {
    if equations.generators.len() < 2 {
        return None;
    }
    let field = &equations.field;
    let expanded = equations.expanded(limits).ok()?;
    let (f, variable) = simplest_graph(equations, &expanded)?;
    let coordinate = field.multiply(f, &field.inverse(&f.coefficient_of(variable, 1)));
    let value = Polynomial::variable(variable) - &coordinate;

    let mut generators = vec![Product::from(Polynomial::variable(variable))];
    for other in &equations.generators {
        let substituted = other.map(|factor| field.reduce(factor.substitute(variable, &value)));
        if !substituted.is_zero() {
            generators.push(substituted);
        }
    }
    let mut images: Vec<Polynomial> = (0..field.next_variable()).map(Polynomial::variable).collect();
    images[variable] = coordinate;
    Some(Change { equations: Equations { generators, ..equations.clone() }, images })
}

/// The simplest generator that is a constant times `x - φ`, and its variable `x`.
fn simplest_graph<'a>(equations: &Equations, expanded: &'a [Polynomial]) -> Option<(&'a Polynomial, usize)> {
    let n = equations.dimension();
    let mut graphs = Vec::new();
    for (i, f) in expanded.iter().enumerate() {
        for variable in 0..n {
            if f.degree_in(variable) != 1 || !equations.field.is_constant(&f.coefficient_of(variable, 1)) {
                continue;
            }
            // A bare variable that no other generator holds is split off already.
            let is_bare = f.monomials().all(|m| m.exponent(variable) > 0);
            if !is_bare || expanded.iter().enumerate().any(|(j, other)| j != i && other.holds(variable)) {
                graphs.push((f, variable));
            }
        }
    }
    graphs.into_iter().min_by_key(|(f, _)| (f.degree(n), f.len()))
}
