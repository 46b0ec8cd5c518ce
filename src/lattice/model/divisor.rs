//! Divisors on the resolution, and their classes on one component.

use std::ops::{Deref, DerefMut};

use crate::exact::Int;

macro_rules! coordinates {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
        pub struct $name(pub(crate) Vec<Int>);

        impl Deref for $name {
            type Target = [Int];
            fn deref(&self) -> &[Int] {
                &self.0
            }
        }

        impl DerefMut for $name {
            fn deref_mut(&mut self) -> &mut [Int] {
                &mut self.0
            }
        }

        impl<T: Into<Int>> FromIterator<T> for $name {
            fn from_iter<I: IntoIterator<Item = T>>(coordinates: I) -> Self {
                Self(coordinates.into_iter().map(Into::into).collect())
            }
        }
    };
}

coordinates! {
    /// An integral divisor on a log resolution: a coefficient for each component, in the model's order.
    Divisor
}

coordinates! {
    /// An element of a Picard lattice: a coordinate for each basis vector.
    DivisorClass
}
