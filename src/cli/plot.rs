//! `jumpnum plot`

use std::path::{Path, PathBuf};

use super::Outcome;
use super::arguments::{Bound, Shared};
use super::console::Console;
use super::output::{save, save_bytes};
use super::source::Source;
use crate::api::{self, PlotKind};
use crate::base::{Result, bad_input};

/// Draw the jumping numbers, the dual graph, the Newton polygon or a family, as SVG, PNG or PDF
#[derive(clap::Args)]
#[command(after_help = "Examples:
  jumpnum plot @example1 -o numbers.pdf
  jumpnum plot \"y^2 - x^3\" --kind graph -o graph.png
  jumpnum plot \"x^3 + y^d\" --set d=3..30 -o family.svg")]
pub struct Plot {
    #[command(flatten)]
    source: Source,
    #[command(flatten)]
    bound: Bound,
    /// What to draw [default: family if a parameter is free or has a range, else numbers]
    #[arg(long)]
    kind: Option<Kind>,
    /// The file, whose name ends in .svg, .png or .pdf [default: SVG on standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Kind {
    /// The jumping numbers with their multiplicities, against the candidates
    Numbers,
    /// The dual graph, with (e, k), and on a surface the self-intersections
    Graph,
    /// The Newton polygon of an input in two variables
    Newton,
    /// λ against the parameter
    Family,
}

enum File<'a> {
    /// Also for standard output, and for a name with no extension.
    Svg(Option<&'a Path>),
    Png(&'a Path),
    Pdf(&'a Path),
}

impl<'a> File<'a> {
    fn named(path: Option<&'a Path>) -> Result<Self> {
        let Some((path, extension)) = path.zip(path.and_then(Path::extension)) else { return Ok(Self::Svg(path)) };
        match extension.to_string_lossy().to_lowercase().as_str() {
            "svg" => Ok(Self::Svg(Some(path))),
            "png" => Ok(Self::Png(path)),
            "pdf" => Ok(Self::Pdf(path)),
            other => Err(bad_input!("{}: a picture is written as .svg, .png or .pdf, not .{other}", path.display())),
        }
    }

    fn write(self, picture: &api::Plot, console: &Console) -> Result<()> {
        match self {
            Self::Svg(path) => save(&picture.svg(), path, console),
            Self::Png(path) => save_bytes(&picture.png()?, path),
            Self::Pdf(path) => save_bytes(&picture.pdf(), path),
        }
    }
}

impl Plot {
    pub(super) fn run(&self, shared: &Shared, console: &Console) -> Result<Outcome> {
        let file = File::named(self.output.as_deref())?;
        let family = shared.family(self.source.family(shared, console)?);
        let has_members = family.drawn_axes().iter().any(|axis| axis.single().is_none());
        let options = shared.options(&self.bound);
        let member = || family.input.instantiate(&shared.settings()?, &family.options);
        let plot = match self.kind.unwrap_or(if has_members { Kind::Family } else { Kind::Numbers }) {
            Kind::Family => {
                if family.input.formula().is_some() {
                    console.note_named_strategy(None, shared);
                }
                family.plot(&options)?
            }
            Kind::Numbers => {
                let singularity = member()?;
                console.note_named_strategy(Some(&singularity), shared);
                singularity.plot(PlotKind::Numbers, &options)?
            }
            Kind::Graph => member()?.plot(PlotKind::Graph, &options)?,
            Kind::Newton => member()?.plot(PlotKind::Newton, &options)?,
        };
        file.write(&plot, console)?;
        if let Some(cause) = plot.shortfall() {
            console.note(&format!("incomplete: {cause}"));
        }
        Ok(Outcome::complete_if(plot.shortfall().is_none()))
    }
}
