//! Sums and products of ideals in separate variables.
//!
//! `J((a + b)^λ)` is the sum of the `J(a^s)·J(b^t)` with `s + t = λ`, and `J((a·b)^λ)` is `J(a^λ)·J(b^λ)`.

use std::collections::BTreeMap;

use crate::algebra::{Multiplicity, Product};
use crate::base::{Limit, Limits, Result, deadline, work};
use crate::exact::{Int, Rational};
use crate::valuation::arcs::Ring;
use crate::valuation::recursion::{Ideal, Spectrum, minimal_generators};

/// Jumping numbers add, and multiplicities convolve.
pub fn spectrum_of_sum(first: &Spectrum, second: &Spectrum, bound: &Rational, limits: &Limits) -> Result<Spectrum> {
    let mut sums: BTreeMap<Rational, Multiplicity> = BTreeMap::new();
    for (s, p) in first {
        for (value, q) in second.iter().map(|(t, q)| (s + t, q)).take_while(|(value, _)| value <= bound) {
            deadline::tick();
            let sum = sums.entry(value).or_insert(Multiplicity::ZERO);
            *sum = sum.plus(&p.times(q));
            limits.check(Limit::Results, sums.len(), "jumping numbers")?;
        }
    }
    Ok(sums.into_iter().collect())
}

/// A jump of one factor spreads over all of the other's space.
pub fn spectrum_of_product(first: Spectrum, second: Spectrum) -> Spectrum {
    let values: std::collections::BTreeSet<Rational> =
        first.into_iter().chain(second).map(|(value, _)| value).collect();
    values.into_iter().map(|value| (value, Multiplicity::Infinite)).collect()
}

/// Gives a polynomial's numbers up to `bound` to `sink`, from those of the spectrum that are below 1.
pub fn with_period_one(
    mut spectrum: Spectrum,
    dimension: usize,
    bound: &Rational,
    mut sink: impl FnMut(Rational, &Multiplicity) -> Result<()>,
) -> Result<()> {
    spectrum.retain(|(value, _)| value.numer() < value.denom());
    spectrum
        .push((Int::ONE.into(), if dimension == 1 { Multiplicity::Finite(Int::ONE) } else { Multiplicity::Infinite }));
    let mut shift = Int::ZERO;
    loop {
        for (value, multiplicity) in &spectrum {
            if value + &shift > *bound {
                return Ok(());
            }
            sink(value + &shift, multiplicity)?;
        }
        shift += Int::ONE;
    }
}

/// The products of minimal generators in separate variables are minimal.
pub fn ideal_of_product(first: Ideal, second: Ideal) -> Ideal {
    let pairs = first.cofactors.iter().flat_map(|f| second.cofactors.iter().map(|g| f.clone().times(g.clone())));
    let whole = first.cofactor_colength == Multiplicity::ZERO && second.cofactor_colength == Multiplicity::ZERO;
    Ideal {
        cofactors: pairs.collect(),
        common: first.common.times(second.common),
        cofactor_colength: if whole { Multiplicity::ZERO } else { Multiplicity::Infinite },
    }
}

/// The sum of the products of these pairs of ideals.
pub fn ideal_of_sum(ring: &Ring, pairs: Vec<(Ideal, Ideal)>, colength: Multiplicity, limits: &Limits) -> Result<Ideal> {
    let mut products: Vec<Product> = Vec::new();
    for (first, second) in pairs {
        products.extend(ideal_of_product(first, second).generators(ring.dimension));
        limits.check(Limit::Terms, products.len(), "generators")?;
    }
    products.sort_by_cached_key(|f| f.order(ring.dimension));

    let expanded = products.iter().map(|f| f.expanded_over(&ring.field, limits)).collect::<Result<Vec<_>>>()?;
    let minimal = work::limited(limits, "choose minimal generators", || minimal_generators(ring, &expanded))?;
    Ok(Ideal {
        common: Product::default(),
        cofactors: minimal.into_iter().map(|j| products[j].clone()).collect(),
        cofactor_colength: colength,
    })
}
