//! The paper's algorithm: unloading, the supercandidate recursion, and the rules that decide a supercandidate.

mod candidates;
mod contribution;
mod critical;
mod cross_check;
mod poincare;
mod recursion;
mod supercandidate;
mod unloader;

pub use candidates::Candidates;
pub use critical::critical_divisors;
pub use cross_check::CrossCheck;
pub use poincare::PoincareSeries;
pub use recursion::Recursion;
pub use supercandidate::{Divisors, NamedValuation, Supercandidate, Witness};
pub use unloader::Unloader;
