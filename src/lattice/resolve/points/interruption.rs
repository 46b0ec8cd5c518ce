//! What ends an attempt to resolve a germ early.

use crate::algebra::Split;
use crate::base::Error;

/// Why a walk has to start again, or stop.
pub enum Interruption {
    /// An orbit turned out to hold points that behave differently.
    Split(Split),
    /// Too many terms were dropped to know an order.
    Precision,
    Failed(Error),
}

impl From<Split> for Interruption {
    fn from(split: Split) -> Self {
        Self::Split(split)
    }
}

impl From<Error> for Interruption {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

pub type Attempt<T> = Result<T, Interruption>;
