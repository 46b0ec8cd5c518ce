//! `jumpnum bench`

use std::ffi::OsString;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::time::{Duration, Instant};

use serde_json::{Value, json};

use super::Outcome;
use super::arguments::{Bound, Shared};
use super::console::Console;
use super::source::read_argument;
use crate::base::{Error, ErrorKind, Limit, Result, deadline};
use crate::effectivity::Strategy;
use crate::jumping::Candidates;
use crate::report::{Format, Records};
use crate::singularity::{Options, Singularity, Summary};

/// A quick run is repeated for about this long, and its best time is taken.
const MEASURING: Duration = Duration::from_millis(100);

/// Time the effectivity strategies on the same work, and check that they agree
#[derive(clap::Args)]
#[command(after_help = "Example:\n  jumpnum bench @example1 @example2 \"x^3 + y^4 + z^5\" --set d=30")]
pub struct Bench {
    /// Equations, files or bundled models. Each takes the parameters that it has from --set
    #[arg(value_name = "INPUT", required = true)]
    inputs: Vec<String>,
    #[command(flatten)]
    bound: Bound,
}

/// A list of inputs that may begin with a minus sign would swallow the flags after it, so such an input gets a space
/// in front instead.
pub fn with_inputs_protected(mut arguments: Vec<OsString>) -> Vec<OsString> {
    for argument in arguments.iter_mut().skip_while(|argument| *argument != "bench") {
        if let Some(text) =
            argument.to_str().filter(|text| text.len() > 2 && text.starts_with('-') && !text.starts_with("--"))
        {
            *argument = format!(" {text}").into();
        }
    }
    arguments
}

struct Timing {
    strategy: Strategy,
    time: Duration,
    summary: Summary,
    /// A hash of the verdicts, multiplicities and closures.
    digest: u64,
}

impl Bench {
    pub(super) fn run(&self, shared: &Shared, console: &Console) -> Result<Outcome> {
        let (mut rows, mut complete, mut disagreement) = (Vec::new(), true, None);
        for argument in self.inputs.iter().map(|input| input.trim_start()) {
            let singularity = deadline::within(shared.time_limit, || load(argument, shared, console))?;
            let measure = |&strategy: &Strategy| {
                console.status(|| format!("{argument}: {}", strategy.name()));
                time(&singularity, &Options { strategy: Some(strategy), ..shared.options(&self.bound) }, shared)
            };
            let timings = Strategy::ALL.iter().map(measure).collect::<Result<Vec<_>>>()?;
            let finished: Vec<&Timing> = timings.iter().filter(|timing| timing.summary.stopped.is_none()).collect();
            if let Some(other) = finished.iter().find(|timing| timing.digest != finished[0].digest) {
                disagreement = Some(format!(
                    "{argument}: the strategies {} and {} disagree",
                    finished[0].strategy.name(),
                    other.strategy.name()
                ));
            }
            complete &= timings.iter().all(|timing| timing.summary.is_complete());
            let candidates = deadline::within(shared.time_limit, || self.count_candidates(&singularity, shared)).ok();
            let fastest = finished.iter().map(|timing| timing.time).min();
            let own: Vec<Value> = timings.iter().map(|timing| row(argument, timing, fastest, candidates)).collect();
            if shared.format() == Format::Table {
                console.print(&section(argument, own, console))?;
            } else {
                rows.extend(own);
            }
        }
        if shared.format() != Format::Table {
            console.print(&Records(rows).render(shared.format(), console.screen))?;
        }
        if let Some(message) = disagreement {
            return Err(Error::new(ErrorKind::CheckFailed, message));
        }
        console.note("the strategies that finished agree on every verdict, multiplicity and closure");
        Ok(Outcome::complete_if(complete))
    }

    fn count_candidates(&self, singularity: &Singularity, shared: &Shared) -> Result<u64> {
        let model = &singularity.resolution()?.model;
        let (bound, limits) =
            (self.bound.up_to.clone().unwrap_or_else(|| model.kind.default_bound(model.dimension)), shared.limits());
        let (mut candidates, mut count) = (Candidates::new(model), 0u64);
        while candidates.next_up_to(&bound).is_some() {
            count += 1;
            limits.check(Limit::Results, count.saturating_mul(model.components.len() as u64) / 25, "candidates")?;
        }
        Ok(count)
    }
}

fn load(argument: &str, shared: &Shared, console: &Console) -> Result<Singularity> {
    let (input, mut settings) = (read_argument(argument, shared, console)?, shared.settings()?);
    settings.retain(|(name, _)| input.parameters().contains(&name.as_str()));
    let singularity = input.instantiate(&settings, &shared.read_options())?;
    singularity.resolution()?;
    Ok(singularity)
}

fn time(singularity: &Singularity, options: &Options, shared: &Shared) -> Result<Timing> {
    let once = || {
        let (mut hasher, start) = (DefaultHasher::new(), Instant::now());
        let summary = deadline::within(shared.time_limit, || {
            singularity.run(options, false)?.stream(None, &mut |entry| {
                let closure = entry.divisors.as_ref().map(|divisors| &divisors.closure);
                (entry.value.numer(), entry.value.denom(), entry.verdict.name(), &entry.multiplicity, closure)
                    .hash(&mut hasher);
                Ok(())
            })
        })?;
        Ok::<_, Error>(Timing {
            strategy: options.strategy.unwrap_or_default(),
            time: start.elapsed(),
            summary,
            digest: hasher.finish(),
        })
    };
    let (start, mut best) = (Instant::now(), once()?);
    while start.elapsed() < MEASURING && best.summary.stopped.is_none() {
        best.time = best.time.min(once()?.time);
    }
    Ok(best)
}

fn row(argument: &str, timing: &Timing, fastest: Option<Duration>, candidates: Option<u64>) -> Value {
    let Timing { strategy, time, summary, .. } = timing;
    let number = |text: String| text.parse::<serde_json::Number>().ok();
    let ratio = fastest
        .filter(|_| summary.stopped.is_none())
        .and_then(|fastest| number(format!("{:.1}", time.div_duration_f64(fastest))));
    json!({
        "input": argument, "strategy": strategy.name(), "time_ms": number(format!("{:.3}", time.as_secs_f64() * 1e3)),
        "queries": summary.statistics.queries, "solver_calls": summary.statistics.solver_calls, "cache_hits": summary.statistics.cache_hits,
        "exact_fallbacks": summary.statistics.exact_fallbacks, "ratio": ratio, "status": summary.status(),
        "candidates": candidates, "supercandidates": summary.jumping + summary.refuted + summary.undecided,
    })
}

/// One input's table, under a line with what its rows have in common.
fn section(argument: &str, mut rows: Vec<Value>, console: &Console) -> String {
    let candidates = rows[0]["candidates"].as_u64().map_or("uncounted".into(), |count| count.to_string());
    let supercandidates = rows.iter().filter_map(|row| row["supercandidates"].as_u64()).max().unwrap_or(0);
    let mut text = String::new();
    console.screen.line(&mut text, &format!("{argument}: {candidates} candidates, {supercandidates} supercandidates"));
    for row in rows.iter_mut().filter_map(Value::as_object_mut) {
        row.retain(|key, _| key != "input" && !key.ends_with("candidates"));
    }
    text + &Records(rows).render(Format::Table, console.screen) + "\n"
}
