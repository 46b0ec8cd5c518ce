//! Sweeps over values of the parameters.

mod grid;
mod pool;

pub use grid::{Axis, Grid, Progression, Shard};
pub use pool::in_order;
