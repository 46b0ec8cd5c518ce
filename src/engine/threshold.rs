//! Thresholds: at the point, of a function, and on all of affine space.

use num_traits::One;

use super::bounds::Bounds;
use super::choice::{Chosen, choose, first_answer};
use super::estimates::{bounds, bounds_for_function, global_bounds};
use super::methods::{Method, Question, methods};
use super::state::Engine;
use super::structure::Structure;
use crate::algebra::{Equations, Polynomial, Product};
use crate::base::{Error, ErrorKind, Limit, Remedy, Result, deadline, work};
use crate::exact::{Echelon, Int, Rational, Simplex, vector};
use crate::lattice::model::Verdict;
use crate::lattice::resolve::Resolved;
use crate::lattice::unloading::Recursion;
use crate::valuation::projection::Projection;

/// The work that a threshold may take without a resolution, before one is built for it.
const SHORTCUT: u64 = 300_000_000;

/// Which threshold is asked for.
#[derive(Clone, Copy)]
pub enum Target<'a> {
    /// The smallest jumping number.
    AtPoint,
    /// The least λ at which this function, in the problem's coordinates, is not in `J(λ)`.
    OfFunction(&'a Polynomial),
    /// The least threshold on all of affine space.
    Global,
}

/// Where a threshold is reached.
pub enum Place {
    Point,
    /// Where these vanish.
    Locus(Vec<String>),
}

pub enum Outcome {
    /// The ideal has no zero there.
    Infinite,
    Proved(Rational, Place),
    /// A limit was reached.
    Stopped(Bounds, Error),
}

pub fn threshold(engine: &Engine, target: Target) -> Result<Outcome> {
    let at_point = |value: Option<Rational>| value.map(|value| (value, Place::Point));
    let found = deadline::catch(|| match target {
        Target::AtPoint => lct(engine).map(at_point),
        Target::OfFunction(function) => of_function(engine, function).map(at_point),
        Target::Global => global(engine),
    });
    match found {
        Ok(None) => Ok(Outcome::Infinite),
        Ok(Some((value, place))) => Ok(Outcome::Proved(value, place)),
        Err(error) if error.kind() == ErrorKind::Limit => {
            let bounds = match target {
                Target::AtPoint => bounds(engine),
                Target::OfFunction(function) => bounds_for_function(engine, function),
                Target::Global => global_bounds(engine),
            };
            Ok(Outcome::Stopped(bounds, error))
        }
        Err(error) => Err(error),
    }
}

/// The smallest jumping number. `None` for a unit.
pub fn lct(engine: &Engine) -> Result<Option<Rational>> {
    if let Some(value) = engine.known_bounds().value() {
        return Ok(Some(value.clone()));
    }
    let by_table = |question| by_method(engine, choose(engine, question)?);
    let budget = SHORTCUT.min(engine.problem.limits.get(Limit::Work));
    let found = match work::attempt(budget, || by_table(Question::QuickThreshold)) {
        Some(Ok(found)) => found,
        _ => by_table(Question::Threshold).or_else(|error| from_bounds(engine, error).map(Some))?,
    };
    if let Some(value) = &found {
        engine.learn(Bounds::exactly(value.clone()));
    }
    Ok(found)
}

/// The threshold in spite of a limit on size or work, if its bounds meet.
fn from_bounds(engine: &Engine, error: Error) -> Result<Rational> {
    if !matches!(error.remedy(), Some(Remedy::Raise(_))) {
        return Err(error);
    }
    bounds(engine).value().cloned().ok_or(error)
}

fn by_method(engine: &Engine, chosen: Chosen) -> Result<Option<Rational>> {
    Ok(Some(match chosen {
        Chosen::Unit => return Ok(None),
        Chosen::Lattices(resolved) => first_jump(resolved)?,
        Chosen::Howald(toric) => toric.lct(),
        Chosen::Structure(structure) => by_structure(engine, structure)?,
        Chosen::Projection(projection) => projection.lct()?,
    }))
}

/// A part that is stopped still gives its bounds, and they may be enough.
fn by_structure(engine: &Engine, structure: &Structure) -> Result<Rational> {
    let mut stopped = None;
    let bounds = structure.threshold(&engine.problem, &mut |part| match part.threshold() {
        Ok(value) => Bounds::exactly(value),
        Err(error) => {
            stopped.get_or_insert(error);
            part.bounds()
        }
    });
    bounds.value().cloned().ok_or_else(|| stopped.expect("exact parts give an exact whole"))
}

fn first_jump(resolved: &Resolved) -> Result<Rational> {
    let model = &resolved.model;
    let mut recursion = Recursion::new(model, resolved.effectivity(None), false)?;
    if model.is_log_terminal() {
        return Ok(recursion.peek().clone());
    }
    // By Skoda's theorem, some number up to here jumps.
    let end = Rational::from(Int::from(model.dimension + 1));
    loop {
        let next = recursion.peek().clone();
        match recursion.next_up_to(&next)?.map(|entry| entry.verdict) {
            Some(Verdict::Jumps) => return Ok(next),
            Some(Verdict::Refuted) if next < end => {}
            _ => {
                let cause = format!("it is undecided whether {next} is the smallest jumping number");
                return Err(Error::unsupported(cause));
            }
        }
    }
}

fn of_function(engine: &Engine, function: &Polynomial) -> Result<Option<Rational>> {
    let equations = engine.problem.own_equations();
    if !equations.field.vanishes_at_origin(function) || equations.is_unit() {
        return lct(engine);
    }
    let value = first_answer(engine, Question::FunctionThreshold, |chosen| match chosen {
        Chosen::Howald(toric) => toric.threshold_of(function),
        Chosen::Projection(projection) => projection.threshold_of(function).map(Some),
        Chosen::Unit | Chosen::Lattices(_) | Chosen::Structure(_) => Ok(None),
    })?;
    Ok(Some(value))
}

fn global(engine: &Engine) -> Result<Option<(Rational, Place)>> {
    let problem = &engine.problem;
    let equations = problem.own_equations();
    let locus = |generators: Vec<Polynomial>| {
        Place::Locus(generators.into_iter().map(|f| problem.text(&Product::from(f))).collect())
    };
    for method in methods(engine, Question::GlobalThreshold) {
        match method {
            // Scaling moves every point as near to the origin as one likes, and nearby thresholds are no smaller.
            Method::Scaling if !equations.is_unit() && is_weighted_homogeneous(equations) => {
                let origin = (0..problem.dimension).map(Polynomial::variable).collect();
                return Ok(lct(engine)?.map(|value| (value, locus(origin))));
            }
            Method::Projection => {
                let found = Projection::global_threshold(equations, &problem.limits)?;
                return Ok(found.map(|found| (found.value, locus(found.locus))));
            }
            _ => {}
        }
    }
    Err(Error::unsupported("no method gives the least threshold of this input"))
}

/// Whether positive weights make every factor of every generator homogeneous.
fn is_weighted_homogeneous(equations: &Equations) -> bool {
    let n = equations.dimension();
    let mut relations = Echelon::of(n, []);
    for (factor, _) in equations.generators.iter().flat_map(|f| &f.factors) {
        let first = factor.monomials().next().cloned().unwrap_or_default().point(n);
        for monomial in factor.monomials() {
            relations.insert(vector::difference(&monomial.point(n), &first));
        }
    }
    // The weights are 1 + x, with x >= 0.
    let rows: Vec<Vec<Int>> = relations.rows().map(|(_, row)| row.to_vec()).collect();
    let target: Vec<Int> = rows.iter().map(|row| -vector::dot(row, &vec![Int::one(); n])).collect();
    rows.is_empty() || Simplex::new(&vector::transposed(n, &rows), &target).is_ok()
}
