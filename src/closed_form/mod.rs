//! Formulas that are proved for all members of a family: one prover for models, and one for equations.

mod adjugate;
pub mod equation;
pub mod model;
