//! Finds structure that leaves smaller problems: separate variables, coordinates among the generators, and directions
//! on which nothing depends.

use std::collections::{BTreeMap, BTreeSet};

use num_traits::One;

use crate::algebra::{Equations, Monomial, Polynomial, Product};
use crate::base::{Limits, work};
use crate::exact::{Echelon, Int, Rational, cleared};

/// Equations in other coordinates, which may be fewer.
pub struct Change {
    pub equations: Equations,
    /// Each new coordinate, and then each generator of the field, in the old variables.
    pub images: Vec<Polynomial>,
}

/// Two ideals in separate variables, which together are all of the variables.
pub enum Splitting {
    /// Their sum. If the input is a polynomial, it is the sum of the two generators.
    Sum([Change; 2]),
    Product([Change; 2]),
}

/// The generators in the kept variables, with the others put to zero.
fn restricted(equations: &Equations, kept: &[usize], generators: &[Product]) -> Change {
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

/// The classes of the variables that the supports link, the smallest first.
fn linked_classes(dimension: usize, supports: impl Iterator<Item = Vec<usize>>) -> Vec<Vec<usize>> {
    let mut labels: Vec<usize> = (0..dimension).collect();
    for support in supports {
        work::spend(10 * dimension as u64);
        let joined: BTreeSet<usize> = support.iter().filter_map(|&variable| labels.get(variable).copied()).collect();
        for label in labels.iter_mut().filter(|label| joined.contains(label)) {
            *label = *joined.first().expect("it holds this label");
        }
    }
    let class = |label: usize| (0..dimension).filter(|&variable| labels[variable] == label).collect::<Vec<_>>();
    let mut classes: Vec<Vec<usize>> = (0..dimension).map(class).filter(|class| !class.is_empty()).collect();
    classes.sort_by_key(Vec::len);
    classes
}

fn parts(equations: &Equations, class: &[usize], [inside, outside]: [Vec<Product>; 2]) -> [Change; 2] {
    let others: Vec<usize> = (0..equations.dimension()).filter(|variable| !class.contains(variable)).collect();
    [restricted(equations, class, &inside), restricted(equations, &others, &outside)]
}

/// Every variable must occur, and the generators must be products of irreducible factors through the origin.
pub fn split(equations: &Equations, limits: &Limits) -> Option<Splitting> {
    as_product(equations).map(Splitting::Product).or_else(|| as_sum(equations, limits).map(Splitting::Sum))
}

fn as_product(equations: &Equations) -> Option<[Change; 2]> {
    let factors = equations.generators.iter().flat_map(|f| &f.factors);
    let classes = linked_classes(equations.dimension(), factors.map(|(factor, _)| factor.variables()));
    for class in classes.iter().filter(|_| classes.len() > 1) {
        let (mut pairs, mut sides) = (BTreeSet::new(), [BTreeSet::new(), BTreeSet::new()]);
        for f in &equations.generators {
            let (mut inside, mut outside): (Vec<_>, Vec<_>) =
                f.factors.iter().cloned().partition(|(factor, _)| class.iter().any(|&i| factor.holds(i)));
            inside.sort();
            outside.sort();
            sides[0].insert(inside.clone());
            sides[1].insert(outside.clone());
            pairs.insert((inside, outside));
        }
        if pairs.len() == sides[0].len() * sides[1].len() && sides.iter().flatten().all(|factors| !factors.is_empty()) {
            return Some(parts(
                equations,
                class,
                sides.map(|side| side.into_iter().map(|factors| Product { factors }).collect()),
            ));
        }
    }
    None
}

fn as_sum(equations: &Equations, limits: &Limits) -> Option<[Change; 2]> {
    let n = equations.dimension();
    let summands: Vec<Product> = match &equations.generators[..] {
        [_] => equations.expanded(limits).ok()?[0]
            .terms()
            .map(|(m, c)| Polynomial::term(m.clone(), c.clone()).into())
            .collect(),
        generators => generators.to_vec(),
    };
    let support = |f: &Product| f.factors.iter().flat_map(|(factor, _)| factor.variables()).collect::<Vec<_>>();
    let classes = linked_classes(n, summands.iter().map(support));
    let class = classes.last().filter(|_| classes.len() > 1)?;
    let (inside, outside): (Vec<_>, Vec<_>) =
        summands.into_iter().partition(|f| support(f).iter().any(|variable| class.contains(variable)));
    let joined = |terms: Vec<Product>| match equations.generators.len() {
        1 => vec![
            terms
                .into_iter()
                .map(|term| term.factors.into_iter().fold(Polynomial::one(), |all, (factor, _)| all * factor))
                .sum::<Polynomial>()
                .into(),
        ],
        _ => terms,
    };
    Some(parts(equations, class, [inside, outside].map(joined)))
}
