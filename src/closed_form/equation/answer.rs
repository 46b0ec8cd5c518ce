//! What is proved about a family of equations, and on which part of its parameters.

use schemars::JsonSchema;
use serde::Serialize;

use super::formulas::{Condition, Writer, place};
use super::system::Region;
use crate::algebra::Multiplicity;
use crate::exact::{Int, Rational};
use crate::lattice::model::Parameter;

/// A formula with no more characters is repeated in its bound, in place of λ.
const SHORT: usize = 16;

/// The closed form of a family. It says nothing of the members in an open region.
pub struct EquationForm {
    pub parameters: Vec<(String, Parameter)>,
    /// What the parameters must satisfy, beyond their ranges, for no exponent to be negative.
    pub domain: Vec<Condition>,
    /// Absent for the origin.
    pub point: Option<Vec<Rational>>,
    pub up_to: Rational,
    /// Empty if only the threshold was asked for.
    pub branches: Vec<IndexedBranch>,
    pub threshold: Threshold,
    /// The regions on which the origin is not on the variety, so that no number jumps.
    pub units: Vec<Vec<Condition>>,
    /// The regions that are left open, each with the reason.
    pub open: Vec<String>,
}

impl EquationForm {
    /// The conditions that every member satisfies.
    pub fn ranges(&self) -> Vec<String> {
        let mut ranges = Vec::new();
        for run in self.parameters.chunk_by(|a, b| a.1 == b.1) {
            let names = run.iter().map(|(name, _)| name.as_str()).collect::<Vec<_>>().join(", ");
            ranges.push(match &run[0].1 {
                Parameter { min, max: None } => format!("{names} >= {min}"),
                Parameter { min, max: Some(max) } => format!("{min} <= {names} <= {max}"),
            });
        }
        ranges.extend(self.domain.iter().map(Condition::to_string));
        ranges
    }

    /// Sentences on how the branches are to be read.
    pub fn remarks(&self) -> Vec<String> {
        let mut remarks = Vec::new();
        if self.branches.iter().any(|branch| !branch.indices.is_empty()) {
            remarks.push("If a number arises several times, its multiplicities add.".into());
        }
        let point = if self.point.is_some() { "point" } else { "origin" };
        for when in &self.units {
            remarks.push(format!("No number jumps {}: the {point} is not on the variety.", place(when)));
        }
        remarks
    }
}

/// The jumping numbers `value`, at the positive integer `indices` in a cone and below a bound.
pub struct IndexedBranch {
    pub value: String,
    /// What each tuple of indices adds to the multiplicity of its value.
    pub multiplicity: Multiplicity,
    pub indices: Vec<String>,
    /// One more index, which runs from 0.
    pub shift: Option<String>,
    pub cone: Vec<String>,
    /// Each in terms of λ, and written out.
    pub bounds: Vec<(String, String)>,
    pub parameters: Vec<Condition>,
}

impl IndexedBranch {
    /// What the indices must satisfy, for a reader.
    pub fn index_conditions(&self) -> Vec<String> {
        let mut conditions = Vec::new();
        if !self.indices.is_empty() {
            conditions.push(format!("{} >= 1", self.indices.join(", ")));
        }
        conditions.extend(self.shift.iter().map(|shift| format!("{shift} >= 0")));
        conditions.extend_from_slice(&self.cone);
        let is_short = self.shift.is_none() && self.value.len() <= SHORT;
        for (bound, _) in &self.bounds {
            conditions.push(if is_short { bound.replace('λ', &self.value) } else { bound.clone() });
        }
        conditions
    }

    pub(super) fn single(value: &Rational, multiplicity: Multiplicity, parameters: Vec<Condition>) -> Self {
        let (indices, cone, bounds) = Default::default();
        Self { value: value.to_string(), multiplicity, indices, shift: None, cone, bounds, parameters }
    }
}

pub struct Threshold {
    /// Their regions are disjoint.
    pub cases: Vec<Case>,
    /// If there are any, the threshold of every member is the least of these formulas.
    pub least_of: Vec<String>,
}

/// The threshold is `value` where all of `when` hold.
#[derive(Serialize, JsonSchema)]
pub struct Case {
    pub value: String,
    #[schemars(with = "Vec<String>")]
    pub when: Vec<Condition>,
}

/// The parameters for which Howald's formula is not proved, or not the answer.
pub(super) struct Cover<'a> {
    pub writer: Writer<'a>,
    pub open: Vec<Region>,
    pub exceptions: Vec<Vec<Int>>,
    pub has_units: bool,
}

impl Cover<'_> {
    /// Whether the formula gives a threshold for every member.
    pub fn is_total(&self) -> bool {
        self.open.is_empty() && self.exceptions.is_empty() && !self.has_units
    }

    /// The parts of a region on which the formula is proved, with their conditions.
    pub fn proved_parts(&self, region: &Region) -> Vec<(Region, Vec<Condition>)> {
        let mut parts = vec![region.clone()];
        for open in &self.open {
            parts = parts.iter().flat_map(|part| part.without(open)).collect();
        }
        parts.into_iter().filter_map(|part| self.without_exceptions(part)).collect()
    }

    /// An exception at the edge of a region makes it smaller. One inside it is named.
    fn without_exceptions(&self, mut region: Region) -> Option<(Region, Vec<Condition>)> {
        for point in self.exceptions.iter().chain(self.exceptions.iter().rev()) {
            if region.contains(point) {
                let mut rest = region.without(&Region::point(point));
                if rest.len() < 2 {
                    region = rest.pop()?;
                }
            }
        }
        let mut conditions = self.writer.conditions(&region);
        for point in self.exceptions.iter().filter(|point| region.contains(point)) {
            let values: Vec<(String, Int)> = self.writer.names.iter().cloned().zip(point.iter().cloned()).collect();
            conditions.push(match &values[..] {
                [(name, value)] => Condition::Holds(format!("{name} != {value}")),
                _ => Condition::IsNot(values),
            });
        }
        Some((region, conditions))
    }
}
