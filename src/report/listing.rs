//! What the formats of a list of jumping numbers have in common.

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

/// What marks an answer as partial, if it is.
pub fn shortfall(summary: &Summary) -> Option<String> {
    let undecided = match summary.undecided {
        0 => None,
        1 => Some("1 supercandidate is undecided".to_owned()),
        count => Some(format!("{count} supercandidates are undecided")),
    };
    let reach = if summary.reached.numer().is_zero() {
        String::new()
    } else {
        format!("the list stops after {}: ", summary.reached)
    };
    let stopped = summary.stopped.as_ref().map(|error| format!("{reach}{error}"));
    stopped.into_iter().chain(undecided).reduce(|a, b| format!("{a}; {b}"))
}
