//! Formulas that are proved for all members of a family: one prover for models, and one for equations.

pub mod equation;
pub mod model;
