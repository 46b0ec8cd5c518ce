//! The Newton polygon of a plane input.

use super::canvas::{BLUE, Canvas, FAINT, Point, scale, ticks};
use crate::algebra::Monomial;
use crate::resolve::toric::Newton;

/// The polygon, with a dot for each monomial of the input.
pub fn newton_polygon(title: &str, variables: &[String], newton: &Newton, support: &[Monomial]) -> String {
    let place = |monomial: &Monomial| (monomial.exponent(0) as f64, monomial.exponent(1) as f64);
    let reach = support.iter().map(place).fold((1.0f64, 1.0f64), |(x, y), point| (x.max(point.0), y.max(point.1)));
    let (right, top) = ((reach.0 * 1.1).ceil(), (reach.1 * 1.1).ceil());
    let (x, y) = (scale((0.0, right), (70.0, 650.0)), scale((0.0, top), (520.0, 70.0)));
    let at = |point: Point| (x(point.0), y(point.1));
    let mut canvas = Canvas::new(700.0, 580.0, title);
    if right.max(top) <= 30.0 {
        (1..=right as u32).for_each(|i| canvas.line(at((i.into(), 0.0)), at((i.into(), top)), FAINT, 0.4));
        (1..=top as u32).for_each(|j| canvas.line(at((0.0, j.into())), at((right, j.into())), FAINT, 0.4));
    }
    let across = ticks(0.0, right, 12.0, 1.0).into_iter().map(|(value, label)| (x(value), label)).collect();
    let up = ticks(0.0, top, 12.0, 1.0).into_iter().map(|(value, label)| (y(value), label)).collect();
    canvas.axes(at((0.0, 0.0)), at((right, top)), [&variables[0], &variables[1]], across, up);

    let vertices: Vec<Point> = newton.vertices().map(place).collect();
    let ends = [(vertices[0].0, top), (right, vertices[vertices.len() - 1].1)];
    let border: Vec<Point> = [&ends[..1], &vertices, &ends[1..]].concat().into_iter().map(at).collect();
    canvas.polygon(&[&border[..], &[at((right, top))]].concat(), BLUE);
    border.windows(2).for_each(|side| canvas.line(side[0], side[1], BLUE, 2.0));
    for monomial in support {
        let label = crate::algebra::Polynomial::from(monomial.clone()).text(variables);
        canvas.dot(at(place(monomial)), 4.0, BLUE, vertices.contains(&place(monomial)), &label);
    }
    canvas.legend((74.0, 566.0), &[(BLUE, true, "vertex"), (BLUE, false, "other monomial")]);
    canvas.finish()
}
