//! Checks that the factors of each level hold the discriminants and resultants of the level before.

use num_traits::One;

use super::check_ideal::divide_out;
use super::layout::Level;
use crate::algebra::{Equations, Polynomial, discriminant, resultant};
use crate::base::{Context, Limits, Result};
use crate::certificate::flaw::{ensure, flaw};
use crate::certificate::notation::Notation;
use crate::valuation::arcs::Ring;
use crate::valuation::projection::is_smooth_over;

/// A level that has been read.
pub struct Stage {
    pub variable: usize,
    pub factors: Vec<Polynomial>,
    /// For each factor, whether the order along it has to be a node.
    pub needs_node: Vec<bool>,
}

/// A polynomial that the next level must account for.
enum Shadow {
    Discriminant,
    Resultant,
    /// A factor that is free of the variable, or a coefficient of one that vanishes on the variable's axis.
    Other,
}

/// Reads the levels. Each variable has one, and its factors hold no variable of an earlier level.
pub fn read_stages(equations: &Equations, levels: &[Level], limits: &Limits) -> Result<Vec<Stage>> {
    let (notation, mut stages) = (Notation::of(equations, limits), Vec::<Stage>::new());
    ensure(levels.len() == equations.dimension(), "levels: there must be one for each variable")?;
    for (k, level) in levels.iter().enumerate() {
        let place = format!("levels[{k}]");
        let variable = equations.variables.iter().position(|name| *name == level.variable);
        let is_new = |variable: &usize| stages.iter().all(|stage| stage.variable != *variable);
        let variable = variable.filter(is_new).ok_or_else(|| flaw("it needs a variable of its own")).at(&place)?;
        let factors = notation.polynomials(&level.factors, "factors").at(&place)?;
        for factor in &factors {
            let is_proper = !factor.is_zero() && equations.field.vanishes_at_origin(factor);
            ensure(is_proper, "a factor is zero, or does not pass through the origin").at(&place)?;
            ensure(!stages.iter().any(|stage| factor.holds(stage.variable)), "a factor holds a variable that is gone")
                .at(&place)?;
        }
        let needs_node = factors.iter().map(|factor| k > 0 && factor.holds(variable)).collect();
        stages.push(Stage { variable, factors, needs_node });
    }
    Ok(stages)
}

/// Checks each projection, and lets off the factors of the second level over which nothing is singular.
pub fn check_projections(ring: &Ring, stages: &mut [Stage]) -> Result<()> {
    let n = stages.len();
    if n > 1 {
        let Stage { variable, factors, .. } = &stages[n - 1];
        ensure(*factors == [Polynomial::variable(*variable)], "the last level's only factor is its variable")?;
    }
    for k in 1..n.saturating_sub(1) {
        let (before, after) = stages.split_at_mut(k);
        check_projection(ring, &before[k - 1], &mut after[0], k == 1).at(format_args!("levels[{k}]"))?;
    }
    Ok(())
}

fn check_projection(ring: &Ring, above: &Stage, below: &mut Stage, is_first: bool) -> Result<()> {
    let count = below.factors.len();
    let (mut in_discriminants, mut in_resultants, mut in_others) = (vec![0; count], vec![0; count], vec![0; count]);
    for (kind, f) in shadow(ring, above) {
        let (name, totals) = match kind {
            Shadow::Discriminant => ("a discriminant", &mut in_discriminants),
            Shadow::Resultant => ("a resultant", &mut in_resultants),
            Shadow::Other => ("a factor or a coefficient", &mut in_others),
        };
        ensure(!f.is_zero(), &format!("{name} of the level before is zero"))?;
        let (counts, rest) = divide_out(&ring.field, &f.into(), &below.factors);
        ensure(
            rest.order(ring.dimension) == 0,
            &format!("the factors do not multiply out to {name} of the level before"),
        )?;
        for (total, count) in totals.iter_mut().zip(counts) {
            *total += count;
        }
    }

    for (j, factor) in below.factors.iter().enumerate() {
        let total = in_discriminants[j] + in_resultants[j] + in_others[j];
        ensure(total > 0, &format!("factors[{j}] divides nothing of the level before"))?;
        if is_first && in_others[j] == 0 && below.needs_node[j] {
            let is_fold = || in_resultants[j] == 0 && is_smooth_over(ring, factor, &above.factors, above.variable);
            below.needs_node[j] = total > 1 && !is_fold();
        }
    }
    Ok(())
}

fn shadow(ring: &Ring, stage: &Stage) -> Vec<(Shadow, Polynomial)> {
    let (z, mut shadow) = (stage.variable, Vec::new());
    for (i, p) in stage.factors.iter().enumerate() {
        if !p.holds(z) {
            shadow.push((Shadow::Other, p.clone()));
            continue;
        }
        let vanishes_on_axis = p.monomials().all(|m| m.degree(ring.dimension) > m.exponent(z));
        if vanishes_on_axis {
            for value in [p.leading_coefficient_in(z), p.coefficient_of(z, 0), p.substitute(z, &Polynomial::one())] {
                if !value.is_zero() {
                    shadow.push((Shadow::Other, value));
                }
            }
        }
        if p.degree_in(z) > 1 {
            shadow.push((Shadow::Discriminant, ring.field.reduce(discriminant(p, z))));
        }
        for q in stage.factors[..i].iter().filter(|q| q.holds(z)) {
            shadow.push((Shadow::Resultant, ring.field.reduce(resultant(p, q, z))));
        }
    }
    shadow
}
