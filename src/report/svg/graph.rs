//! The dual graph of a resolution.

use std::f64::consts::TAU;

use super::canvas::{BLUE, Canvas, FAINT, INK, ORANGE, Point};
use crate::exact::Int;
use crate::model::Model;

/// A component, or on a surface the branches of an affine one that cross one curve.
struct Vertex {
    component: usize,
    copies: Int,
}

/// A vertex for each component, with `(e, k)`, and an edge where two meet.
pub fn dual_graph(title: &str, model: &Model) -> String {
    let (vertices, edges) = incidences(model);
    let label = |Vertex { component, copies }: &Vertex| {
        let (c, copies) =
            (&model.components[*component], if copies.is_one() { String::new() } else { format!(" ×{copies}") });
        [format!("{}{copies}", c.name), format!("({}, {})", c.multiplicity, c.discrepancy)]
    };
    let labels: Vec<[String; 2]> = vertices.iter().map(label).collect();
    let spacing =
        40.0 + 7.0 * labels.iter().flatten().map(|label| label.chars().count()).max().unwrap_or(0).max(8) as f64;
    let is_tree = model.dimension == 2 && edges.len() < vertices.len();
    let places = if is_tree { layered(vertices.len(), &edges, spacing) } else { on_circle(vertices.len(), spacing) };
    let (right, bottom) = places.iter().fold((0.0f64, 0.0f64), |(x, y), place| (x.max(place.0), y.max(place.1)));
    let (width, height) = ((right + 2.0 * spacing).max(620.0), bottom + 170.0);
    let at = |i: usize| (places[i].0 + (width - right) / 2.0, places[i].1 + 90.0);

    let mut canvas = Canvas::new(width, height, title);
    edges.iter().for_each(|&[a, b]| canvas.line(at(a), at(b), FAINT, 1.5));
    let styles = [(BLUE, true, "compact"), (BLUE, false, "non-compact"), (ORANGE, true, "affine")];
    let style = |i: usize| {
        let component = &model.components[vertices[i].component];
        styles[usize::from(!component.compact) + usize::from(component.is_affine())]
    };
    for (i, [name, numbers]) in labels.iter().enumerate() {
        let (x, y) = at(i);
        // Edges lead downwards in a tree, and inwards on the circle. The labels take the other side.
        let top = if is_tree || places[i].1 < bottom / 2.0 { y - 28.0 } else { y + 22.0 };
        canvas.dot((x, y), 7.0, style(i).0, style(i).1, name);
        canvas.text((x, top), "middle", INK, name);
        canvas.text((x, top + 14.0), "middle", INK, numbers);
    }
    canvas.legend(
        (24.0, height - 16.0),
        &styles.into_iter().filter(|&own| (0..labels.len()).any(|i| style(i) == own)).collect::<Vec<_>>(),
    );
    canvas.text((width - 20.0, height - 16.0), "end", INK, "(e, k): coefficients in F and K");
    canvas.finish()
}

fn incidences(model: &Model) -> (Vec<Vertex>, Vec<[usize; 2]>) {
    let readers = model.readers();
    let is_leaf = |i: usize| model.dimension == 2 && model.components[i].is_affine() && !readers[i].is_empty();
    let whole: Vec<usize> = (0..model.components.len()).filter(|&i| !is_leaf(i)).collect();
    let mut vertices: Vec<Vertex> =
        whole.iter().map(|&i| Vertex { component: i, copies: model.components[i].copies.clone() }).collect();
    let mut edges = Vec::new();
    for (i, lattice) in model.lattices() {
        let own = whole.partition_point(|&other| other < i);
        for (j, class) in lattice.restrictions.iter().filter(|(j, _)| *j != i) {
            let other = whole.binary_search(j).unwrap_or_else(|_| {
                let crossings = lattice.degree(class).unwrap_or(Int::ONE);
                vertices.push(Vertex { component: *j, copies: crossings * &model.components[i].copies });
                vertices.len() - 1
            });
            edges.push([own.min(other), own.max(other)]);
        }
    }
    edges.sort_unstable();
    edges.dedup();
    (vertices, edges)
}

fn on_circle(count: usize, spacing: f64) -> Vec<Point> {
    let radius = (count as f64 * spacing / TAU).max(150.0);
    (0..count)
        .map(|i| TAU * i as f64 / count as f64)
        .map(|angle| (radius * (1.0 + angle.sin()), radius * (1.0 - angle.cos())))
        .collect()
}

/// A tree from left to right. Each further branch starts a new row.
fn layered(count: usize, edges: &[[usize; 2]], spacing: f64) -> Vec<Point> {
    let mut neighbours = vec![Vec::new(); count];
    for &[a, b] in edges {
        neighbours[a].push(b);
        neighbours[b].push(a);
    }
    let (mut places, mut row, mut last_column) = (vec![None; count], -1.0, f64::MAX);
    let mut stack: Vec<(usize, f64)> = (0..count).rev().map(|i| (i, 0.0)).collect();
    while let Some((i, column)) = stack.pop() {
        if places[i].is_none() {
            row += if column > last_column { 0.0 } else { 1.0 };
            last_column = column;
            places[i] = Some((column * spacing, row * 70.0));
            stack.extend(neighbours[i].iter().rev().map(|&next| (next, column + 1.0)));
        }
    }
    places.into_iter().flatten().collect()
}
