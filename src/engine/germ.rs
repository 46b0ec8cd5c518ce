//! The public type.

use std::sync::OnceLock;

use super::route::Method;
use super::{ReadOptions, Route};
use crate::algebra::{Equations, Kind, Polynomial, Product};
use crate::base::{Limits, Result, bad_input, work};
use crate::exact::{Int, Rational};
use crate::lattice::effectivity::check_cones;
use crate::lattice::model::LogResolution;
use crate::lattice::resolve::Resolved;

/// A product that would have more terms than this is printed as its factors.
const EXPANDED_TERMS: u64 = 400;

/// A divisor or an ideal at the origin, given by equations or by a resolution.
///
/// ```
/// let cusp = jumpnum::Singularity::parse("y^2 - x^3")?;
/// assert_eq!(cusp.lct()?.unwrap().to_string(), "5/6");
/// # Ok::<(), jumpnum::Error>(())
/// ```
pub struct Singularity {
    pub(crate) title: Option<String>,
    pub(crate) dimension: usize,
    pub(crate) kind: Kind,
    /// Present if the input was an equation.
    pub(crate) variables: Option<Vec<String>>,
    /// In coordinates whose origin is the point.
    pub(crate) equations: Option<Equations>,
    /// Absent for the origin.
    pub(crate) point: Option<Vec<Rational>>,
    /// The values of the parameters, which the title does not show.
    pub(crate) settings: Vec<(String, Int)>,
    pub(super) route: Route,
    pub(super) method: OnceLock<Method>,
    pub(super) toric_resolution: OnceLock<Resolved>,
    pub(crate) limits: Limits,
}

impl Singularity {
    fn bare(title: Option<String>, dimension: usize, kind: Kind, route: Route, limits: &Limits) -> Self {
        let (method, toric_resolution, limits) = (OnceLock::new(), OnceLock::new(), limits.clone());
        Self {
            title,
            dimension,
            kind,
            variables: None,
            equations: None,
            point: None,
            settings: Vec::new(),
            route,
            method,
            toric_resolution,
            limits,
        }
    }

    pub(super) fn from_model(model: LogResolution, options: &ReadOptions) -> Result<Self> {
        if options.point.is_some() {
            return Err(bad_input!("--point is for equations, and a model describes one point already"));
        }
        if options.route == Route::Valuations {
            return Err(bad_input!("--route valuations needs an equation, and this is a resolution"));
        }
        check_cones(&model)?;
        let bare = Self::bare(model.title.clone(), model.dimension, model.kind, options.route, &options.limits);
        Ok(Self { method: Method::Lattices(Resolved::from(model).into()).into(), ..bare })
    }

    pub(super) fn from_equations(mut equations: Equations, title: String, options: &ReadOptions) -> Result<Self> {
        let point = options.point.clone().filter(|point| point.iter().any(|x| !x.numer().is_zero()));
        if let Some(given) = options.point.as_ref().filter(|point| point.len() != equations.dimension()) {
            let variables = equations.variables.join(", ");
            return Err(bad_input!(
                "--point: {} coordinates are given, but the variables are {variables}",
                given.len()
            ));
        }
        if let Some(point) = &point {
            let moved = || equations.generators.iter().map(|f| f.map(|factor| factor.translated(point))).collect();
            equations.generators = work::limited(&options.limits, "move the point to the origin", moved)?;
        }
        let singularity =
            Self { title: Some(title), point, ..Self::at_origin(equations, options.route, &options.limits) };
        // A route that was named and does not apply is an error in what was asked for.
        if !matches!(options.route, Route::Auto | Route::Valuations) {
            singularity.method()?;
        }
        Ok(singularity)
    }

    pub(super) fn at_origin(equations: Equations, route: Route, limits: &Limits) -> Self {
        let bare = Self::bare(None, equations.dimension(), equations.kind(), route, limits);
        Self { variables: Some(equations.variables.clone()), equations: Some(equations.over_least_field()), ..bare }
    }

    /// Whether the origin is not on the variety, so that nothing jumps.
    pub(crate) fn is_unit(&self) -> bool {
        self.equations.as_ref().is_some_and(Equations::is_unit)
    }

    /// A function near the point, in the user's variables.
    pub(super) fn text(&self, f: &Product) -> String {
        let equations = self.equations.as_ref().expect("only an equation has functions");
        let names = equations.names();
        if let Some(point) = &self.point {
            let back: Vec<Rational> = point.iter().map(|x| -x).collect();
            return f.clone().collected().map(|factor| factor.translated(&back).into_primitive()).text(&names);
        }
        let terms = f.factors.iter().try_fold(1u64, |terms, (factor, exponent)| match factor.len() {
            1 => Some(terms),
            length => terms.checked_mul((length as u64).checked_pow(u32::try_from(*exponent).ok()?)?),
        });
        if terms.is_none_or(|terms| terms > EXPANDED_TERMS) {
            return f.clone().collected().text(&names);
        }
        let powers = f.factors.iter().map(|(factor, exponent)| equations.field.power(&factor.primitive(), *exponent));
        powers.fold(Polynomial::from(1), |product, power| equations.field.multiply(&product, &power)).text(&names)
    }
}
