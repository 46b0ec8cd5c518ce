//! Builders of models: `plane/` in dimension two, `threefold/` in dimension three, and `toric/` in any dimension.

mod names;
pub mod plane;
mod points;
pub mod threefold;
pub mod toric;

use crate::algebra::{Kind, Polynomial};
use crate::base::Result;
use crate::exact::Int;
use crate::lattice::effectivity::{Effectivity, Geometry, Strategy};
use crate::lattice::model::{Component, Divisor, LogResolution, Model};
use crate::lattice::unloading::Unloader;

/// A model, with what its builder knows beyond the numbers.
pub struct Resolved {
    pub model: LogResolution,
    pub geometry: Option<Box<dyn Geometry>>,
    /// The equations of the affine components, which come first in the model. Empty unless points were blown up.
    pub factors: Vec<Polynomial>,
    /// The centres, if they are all points.
    pub chain: Option<points::Chain>,
    /// The blow-ups, if a threefold resolver found them.
    pub script: Option<threefold::ScriptFile>,
}

impl From<LogResolution> for Resolved {
    fn from(model: LogResolution) -> Self {
        Self { model, geometry: None, factors: Vec::new(), chain: None, script: None }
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

/// A smooth hypersurface, which is its own resolution.
pub fn smooth(f: Polynomial, dimension: usize) -> Result<Resolved> {
    let model = LogResolution::new(Model::new(dimension, Kind::Divisor, vec![Component::affine("D", Int::ONE)]))?;
    let chain = points::Chain { sites: Vec::new(), weak_generators: vec![1.into()] };
    Ok(Resolved { factors: vec![f], chain: Some(chain), ..model.into() })
}
