//! The points where a projective plane curve is singular, or is tangent to a coordinate line.

use std::collections::HashMap;

use num_traits::One;

use crate::algebra::{Polynomial, Splits, Tower, subresultants};
use crate::base::work;
use crate::lattice::resolve::plane::repeated_roots;
use crate::lattice::resolve::points::{Attempt, Direction};

/// The subresultants of curves of degree `d` take about `d⁶` times this much work.
const RESULTANT_WORK: u64 = 5;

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
        for (line, axis, free) in [(2, 0, 1), (1, 0, 2), (0, 1, 2)] {
            let [on, across] =
                [0, 1].map(|power| form.coefficient_of(line, power).substitute(axis, &Polynomial::one()));
            let vanishes = tower.is_zero(&on)?;
            if vanishes && (marked[line] || tower.is_zero(&across)?) {
                return Ok(Err(if marked[line] { Excess::Line(line) } else { Excess::Repeated }));
            }
            let repeated = repeated_roots(tower, &on, free)?;
            let bad = if marked[line] { repeated } else { tower.gcd(&[repeated, across], free)? };
            points.extend(
                tower
                    .roots(&bad, free, splits)?
                    .into_iter()
                    .map(|(tower, root)| Direction::corner(3, axis, &tower).with_slope(free, root)),
            );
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
            let point = |(tower, z): (Tower, Polynomial)| {
                Direction::corner(3, 0, &tower).with_slope(1, y.clone()).with_slope(2, z)
            };
            points.extend(tower.roots(&common, 2, splits)?.into_iter().map(point));
        }
        Ok(Ok(points))
    }

    /// A non-zero polynomial in `y` that vanishes at the singular points of `g(y, z)`. `None` if `g` is not reduced.
    fn abscissae(&mut self, g: &Polynomial, tower: &Tower) -> Attempt<Option<Polynomial>> {
        let degree = g.degree_in(2);
        let lead = g.coefficient_of(2, degree);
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
    if f.len() > 12 { format!("of degree {}", f.degree(3)) } else { format!("{} = 0", f.primitive().text(variables)) }
}
