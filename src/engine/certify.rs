//! The proof of a list of jumping numbers from the equations.

use num_traits::One;
use serde_json::{Map, Value};

use super::lattices::toric_view;
use super::plan::{Part, Plan, SECTION_DIMENSION, section};
use super::route::Method;
use super::structure::period_bound;
use super::{Route, Singularity};
use crate::algebra::{Equations, Polynomial};
use crate::base::{Error, Result, work};
use crate::certificate::equation::{Proof, Theorem, by_valuations, keys_of};
use crate::exact::{Int, Rational};
use crate::lattice::resolve::threefold;
use crate::structure::{fedder_prime, has_node};
use crate::valuation::recursion::Spectrum;

impl Singularity {
    /// The keys of a certificate that prove this list, which must be the whole one up to the bound.
    pub(super) fn certify(&self, spectrum: Spectrum, bound: &Rational) -> Result<Map<String, Value>> {
        let mut equations = self.own_equations().clone();
        if let Some(point) = &self.point {
            let back: Vec<Rational> = point.iter().map(|x| -x).collect();
            equations.generators =
                equations.generators.iter().map(|f| f.map(|factor| factor.translated(&back))).collect();
        }
        let theorem = Theorem::new(&equations, bound, spectrum, self.proof(bound)?);
        keys_of(&theorem.spelled_as(self.title.as_deref().unwrap_or(""), &self.limits), self.point.as_deref())
    }

    fn theorem(&self, bound: &Rational) -> Result<Theorem> {
        Ok(Theorem::new(self.own_equations(), bound, self.spectrum(bound)?, self.proof(bound)?))
    }

    fn proof(&self, bound: &Rational) -> Result<Proof> {
        let (equations, limits) = (self.own_equations(), &self.limits);
        match self.method()? {
            Method::Unit => Err(Error::unsupported("the origin is not on the variety, so there is nothing to prove")),
            Method::Toric(_) => Ok(Proof::Howald),
            Method::Valuations(plan, _) => plan.proof(self, bound),
            Method::Lattices(_) => {
                let is_arrangement =
                    matches!(&equations.generators[..], [f] if self.dimension == 3 && threefold::is_arrangement(f));
                let structure = if is_arrangement { Plan::structure(equations, limits)? } else { None };
                let plan = structure.map_or_else(|| Plan::choose(equations, limits), Ok);
                match plan.and_then(|plan| plan.proof(self, bound)) {
                    Err(error) if error.is_incomplete() && toric_view(equations, limits).is_ok() => Ok(Proof::Howald),
                    other => other,
                }
            }
        }
    }
}

impl Plan {
    fn proof(&self, whole: &Singularity, bound: &Rational) -> Result<Proof> {
        let (equations, reach) = (whole.own_equations(), period_bound(whole, bound));
        let both = |[a, b]: &[Part; 2]| {
            Ok::<_, Error>(Box::new([a.singularity.theorem(&reach)?, b.singularity.theorem(&reach)?]))
        };
        Ok(match self {
            Self::Projection(projection) => by_valuations(&projection.record(bound)?, &equations.names()),
            Self::LogCanonical => log_canonical(whole)?,
            Self::Arrangement(arrangement) => {
                Proof::Arrangement { product: arrangement.product().text(&equations.names()) }
            }
            Self::Minors(_) => Proof::Minors,
            Self::Power(root, exponent) => {
                Proof::Power { exponent: *exponent, part: root.theorem(&(reach * Int::from(*exponent)))?.into() }
            }
            Self::Changed(part) => {
                change(equations, &part.images[..part.singularity.dimension], part.singularity.theorem(&reach)?)
            }
            Self::Sum(parts) => Proof::Sum(both(parts)?),
            Self::Product(parts) => Proof::Product(both(parts)?),
        })
    }
}

/// A change either leaves fewer variables, or replaces one of them.
fn change(equations: &Equations, images: &[Polynomial], part: Theorem) -> Proof {
    let (names, part) = (equations.names(), Box::new(part));
    if images.len() < equations.dimension() {
        return Proof::Directions { forms: images.iter().map(|form| form.text(&names)).collect(), part };
    }
    let is_first_generator = |&variable: &usize| part.equations[0] == names[variable];
    let variable = (0..images.len()).find(is_first_generator).expect("the new coordinate is the first generator");
    let value = (Polynomial::variable(variable) - &images[variable]).text(&names);
    Proof::Coordinate { variable: names[variable].clone(), value, part }
}

fn log_canonical(whole: &Singularity) -> Result<Proof> {
    let (equations, limits) = (whole.own_equations(), &whole.limits);
    if let Some(f) = equations.expanded(limits).ok().filter(|_| equations.field.is_free()).and_then(|mut all| all.pop())
    {
        if has_node(&f, whole.dimension) {
            return Ok(Proof::Node);
        }
        if let Some(prime) = fedder_prime(&f, whole.dimension) {
            return Ok(Proof::Fedder { prime });
        }
    }
    let (restricted, values) =
        work::limited(limits, "restrict to a subspace", || section(&equations.factored(), SECTION_DIMENSION))?;
    let values = values.iter().map(|value| value.text(&restricted.names())).collect();
    let part = Singularity::at_origin(restricted, Route::Valuations, limits).theorem(&Rational::one())?;
    Ok(Proof::Section { values, part: part.into() })
}
