//! The public type, the choice of a route, and the run of the engine on it.

mod affine;
mod chain;
mod ideal;
mod options;
mod public;
mod route;
mod run;
mod second_routes;

pub use ideal::MultiplierIdeal;
pub use options::ReadOptions;
pub use public::{JumpingNumber, JumpingNumbers};
pub use route::{Route, Singularity};
pub use run::{Options, Run, Summary};
