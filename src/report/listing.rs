//! What the formats of a list of jumping numbers have in common.

use super::Heading;
use crate::engine::Summary;
use crate::exact::Rational;
use crate::lattice::unloading::Supercandidate;

/// A list of jumping numbers that is being written, so that a long one need not be held in memory.
pub trait Listing {
    fn entry(&mut self, out: &mut String, entry: &Supercandidate);
    fn finish(&mut self, out: &mut String, summary: &Summary);
}

/// What a unit's answer says.
pub fn off_the_variety(point: Option<&[Rational]>) -> String {
    let place = if point.is_some() { "point" } else { "origin" };
    format!("the {place} is not on the variety, so there are no jumping numbers")
}

/// A sentence on why a list is partial or empty, if it is. `partial` is the word that marks the first.
pub(super) fn remark(heading: Heading, summary: &Summary, partial: &str) -> Option<String> {
    match shortfall(summary) {
        Some(cause) => Some(format!("{partial}: {cause}.")),
        None if heading.unit => Some(format!("No jumps: {}.", off_the_variety(heading.point()))),
        None if summary.jumping == 0 => Some("No jumps: there is no jumping number in this range.".into()),
        None => None,
    }
}

/// What marks an answer as partial, if it is.
pub fn shortfall(summary: &Summary) -> Option<String> {
    let mut causes = Vec::new();
    match &summary.stopped {
        Some(error) if summary.reached.numer().is_zero() => causes.push(error.to_string()),
        Some(error) => causes.push(format!("the list stops after {}: {error}", summary.reached)),
        None => {}
    }
    match summary.undecided {
        0 => {}
        1 => causes.push("1 supercandidate is undecided".into()),
        count => causes.push(format!("{count} supercandidates are undecided")),
    }
    (!causes.is_empty()).then(|| causes.join("; "))
}
