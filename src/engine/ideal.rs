//! One multiplier ideal of a singularity.

use super::lattices::toric_view;
use super::plan::Plan;
use super::route::Method;
use super::{Options, Route, Singularity};
use crate::algebra::{Multiplicity, Product};
use crate::base::{Limit, Result, bad_input, work};
use crate::exact::{Int, Rational};
use crate::lattice::model::{Divisor, Model};
use crate::valuation::arcs::Ring;
use crate::valuation::projection::{Orders, Projection};
use crate::valuation::recursion::{Ideal, by_skoda};

/// One multiplier ideal.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct MultiplierIdeal {
    /// Minimal generators in the local ring, if the input was an equation.
    pub generators: Option<Vec<String>>,
    /// The dimension of the local ring modulo the ideal.
    pub colength: Multiplicity,
    /// A divisor that defines the ideal, if a resolution was built.
    pub closure: Option<Divisor>,
    /// Whether that divisor is proved to be the antieffective closure of `⌊λF - K⌋`.
    pub closure_proved: bool,
}

impl Singularity {
    /// The multiplier ideal with this coefficient.
    ///
    /// ```
    /// let ideal = jumpnum::Singularity::parse("y^2 - x^3")?.multiplier_ideal(&"5/6".parse().unwrap())?;
    /// assert_eq!(ideal.generators.unwrap(), ["x", "y"]);
    /// # Ok::<(), jumpnum::Error>(())
    /// ```
    pub fn multiplier_ideal(&self, at: &Rational) -> Result<MultiplierIdeal> {
        if at.numer().is_negative() {
            return Err(bad_input!("the coefficient {at} is negative"));
        }
        self.method()?;
        let resolved = self.cheap_model().and(self.built());
        let (closure, proved) =
            resolved.map(|resolved| resolved.close(resolved.model.floor_at(at))).transpose()?.unzip();
        let closure_proved = proved == Some(true);
        if self.equations.is_none() {
            let colength = self.colength(&self.resolution()?.model, at, closure.as_ref().filter(|_| closure_proved))?;
            return Ok(MultiplierIdeal { generators: None, colength, closure, closure_proved });
        }
        let ideal = self.ideal_of_equations(at)?;
        let generators = ideal.generators(self.dimension).iter().map(|f| self.text(f)).collect();
        Ok(MultiplierIdeal {
            generators: Some(generators),
            colength: ideal.colength(self.dimension),
            closure,
            closure_proved,
        })
    }

    pub(super) fn ideal_of_equations(&self, at: &Rational) -> Result<Ideal> {
        let equations = self.equations.as_ref().expect("only an equation has generators");
        let resolved = match self.method()? {
            Method::Unit => return Ok(Ideal::whole_ring()),
            Method::Toric(toric) => return toric.ideal(at),
            Method::Valuations(plan, _) => return plan.ideal(self, at),
            Method::Lattices(resolved) => resolved,
        };
        // Howald's formula is much cheaper than linear algebra, also where the input was blown up.
        if self.route == Route::Auto
            && self.dimension == 2
            && let Ok(toric) = toric_view(equations, &self.limits)
        {
            return toric.ideal(at);
        }
        let Some(chain) = &resolved.chain else {
            // A cone or a cylinder has centres that are not points, and its structure gives their arcs.
            return match Plan::structure(equations, &self.limits)? {
                Some(plan) => plan.ideal(self, at),
                None => Projection::new(equations, Orders::Any, &self.limits)?.ideal(at),
            };
        };
        let (ring, model) = (Ring::new(&equations.field), &resolved.model);
        let powers = |exponents: &[Int]| -> Result<Vec<_>> {
            resolved
                .factors
                .iter()
                .zip(exponents)
                .map(|(factor, exponent)| Ok((factor.clone(), self.exponent(exponent)?)))
                .collect()
        };
        let below = |at: &Rational| {
            let (closure, _) = resolved.close(model.floor_at(at))?;
            Ok((
                powers(&closure)?,
                work::limited(&self.limits, "compute the multiplier ideal", || chain.cofactor(&ring, model, &closure))?,
            ))
        };
        let common = Product { factors: powers(&model.total())? };
        let mut ideal = by_skoda(&ring, &common, &chain.weak_generators, at, below, &self.limits)?;
        if ideal.cofactor_colength == Multiplicity::Unknown {
            ideal.cofactor_colength = self.colength(model, at, Some(&resolved.close(model.floor_at(at))?.0))?;
        }
        Ok(ideal)
    }

    /// An exponent in a generator.
    pub(super) fn exponent(&self, value: &Int) -> Result<u64> {
        value.to_u64().ok_or_else(|| self.limits.exceeded(Limit::Exponent, "factors in a power (its exponent)"))
    }

    /// From the model alone: on a surface from the closure, and otherwise as the sum of the multiplicities so far.
    fn colength(&self, model: &Model, at: &Rational, closure: Option<&Divisor>) -> Result<Multiplicity> {
        if model.dimension > 1 && model.components.iter().any(|c| c.is_affine() && c.floor_at(at).0.is_positive()) {
            return Ok(Multiplicity::Infinite);
        }
        if let Some(colength) = closure.filter(|_| model.is_rational_surface()).and_then(|d| model.surface_colength(d))
        {
            return Ok(Multiplicity::Finite(colength));
        }
        let mut total = if model.is_log_terminal() { Multiplicity::ZERO } else { Multiplicity::Unknown };
        let options = Options { up_to: Some(at.clone()), ..Options::default() };
        // A bound past the limit leaves the colength unknown, and the divisor standing.
        let Ok(run) = self.run(&options, false) else { return Ok(Multiplicity::Unknown) };
        let summary = run.stream(None, &mut |entry| {
            total = total.plus(&entry.multiplicity);
            Ok(())
        })?;
        Ok(if summary.stopped.is_none() { total } else { total.plus(&Multiplicity::Unknown) })
    }
}
