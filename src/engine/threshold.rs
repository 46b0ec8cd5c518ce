//! Thresholds: at the point, of a function, and on all of affine space.

use num_traits::One;

use super::lattices::toric_view;
use super::plan::{Plan, threshold_on_section};
use super::route::Method;
use super::{Route, Singularity};
use crate::algebra::{Equations, Kind, Monomial, Polynomial, Product};
use crate::base::{Context, Error, ErrorKind, Limit, Result, bad_input, work};
use crate::exact::{Int, Rational, Simplex, ratio, vector};
use crate::lattice::model::Verdict;
use crate::lattice::resolve::Resolved;
use crate::lattice::resolve::toric::Toric;
use crate::lattice::unloading::Recursion;
use crate::read::{Input, Member, Reading};
use crate::valuation::projection::{Orders, Projection};

/// The work that a threshold may take without a resolution, before one is built for it.
const SHORTCUT: u64 = 300_000_000;

/// The least threshold on all of affine space.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct GlobalThreshold {
    /// The threshold.
    pub value: Rational,
    /// Equations of a locus on which it is reached.
    pub locus: Vec<String>,
}

impl Singularity {
    /// The smallest jumping number: on a log terminal space, the log canonical threshold. `None` for a unit.
    pub fn lct(&self) -> Result<Option<Rational>> {
        if let Some(value) = self.lct_without_method() {
            return Ok(Some(value));
        }
        match self.method()? {
            Method::Unit => Ok(None),
            Method::Toric(toric) => Ok(Some(toric.lct())),
            Method::Valuations(plan, _) => plan.lct(self).map(Some),
            Method::Lattices(resolved) => self.first_jump(resolved).map(Some),
        }
    }

    /// A threshold needs no divisors, and the valuations can skip all that is above it.
    fn lct_without_method(&self) -> Option<Rational> {
        let equations = self.equations.as_ref().filter(|_| self.route == Route::Auto && self.method.get().is_none())?;
        if equations.dimension() > 3 || equations.is_unit() {
            return None;
        }
        let quickly = || match Plan::structure(equations, &self.limits).ok()? {
            Some(plan) => plan.lct(self).ok(),
            None => match toric_view(equations, &self.limits) {
                Ok(toric) => Some(toric.lct()),
                Err(_) => Projection::new(equations, Orders::Any, &self.limits).ok()?.lct().ok(),
            },
        };
        work::attempt(SHORTCUT.min(self.limits.get(Limit::Work)), quickly).flatten()
    }

    fn first_jump(&self, resolved: &Resolved) -> Result<Rational> {
        let mut recursion = Recursion::new(&resolved.model, resolved.effectivity(None), false)?;
        if resolved.model.is_log_terminal() {
            return Ok(recursion.peek().clone());
        }
        loop {
            let next = recursion.peek().clone();
            match recursion.next_up_to(&next)?.map(|entry| entry.verdict) {
                Some(Verdict::Jumps) => return Ok(next),
                Some(Verdict::Refuted) if next < Int::from(self.dimension + 1).into() => {}
                _ => {
                    return Err(Error::unsupported(format!(
                        "it is undecided whether {next} is the smallest jumping number"
                    )));
                }
            }
        }
    }

    /// A lower bound from linear subspaces, and an upper bound from the ideal of the terms.
    fn bounds(&self) -> Option<(Rational, Rational)> {
        let (equations, n) = (self.equations.as_ref()?, self.dimension);
        let order = equations.generators.iter().map(|f| f.order(n)).min()?;
        let sections = (2..n.min(4)).filter_map(|dimension| threshold_on_section(equations, dimension, &self.limits));
        let lower = sections.fold(ratio(1, order), Rational::max);
        let of_terms = || {
            let generators = equations.expanded(&self.limits).ok()?;
            let terms: Vec<Polynomial> =
                generators.iter().flat_map(Polynomial::monomials).map(|m| m.split(n).0.into()).collect();
            Some(Toric::new(&equations.variables, &terms, &self.limits).ok()?.lct())
        };
        Some((lower, of_terms().unwrap_or(ratio(n, order)).min(ratio(equations.generators.len(), 1))))
    }

    /// Adds what is proved of the threshold to the error of a limit.
    pub(super) fn with_bounds(&self, error: Error) -> Error {
        match (error.kind() == ErrorKind::Limit).then(|| self.bounds()).flatten() {
            Some((lower, upper)) if lower == upper => {
                error.map_cause(|cause| format!("{cause}. The threshold is {lower}"))
            }
            Some((lower, upper)) => {
                error.map_cause(|cause| format!("{cause}. The threshold is at least {lower} and at most {upper}"))
            }
            None => error,
        }
    }

    /// The threshold if its bounds meet, and otherwise the error with them.
    pub(super) fn lct_from_bounds(&self, error: Error) -> Result<Rational> {
        self.bounds()
            .filter(|(lower, upper)| lower == upper)
            .map(|(value, _)| value)
            .ok_or_else(|| self.with_bounds(error))
    }

    fn equations_for(&self, flag: &str) -> Result<&Equations> {
        self.equations.as_ref().ok_or_else(|| bad_input!("{flag} needs an equation, and this is a resolution"))
    }

    /// The least λ at which a polynomial is not in `J(λ)`. `None` if there is none, as for a unit.
    ///
    /// ```
    /// let cusp = jumpnum::Singularity::parse("y^2 - x^3")?;
    /// assert_eq!(cusp.lct_of("x")?.unwrap().to_string(), "1");
    /// # Ok::<(), jumpnum::Error>(())
    /// ```
    pub fn lct_of(&self, polynomial: &str) -> Result<Option<Rational>> {
        let equations = self.equations_for("--of")?;
        let (equations, h) = self.read_function(polynomial, equations).at("--of")?;
        if !equations.field.vanishes_at_origin(&h) || equations.is_unit() {
            return self.lct();
        }
        if matches!(self.route, Route::Auto | Route::Howald | Route::Toric)
            && let Ok(toric) = toric_view(&equations, &self.limits)
            && let Some(value) = toric.threshold_of(&h)?
        {
            return Ok(Some(value));
        }
        Projection::new(&equations, Orders::Any, &self.limits)?.threshold_of(&h).map(Some)
    }

    /// A function in the input's variables, at the point, and the equations over a field that holds it.
    fn read_function(&self, text: &str, equations: &Equations) -> Result<(Equations, Polynomial)> {
        let variables = equations.variables.join(",");
        let input = Input::from_text(
            text,
            Reading { variables: Some(&variables), parameters: &[], finds_parameters: false, limits: &self.limits },
        )?;
        let read = match input.member(&[], &self.limits)? {
            Member::Equations { equations, .. } if equations.kind() == Kind::Divisor => equations,
            _ => return Err(bad_input!("expected one polynomial")),
        };
        let (own, h) = (equations.clone(), read.expanded(&self.limits)?.remove(0));
        let equations = match (own.field.is_free(), read.field.is_free()) {
            (true, false) => Equations { field: read.field, constants: read.constants, ..own },
            (false, false) if own.constants != read.constants || own.field != read.field => {
                return Err(Error::unsupported(
                    "its coefficients must be rational, or use the same algebraic numbers as the input",
                ));
            }
            _ => own,
        };
        let moved = || self.point.as_ref().map_or_else(|| h.clone(), |point| h.translated(point));
        Ok((equations, work::limited(&self.limits, "move the point to the origin", moved)?))
    }

    /// The least threshold on all of affine space over the complex numbers. `None` if the ideal has no zeros.
    ///
    /// ```
    /// let worst = jumpnum::Singularity::parse("y^2 - (x^2 - 2)^3")?.global_lct()?.unwrap();
    /// assert_eq!((worst.value.to_string(), worst.locus), ("5/6".into(), vec!["y".into(), "x^2 - 2".into()]));
    /// # Ok::<(), jumpnum::Error>(())
    /// ```
    pub fn global_lct(&self) -> Result<Option<GlobalThreshold>> {
        let equations = self.equations_for("--global")?;
        let text = |f: Polynomial| self.text(&Product::from(f));
        if self.route != Route::Valuations && !equations.is_unit() && is_weighted_homogeneous(equations) {
            // Scaling moves every point as near to the origin as one likes, and nearby thresholds are no smaller.
            let locus = (0..self.dimension).map(Polynomial::variable).map(text).collect();
            return Ok(self.lct()?.map(|value| GlobalThreshold { value, locus }));
        }
        let found = Projection::global_threshold(equations, &self.limits)?;
        Ok(found
            .map(|found| GlobalThreshold { value: found.value, locus: found.locus.into_iter().map(text).collect() }))
    }
}

/// Whether positive weights make every factor of every generator homogeneous.
fn is_weighted_homogeneous(equations: &Equations) -> bool {
    let n = equations.dimension();
    let mut relations = crate::exact::Echelon::of(n, []);
    for (factor, _) in equations.generators.iter().flat_map(|f| &f.factors) {
        let first = factor.monomials().next().cloned().unwrap_or_else(Monomial::default).point(n);
        for monomial in factor.monomials() {
            relations.insert(vector::difference(&monomial.point(n), &first));
        }
    }
    // The weights are 1 + x, with x >= 0.
    let rows: Vec<Vec<Int>> = relations.rows().map(|(_, row)| row.to_vec()).collect();
    let target: Vec<Int> = rows.iter().map(|row| -vector::dot(row, &vec![Int::one(); n])).collect();
    rows.is_empty() || Simplex::new(&vector::transposed(n, &rows), &target).is_ok()
}
