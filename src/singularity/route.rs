//! Chooses the method for an equation.

use std::cell::OnceCell;

use super::ReadOptions;
use crate::algebra::{Monomial, Polynomial};
use crate::base::{Error, Limit, Limits, Result, bad_input};
use crate::effectivity::check_cones;
use crate::model::{Kind, LogResolution, Model};
use crate::resolve::toric::Toric;
use crate::resolve::{Equations, Resolved, plane, smooth, threefold};

/// Up to this exponent a plane input is blown up, which yields its divisors too. Howald's formula is much cheaper above.
const SMALL_EXPONENT: u64 = 200;

/// The most components of a resolution that is built without being asked for.
const CHEAP_COMPONENTS: u64 = 100;

/// The method for an equation.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Route {
    /// Howald's formula where it applies and is much cheaper, else a resolution.
    #[default]
    Auto,
    /// Howald's formula, for monomial ideals and non-degenerate polynomials.
    Howald,
    /// A toric resolution, for the same inputs.
    Toric,
    /// Blow-ups of points, for two variables and for surfaces in three.
    BlowUps,
}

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
    /// Without the variables that do not occur, if the route left them out.
    pub(crate) equations: Option<Equations>,
    pub(super) toric: Option<Toric>,
    pub(super) route: Route,
    /// Empty for a unit, and for a toric input until its resolution is asked for.
    pub(super) resolved: OnceCell<Resolved>,
    pub(super) limits: Limits,
}

impl Singularity {
    fn bare(title: Option<String>, dimension: usize, kind: Kind, options: &ReadOptions) -> Self {
        let (route, limits) = (options.route, options.limits.clone());
        Self {
            title,
            dimension,
            kind,
            variables: None,
            equations: None,
            toric: None,
            route,
            resolved: OnceCell::new(),
            limits,
        }
    }

    pub(super) fn from_model(model: LogResolution, options: &ReadOptions) -> Result<Self> {
        check_cones(&model)?;
        let bare = Self::bare(model.title.clone(), model.dimension, model.kind, options);
        Ok(Self { resolved: Resolved::from(model).into(), ..bare })
    }

    pub(super) fn from_equations(
        equations: crate::model::Equations,
        title: String,
        options: &ReadOptions,
    ) -> Result<Self> {
        if !equations.field.is_free() {
            return Err(Error::unsupported("coefficients in a number field are not supported"));
        }
        let equations = Equations { generators: equations.expanded(&options.limits)?, variables: equations.variables };
        let (dimension, limits) = (equations.dimension(), &options.limits);
        let bare = Self {
            variables: Some(equations.variables.clone()),
            ..Self::bare(Some(title), dimension, equations.kind(), options)
        };
        if !equations.generators.iter().all(Polynomial::vanishes_at_origin) {
            return Ok(Self { equations: Some(equations), ..bare });
        }
        let small = equations
            .generators
            .iter()
            .flat_map(Polynomial::monomials)
            .flat_map(Monomial::exponents)
            .all(|e| e <= SMALL_EXPONENT);
        let refusal = match options.route {
            Route::BlowUps => None,
            Route::Auto if dimension == 2 && small => None,
            Route::Auto
                if dimension == 3 && matches!(&equations.generators[..], [f] if threefold::is_arrangement(f)) =>
            {
                None
            }
            route => match Toric::new(&equations, limits) {
                Ok(toric) if route == Route::Auto && dimension == 2 && toric.highest_exponent() <= SMALL_EXPONENT => {
                    None
                }
                Ok(toric) => return Ok(Self { toric: Some(toric), equations: Some(equations), ..bare }),
                Err(error) if route == Route::Auto => Some(error),
                Err(error) => return Err(error),
            },
        };
        let equations = without_unused_variables(equations);
        let mut resolved = blow_up(&equations, limits).map_err(|error| match refusal {
            Some(refusal) => Error::new(error.kind(), format!("{refusal}; and {error}")),
            None => error,
        })?;
        resolved.model = times_affine_space(resolved.model, dimension)?.titled(bare.title.clone());
        Ok(Self { resolved: resolved.into(), equations: Some(equations), ..bare })
    }

    /// Whether the origin is not on the variety, so that nothing jumps.
    pub(crate) fn is_unit(&self) -> bool {
        self.toric.is_none() && self.resolved.get().is_none()
    }

    /// The toric view of an input that was blown up by choice, if it has one.
    pub(super) fn also_toric(&self) -> Option<Toric> {
        let equations =
            self.equations.as_ref().filter(|_| self.toric.is_none() && self.dimension == 2 && !self.is_unit())?;
        Toric::new(equations, &self.limits).ok()
    }

    /// The model, if it has been built.
    pub(crate) fn built_model(&self) -> Option<&LogResolution> {
        self.resolved.get().map(|resolved| &resolved.model)
    }

    /// The model, if it has been built or is small enough to build in passing.
    pub(crate) fn cheap_model(&self) -> Option<&LogResolution> {
        let mut limits = self.limits.clone();
        limits.set(Limit::Components, CHEAP_COMPONENTS);
        self.resolve_within(&limits).ok().map(|resolved| &resolved.model)
    }

    /// The resolution. That of a toric input is built when it is first asked for.
    pub(crate) fn resolution(&self) -> Result<&Resolved> {
        self.resolve_within(&self.limits)
    }

    fn resolve_within(&self, limits: &Limits) -> Result<&Resolved> {
        let resolved = match (self.resolved.get(), self.toric.as_ref().zip(self.equations.as_ref())) {
            (Some(resolved), _) => return Ok(resolved),
            // In the plane both routes give the same curves, and the blow-ups name them in their order.
            (_, Some((_, equations))) if self.dimension == 2 && self.route == Route::Auto => {
                plane::resolve(equations, limits)?
            }
            (_, Some((toric, _))) => toric.resolve(limits)?.into(),
            _ => return Err(bad_input!("the origin is not on the variety, so there is nothing to resolve")),
        };
        Ok(self.resolved.get_or_init(|| Resolved { model: resolved.model.titled(self.title.clone()), ..resolved }))
    }
}

fn blow_up(equations: &Equations, limits: &Limits) -> Result<Resolved> {
    match (equations.dimension(), &equations.generators[..]) {
        (2, _) => plane::resolve(equations, limits),
        (dimension, [f]) if f.order(dimension) == 1 => smooth(f, dimension),
        (3, [f]) => threefold::resolve(f, &equations.variables, limits),
        (3, _) => Err(Error::unsupported(
            "other ideals in three variables need a blow-up script (docs/blowups.md), or Macaulay2's D-module route",
        )),
        _ => Err(Error::unsupported(
            "blow-ups are found only in two and three variables: write a model (docs/models.md), or use Macaulay2's D-module route",
        )),
    }
}

fn without_unused_variables(equations: Equations) -> Equations {
    let used: Vec<usize> =
        (0..equations.dimension()).filter(|&i| equations.generators.iter().any(|f| f.degree_in(i) > 0)).collect();
    if used.len() < 2 {
        return equations;
    }
    let renamed = |f: &Polynomial| f.map_monomials(|m| Some(Monomial::new(used.iter().map(|&i| m.exponent(i)))));
    Equations {
        variables: used.iter().map(|&i| equations.variables[i].clone()).collect(),
        generators: equations.generators.iter().map(renamed).collect(),
    }
}

/// The product with an affine space: each component's lattice becomes that of its generic fibre.
fn times_affine_space(model: LogResolution, dimension: usize) -> Result<LogResolution> {
    if model.dimension == dimension {
        return Ok(model);
    }
    let mut components = model.components.clone();
    for component in &mut components {
        component.compact = false;
        component.picard.iter_mut().for_each(|lattice| (lattice.form, lattice.chi) = (None, None));
    }
    LogResolution::new(Model::new(dimension, model.kind, components))
}
