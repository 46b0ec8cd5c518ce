//! Which factor of an equation each affine component of its resolution is.

use super::Singularity;
use crate::algebra::Polynomial;
use crate::exact::Int;
use crate::lattice::model::Component;

impl Singularity {
    /// The name and the equation of each affine component. Empty unless an equation has been resolved.
    pub(crate) fn affine_equations(&self) -> Vec<(&str, String)> {
        let (Some(equations), Some(resolved)) = (&self.equations, self.built()) else { return Vec::new() };
        let equation = |index: usize, component: &Component| {
            // A toric resolution has the coordinate hyperplanes, and what they leave of the polynomial.
            let factor = match (resolved.factors.get(index), &component.ray) {
                (Some(factor), _) => factor.clone(),
                (None, Some(ray)) => Polynomial::variable(ray.iter().position(Int::is_one)?),
                (None, None) => equations.expanded(&self.limits).ok()?[0].without_monomial_factor(),
            };
            Some(self.text(&factor.into()))
        };
        let affine = resolved.model.components.iter().enumerate().filter(|(_, component)| component.is_affine());
        affine.filter_map(|(index, component)| Some((component.name.as_str(), equation(index, component)?))).collect()
    }
}
