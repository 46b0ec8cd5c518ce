//! Checks a proof by valuations.
//!
//! It has four passes: the equations are made of the first level's factors; each level is the projection of the one
//! before; the trees part all roots, so that their valuations suffice; and the steps are the chain of multiplier ideals
//! below Skoda's bound `m`. The numbers from `m` on then follow.
//!
//! The cusp has the levels `y^2 - x^3` and `x`, one valuation at the slope 3/2, and the steps 5/6 and 1.

use std::collections::BTreeMap;

use super::check_ideal::Factored;
use super::check_projection::{Stage, check_projections, read_stages};
use super::check_steps::{Chain, Side};
use super::check_trees::{Divisor, Forest, Reach};
use super::claims::Claims;
use super::layout::{ByValuations, Level};
use crate::algebra::{Equations, Polynomial};
use crate::base::{Context, Limits, Result, work};
use crate::certificate::notation::{Notation, shown_text};
use crate::exact::ratio;
use crate::valuation::arcs::{GenericArc, Ring, Slope, Z};
use crate::valuation::recursion::Classes;

pub fn check_valuations(
    equations: &Equations,
    proof: &ByValuations,
    claims: &mut Claims,
    limits: &Limits,
) -> Result<()> {
    let ring = Ring::new(&equations.field);
    let mut stages = read_stages(equations, &proof.levels, limits)?;
    let factored = || Factored::new(equations, stages[0].factors.clone(), proof, limits);
    let ideal = work::limited(limits, "multiply the factors out", factored)??;
    work::limited(limits, "check the projection", || check_projections(&ring, &mut stages))??;

    let skoda_bound = ideal.cofactors.len().clamp(1, ring.dimension);
    let top = ratio(skoda_bound, 1);
    let up_to = claims.up_to.clone();
    let reach = Reach { weights: &ideal.weights, bound: (&up_to).min(&top) };
    let trees = || check_trees(&ring, &stages, &proof.levels, &reach, limits);
    let divisors = work::limited(limits, "check the trees", trees)??;

    // The members of an ideal are themselves affine components, so they prove nothing at their own number.
    let last = if up_to >= top && !ideal.is_principal() { Side::Before(&top) } else { Side::At(reach.bound) };
    let mut chain = Chain::new(&ring, &ideal, divisors, &reach, Notation::of(equations, limits));
    let mut classes = Classes::new(skoda_bound, ring.dimension);
    for (position, step) in proof.steps.iter().enumerate() {
        let checked = work::limited(limits, "check the next multiplier ideal", || chain.step(step, last))?;
        let (value, multiplicity) = checked.at(format_args!("steps[{position}], λ = {}", shown_text(&step.value)))?;
        claims.confirm(&value, &multiplicity)?;
        classes.note(&value, &multiplicity, ());
    }
    work::limited(limits, "check the last multiplier ideal", || chain.holds(last))?.at("after the last step")?;

    if up_to < top {
        return Ok(());
    }
    if let Some(multiplicity) = classes.first_integer() {
        claims.confirm(&top, &multiplicity)?;
        classes.note(&top, &multiplicity, ());
    }
    classes.extend(&up_to, |value, multiplicity, ()| claims.confirm(value, multiplicity))
}

/// The valuations of the first level, built up from the last.
fn check_trees(
    ring: &Ring,
    stages: &[Stage],
    levels: &[Level],
    reach: &Reach,
    limits: &Limits,
) -> Result<Vec<Divisor>> {
    let mut general_point = GenericArc::origin(ring);
    let mut divisors = BTreeMap::new();
    for (k, (stage, level)) in stages.iter().zip(levels).enumerate().rev() {
        let forest = Forest::new(ring, stage, (k == 0).then_some(reach), limits);
        divisors = forest.check(&level.nodes, divisors, &general_point).at(format_args!("levels[{k}]"))?;
        general_point.numerators[stage.variable] = Polynomial::variable(Z);
        general_point = general_point.with_general_root(Slope::ZERO);
    }
    Ok(divisors.into_values().collect())
}
