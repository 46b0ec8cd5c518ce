//! Builders of models, and the generators of their multiplier ideals.

mod ideal;
pub mod plane;
mod points;
pub mod threefold;
pub mod toric;

pub use ideal::Ideal;

use crate::algebra::Polynomial;
use crate::base::{Limits, Result};
use crate::effectivity::{Effectivity, Geometry, Strategy};
use crate::exact::Int;
use crate::jumping::Unloader;
use crate::model::{Component, Divisor, Kind, LogResolution, Model};

/// Generators of an ideal at the origin. None is zero, and there is at least one.
#[derive(Clone, Debug)]
pub struct Equations {
    pub variables: Vec<String>,
    pub generators: Vec<Polynomial>,
}

impl Equations {
    pub fn dimension(&self) -> usize {
        self.variables.len()
    }

    pub fn kind(&self) -> Kind {
        if self.generators.len() == 1 { Kind::Divisor } else { Kind::Ideal }
    }
}

/// A model, with what its builder knows beyond the numbers.
pub struct Resolved {
    pub model: LogResolution,
    pub geometry: Option<Box<dyn Geometry>>,
    pub sections: Option<Box<dyn Sections>>,
    /// The blow-ups, if a threefold resolver found them.
    pub script: Option<threefold::ScriptFile>,
}

impl From<LogResolution> for Resolved {
    fn from(model: LogResolution) -> Self {
        Self { model, geometry: None, sections: None, script: None }
    }
}

impl Resolved {
    pub fn effectivity(&self, strategy: Option<Strategy>) -> Effectivity<'_> {
        Effectivity::new(&self.model, strategy.unwrap_or_default(), self.geometry.as_deref())
    }

    /// The result of unloading, and whether it is proved to be the closure.
    pub fn close(&self, divisor: Divisor) -> Result<(Divisor, bool)> {
        let mut unloader = Unloader::new(&self.model, self.effectivity(None), divisor, false);
        unloader.close()?;
        Ok((unloader.divisor().clone(), unloader.undecided().next().is_none()))
    }
}

/// Finds the functions that vanish on a divisor.
pub trait Sections {
    /// The equations of the affine components, which come first in the model.
    fn factors(&self) -> &[Polynomial];

    /// The ideal `π_* O(-closure)`, for an effective divisor that unloading has closed.
    fn ideal(&self, model: &LogResolution, closure: &Divisor, limits: &Limits) -> Result<Ideal>;
}

/// `D` for a single affine component, else `D1`, `D2`, ...
fn affine_name(index: usize, count: usize) -> String {
    if count == 1 { "D".into() } else { format!("D{}", index + 1) }
}

/// `E1`, `E2`, ... for the exceptional components, which are numbered from 0.
fn exceptional_name(index: usize) -> String {
    format!("E{}", index + 1)
}

/// A smooth hypersurface, which is its own resolution.
pub fn smooth(f: &Polynomial, dimension: usize) -> Result<Resolved> {
    let model = LogResolution::new(Model::new(dimension, Kind::Divisor, vec![Component::affine("D", Int::ONE)]))?;
    let sections = points::Chain { dimension, factors: vec![f.clone()], sites: Vec::new() };
    Ok(Resolved { sections: Some(Box::new(sections)), ..model.into() })
}
