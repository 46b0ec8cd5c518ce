//! What intersection numbers show to be impossible in a script, or short of normal crossings.
//!
//! On a component, another one cuts out an effective curve, which has degree `>= 0` on each nef class and on each curve
//! with which it shares no part. So a surface of order 2 at the origin cannot have order 3 at a point of the first plane:
//! its class `2l - 3e` would be negative on `l - e`. These conditions are necessary, and not sufficient.

use super::builder::Builder;
use super::surface::{Orders, Shape, WEAK, sum};
use crate::algebra::Polynomial;
use crate::exact::ratio;

impl Builder<'_> {
    /// After a step: the components through the centre must still have possible classes on `host`.
    pub(super) fn require_possible(&mut self, host: usize, orders: &Orders) {
        let surface = &self.surfaces[&host];
        let name = self.name(host);
        let exceptional = |i: usize| i != host && surface.shape != Shape::Fibre && self.surfaces.contains_key(&i);
        let mut conditions = Vec::new();
        for &a in orders.keys().filter(|&&a| a != host) {
            let class = surface.class_of(a);
            let other = self.name(a);
            let fault =
                format!("{other} cannot pass through the centre so often: its class on {name} would not be effective");
            conditions.extend(surface.nef.iter().map(|nef| (surface.product(&class, nef), fault.clone())));
            if !exceptional(a) {
                continue;
            }
            for (&b, second) in surface.restrictions.iter().filter(|(b, _)| a != **b && exceptional(**b)) {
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
                for (&b, second) in &surface.restrictions {
                    // Two general members of the weak transform share no curve either.
                    if b == host || (b == a && a != WEAK) {
                        continue;
                    }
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
                    let fault = format!("{other} is singular or tangent to {name} along a curve");
                    conditions.push((&class[0] * &surface.chi - chi, fault));
                }
            }
        }
        self.place = "after the last step, the divisor lacks normal crossings".into();
        for (value, fault) in conditions {
            self.require(value, |_| fault);
        }
    }
}
