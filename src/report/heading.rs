//! What stands above a list of jumping numbers.

use super::latex::Subject;
use crate::engine::{Engine, Run, affine_equations};
use crate::exact::Rational;
use crate::lattice::model::{LogResolution, Settings};

/// What is known of a list of jumping numbers before it is computed.
#[derive(Clone, Copy, Default)]
pub struct Heading<'a> {
    pub engine: Option<&'a Engine>,
    pub title: Option<&'a str>,
    /// The values of the parameters, which the title does not show.
    pub settings: &'a Settings,
    /// Present if the input was an equation.
    pub variables: Option<&'a [String]>,
    /// Present if the entries have divisors.
    pub model: Option<&'a LogResolution>,
    pub up_to: Option<&'a Rational>,
    /// Whether the origin is not on the variety.
    pub unit: bool,
    /// Whether every entry will have a witness.
    pub witnesses: bool,
    /// Whether a table is to show all that is known.
    pub details: bool,
    /// Whether the entries carry proofs that are to be shown.
    pub explain: bool,
}

impl<'a> Heading<'a> {
    pub fn of(run: &'a Run) -> Self {
        let problem = &run.engine.problem;
        Self {
            engine: Some(run.engine),
            title: problem.title.as_deref(),
            variables: problem.variables(),
            model: run.model(),
            up_to: Some(&run.up_to),
            unit: problem.is_unit(),
            witnesses: run.gives_witnesses(),
            ..Self::default()
        }
    }

    /// Whoever gives a model knows its components. Whoever gives an equation sees them on request.
    pub(super) fn shows_divisors(&self) -> bool {
        self.details || self.variables.is_none()
    }

    /// Absent for the origin.
    pub(super) fn point(&self) -> Option<&'a [Rational]> {
        self.engine?.problem.point.as_deref()
    }

    pub(super) fn subject(&self) -> Subject<'a> {
        match (self.title, self.variables) {
            (Some(formula), Some(_)) => Subject::Equation(formula, self.point()),
            (title, _) => Subject::Model(title),
        }
    }

    pub(super) fn affine_equations(&self) -> Vec<(&'a str, String)> {
        self.engine.filter(|_| self.model.is_some()).map_or(Vec::new(), affine_equations)
    }
}
