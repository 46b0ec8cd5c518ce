//! Finds a sufficient set of valuations by Jung's projection, and lifting.

mod edges;
mod germ;
mod levels;
mod lifting;
mod members;
mod numbers;
mod record;
mod relevance;
mod roots;
mod route;
mod search;
mod smooth;
mod substitution;
mod threshold;

pub use record::{Place, Record, Stage};
pub use route::Projection;
pub use search::Orders;
pub use smooth::is_smooth_over;
pub use substitution::Substitution;
