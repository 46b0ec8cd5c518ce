//! The points to blow up on a smooth surface.

use num_traits::One;

use crate::algebra::{Polynomial, Split, Splits, Tower};
use crate::lattice::resolve::points::{Attempt, Centres, Direction, Site, Transform};

/// The first `curves` transforms are reduced curves without a common component. A further one is the weak transform
/// of an ideal with isolated zeros.
pub struct PlaneCentres {
    pub curves: usize,
}

impl PlaneCentres {
    /// The tangent cone of all the curves together.
    fn tangent_cone(&self, site: &Site, transforms: &[Transform]) -> Polynomial {
        let forms = transforms[..self.curves].iter().zip(&site.orders).filter(|(_, order)| **order > 0);
        forms
            .flat_map(|(curve, &order)| curve.initial_forms(order))
            .fold(Polynomial::one(), |a, b| site.direction.tower.multiply(&a, &b))
    }
}

/// A polynomial in one variable whose roots are the repeated non-zero roots of `f`.
pub fn repeated_roots(tower: &Tower, f: &Polynomial, variable: usize) -> Result<Polynomial, Split> {
    let f = f.without_monomial_factor();
    tower.gcd(&[f.derivative(variable), f], variable)
}

impl Centres for PlaneCentres {
    fn is_bad(&mut self, site: &Site, transforms: &[Transform]) -> Attempt<bool> {
        let (curves, weak) = site.orders.split_at(self.curves);
        let branches = curves.iter().sum::<u64>() + site.on.iter().flatten().count() as u64;
        if branches > 2 || weak.iter().any(|&order| order > 0) {
            return Ok(true);
        }
        if branches < 2 {
            return Ok(false);
        }
        let exceptional = (0..2).filter(|&j| site.on[j].is_some()).map(Polynomial::variable);
        let cone = exceptional.fold(self.tangent_cone(site, transforms), |a, b| a * b);
        let [a, b, c] = [0, 1, 2].map(|k| cone.coefficient_of(0, k).coefficient_of(1, 2 - k));
        let tower = &site.direction.tower;
        Ok(tower.is_zero(&tower.reduce(&b * &b - a * c * 4.into()))?)
    }

    fn suspects(
        &mut self,
        _: usize,
        site: &Site,
        transforms: &[Transform],
        splits: &Splits,
    ) -> Attempt<Vec<Direction>> {
        let tower = &site.direction.tower;
        let on_chart = |form: &Polynomial| form.substitute(0, &Polynomial::one());
        // A simple root of the tangent cone is a smooth branch that crosses the new curve, and needs nothing more.
        let mut slopes = repeated_roots(tower, &on_chart(&self.tangent_cone(site, transforms)), 1)?;
        if let Some((weak, &order)) =
            transforms.iter().zip(&site.orders).nth(self.curves).filter(|(_, order)| **order > 0)
        {
            let forms: Vec<Polynomial> =
                weak.initial_forms(order).map(|form| on_chart(&form).without_monomial_factor()).collect();
            slopes = tower.multiply(&slopes, &tower.gcd(&forms, 1)?);
        }
        let roots = tower
            .roots(&slopes, 1, splits)?
            .into_iter()
            .map(|(tower, root)| Direction::corner(2, 0, &tower).with_slope(1, root));
        Ok((0..2).map(|axis| Direction::corner(2, axis, tower)).chain(roots).collect())
    }
}
