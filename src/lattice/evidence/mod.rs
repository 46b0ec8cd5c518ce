//! The evidence that comes with each answer on a lattice, and its exact check.

mod check_class;
mod proof;

pub use check_class::{Checked, check_effective, check_not_effective, check_outside, check_witness, ensure};
pub use proof::{Bound, Branch, Claim, ClosureProof, Dropped, Obstruction, Step, VerdictProof};
