//! Exact arithmetic: integers, rationals, linear algebra, lattices, linear programming and cones.

mod bits;
mod cone;
mod echelon;
mod hermite;
mod int;
mod int_traits;
mod lll;
mod modular;
mod rational;
mod signature;
mod simplex;
mod subsets;
pub mod vector;

pub use bits::Bits;
pub use cone::Cone;
pub use echelon::{Echelon, Integers, SquareSolver};
pub use hermite::{Congruence, Hermite, NoSolution};
pub use int::Int;
pub use lll::lll_reduce;
pub use modular::Modular;
pub use rational::{Rational, cleared, compare, parse_rational, ratio};
pub use signature::signature;
pub use simplex::{Optimum, Simplex};
pub use subsets::{choices, subsets};
