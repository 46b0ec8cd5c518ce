//! The public type, the choice of a route, and the run of the engine on it.

mod affine;
mod arbiter;
mod certify;
mod chain;
mod divisors;
mod germ;
mod ideal;
mod lattices;
mod numbers;
mod options;
mod plan;
mod polynomials;
mod properties;
mod public;
mod route;
mod run;
mod second_routes;
mod structure;
mod threshold;
mod witnesses;

pub use chain::MultiplierIdeals;
pub use divisors::Unloaded;
pub use germ::Singularity;
pub use ideal::MultiplierIdeal;
pub use numbers::{JumpingNumber, JumpingNumbers};
pub use options::ReadOptions;
pub use polynomials::Polynomial;
pub use route::Route;
pub use run::{Certified, Options, Run, Summary};
pub use threshold::GlobalThreshold;
