//! Jumping numbers of any ideal from a sufficient set of valuations, and the structure that avoids finding one.

mod arrangement;
mod combine;
mod determinantal;
mod flats;
mod germ;
mod lifting;
mod log_canonical;
mod matrices;
mod members;
mod projection;
mod record;
mod roots;
mod route;
mod search;
mod splitting;
mod threshold;

pub use arrangement::Arrangement;
pub use combine::{Spectrum, ideal_of_product, ideal_of_sum, spectrum_of_product, spectrum_of_sum, with_period_one};
pub use determinantal::Determinantal;
pub use germ::Substitution;
pub use log_canonical::{fedder_prime, has_node, is_f_pure};
pub use projection::is_smooth_over;
pub use record::{Place, Record, Stage};
pub use route::Projection;
pub use search::Orders;
pub use splitting::{Change, Splitting, simplifying_change, split};
