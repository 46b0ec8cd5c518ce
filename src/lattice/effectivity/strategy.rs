//! The choice of a strategy.

use super::auto::Auto;
use super::exact::Exact;
use super::facets::Facets;
use super::ilp::Ilp;
use super::search::Search;

/// How to search for proofs of effectivity. All strategies give the same verdicts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Strategy {
    /// Asks the ILP solver, certifies its answer, and keeps the proof for later queries.
    #[default]
    Auto,
    /// Every query goes to the ILP solver, and its answer is then certified.
    Ilp,
    /// Exact simplex and branch and bound, with no floating point.
    Exact,
    /// The cone's facets, found once, and a triangulation for witnesses.
    Facets,
}

impl Strategy {
    /// Every strategy, the default first.
    pub const ALL: &[Self] = &[Self::Auto, Self::Ilp, Self::Exact, Self::Facets];

    /// Its name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Ilp => "ilp",
            Self::Exact => "exact",
            Self::Facets => "facets",
        }
    }

    pub(super) fn start(self) -> Box<dyn Search> {
        match self {
            Self::Auto => Box::<Auto>::default(),
            Self::Ilp => Box::new(Ilp),
            Self::Exact => Box::new(Exact),
            Self::Facets => Box::<Facets>::default(),
        }
    }
}
