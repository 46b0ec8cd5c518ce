//! Results as tables, JSON, CSV, LaTeX, Macaulay2 values and SVG. Everything here appends to a string.

mod csv;
mod escape;
pub mod explain;
pub mod family;
mod json;
mod latex;
mod m2;
mod record;
pub mod svg;
pub mod sweep;
mod table;
mod text;

use crate::exact::Rational;
use crate::jumping::Supercandidate;
use crate::model::{LogResolution, Model};
use crate::singularity::{Run, Summary};
pub use json::ResultFile;
pub use record::{Record, Records};
pub use table::{Screen, Table};

/// An output format.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    Table,
    #[value(alias = "jsonl")]
    Json,
    Csv,
    Latex,
    M2,
}

/// What is known of a list of jumping numbers before it is computed.
#[derive(Clone, Copy, Default)]
pub struct Heading<'a> {
    pub title: Option<&'a str>,
    /// Present if the input was an equation.
    pub variables: Option<&'a [String]>,
    /// Present if the entries have divisors.
    pub model: Option<&'a LogResolution>,
    pub up_to: Option<&'a Rational>,
    /// Whether the origin is not on the variety.
    pub unit: bool,
    /// Whether to add the maximal and the critically contributing divisors to a table.
    pub details: bool,
    /// Whether the entries carry proofs that are to be shown.
    pub explain: bool,
}

impl<'a> Heading<'a> {
    pub fn of(run: &'a Run) -> Self {
        let singularity = run.singularity;
        Self {
            title: singularity.title.as_deref(),
            variables: singularity.variables.as_deref(),
            model: run.model(),
            up_to: Some(&run.up_to),
            unit: singularity.is_unit(),
            ..Self::default()
        }
    }
}

/// A list of jumping numbers that is being written, so that a long one need not be held in memory.
pub trait Listing {
    fn entry(&mut self, out: &mut String, entry: &Supercandidate);
    fn finish(&mut self, out: &mut String, summary: &Summary);
}

/// Begins a list.
pub fn listing<'a>(format: Format, heading: Heading<'a>, screen: Screen, out: &mut String) -> Box<dyn Listing + 'a> {
    match format {
        Format::Table => Box::new(text::Text::new(heading, screen, out)),
        Format::Json => Box::new(json::Json::new(heading, true, None, out)),
        Format::Csv => Box::new(csv::Csv::new(heading, out)),
        Format::Latex => Box::new(latex::Latex::new(heading, out)),
        Format::M2 => Box::new(m2::M2::new(heading, out)),
    }
}

/// What a unit's answer says.
pub const OFF_THE_VARIETY: &str = "the origin is not on the variety, so there are no jumping numbers";

/// `E2+E4`, or another separator.
fn joined(model: &Model, components: &[usize], separator: &str) -> String {
    components.iter().map(|&i| model.name(i)).collect::<Vec<_>>().join(separator)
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
