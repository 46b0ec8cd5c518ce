//! Certificates: their files, and checkers that never search.

pub mod equation;
pub mod model;
