//! Results as tables, JSON, CSV, LaTeX, Macaulay2 values and pictures. Nothing here prints.

mod bounds;
mod csv;
mod escape;
pub mod explain;
mod explanation;
pub mod family;
pub mod family_equation;
mod family_latex;
pub mod ideal;
mod json;
mod latex;
mod latex_numbers;
mod m2;
mod math;
pub mod names;
mod notebook;
pub mod picture;
mod plain;
mod record;
pub mod sweep;
mod sweep_sheet;
mod table;
mod text;
pub mod timings;
pub mod verified;

use crate::engine::{Engine, Run, Summary, affine_equations};
use crate::exact::Rational;
use crate::lattice::model::{LogResolution, Model, Settings};
use crate::lattice::unloading::Supercandidate;
pub use bounds::bounds_answer;
pub use explanation::Explanation;
pub use json::ResultFile;
pub use latex::Subject;
pub use math::formula;
pub use notebook::NotebookCell;
pub use record::{Answer, Record, Records};
pub use sweep_sheet::Sheet;
pub use table::{Screen, Table};

/// An output format.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Aligned columns, for a terminal.
    Table,
    /// The values alone.
    Plain,
    /// JSON.
    Json,
    /// Comma-separated values.
    Csv,
    /// LaTeX that needs no package.
    Latex,
    /// A value of Macaulay2.
    M2,
}

impl Format {
    /// Every format.
    pub const ALL: &[Self] = &[Self::Table, Self::Plain, Self::Json, Self::Csv, Self::Latex, Self::M2];

    /// Its name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Table => "table",
            Self::Plain => "plain",
            Self::Json => "json",
            Self::Csv => "csv",
            Self::Latex => "latex",
            Self::M2 => "m2",
        }
    }
}

/// What is known of a list of jumping numbers before it is computed.
#[derive(Clone, Copy, Default)]
pub struct Heading<'a> {
    pub engine: Option<&'a Engine>,
    pub title: Option<&'a str>,
    /// The values of the parameters, which the title does not show.
    pub settings: &'a Settings,
    /// Present if the input was an equation.
    pub variables: Option<&'a [String]>,
    /// Present if the entries have divisors.
    pub model: Option<&'a LogResolution>,
    pub up_to: Option<&'a Rational>,
    /// Whether the origin is not on the variety.
    pub unit: bool,
    /// Whether every entry will have a witness.
    pub witnesses: bool,
    /// Whether a table is to show all that is known.
    pub details: bool,
    /// Whether the entries carry proofs that are to be shown.
    pub explain: bool,
}

impl<'a> Heading<'a> {
    pub fn of(run: &'a Run) -> Self {
        let problem = &run.engine.problem;
        Self {
            engine: Some(run.engine),
            title: problem.title.as_deref(),
            variables: problem.variables(),
            model: run.model(),
            up_to: Some(&run.up_to),
            unit: problem.is_unit(),
            witnesses: run.gives_witnesses(),
            ..Self::default()
        }
    }

    /// Whoever gives a model knows its components. Whoever gives an equation sees them on request.
    fn shows_divisors(&self) -> bool {
        self.details || self.variables.is_none()
    }

    /// Absent for the origin.
    fn point(&self) -> Option<&'a [Rational]> {
        self.engine?.problem.point.as_deref()
    }

    fn subject(&self) -> Subject<'a> {
        match (self.title, self.variables) {
            (Some(formula), Some(_)) => Subject::Equation(formula, self.point()),
            (title, _) => Subject::Model(title),
        }
    }

    fn affine_equations(&self) -> Vec<(&'a str, String)> {
        self.engine.filter(|_| self.model.is_some()).map_or(Vec::new(), affine_equations)
    }
}

/// `(1, 0, -1/2)`.
pub fn point_text(point: &[Rational]) -> String {
    format!("({})", point.iter().map(Rational::to_string).collect::<Vec<_>>().join(", "))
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
        Format::Plain => Box::new(plain::Plain::default()),
        Format::Json => Box::new(json::Json::new(heading, true, None, out)),
        Format::Csv => Box::new(csv::Csv::new(heading, out)),
        Format::Latex => Box::new(latex_numbers::Latex::new(heading, out)),
        Format::M2 => Box::new(m2::M2::new(heading, out)),
    }
}

/// What a unit's answer says.
pub fn off_the_variety(point: Option<&[Rational]>) -> String {
    let place = if point.is_some() { "point" } else { "origin" };
    format!("the {place} is not on the variety, so there are no jumping numbers")
}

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
