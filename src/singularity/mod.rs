//! The public type, the choice of a route, and the run of the engine on it.

mod affine;
mod arbiter;
mod chain;
mod germ;
mod ideal;
mod lattices;
mod options;
mod plan;
mod properties;
mod public;
mod route;
mod run;
mod second_routes;
mod structure;
mod threshold;
mod witnesses;

pub use germ::Singularity;
pub use ideal::MultiplierIdeal;
pub use options::ReadOptions;
pub use public::{JumpingNumber, JumpingNumbers};
pub use route::Route;
pub use run::{Options, Run, Summary};
pub use threshold::GlobalThreshold;
