//! The Newton polygon of a plane input.

use super::canvas::{BLUE, FAINT, PALE_BLUE, Style, scale, ticks};
use super::shapes::{Picture, Point};
use crate::algebra::{Monomial, Polynomial};
use crate::lattice::resolve::toric::Newton;

const VERTEX: Style = Style::filled(BLUE, "vertex");
const OTHER: Style = Style::hollow(BLUE, "other monomial");

/// With higher exponents, no grid is drawn.
const LARGEST_GRID: f64 = 30.0;

/// The polygon, with a dot for each monomial of the input.
pub fn newton_polygon(title: &str, variables: &[String], newton: &Newton, support: &[Monomial]) -> Picture {
    let place = |monomial: &Monomial| (monomial.exponent(0) as f64, monomial.exponent(1) as f64);
    let reach = support.iter().map(place).fold((1.0f64, 1.0f64), |(x, y), point| (x.max(point.0), y.max(point.1)));
    let (right, top) = ((reach.0 * 1.1).ceil(), (reach.1 * 1.1).ceil());
    let (x, y) = (scale((0.0, right), (70.0, 650.0)), scale((0.0, top), (520.0, 70.0)));
    let at = |point: Point| (x(point.0), y(point.1));
    let mut picture = Picture::new(700.0, 580.0, title);

    let vertices: Vec<Point> = newton.vertices().map(place).collect();
    let ends = [(vertices[0].0, top), (right, vertices[vertices.len() - 1].1)];
    let border: Vec<Point> = [&ends[..1], &vertices, &ends[1..]].concat().into_iter().map(at).collect();
    picture.polygon([&border[..], &[at((right, top))]].concat(), PALE_BLUE);
    if right.max(top) <= LARGEST_GRID {
        for i in (1..=right as u32).map(f64::from) {
            picture.line(at((i, 0.0)), at((i, top)), FAINT, 0.4);
        }
        for j in (1..=top as u32).map(f64::from) {
            picture.line(at((0.0, j)), at((right, j)), FAINT, 0.4);
        }
    }
    let across = ticks(0.0, right, 12.0, 1.0).into_iter().map(|(value, label)| (x(value), label)).collect();
    let up = ticks(0.0, top, 12.0, 1.0).into_iter().map(|(value, label)| (y(value), label)).collect();
    picture.axes(at((0.0, 0.0)), at((right, top)), [&variables[0], &variables[1]], across, up);
    for side in border.windows(2) {
        picture.line(side[0], side[1], BLUE, 2.0);
    }
    for monomial in support {
        let label = Polynomial::from(monomial.clone()).text(variables);
        let style = if vertices.contains(&place(monomial)) { VERTEX } else { OTHER };
        picture.dot(at(place(monomial)), 4.0, style, &label);
    }
    picture.legend((74.0, 566.0), &[VERTEX, OTHER]);
    picture
}
