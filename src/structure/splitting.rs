//! Finds structure that leaves smaller problems: separate variables, coordinates among the generators, and directions
//! on which nothing depends.

use super::change::{Change, restricted};
use std::collections::BTreeSet;

use num_traits::One;

use crate::algebra::{Equations, Polynomial, Product};
use crate::base::{Limits, work};

/// Two ideals in separate variables, which together are all of the variables.
pub enum Splitting {
    /// Their sum. If the input is a polynomial, it is the sum of the two generators.
    Sum([Change; 2]),
    Product([Change; 2]),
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
