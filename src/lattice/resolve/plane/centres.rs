//! The points to blow up on a smooth surface.
//!
//! A point is good if the weak transform misses it, and at most two smooth curves cross there with different tangents.
//! After a blow-up, a bad point lies on a coordinate axis, at a repeated root of the tangent cone, or at a common root of
//! the weak transform's initial forms. The tangent cone of `xy(y - x)² + x⁵` has the repeated slope 1.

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
        let mut cone = Polynomial::one();
        for (curve, &order) in transforms[..self.curves].iter().zip(&site.orders).filter(|(_, order)| **order > 0) {
            for form in curve.initial_forms(order) {
                cone = site.direction.tower.multiply(&cone, &form);
            }
        }
        cone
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
        let branches = curves.iter().sum::<u64>() + site.proximate().count() as u64;
        if branches > 2 || weak.iter().any(|&order| order > 0) {
            return Ok(true);
        }
        if branches < 2 {
            return Ok(false);
        }
        let exceptional = (0..2).filter(|&j| site.on[j].is_some()).map(Polynomial::variable);
        let cone = exceptional.fold(self.tangent_cone(site, transforms), |a, b| a * b);
        // The two branches cross unless the discriminant of this quadratic form vanishes.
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
        let mut suspects = vec![Direction::corner(2, 0, tower), Direction::corner(2, 1, tower)];
        for (extension, root) in tower.roots(&slopes, 1, splits)? {
            suspects.push(Direction::corner(2, 0, &extension).with_slope(1, root));
        }
        Ok(suspects)
    }
}
