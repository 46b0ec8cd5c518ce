//! Which factor of an equation each affine component of its resolution is.

use super::Singularity;
use crate::exact::Int;
use crate::model::Component;

impl Singularity {
    /// The name and the equation of each affine component. Empty unless an equation has been resolved.
    pub(crate) fn affine_equations(&self) -> Vec<(&str, String)> {
        let (Some(equations), Some(resolved)) = (&self.equations, self.resolved.get()) else { return Vec::new() };
        let variables = &equations.variables;
        let equation = |index: usize, component: &Component| match (&resolved.sections, &component.ray) {
            (Some(sections), _) => Some(sections.factors().get(index)?.text(variables)),
            // A toric resolution has the coordinate hyperplanes, and what they leave of the polynomial.
            (None, Some(ray)) => Some(variables[ray.iter().position(Int::is_one)?].clone()),
            (None, None) => Some(equations.generators[0].without_monomial_factor().text(variables)),
        };
        let affine = resolved.model.components.iter().enumerate().filter(|(_, component)| component.is_affine());
        affine.filter_map(|(index, component)| Some((component.name.as_str(), equation(index, component)?))).collect()
    }
}
