//! `jumpnum sweep`

use std::collections::BTreeMap;
use std::io::Write;
use std::num::NonZeroUsize;
use std::path::PathBuf;

use super::Outcome;
use super::arguments::{Bound, Shared};
use super::console::Console;
use super::source::read_argument;
use super::sweep_file;
use crate::api::SweepOptions;
use crate::base::{Context, Error, ErrorKind, Result, bad_input, deadline};
use crate::exact::Rational;
use crate::family::{Grid, Shard, in_order};
use crate::model::Settings;
use crate::read::{Input, Member};
use crate::report::sweep::{Layout, Tally};
use crate::report::{Format, Heading, Screen, Sheet, Subject, family_formula};
use crate::singularity::{Options, Summary};

/// Run a family over ranges of its parameters, one result a line
#[derive(clap::Args)]
#[command(after_help = "Examples:
  jumpnum sweep @example2 --set d=3..20
  jumpnum sweep \"x^a + y^b + z^c\" --set a=2..4 --set b=3,5 --set c=2..8:2 -o sweep.csv --resume")]
pub struct Sweep {
    /// An equation, a model or a script, with parameters
    #[arg(allow_hyphen_values = true)]
    input: String,
    #[command(flatten)]
    bound: Bound,
    /// Write to a file: JSON Lines, or CSV or LaTeX if its name ends in .csv or .tex
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// The number of threads [default: all cores]
    #[arg(short, long, value_name = "N")]
    jobs: Option<NonZeroUsize>,
    /// Run only part I of N, counted from 1: every N-th value from the I-th on
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,
    /// Continue the file where an earlier run stopped
    #[arg(long, requires = "output")]
    resume: bool,
    /// Replace the file if it exists
    #[arg(long, requires = "output", conflicts_with = "resume", alias = "force")]
    overwrite: bool,
    /// Cross-check each value, as `jumps` does
    #[arg(long)]
    cross_check: bool,
}

/// One value's line.
struct Line {
    text: String,
    tally: Tally,
    failed_check: bool,
    /// Set if a supercandidate was refuted although the cones are complete.
    discovery: Option<String>,
}

#[derive(Default)]
struct Totals {
    statuses: BTreeMap<String, u64>,
    refuted: u64,
    undecided: u64,
}

impl Totals {
    fn add(&mut self, tally: Tally) {
        *self.statuses.entry(tally.status).or_default() += 1;
        self.refuted += tally.refuted;
        self.undecided += tally.undecided;
    }

    /// The last note. Under a table, it counts refuted and undecided supercandidates only if there are any.
    fn text(&self, kept: u64, format: Format) -> String {
        let mut text = format!("{} values", self.statuses.values().sum::<u64>());
        if kept > 0 {
            text += &format!(", {kept} of them kept from the file");
        }
        let statuses: Vec<String> = self.statuses.iter().map(|(status, count)| format!("{count} {status}")).collect();
        text += &format!(": {}", statuses.join(", "));
        if matches!(format, Format::Json | Format::Csv) || self.refuted + self.undecided > 0 {
            text += &format!("; supercandidates: {} refuted, {} undecided", self.refuted, self.undecided);
        }
        text
    }
}

impl Sweep {
    pub(super) fn run(&self, shared: &Shared, console: &Console) -> Result<Outcome> {
        let grid = Grid::new(shared.set.clone(), self.shard.unwrap_or_default(), &shared.limits())?;
        let input = read_argument(&self.input, shared, console)?;
        input.check_parameters(&grid.names())?;
        if grid.names().is_empty() {
            return Err(bad_input!("there is nothing to sweep over; give a parameter its values, as in --set d=3..20"));
        }
        let mut options = Options { cross_check: self.cross_check, ..shared.options(&self.bound) };
        let point: String = shared.point.iter().flat_map(|point| &point.0).map(|x| format!("\n{x}")).collect();
        let up_to = options.up_to.as_ref().map_or(String::new(), ToString::to_string);
        let layout = Layout::new(self.format(shared)?, grid.names(), &format!("{}\n{up_to}{point}", input.identity()));

        let mut totals = Totals::default();
        let (mut file, done) = match &self.output {
            Some(path) if self.resume => sweep_file::resume(path, &layout, &grid, |tally| totals.add(tally))
                .map(|(file, done)| (Some(Box::new(file) as Box<dyn Write>), done)),
            Some(path) => sweep_file::create(path, &layout, self.overwrite).map(|file| (Some(file), 0)),
            None => console.print(&layout.header()).map(|()| (None, 0)),
        }?;
        let screen = if file.is_some() { Screen::default() } else { console.screen };
        let mut sheet = Sheet::new(layout.format, &layout.parameters, screen);
        let mut write = |text: &str| match file.as_mut().zip(self.output.as_ref()) {
            Some((file, path)) => file.write_all(text.as_bytes()).at(path.display()),
            None => console.print(text),
        };
        let formula = family_formula(&input);
        if formula.is_some() && !self.cross_check {
            console.note_named_strategy(None, shared);
        }
        if layout.format == Format::Latex {
            // One sentence gives the bound for all rows, so they must all have it.
            options.up_to = common_bound(&input, &grid, &options, shared);
            let title = input.template().and_then(|template| template.model.title.as_deref());
            let subject = formula.as_deref().map_or(Subject::Model(title), Subject::Equation);
            write(&sheet.opening(subject, options.up_to.as_ref()))?;
        }
        console.count_to(done, grid.len());
        let jobs = SweepOptions::threads(self.jobs);
        let mut failed_check = false;
        let work = |position| line(&input, &grid.settings(position), &options, &layout, shared);
        in_order(done..grid.len(), jobs, work, |line| {
            write(&sheet.add(line.text))?;
            if let Some(message) = &line.discovery {
                console.note(message);
            }
            failed_check |= line.failed_check;
            totals.add(line.tally);
            console.advance();
            Ok(())
        })?;
        write(&sheet.finish())?;

        console.note(&totals.text(done, layout.format));
        if failed_check {
            return Err(Error::new(ErrorKind::CheckFailed, "a cross-check failed; the value's line says where"));
        }
        Ok(Outcome::complete_if(totals.statuses.keys().all(|status| status == "complete")))
    }

    fn format(&self, shared: &Shared) -> Result<Format> {
        let by_name = |path: &PathBuf| match path.extension() {
            Some(extension) if extension.eq_ignore_ascii_case("csv") => Format::Csv,
            Some(extension) if extension.eq_ignore_ascii_case("tex") => Format::Latex,
            _ => Format::Json,
        };
        match shared.format.or(self.output.as_ref().map(by_name)).unwrap_or(Format::Table) {
            Format::M2 => Err(bad_input!("--format: a sweep is written as table, plain, json, csv or latex")),
            Format::Table | Format::Plain | Format::Latex if self.resume => {
                Err(bad_input!("--resume needs the format json or csv"))
            }
            format => Ok(format),
        }
    }
}

/// The bound of the lists: the one that was given, or else the default for the first member that can be read.
fn common_bound(input: &Input, grid: &Grid, options: &Options, shared: &Shared) -> Option<Rational> {
    let default = |position| match input.member(&grid.settings(position), &shared.limits())? {
        Member::Model(model) => Ok(model.kind.default_bound(model.dimension)),
        Member::Equations { equations, .. } => Ok(equations.kind().default_bound(equations.dimension())),
    };
    let first = || (0..grid.len()).find_map(|position| deadline::within(shared.time_limit, || default(position)).ok());
    options.up_to.clone().or_else(first)
}

fn line(input: &Input, settings: &Settings, options: &Options, layout: &Layout, shared: &Shared) -> Line {
    let computed = deadline::within(shared.time_limit, || {
        let singularity = input.instantiate(settings, &shared.read_options())?;
        let (run, mut text) = (singularity.run(options, false)?, String::new());
        let mut listing = layout.line(Heading::of(&run), settings, &mut text);
        let summary = run.stream(None, &mut |entry| {
            listing.entry(&mut text, entry);
            Ok(())
        })?;
        listing.finish(&mut text, &summary);
        let complete_cones = run
            .model()
            .is_some_and(|model| model.lattices().all(|(_, lattice)| lattice.complete && !lattice.numerical));
        Ok((text, summary, complete_cones))
    });
    let (text, summary, complete_cones) = computed.unwrap_or_else(|error| {
        let (heading, summary, mut text) = (
            Heading { up_to: options.up_to.as_ref(), ..Heading::default() },
            Summary::stopped_by(error),
            String::new(),
        );
        layout.line(heading, settings, &mut text).finish(&mut text, &summary);
        (text, summary, false)
    });
    let discovery = (summary.refuted > 0 && complete_cones).then(|| {
        let values: Vec<String> = settings.iter().map(|(name, value)| format!("{name}={value}")).collect();
        format!(
            "*** REFUTED SUPERCANDIDATE ON A COMPLETE MODEL, at {}. Baumers and Dachs-Cadefau know no such example: check the cones, and keep a certificate. ***",
            values.join(", ")
        )
    });
    let failed_check = summary.stopped.as_ref().is_some_and(|error| error.kind() == ErrorKind::CheckFailed);
    Line {
        text,
        tally: Tally { status: summary.status().into(), refuted: summary.refuted, undecided: summary.undecided },
        failed_check,
        discovery,
    }
}
