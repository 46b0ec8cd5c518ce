//! The points where a projective plane curve is singular, or is tangent to a coordinate line.
//!
//! On a coordinate line they are repeated roots of the form. In the torus, with `x = 1`, the `y` of a singular point is a
//! repeated root of the discriminant in `z`, and its `z` is a common root of the form and its derivatives. A point comes
//! with its conjugates: the line `z = 0` touches `(y² - 2x²)² + z·x³` at the two points `y² = 2x²`, which are found as one.

use std::collections::HashMap;

use num_traits::One;

use crate::algebra::{Polynomial, Splits, Tower, subresultants};
use crate::base::work;
use crate::lattice::resolve::plane::repeated_roots;
use crate::lattice::resolve::points::{Attempt, Direction};

/// The subresultants of curves of degree `d` take about `d⁶` times this much work.
const RESULTANT_WORK: u64 = 5;

/// A polynomial with more terms is not written out in a message.
const MOST_TERMS_SHOWN: usize = 12;

/// Finds the points, and keeps the resultants for the attempts that follow a split.
#[derive(Default)]
pub(super) struct SingularPoints {
    discriminants: HashMap<Polynomial, (Polynomial, Polynomial)>,
}

/// A curve in the plane that is a repeated component, or lies in one of the marked lines.
pub(super) enum Excess {
    Repeated,
    Line(usize),
}

impl SingularPoints {
    /// The three coordinate points, and every other point where the curve `form = 0` is singular or is tangent to one
    /// of the `marked` coordinate lines.
    pub fn find(
        &mut self,
        form: &Polynomial,
        tower: &Tower,
        marked: [bool; 3],
        splits: &Splits,
    ) -> Attempt<Result<Vec<Direction>, Excess>> {
        let mut points: Vec<Direction> = (0..3).map(|axis| Direction::corner(3, axis, tower)).collect();
        // On the line `x[line] = 0`, put `x[axis] = 1` and solve for `x[free]`.
        for (line, axis, free) in [(2, 0, 1), (1, 0, 2), (0, 1, 2)] {
            let [on, across] =
                [0, 1].map(|power| form.coefficient_of(line, power).substitute(axis, &Polynomial::one()));
            let vanishes = tower.is_zero(&on)?;
            if vanishes && marked[line] {
                return Ok(Err(Excess::Line(line)));
            }
            if vanishes && tower.is_zero(&across)? {
                return Ok(Err(Excess::Repeated));
            }
            let repeated = repeated_roots(tower, &on, free)?;
            let bad = if marked[line] { repeated } else { tower.gcd(&[repeated, across], free)? };
            for (extension, root) in tower.roots(&bad, free, splits)? {
                points.push(Direction::corner(3, axis, &extension).with_slope(free, root));
            }
        }
        let g = form.substitute(0, &Polynomial::one()).without_monomial_factor();
        let Some(abscissae) = self.abscissae(&g, tower)? else { return Ok(Err(Excess::Repeated)) };
        for (tower, y) in tower.roots(&abscissae, 1, splits)? {
            // The last subresultant is usually linear in z, which spares Euclid's algorithm over the extension.
            let linear = self.discriminants.get(&g).map(|(_, last)| last.clone()).unwrap_or_default();
            let equations =
                [linear, g.clone(), g.derivative(2), g.derivative(1)].map(|f| tower.reduce(f.substitute(1, &y)));
            let common = tower.gcd(&equations, 2)?;
            if common.is_zero() {
                return Ok(Err(Excess::Repeated));
            }
            for (extension, z) in tower.roots(&common, 2, splits)? {
                points.push(Direction::corner(3, 0, &extension).with_slope(1, y.clone()).with_slope(2, z));
            }
        }
        Ok(Ok(points))
    }

    /// A non-zero polynomial in `y` that vanishes at the singular points of `g(y, z)`. `None` if `g` is not reduced.
    fn abscissae(&mut self, g: &Polynomial, tower: &Tower) -> Attempt<Option<Polynomial>> {
        let degree = g.degree_in(2);
        let lead = g.coefficient_of(2, degree);
        // This splits the tower if the degree is lower at some of its points.
        tower.is_zero(&lead)?;
        if degree < 2 {
            return Ok(Some(lead));
        }
        work::require(degree.saturating_mul(g.degree_in(1).max(1)).saturating_pow(3).saturating_mul(RESULTANT_WORK));
        let (discriminant, _) = self.discriminants.entry(g.clone()).or_insert_with(|| {
            let g = g.primitive();
            subresultants(&g, &g.derivative(2), 2)
        });
        // At a singular point the curve meets its polar at least twice.
        let discriminant = tower.reduce(discriminant.clone());
        Ok(if tower.is_zero(&discriminant)? { None } else { Some(repeated_roots(tower, &discriminant, 1)?) })
    }
}

/// A polynomial for a message.
pub(super) fn abridged(f: &Polynomial, variables: &[String]) -> String {
    if f.len() > MOST_TERMS_SHOWN {
        format!("of degree {}", f.degree(3))
    } else {
        format!("{} = 0", f.primitive().text(variables))
    }
}
