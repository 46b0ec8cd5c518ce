//! One multiplier ideal of a singularity.

use super::{Options, Route, Singularity};
use crate::base::{Result, bad_input};
use crate::exact::Rational;
use crate::model::{Divisor, Model, Multiplicity};
use crate::resolve::Ideal;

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
        let resolved = self.cheap_model().and(self.resolved.get());
        let (closure, proved) =
            resolved.map(|resolved| resolved.close(resolved.model.floor_at(at))).transpose()?.unzip();
        let closure_proved = proved == Some(true);
        let Some(equations) = &self.equations else {
            let colength = self.colength(&self.resolution()?.model, at, closure.as_ref().filter(|_| closure_proved))?;
            return Ok(MultiplierIdeal { generators: None, colength, closure, closure_proved });
        };
        // Howald's formula is much cheaper than linear algebra, also where the input was blown up.
        let also_toric = (self.route == Route::Auto).then(|| self.also_toric()).flatten();
        let sections =
            resolved.and_then(|resolved| Some((&resolved.model, resolved.sections.as_ref()?, closure.as_ref()?)));
        let ideal = match (self.toric.as_ref().or(also_toric.as_ref()), sections) {
            (Some(toric), _) => toric.ideal(at)?,
            (None, Some((model, sections, closure))) => sections.ideal(model, closure, &self.limits)?,
            (None, None) => Ideal::whole_ring(),
        };
        let colength = match ideal.colength(equations.dimension()) {
            colength if colength == Multiplicity::ZERO || equations.dimension() == self.dimension => colength,
            // A variable that does not occur spreads the quotient along a line.
            _ => Multiplicity::Infinite,
        };
        Ok(MultiplierIdeal {
            generators: Some(ideal.generators(&equations.variables)),
            colength,
            closure,
            closure_proved,
        })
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
