//! What every layer needs: the error type, the limits on size, work and time, and progress.

mod control;
pub mod deadline;
pub mod destination;
mod error;
mod limit;
mod limits;
pub mod progress;
mod random;
mod remedy;
pub mod work;

pub use control::Control;
pub(crate) use error::{Context, bad_input, suggestion};
pub use error::{Error, ErrorKind, Result, Wording};
pub use limit::Limit;
pub use limits::Limits;
pub(crate) use random::Random;
pub use remedy::{Argument, Remedy};
