//! Exact jumping numbers and multiplier ideals at the origin, in characteristic 0.
//!
//! The jumping numbers of a polynomial or an ideal are the coefficients λ at which its multiplier ideals `J(λ)`
//! shrink. They are computed from a log resolution, by the unloading algorithm of Baumers and Dachs-Cadefau. Every
//! verdict rests on integer arithmetic, and what cannot be proved is reported as undecided.
//!
//! ```
//! use jumpnum::{Multiplicity, Options, Singularity};
//!
//! let curve = Singularity::parse("x^5 + x^2*y^2 + y^5")?;
//! let found = curve.jumping_numbers(&Options::default())?;
//! assert!(found.undecided.is_empty());
//!
//! let values: Vec<String> = found.jumping_numbers.iter().map(|entry| entry.value.to_string()).collect();
//! assert_eq!(values, ["1/2", "7/10", "9/10", "1"]);
//! assert_eq!(found.jumping_numbers[1].multiplicity, Multiplicity::Finite(2.into()));
//! # Ok::<(), jumpnum::Error>(())
//! ```
//!
//! [`Singularity`] also gives thresholds, multiplier ideals, closures and certificates. [`verify`] checks a
//! certificate, and [`EffectiveMonoid`] decides effectivity without a model.

mod algebra;
mod base;
mod certificate;
mod cli;
mod effectivity;
mod exact;
mod family;
mod ideals;
mod jumping;
mod model;
mod read;
mod report;
mod resolve;
mod singularity;
mod syntax;
mod valuation;

pub use base::{Error, ErrorKind, Limit, Limits, Result};
pub use certificate::{Verified, verify};
#[doc(hidden)]
pub use cli::main as run_command_line;
pub use effectivity::{EffectiveMonoid, Effectiveness, Strategy};
pub use exact::{Int, Rational};
pub use model::{Divisor, DivisorClass, Multiplicity, Reason};
pub use singularity::{
    GlobalThreshold, JumpingNumber, JumpingNumbers, MultiplierIdeal, Options, ReadOptions, Route, Singularity,
};
