//! Blow-ups of points in local coordinates, shared by curves and surfaces.

mod chain;
mod conditions;
mod interruption;
mod site;
mod transform;
mod walk;

pub use chain::Chain;
pub use conditions::Vanishing;
pub use interruption::{Attempt, Interruption};
pub use site::{Direction, Site, pull_back};
pub use transform::Transform;
pub use walk::{Centres, Walk};

/// The variables below this are local coordinates. The generators of a tower follow them.
pub const COORDINATES: usize = 3;
