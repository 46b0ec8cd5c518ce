//! Log resolutions as numbers: the types, the file format, and the consistency rules that need no search.

mod checked;
mod divisor;
mod fibres;
mod file;
pub mod json;
mod monomials;
mod read;
mod resolution;
mod riemann_roch;
mod template;
mod validate;
mod verdict;
mod write;

pub use checked::LogResolution;
pub use divisor::{Divisor, DivisorClass};
pub use file::{ClassText, ModelFile, Number, Parameter};
pub use read::{Reader, read_class};
pub use resolution::{Component, Model, PicardLattice};
pub use riemann_roch::{Candidate, RiemannRoch};
pub use template::{Settings, Template};
pub use verdict::{Reason, Verdict};
