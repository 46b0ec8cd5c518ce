//! Closed forms of a family of models, proved for all values of its parameter.
//!
//! `prover.rs` leads. It asks `rules.rs` about whole cells of numbers (`cell.rs`), on which `bernstein.rs` proves signs.
//! `merge.rs` joins the answers, `assembly.rs` adds the small members, and `text.rs` writes the formulas.
//!
//! In the prover, variable [`D`] is the parameter and [`M`] the numerator of λ.

mod assembly;
mod bernstein;
mod cell;
mod lattice;
mod merge;
mod prover;
mod region;
mod rules;
mod signs;
mod stability;
mod statement;
mod text;

pub use prover::{ClosedForm, check_family, closed_form};
pub use text::{Branch, Piece};

const D: usize = 0;
const M: usize = 1;
