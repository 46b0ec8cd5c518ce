//! Sweeps over values of the parameters.

mod grid;
mod pool;

pub use grid::{Axis, Grid, Shard};
pub use pool::in_order;
