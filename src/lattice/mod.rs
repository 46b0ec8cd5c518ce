//! The paper's road: a log resolution, effectivity on the Picard lattices of its components, and unloading.

pub mod effectivity;
pub mod evidence;
pub mod model;
pub mod resolve;
pub mod unloading;
