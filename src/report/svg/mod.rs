//! Pictures. Floats place things here, and decide nothing.

mod canvas;
mod graph;
mod newton;
mod numbers;

pub use graph::dual_graph;
pub use newton::newton_polygon;
pub use numbers::{Mark, family, number_line};
