//! The dual graph of a resolution.

use std::collections::BTreeSet;
use std::f64::consts::TAU;

use super::canvas::{BLUE, Canvas, FAINT, INK, ORANGE, Point};
use crate::model::Model;

/// A vertex for each component, with `(e, k)`, and an edge where two meet.
pub fn dual_graph(title: &str, model: &Model) -> String {
    let meetings =
        model.lattices().flat_map(|(i, lattice)| lattice.restrictions.iter().map(move |(j, _)| [i.min(*j), i.max(*j)]));
    let edges: BTreeSet<[usize; 2]> = meetings.filter(|[a, b]| a != b).collect();
    let labels: Vec<[String; 2]> = model
        .components
        .iter()
        .map(|c| {
            let copies = if c.copies.is_one() { String::new() } else { format!(" ×{}", c.copies) };
            [format!("{}{copies}", c.name), format!("({}, {})", c.multiplicity, c.discrepancy)]
        })
        .collect();
    let spacing =
        30.0 + 7.0 * labels.iter().flatten().map(|label| label.chars().count()).max().unwrap_or(0).max(6) as f64;
    let places = if model.dimension == 2 { layered(model, &edges, spacing) } else { on_circle(labels.len(), spacing) };
    let (right, bottom) = places.iter().fold((0.0f64, 0.0f64), |(x, y), place| (x.max(place.0), y.max(place.1)));
    let (width, height) = ((right + 2.0 * spacing).max(620.0), bottom + 170.0);
    let at = |i: usize| (places[i].0 + (width - right) / 2.0, places[i].1 + 90.0);

    let mut canvas = Canvas::new(width, height, title);
    edges.iter().for_each(|&[a, b]| canvas.line(at(a), at(b), FAINT, 1.5));
    let styles = [(BLUE, true, "compact"), (BLUE, false, "non-compact"), (ORANGE, true, "affine")];
    let style =
        |i: usize| styles[usize::from(!model.components[i].compact) + usize::from(model.components[i].is_affine())];
    for (i, [name, numbers]) in labels.iter().enumerate() {
        let (x, y) = at(i);
        canvas.dot((x, y), 7.0, style(i).0, style(i).1, name);
        canvas.text((x, y - 14.0), "middle", INK, name);
        canvas.text((x, y + 23.0), "middle", INK, numbers);
    }
    canvas.legend(
        (24.0, height - 16.0),
        &styles.into_iter().filter(|&own| (0..labels.len()).any(|i| style(i) == own)).collect::<Vec<_>>(),
    );
    canvas.text((width - 20.0, height - 16.0), "end", INK, "(e, k): coefficients in F and K");
    canvas.finish()
}

fn on_circle(count: usize, spacing: f64) -> Vec<Point> {
    let radius = (count as f64 * spacing / TAU).max(150.0);
    (0..count)
        .map(|i| TAU * i as f64 / count as f64)
        .map(|angle| (radius * (1.0 + angle.sin()), radius * (1.0 - angle.cos())))
        .collect()
}

/// The exceptional tree from left to right. An affine component is a leaf of the first curve that it meets.
fn layered(model: &Model, edges: &BTreeSet<[usize; 2]>, spacing: f64) -> Vec<Point> {
    let count = model.components.len();
    let mut neighbours = vec![Vec::new(); count];
    for &[a, b] in edges {
        neighbours[a].push(b);
        neighbours[b].push(a);
    }
    let (mut places, mut row) = (vec![None; count], -1.0);
    let roots = model.lattices().map(|(i, _)| i).chain(0..count);
    let mut stack: Vec<(usize, f64)> = roots.map(|i| (i, 0.0)).collect();
    stack.reverse();
    let mut last_column = f64::MAX;
    while let Some((i, column)) = stack.pop() {
        if places[i].is_some() {
            continue;
        }
        row += if column > last_column { 0.0 } else { 1.0 };
        last_column = column;
        places[i] = Some((column * spacing, row * 75.0));
        if !model.components[i].is_affine() {
            stack.extend(neighbours[i].iter().map(|&next| (next, column + 1.0)));
        }
    }
    places.into_iter().flatten().collect()
}
