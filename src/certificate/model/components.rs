//! The components of a model, by the names that a certificate calls them.

use std::collections::HashMap;

use crate::certificate::notation::shown_text;
use crate::lattice::evidence::Checked;
use crate::lattice::model::LogResolution;

pub struct Components<'a> {
    pub model: &'a LogResolution,
    indices: HashMap<&'a str, usize>,
}

impl<'a> Components<'a> {
    pub fn new(model: &'a LogResolution) -> Self {
        Self { model, indices: model.names().zip(0..).collect() }
    }

    pub fn index(&self, name: &str) -> Checked<usize> {
        self.indices.get(name).copied().ok_or_else(|| format!("there is no component {}", shown_text(name)))
    }

    pub fn exceptional(&self, name: &str) -> Checked<usize> {
        let index = self.index(name)?;
        if self.model.components[index].is_affine() { Err(format!("{name} is affine")) } else { Ok(index) }
    }

    /// Indices in the model's order.
    pub fn indices(&self, names: &[String]) -> Checked<Vec<usize>> {
        let mut indices = names.iter().map(|name| self.index(name)).collect::<Checked<Vec<_>>>()?;
        indices.sort_unstable();
        Ok(indices)
    }
}
