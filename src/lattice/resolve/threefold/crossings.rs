//! What intersection numbers show to be impossible in a script, or short of normal crossings.

use super::builder::Builder;
use super::surface::{Orders, Shape, WEAK, sum};
use crate::algebra::Polynomial;
use crate::exact::ratio;

impl Builder<'_> {
    /// After a step: the components through the centre must still have possible classes on `host`.
    pub(super) fn require_possible(&mut self, host: usize, orders: &Orders) {
        let (surface, name) = (&self.surfaces[&host], self.name(host));
        let mut conditions = Vec::new();
        for &a in orders.keys().filter(|&&a| a != host) {
            let (class, other) = (surface.class_of(a), self.name(a));
            let fault =
                format!("{other} cannot pass through the centre so often: its class on {name} would not be effective");
            conditions.extend(surface.nef.iter().map(|nef| (surface.product(&class, nef), fault.clone())));
            let exceptional = |i: usize| i != host && surface.shape != Shape::Fibre && self.surfaces.contains_key(&i);
            for (&b, second) in
                surface.restrictions.iter().filter(|(b, _)| a != **b && exceptional(a) && exceptional(**b))
            {
                let fault = format!("{other} and {} do not meet on {name} as often as this centre needs", self.name(b));
                conditions.push((surface.product(&class, second), fault));
            }
        }
        for (value, fault) in conditions {
            self.require(value, |_| fault);
        }
    }

    /// At the end: on each compact component the others cut out reduced curves without a common part.
    pub(super) fn require_normal_crossings(&mut self) {
        let mut conditions = Vec::new();
        for (&host, surface) in self.surfaces.iter().filter(|(_, surface)| surface.shape != Shape::Fibre) {
            let name = self.name(host);
            for (&a, class) in surface.restrictions.iter().filter(|(a, _)| !self.surfaces.contains_key(a)) {
                let other = self.name(a);
                for (&b, second) in surface.restrictions.iter().filter(|(b, _)| **b != host && (**b != a || a == WEAK))
                {
                    let fault = match a {
                        WEAK => format!("the weak transform still has base points on {name}"),
                        _ => format!("{other} and {} share a curve on {name}", self.name(b)),
                    };
                    conditions.push((surface.product(class, second), fault));
                }
                // A reduced curve has no more parts than its degree on the plane, or over the base of the ruling.
                let chi = surface.product(class, &sum(class, &self.canonical_class(host))).scaled(&ratio(-1, 2));
                let horizontal = self.is_nonnegative(&(&class[0] - Polynomial::from(1)));
                if a != WEAK && (surface.shape == Shape::Plane || (surface.rank() == 2 && horizontal)) {
                    conditions.push((
                        &class[0] * &surface.chi - chi,
                        format!("{other} is singular or tangent to {name} along a curve"),
                    ));
                }
            }
        }
        self.place = "after the last step, the divisor lacks normal crossings".into();
        for (value, fault) in conditions {
            self.require(value, |_| fault);
        }
    }
}
