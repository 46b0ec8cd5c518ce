//! The log canonical threshold: the linear form of the simplex on the diagonal, at `(1, ..., 1)`.
//!
//! For `(x^a, y^b)` that is `1/a + 1/b`. A non-degenerate polynomial has the lesser of this and 1.

use num_traits::One;

use super::answer::{Case, Cover, Threshold};
use super::facets::{Simplex, Vector};
use super::formulas::reduced;
use super::regions::joined;
use super::system::Region;
use crate::algebra::Polynomial;
use crate::exact::Rational;

/// The sum of `normal`, over a positive `level`.
#[derive(Clone)]
pub(super) struct Quotient {
    pub normal: Vector,
    pub level: Polynomial,
}

impl Quotient {
    /// The sign of this is that of `self - other`, where both levels are positive.
    fn minus(&self, other: &Self) -> Polynomial {
        let top = |quotient: &Self| quotient.normal.iter().cloned().sum::<Polynomial>();
        &top(self) * &other.level - &top(other) * &self.level
    }

    /// The same without the factors that cancel, which could be zero or negative outside its own region.
    fn reduced(&self) -> Self {
        let (top, level) = reduced(&self.normal.iter().cloned().sum(), &self.level);
        Self { normal: vec![top], level }
    }

    /// Whether it is defined throughout a region, and `test` holds there for the sign of `self - other`.
    fn compares(&self, other: &Self, region: &Region, test: fn(&Region, &Polynomial) -> bool) -> bool {
        let own = self.reduced();
        region.is_positive(&own.level) && test(region, &own.minus(other))
    }
}

/// The threshold on disjoint regions. That of a polynomial is `at_most` 1.
pub(super) fn on_diagonal(diagonal: Vec<(Region, Simplex)>, at_most: Option<Rational>, cover: &Cover) -> Threshold {
    let cap = at_most.map(|bound| Quotient { normal: vec![bound.into()], level: Polynomial::one() });
    let mut pieces = Vec::new();
    for (region, Simplex { normal, level, .. }) in diagonal {
        let value = Quotient { normal, level };
        match &cap {
            Some(cap) => pieces.extend(lesser(&region, cap, &value)),
            None => pieces.push((region, value)),
        }
    }
    written(pieces, cover)
}

/// The parts of a region on which each of two values is the lesser. The first wins a tie.
pub(super) fn lesser(region: &Region, first: &Quotient, second: &Quotient) -> Vec<(Region, Quotient)> {
    let parts = [
        (region.where_nonnegative(&second.minus(first)), first),
        (region.where_positive(&first.minus(second)), second),
    ];
    parts.into_iter().flat_map(|(parts, value)| parts.into_iter().map(move |part| (part, value.clone()))).collect()
}

/// The fewest cases that are found for values on disjoint regions.
pub(super) fn written(mut pieces: Vec<(Region, Quotient)>, cover: &Cover) -> Threshold {
    // Constants come first, as in min(1, 1/a + 1/b).
    pieces.sort_by_key(|(_, value)| value.reduced().level.width() > 0);
    let pieces = joined_values(pieces);
    let mut threshold = Threshold { cases: Vec::new(), least_of: Vec::new() };
    let mut by_corner: Vec<&(Region, Quotient)> = pieces.iter().collect();
    by_corner.sort_by_key(|(region, _)| region.corner());
    for (region, Quotient { normal, level }) in by_corner {
        for (part, when) in cover.proved_parts(region) {
            let normal = normal.iter().map(|weight| part.restrict(weight)).collect();
            threshold.cases.push(Case { value: cover.writer.total(&normal, &part.restrict(level)), when });
        }
    }
    let is_least = |(region, value): &(Region, Quotient)| {
        pieces.iter().all(|(_, other)| other.compares(value, region, Region::is_nonnegative))
    };
    if cover.is_total() && pieces.iter().all(is_least) {
        for (_, Quotient { normal, level }) in &pieces {
            let text = cover.writer.total(normal, level);
            if !threshold.least_of.contains(&text) {
                threshold.least_of.push(text);
            }
        }
    }
    threshold
}

/// Joins the regions of equal formulas first, and then those on which one formula happens to give another's values.
fn joined_values(pieces: Vec<(Region, Quotient)>) -> Vec<(Region, Quotient)> {
    let is_defined = |value: &Quotient, region: &Region| {
        value.normal.iter().all(|weight| region.is_positive(&reduced(weight, &value.level).1))
    };
    let pieces = joined(pieces, |value, other, region| value.minus(other).is_zero() && is_defined(value, region));
    joined(pieces, |value, other, region| value.compares(other, region, Region::is_zero) && is_defined(value, region))
}
