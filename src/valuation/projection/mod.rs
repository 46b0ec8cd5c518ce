//! Finds a sufficient set of valuations by Jung's projection, and lifting.

mod germ;
mod levels;
mod lifting;
mod members;
mod record;
mod roots;
mod route;
mod search;
mod threshold;

pub use germ::Substitution;
pub use levels::is_smooth_over;
pub use record::{Place, Record, Stage};
pub use route::Projection;
pub use search::Orders;
