//! The real threshold: the least `c` for which `∫ prior·|ideal|^(-c)` over the real points diverges.
//!
//! Sums of squares are taken apart, and the charts do the rest. A factor `|x|^k` of the prior makes `x` a boundary
//! divisor. A constraint `x >= 0` becomes `x = u^2`, and `|x|^k·dx` is then `|u|^(2k+1)·du`.

use num_traits::{Signed, Zero};

use super::bounds::Bounds;
use super::estimates::{bounds, global_bounds};
use super::options::Route;
use super::problem::Problem;
use super::state::Engine;
use crate::algebra::{Equations, Monomial, Polynomial, Product};
use crate::base::{Argument, Error, ErrorKind, Result, bad_input, deadline, work};
use crate::exact::{Int, Rational, ratio};
use crate::structure::{Squares, root_of_size};
use crate::valuation::charts::{Pole, Question, Scope, Search, Stuck, Wanted};

/// Where the integral is taken, and against what. All of it is in the user's coordinates.
pub struct Measure {
    pub scope: Scope,
    pub prior: Polynomial,
    /// The variables that are at least 0.
    pub nonnegative: Vec<usize>,
}

pub enum RealOutcome {
    /// The ideal has no real zero there.
    Infinite,
    Proved(Pole),
    Stopped(Bounds, Error),
}

/// What the charts are asked. Its threshold is `power` times the one that is wanted.
struct Reduced {
    equations: Equations,
    /// The factor of the measure, in absolute value.
    prior: Monomial,
    power: u64,
}

pub fn needs_equations() -> Error {
    bad_input!("a real threshold needs equations: a resolution does not say which of its points are real")
}

/// Fails unless the problem has rational equations, and leaves the route open.
pub fn real_equations(problem: &Problem) -> Result<&Equations> {
    let equations = problem.equations().ok_or_else(needs_equations)?;
    if matches!(problem.route, Route::Howald | Route::Toric | Route::BlowUps | Route::Valuations) {
        return Err(bad_input!("real thresholds are found by charts alone").about(Argument::Route));
    }
    if !equations.field.is_free() {
        let constants = equations.constants.join(", ");
        let cause = format!("a real threshold needs rational coefficients, and these hold {constants}");
        return Err(Error::unsupported(cause));
    }
    Ok(equations)
}

pub fn real_threshold(engine: &Engine, measure: &Measure) -> Result<RealOutcome> {
    let problem = &engine.problem;
    let equations = real_equations(problem)?;
    let reduce = || work::limited(&problem.limits, "find sums of squares", || reduced(problem, equations, measure))?;
    let reduced = match deadline::catch(reduce) {
        Ok(reduced) => reduced,
        Err(error) if error.kind() == ErrorKind::Limit => {
            let at_least = complex_bound(engine, measure.scope);
            return Ok(RealOutcome::Stopped(Bounds { at_least, at_most: None }, error));
        }
        Err(error) => return Err(error),
    };

    let mut search = Search::over_reals(reduced.question(measure.scope));
    let error = match deadline::catch(|| work::limited(&problem.limits, "find the real threshold", || search.run())) {
        Ok(Ok(None)) => return Ok(RealOutcome::Infinite),
        Ok(Ok(Some(Pole { value, order }))) => {
            return Ok(RealOutcome::Proved(Pole { value: value / Int::from(reduced.power), order }));
        }
        Ok(Err(Stuck)) => Error::new(ErrorKind::Limit, "the charts found no blow-up that makes progress"),
        Err(error) if error.kind() == ErrorKind::Limit => error,
        Err(error) => return Err(error),
    };
    Ok(RealOutcome::Stopped(reduced.bounds(engine, &search, measure.scope), error))
}

fn reduced(problem: &Problem, equations: &Equations, measure: &Measure) -> Result<Reduced> {
    let centre = if measure.scope == Scope::Origin { problem.point.as_deref().unwrap_or(&[]) } else { &[] };
    let walls = walls(equations, centre, &measure.nonnegative)?;
    let mut prior = prior_at(centre, measure)?;
    for &x in &walls {
        prior = prior.with(x, 2 * prior.exponent(x) + 1);
    }
    let doubled = |m: &Monomial| Some(walls.iter().fold(m.clone(), |m, &x| m.with(x, 2 * m.exponent(x))));
    let near_centre = |f: &Product| if measure.scope == Scope::Origin { equations.local_part(f) } else { f.clone() };

    // Squares show best in the coordinates in which they were typed.
    let as_typed = |f: &Product| near_centre(f).map(|factor| problem.moved_back(factor));
    let typed: Vec<Product> = equations.generators.iter().map(as_typed).collect();
    let separated = Squares::among(&equations.typed_sums).separated(&typed);
    let moved = |f: &Product| near_centre(&f.map(|factor| factor.translated(centre).map_monomials(doubled)));
    let (generators, power) = root_of_size(&separated.iter().map(moved).collect::<Vec<_>>());
    Ok(Reduced { equations: Equations::new(equations.variables.clone(), generators), prior, power })
}

/// The variables whose constraint `x >= 0` passes through the centre. One that holds strictly there is void.
fn walls(equations: &Equations, centre: &[Rational], nonnegative: &[usize]) -> Result<Vec<usize>> {
    let mut walls = Vec::new();
    for &x in nonnegative {
        let value = centre.get(x).cloned().unwrap_or_default();
        if value.is_negative() {
            let error = bad_input!("`{}` is {value} at the point", equations.variables[x]);
            return Err(error.about(Argument::Nonnegative));
        }
        if value.is_zero() {
            walls.push(x);
        }
    }
    Ok(walls)
}

/// The monomial that has the size of the prior, in coordinates whose origin is the centre.
fn prior_at(centre: &[Rational], measure: &Measure) -> Result<Monomial> {
    let prior = measure.prior.translated(centre);
    let rest = prior.without_monomial_factor();
    let cause = match measure.scope {
        Scope::Origin if rest.vanishes_at_origin() => {
            "it must be a monomial, up to a factor that is not 0 at the point"
        }
        Scope::Everywhere if rest.len() > 1 => "it must be a monomial",
        _ => return Ok(prior.monomial_factor()),
    };
    Err(bad_input!("{cause}").about(Argument::Function))
}

/// A lower bound on the complex threshold. The real one is no less, whatever the measure.
fn complex_bound(engine: &Engine, scope: Scope) -> Rational {
    if scope == Scope::Origin { bounds(engine).at_least } else { global_bounds(engine).at_least }
}

impl Reduced {
    fn question(&self, scope: Scope) -> Question {
        Question {
            generators: self.equations.generators.clone(),
            dimension: self.equations.dimension(),
            field: self.equations.field.clone(),
            scope,
            wanted: Wanted::PoleOrder,
            priors: self.prior.exponents().enumerate().filter(|&(_, exponent)| exponent > 0).collect(),
        }
    }

    /// What a search that was stopped has proved of the threshold that is wanted.
    fn bounds(&self, engine: &Engine, search: &Search, scope: Scope) -> Bounds {
        let dimension = self.equations.dimension();
        let order = self.equations.generators.iter().map(|f| f.order(dimension)).min().filter(|&order| order > 0);
        let at_origin = order.map(|order| ratio(dimension, order) + ratio(self.prior.degree(dimension), order));
        let at_most = search.best().map(|best| best.value.clone()).into_iter().chain(at_origin).min();

        let problem = Problem::at_origin(self.equations.clone(), Route::Auto, &engine.problem.limits);
        let by_doubt = search.doubt().map(|doubt| doubt.value.clone());
        let at_least = by_doubt.unwrap_or_default().max(complex_bound(&engine.for_variant(problem), scope));
        Bounds { at_least, at_most }.divided_by(self.power)
    }
}
