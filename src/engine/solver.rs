//! What a theorem on structure may ask about one of its parts.
//!
//! A part is a problem of its own, and takes its own best route. This trait lets the theorems ask without knowing the
//! routes, among which they stand themselves.

use super::bounds::Bounds;
use super::problem::Problem;
use crate::base::Result;
use crate::certificate::equation::Theorem;
use crate::exact::Rational;
use crate::lattice::unloading::Supercandidate;
use crate::valuation::recursion::{Ideal, Spectrum};

/// Receives the entries of a list, in increasing order.
pub type Sink<'a> = &'a mut dyn FnMut(&Supercandidate) -> Result<()>;

/// Starts work on a part.
pub type NewSolver = fn(Problem) -> Box<dyn Solver>;

/// The problem is given by equations that vanish at the origin. Anything short of a whole answer is an error.
pub trait Solver: Send + Sync {
    fn problem(&self) -> &Problem;

    fn threshold(&self) -> Result<Rational>;

    /// What is proved of the threshold so far, or follows at little cost.
    fn bounds(&self) -> Bounds;

    /// Gives each jumping number up to the bound to `sink`.
    fn each_jump(&self, bound: &Rational, sink: Sink) -> Result<()>;

    fn ideal(&self, at: &Rational) -> Result<Ideal>;

    /// The jumping numbers up to the bound, with their proof.
    fn theorem(&self, bound: &Rational) -> Result<Theorem>;

    fn spectrum(&self, bound: &Rational) -> Result<Spectrum> {
        let mut spectrum = Spectrum::new();
        self.each_jump(bound, &mut |entry| {
            spectrum.push((entry.value.clone(), entry.multiplicity.clone()));
            Ok(())
        })?;
        Ok(spectrum)
    }
}
