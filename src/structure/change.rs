//! Changes of coordinates that leave a smaller problem.

use crate::algebra::{Equations, Monomial, Polynomial, Product};
use crate::base::{Limits, work};
use crate::exact::{Echelon, Int, Rational, cleared};
use std::collections::BTreeMap;

/// Equations in other coordinates, which may be fewer.
pub struct Change {
    pub equations: Equations,
    /// Each new coordinate, and then each generator of the field, in the old variables.
    pub images: Vec<Polynomial>,
}

/// The generators in the kept variables, with the others put to zero.
pub fn restricted(equations: &Equations, kept: &[usize], generators: &[Product]) -> Change {
    let (n, field) = (equations.dimension(), &equations.field);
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
    };
    Change { equations, images: old.into_iter().map(Polynomial::variable).collect() }
}

/// Drops the directions along which every generator is constant, or makes a generator `x - φ` the coordinate `x`.
pub fn simplifying_change(equations: &Equations, limits: &Limits) -> Option<Change> {
    without_idle_directions(equations).or_else(|| with_generator_as_coordinate(equations, limits))
}

fn without_idle_directions(equations: &Equations) -> Option<Change> {
    let n = equations.dimension();
    // Each coefficient of each gradient is a linear form that the generators depend on.
    let mut forms = Echelon::of(n, []);
    for (factor, _) in equations.generators.iter().flat_map(|f| &f.factors) {
        let mut rows: BTreeMap<Monomial, Vec<Rational>> = BTreeMap::new();
        for variable in 0..n {
            for (monomial, coefficient) in factor.derivative(variable).terms() {
                work::spend(10 * n as u64);
                rows.entry(monomial.clone()).or_insert_with(|| vec![Rational::default(); n])[variable] =
                    coefficient.clone();
            }
        }
        for row in rows.values() {
            if forms.insert(cleared(row).0) && forms.is_full() {
                return None;
            }
        }
    }
    forms.reduce();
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

fn with_generator_as_coordinate(equations: &Equations, limits: &Limits) -> Option<Change> {
    let field = &equations.field;
    if equations.generators.len() < 2 {
        return None;
    }
    let expanded = equations.expanded(limits).ok()?;
    let solvable = |&(i, variable): &(usize, usize)| {
        let is_used_elsewhere = || expanded.iter().enumerate().any(|(j, other)| j != i && other.holds(variable));
        let f = &expanded[i];
        f.degree_in(variable) == 1
            && field.is_constant(&f.coefficient_of(variable, 1))
            && (f.monomials().any(|m| m.exponent(variable) == 0) || is_used_elsewhere())
    };
    let pairs = (0..expanded.len()).flat_map(|i| (0..equations.dimension()).map(move |variable| (i, variable)));
    let (position, variable) =
        pairs.filter(solvable).min_by_key(|&(i, _)| (expanded[i].degree(equations.dimension()), expanded[i].len()))?;

    let coordinate =
        field.multiply(&expanded[position], &field.inverse(&expanded[position].coefficient_of(variable, 1)));
    let value = Polynomial::variable(variable) - &coordinate;
    let others = equations.generators.iter().map(|f| f.map(|factor| field.reduce(factor.substitute(variable, &value))));
    let generators =
        std::iter::once(Polynomial::variable(variable).into()).chain(others.filter(|f| !f.is_zero())).collect();
    let mut images: Vec<Polynomial> = (0..field.next_variable()).map(Polynomial::variable).collect();
    images[variable] = coordinate;
    Some(Change { equations: Equations { generators, ..equations.clone() }, images })
}
