//! The one evaluator: from a script to the generators of an ideal. Each operation checks the types of its operands.

mod arithmetic;
mod calls;
mod context;
mod field;
mod free;
mod ideals;
mod matrices;
mod operators;
mod value;
mod walk;

pub use free::FreeEquations;
pub use walk::{evaluate, evaluate_freely};
