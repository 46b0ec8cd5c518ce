//! Recognises what the user gave, chooses a route, and runs the engine on it.

mod bundled;
mod decode;
mod equation;
mod ideal;
mod public;
mod recognise;
mod route;
mod run;
mod second_routes;

pub use bundled::{BUNDLED, bundled};
pub use decode::read_file;
pub use ideal::MultiplierIdeal;
pub use public::{JumpingNumber, JumpingNumbers};
pub use recognise::{Input, ReadOptions};
pub use route::{Route, Singularity};
pub use run::{Options, Run, Summary};
