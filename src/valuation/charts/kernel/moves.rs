//! The moves, as data.

use crate::algebra::Polynomial;
use crate::exact::Int;
use crate::valuation::charts::geometry::Manner;

/// What can be done to a chart. Its *locus* is the set of zeros of its ideal `I` in its region.
///
/// A move that drops points needs a chart whose values are recorded, which `Tidy` does and `Split` keeps.
#[derive(Clone, Debug)]
pub enum Move {
    /// Simplifies the chart and records what it shows. It has no child if that is all there is to see.
    Tidy,
    /// The first child is the part where `zeros` vanish and `units` do not. The others cover the rest.
    Split { zeros: Vec<Polynomial>, units: Vec<Polynomial> },
    /// Keeps only the limits of the points under a scaling that preserves the chart. The variables must increase.
    Contract { weights: Vec<(usize, Int)> },
    /// Replaces a factor `f` of the generators by `unit·f - Σ cofactors·relations`.
    Rewrite { factor: Polynomial, unit: Polynomial, cofactors: Vec<Polynomial> },
    /// Takes a function for a coordinate, in place of one along which its derivative is a unit.
    Change { function: Polynomial, replaced: usize, manner: Manner },
    /// Splits off the generator with this place, which on the locus is a unit times a factor that can replace `x`.
    SplitOff { generator: usize, factor: Polynomial, x: usize },
    /// Blows up coordinates with weights. There is one child for each, in which the earlier ones vanish.
    BlowUp { weights: Vec<(usize, u64)> },
    /// Closes a chart where `I` is a power of one smooth function that crosses the boundary normally.
    CloseSmooth,
    /// Closes a chart where `I` is monomial, and its worst stratum has a point or is no better than the best so far.
    CloseMonomial,
    /// Closes a chart whose rank leaves no room for a better value.
    SkipByRank,
    /// Opens an inner search on a boundary divisor that holds the region. If that finds nothing, the chart is closed.
    Restrict { divisor: usize },
    /// Gives variable `i` the number `numbers[i]`, and closes the chart if a finished one then holds it. Otherwise the
    /// chart is its own child, and will be remembered under these numbers.
    LookUp { numbers: Vec<usize> },
}

/// The condition that a move did not meet.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refusal {
    /// It names something that the chart does not have, or no chart is open.
    Malformed,
    NotRecorded,
    NotACoordinate,
    /// A boundary coordinate cannot be replaced.
    OnBoundary,
    NotAUnit,
    /// A root of the new coordinate is adjoined, and the region has points that are not roots.
    NotOnZeros,
    NotSmooth,
    NotMonomial,
    NoPoint,
    NotHomogeneous,
    /// Some point of the region has no limit in the region.
    NoLimit,
    RankTooLow,
    /// Adjunction needs a best value that is at least the rank.
    NoTarget,
    NotInDivisor,
    NegativeSlack,
}

pub fn require(condition: bool, otherwise: Refusal) -> Result<(), Refusal> {
    if condition { Ok(()) } else { Err(otherwise) }
}
