//! `jumpnum bench`

use std::ffi::OsString;
use std::time::Duration;

use serde_json::{Value, json};

use super::Outcome;
use super::arguments::{Bound, Shared};
use super::console::Console;
use super::source::read_argument;
use crate::api::{Comparison, Timing};
use crate::base::{Error, ErrorKind, Result, deadline};
use crate::engine::Singularity;
use crate::report::{Format, Records};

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

impl Bench {
    pub(super) fn run(&self, shared: &Shared, console: &Console) -> Result<Outcome> {
        let (mut rows, mut complete, mut disagreement) = (Vec::new(), true, None);
        for argument in self.inputs.iter().map(|input| input.trim_start()) {
            let singularity = deadline::within(shared.time_limit, || load(argument, shared, console))?;
            let Comparison { timings, candidates, disagreement: pair } =
                singularity.compare_strategies(&shared.options(&self.bound), shared.time_limit)?;
            if let Some([first, other]) = pair {
                disagreement =
                    Some(format!("{argument}: the strategies {} and {} disagree", first.name(), other.name()));
            }
            complete &= timings.iter().all(|timing| timing.status == "complete");
            let fastest = timings.iter().filter(|timing| timing.stopped.is_none()).map(|timing| timing.time).min();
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
}

fn load(argument: &str, shared: &Shared, console: &Console) -> Result<Singularity> {
    let (input, mut settings) = (read_argument(argument, shared, console)?, shared.settings()?);
    settings.retain(|(name, _)| input.parameters().contains(&name.as_str()));
    let singularity = input.instantiate(&settings, &shared.read_options())?;
    singularity.resolution()?;
    Ok(singularity)
}

fn row(argument: &str, timing: &Timing, fastest: Option<Duration>, candidates: Option<u64>) -> Value {
    let Timing { strategy, time, .. } = timing;
    let number = |text: String| text.parse::<serde_json::Number>().ok();
    let ratio = fastest
        .filter(|_| timing.stopped.is_none())
        .and_then(|fastest| number(format!("{:.1}", time.div_duration_f64(fastest))));
    json!({
        "input": argument, "strategy": strategy.name(), "time_ms": number(format!("{:.3}", time.as_secs_f64() * 1e3)),
        "queries": timing.queries, "solver_calls": timing.solver_calls, "cache_hits": timing.cache_hits,
        "exact_fallbacks": timing.exact_fallbacks, "ratio": ratio, "status": timing.status,
        "candidates": candidates, "supercandidates": timing.supercandidates,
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
