//! The part of the public API that stands above families and reports. The command line calls it too.

mod closed_form;
mod compare;
mod family;
mod plot;
mod schema;
mod steps;
mod sweep;
mod sweep_file;
mod sweep_text;
mod text;
mod verify;

pub use closed_form::{Branch, ClosedForm, ThresholdCase};
pub use compare::{Comparison, Timing};
pub use family::{Family, Values};
pub use plot::{Plot, PlotKind};
pub use schema::schema;
pub(crate) use steps::Decided;
pub use sweep::{SweepOptions, SweepRow};
pub(crate) use sweep_text::SweepEvent;
pub use sweep_text::{SweepTarget, SweepTotals};
pub use text::{Report, Style, examples, latex_formula};
pub use verify::verify_file;
