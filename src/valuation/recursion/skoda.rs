//! Multiplier ideals with large coefficients, by Skoda's theorem: `J(λ) = a·J(λ-1)` from `min(n, r)` on, for an ideal
//! with `r` generators in dimension `n`.
//!
//! From `min(n + 1, r)` on, the relations among the products are those of the Koszul complex of the generators. So
//! minimal generators then take linear algebra alone, and are never multiplied out.

use std::collections::BTreeMap;

use super::minimal::Fibre;
use super::{Cofactor, Ideal};
use crate::algebra::{Monomial, Multiplicity, Polynomial, Product, Span};
use crate::base::{Limit, Limits, Result, progress, work};
use crate::exact::{Int, Rational};
use crate::valuation::arcs::Ring;

/// Minimal generators at one coefficient.
struct Level {
    generators: Vec<Product>,
    /// For each generator of `a`, and each minimal generator one step below: their product's coordinates here, as in
    /// [`Fibre::coordinates`].
    products: Vec<Vec<Polynomial>>,
}

/// The multiplier ideal of `common · (generators)` at any coefficient. `below` gives the powers of the affine components
/// and the cofactor at a coefficient below Skoda's bound. Beyond it, the colength is left unknown.
pub fn by_skoda(
    ring: &Ring,
    common: &Product,
    generators: &[Polynomial],
    at: &Rational,
    below: impl Fn(&Rational) -> Result<(Vec<(Polynomial, u64)>, Cofactor)>,
    limits: &Limits,
) -> Result<Ideal> {
    let steps = (at.to_integer() + Int::ONE - Int::from(generators.len().min(ring.dimension))).max(Int::ZERO);
    let start = at - &steps;
    let steps = steps.to_u64().filter(|&steps| steps <= limits.get(Limit::Exponent));
    let steps = steps.ok_or_else(|| limits.exceeded(Limit::Exponent, "factors in a power (its exponent)"))?;
    let (powers, top) = below(&start)?;
    progress::phase(|| "choosing minimal generators".into());
    if steps == 0 || generators.len() == 1 {
        return work::limited(limits, "choose minimal generators", || {
            Ideal::new(ring, powers, &top).times(common, steps)
        });
    }
    let (_, lower) = below(&(start - Int::ONE))?;
    let [lower, top] =
        [lower, top].map(|cofactor| cofactor.generators().map(Polynomial::primitive).collect::<Vec<_>>());
    work::limited(limits, "choose minimal generators", || {
        let cofactors = multiples(ring, generators, [&lower, &top], steps);
        Ideal { common: Product { factors: powers }, cofactors, cofactor_colength: Multiplicity::Unknown }
            .times(common, steps)
    })
}

/// Minimal generators of `J(c + steps)`, for `c` just below Skoda's bound and `steps >= 1`. `top` and `below` generate
/// `J(c)` and `J(c - 1)`, and `ideal` generates `a`. Affine components are left out of all three.
fn multiples(ring: &Ring, ideal: &[Polynomial], [below, top]: [&[Polynomial]; 2], steps: u64) -> Vec<Product> {
    let minimal =
        |list: &[Polynomial]| Fibre::new(ring, list).minimal.iter().map(|&j| list[j].clone()).collect::<Vec<_>>();
    let (mut level, done) = if ideal.len() <= ring.dimension {
        (first_level(ring, ideal, &minimal(below), top.iter().cloned().map(Product::from).collect(), top), 0)
    } else {
        let top = minimal(top);
        let pairs = || ideal.iter().flat_map(|f| top.iter().map(move |h| (f, h)));
        let expanded: Vec<Polynomial> = pairs().map(|(f, h)| ring.field.multiply(f, h)).collect();
        let products = pairs().map(|(f, h)| Product::from(f.clone()).times(h.clone().into())).collect();
        (first_level(ring, ideal, &top, products, &expanded), 1)
    };
    for _ in done..steps {
        level = next_level(ring, ideal, &level);
    }
    level.generators
}

fn first_level(
    ring: &Ring,
    ideal: &[Polynomial],
    below: &[Polynomial],
    generators: Vec<Product>,
    expanded: &[Polynomial],
) -> Level {
    let fibre = Fibre::new(ring, expanded);
    let row = |f: &Polynomial| below.iter().map(|h| fibre.coordinates(&ring.field.multiply(f, h))).collect();
    Level {
        products: ideal.iter().map(row).collect(),
        generators: fibre.minimal.iter().map(|&j| generators[j].clone()).collect(),
    }
}

fn next_level(ring: &Ring, ideal: &[Polynomial], level: &Level) -> Level {
    // The product of generator `i` of the ideal with generator `j` here has the place `1 + i·count + j`.
    let count = level.generators.len();
    let place = |i: usize, j: usize| Monomial::power(0, (1 + i * count + j) as u64);
    let mut relations = Span::new(ring.field.moved_to(1));
    for (i, first) in level.products.iter().enumerate() {
        for (k, second) in level.products[..i].iter().enumerate() {
            for (a, b) in first.iter().zip(second) {
                relations.insert(a.shifted(&place(k, 0)) - b.shifted(&place(i, 0)));
            }
        }
    }

    let (mut next, mut positions) = (Level { generators: Vec::new(), products: Vec::new() }, BTreeMap::new());
    for (i, f) in ideal.iter().enumerate() {
        let mut row = Vec::new();
        for (j, generator) in level.generators.iter().enumerate() {
            // The constant term records the multiple that reduction takes.
            let reduced = relations.reduce(Polynomial::from(place(i, j)) + Polynomial::from(1));
            if *reduced.leading_term().0 == place(i, j) {
                positions.insert(place(i, j).exponent(0), next.generators.len() as u64);
                next.generators.push(Product::from(f.clone()).times(generator.clone()).collected());
                work::spend(30 * generator.factors.iter().map(|(factor, _)| factor.len() as u64).sum::<u64>());
            }
            let renumbered = reduced.map_monomials(|m| Some(m.with(0, *positions.get(&m.exponent(0))?)));
            row.push(renumbered.scaled(&reduced.constant_term().recip()));
        }
        next.products.push(row);
    }
    next
}
