//! Finds that an ideal is a sum or a product of two in separate variables.
//!
//! Call two variables *linked* if they occur in one factor, or for a sum in one summand. The summands of a polynomial
//! are its terms, and those of an ideal its generators. Any class of linked variables splits off a sum. It splits off a
//! product if the generators are all products of a part inside it and a part outside. The generators must be products
//! of irreducible factors through the origin, and every variable must occur.
//!
//! `x^2·y + y^3 + z^5` is the sum of `x^2·y + y^3` and `z^5`, and `(x·z, y·z)` is the product of `(x, y)` and `z`.

use std::collections::BTreeSet;

use num_traits::One;

use super::change::{Change, restricted};
use crate::algebra::{Equations, Kind, Polynomial, Product};
use crate::base::{Limits, work};

const WORK_PER_VARIABLE: u64 = 10;

/// Two ideals in separate variables, which together are all of the variables.
pub enum Splitting {
    /// Their sum. If the input is a polynomial, it is the sum of the two generators.
    Sum([Change; 2]),
    Product([Change; 2]),
}

pub fn split(equations: &Equations, limits: &Limits) -> Option<Splitting> {
    as_product(equations).map(Splitting::Product).or_else(|| as_sum(equations, limits).map(Splitting::Sum))
}

/// The classes of the variables that the supports link, the smallest first. A field's generators link nothing.
fn linked_classes(dimension: usize, supports: impl Iterator<Item = Vec<usize>>) -> Vec<Vec<usize>> {
    // Each variable is labelled with the first of its class.
    let mut labels: Vec<usize> = (0..dimension).collect();
    for support in supports {
        work::spend(WORK_PER_VARIABLE * dimension as u64);
        let joined: BTreeSet<usize> = support.iter().filter_map(|&variable| labels.get(variable).copied()).collect();
        for label in labels.iter_mut().filter(|label| joined.contains(label)) {
            *label = *joined.first().expect("it holds this label");
        }
    }
    let mut classes = vec![Vec::new(); dimension];
    for (variable, label) in labels.into_iter().enumerate() {
        classes[label].push(variable);
    }
    classes.retain(|class| !class.is_empty());
    classes.sort_by_key(Vec::len);
    classes
}

fn parts(equations: &Equations, class: &[usize], inside: &[Product], outside: &[Product]) -> [Change; 2] {
    let others: Vec<usize> = (0..equations.dimension()).filter(|variable| !class.contains(variable)).collect();
    [restricted(equations, class, inside), restricted(equations, &others, outside)]
}

fn as_product(equations: &Equations) -> Option<[Change; 2]> {
    let factors = equations.generators.iter().flat_map(Product::powers);
    let classes = linked_classes(equations.dimension(), factors.map(|(factor, _)| factor.variables()));
    if classes.len() < 2 {
        return None;
    }
    classes.iter().find_map(|class| product_along(equations, class))
}

fn product_along(equations: &Equations, class: &[usize]) -> Option<[Change; 2]> {
    let mut insides = BTreeSet::new();
    let mut outsides = BTreeSet::new();
    let mut pairs = BTreeSet::new();
    for f in &equations.generators {
        let (mut inside, mut outside): (Vec<_>, Vec<_>) =
            f.factors.iter().cloned().partition(|(factor, _)| class.iter().any(|&i| factor.holds(i)));
        if inside.is_empty() || outside.is_empty() {
            return None;
        }
        inside.sort();
        outside.sort();
        insides.insert(inside.clone());
        outsides.insert(outside.clone());
        pairs.insert((inside, outside));
    }
    if pairs.len() < insides.len() * outsides.len() {
        return None;
    }
    let products = |side: BTreeSet<_>| side.into_iter().map(|factors| Product { factors }).collect::<Vec<_>>();
    Some(parts(equations, class, &products(insides), &products(outsides)))
}

fn as_sum(equations: &Equations, limits: &Limits) -> Option<[Change; 2]> {
    let summands: Vec<Product> = match equations.kind() {
        Kind::Divisor => {
            let f = equations.expanded(limits).ok()?.remove(0);
            f.terms().map(|(m, c)| Polynomial::term(m.clone(), c.clone()).into()).collect()
        }
        Kind::Ideal => equations.generators.clone(),
    };
    let support = |f: &Product| f.powers().flat_map(|(factor, _)| factor.variables()).collect::<Vec<_>>();
    let classes = linked_classes(equations.dimension(), summands.iter().map(support));
    let [_, .., largest] = &classes[..] else { return None };
    let (inside, outside): (Vec<_>, Vec<_>) =
        summands.into_iter().partition(|f| support(f).iter().any(|variable| largest.contains(variable)));
    Some(match equations.kind() {
        Kind::Divisor => parts(equations, largest, &[sum_of_terms(inside)], &[sum_of_terms(outside)]),
        Kind::Ideal => parts(equations, largest, &inside, &outside),
    })
}

fn sum_of_terms(terms: Vec<Product>) -> Product {
    let value = |term: Product| term.factors.into_iter().fold(Polynomial::one(), |all, (factor, _)| all * factor);
    terms.into_iter().map(value).sum::<Polynomial>().into()
}
