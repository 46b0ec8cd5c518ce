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
mod roots;
mod route;
mod search;
mod splitting;
mod threshold;

pub use arrangement::Arrangement;
pub use combine::{Spectrum, ideal_of_product, ideal_of_sum, spectrum_of_product, spectrum_of_sum};
pub use determinantal::Determinantal;
pub use log_canonical::is_log_canonical;
pub use route::Projection;
pub use search::Orders;
pub use splitting::{Change, Splitting, simplifying_change, split};
