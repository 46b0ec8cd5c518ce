//! `jumpnum plot`

use std::path::{Path, PathBuf};

use super::Outcome;
use super::arguments::{Bound, Shared};
use super::console::Console;
use super::output::{save, save_bytes};
use super::source::Source;
use crate::base::{Limit, Result, bad_input};
use crate::exact::{Int, Rational};
use crate::family::{Axis, Grid, Shard};
use crate::jumping::Candidates;
use crate::model::Settings;
use crate::read::Input;
use crate::report::picture::{self, Mark, Picture};
use crate::report::{family_formula, shortfall};
use crate::resolve::toric::{Newton, minimal_monomials};
use crate::singularity::{Run, Singularity, Summary};

/// Members of a family that are drawn, if no range is given.
const MEMBERS: i64 = 24;
/// More candidates than this would fill the band, and are left out.
const MOST_CANDIDATES: usize = 50_000;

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

/// A picture, and what makes it partial.
type Drawn = (Picture, Option<String>);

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

    fn write(self, picture: &Picture, console: &Console) -> Result<()> {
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
        let input = self.source.read(shared, console)?;
        let unset = input
            .template()
            .into_iter()
            .flat_map(|t| &t.parameters.0)
            .filter(|(name, _)| !shared.parameter_names().contains(&name.as_str()));
        let some_members = unset.map(|(name, range)| {
            Axis::range(name, &range.min, &range.max.iter().cloned().fold(&range.min + Int::new(MEMBERS), Int::min))
        });
        let axes: Vec<Axis> = shared.set.iter().cloned().chain(some_members).collect();
        let kind = self.kind.unwrap_or(if axes.iter().any(|axis| axis.single().is_none()) {
            Kind::Family
        } else {
            Kind::Numbers
        });
        let (picture, partial) = if kind == Kind::Family {
            if input.formula().is_some() {
                console.note_named_strategy(None, shared);
            }
            self.family(&input, axes, shared)?
        } else {
            let settings = shared.settings()?;
            let singularity = input.instantiate(&settings, &shared.read_options())?;
            let title = &with_values(singularity.title.as_deref(), &settings);
            match kind {
                Kind::Graph => {
                    let model = &singularity.resolution()?.model;
                    (picture::dual_graph(title, model, &singularity.affine_equations()), None)
                }
                Kind::Newton => (newton_polygon(title, &singularity, shared)?, None),
                _ => {
                    console.note_named_strategy(Some(&singularity), shared);
                    self.numbers(title, &singularity, shared)?
                }
            }
        };
        file.write(&picture, console)?;
        if let Some(cause) = &partial {
            console.note(&format!("incomplete: {cause}"));
        }
        Ok(Outcome::complete_if(partial.is_none()))
    }

    fn numbers(&self, title: &str, singularity: &Singularity, shared: &Shared) -> Result<Drawn> {
        let options = shared.options(&self.bound);
        let run = singularity.run(&options, false)?;
        let (marks, summary) = marks(&run)?;
        let partial = shortfall(&summary);
        let mut values = Vec::new();
        if let Some(model) = singularity.cheap_model().filter(|_| partial.is_none()) {
            let mut candidates = Candidates::new(model);
            values.extend(
                std::iter::from_fn(|| Some(candidates.next_up_to(&run.up_to)?.value.clone())).take(MOST_CANDIDATES),
            );
        }
        let candidates = if values.len() < MOST_CANDIDATES { &values[..] } else { &[] };
        Ok((picture::number_line(&marked(title, &partial), &run.up_to, &marks, candidates), partial))
    }

    fn family(&self, input: &Input, axes: Vec<Axis>, shared: &Shared) -> Result<Drawn> {
        let [moving] = (0..axes.len()).filter(|&i| axes[i].single().is_none()).collect::<Vec<_>>()[..] else {
            return Err(bad_input!(
                "a family is drawn against one parameter: give it a range, and the others one value, with --set"
            ));
        };
        let (options, limits) = (shared.options(&self.bound), shared.limits());
        let grid = Grid::new(axes, Shard::default(), &limits)?;
        let (mut members, mut bound, mut partial, mut count) = (Vec::new(), Rational::default(), None, 0);
        for settings in (0..grid.len()).map(|position| grid.settings(position)) {
            let singularity = input.instantiate(&settings, &shared.read_options())?;
            let run = singularity.run(&options, false)?;
            let (marks, summary) = marks(&run)?;
            count += marks.len() + 1;
            limits.check(Limit::Results, count, "jumping numbers")?;
            bound = bound.max(run.up_to.clone());
            partial = partial.or(shortfall(&summary));
            members.push((settings[moving].1.clone(), marks));
            if summary.stopped.is_some() {
                break;
            }
        }
        let subject = family_formula(input).or_else(|| input.template()?.model.title.clone());
        let mut fixed = grid.settings(0);
        fixed.remove(moving);
        let title = marked(&with_values(subject.as_deref(), &fixed), &partial);
        Ok((picture::family(&title, grid.names()[moving], &bound, &members), partial))
    }
}

fn marks(run: &Run) -> Result<(Vec<Mark>, Summary)> {
    let mut marks = Vec::new();
    let summary = run.stream(None, &mut |entry| {
        marks.push(Mark::of(entry));
        Ok(())
    })?;
    Ok((marks, summary))
}

/// A title with the values of its parameters.
fn with_values(title: Option<&str>, settings: &Settings) -> String {
    let values = settings.iter().map(|(name, value)| format!("{name} = {value}"));
    title.map(String::from).into_iter().chain(values).collect::<Vec<_>>().join(", ")
}

fn marked(title: &str, partial: &Option<String>) -> String {
    format!("{}{title}", if partial.is_some() { "PARTIAL: " } else { "" })
}

fn newton_polygon(title: &str, singularity: &Singularity, shared: &Shared) -> Result<Picture> {
    let equations = singularity.equations.as_ref().filter(|_| singularity.dimension == 2);
    let equations =
        equations.ok_or_else(|| bad_input!("--kind newton needs an equation or an ideal in two variables"))?;
    let generators = equations.expanded(&shared.limits())?;
    let support: Vec<_> = generators.iter().flat_map(|f| f.monomials().map(|m| m.split(2).0)).collect();
    let newton = Newton::new(2, minimal_monomials(support.clone()), &shared.limits())?;
    Ok(picture::newton_polygon(title, &equations.variables, &newton, &support))
}
