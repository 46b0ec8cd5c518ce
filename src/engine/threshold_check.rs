//! The cross-check of a threshold: every other method that applies must find the same value.

use super::cross_check::{CrossChecks, SHARE_OF_LIMIT};
use super::found::{Found, Target};
use super::methods::{Method, Question, methods};
use super::options::Options;
use super::run::{Proofs, Run};
use super::state::Engine;
use super::threshold::{Reply, ask};
use crate::base::{Error, ErrorKind, Limit, Remedy, Result, deadline, work};
use crate::exact::Rational;

/// Compares a threshold, where `None` is infinity, with those of the other methods.
pub fn check_threshold(engine: &Engine, target: Target, found: Option<&Found>) -> Result<CrossChecks> {
    let value = found.map(|found| &found.value);
    if engine.problem.given_model().is_some() {
        return on_model(engine, value);
    }
    let mut checks = CrossChecks::default();
    if value.is_none() && !matches!(target, Target::Global) {
        // That a generator is not zero at the point needs no second method.
        return Ok(CrossChecks { complete: true, ..checks });
    }
    let limit = engine.problem.limits.get(Limit::Work);
    for method in methods(engine, Question::SecondThresholds) {
        if found.is_some_and(|found| found.source == method) {
            continue;
        }
        let (name, verb) = words(method);
        let budget = if checks.complete { limit / SHARE_OF_LIMIT } else { limit };
        let exceeded = || engine.problem.limits.exceeded(Limit::Work, "operations");
        match deadline::catch(|| work::attempt(budget, || ask(engine, target, method)).ok_or_else(exceeded)?) {
            Ok(Reply::Declines(_)) => {}
            Ok(Reply::Answers(other)) => {
                require_equal(value, other.as_ref().map(|other| &other.value), name)?;
                checks.notes.push((format!("{name} {verb}"), None));
                checks.complete = true;
            }
            Err(error) if error.kind() == ErrorKind::Limit => {
                checks.notes.push((format!("{name} met a limit"), error.remedy().cloned()));
            }
            Err(error) => return Err(error),
        }
    }
    if found.is_some_and(|found| found.pole_order.is_some()) {
        checks
            .notes
            .push(("only the value is compared, since only the charts give the pole order".into(), None::<Remedy>));
    }
    Ok(checks)
}

fn words(method: Method) -> (&'static str, &'static str) {
    match method {
        Method::Howald => ("Howald's formula", "agrees"),
        Method::Charts => ("the charts", "agree"),
        _ => ("projection", "agrees"),
    }
}

fn require_equal(value: Option<&Rational>, other: Option<&Rational>, name: &str) -> Result<()> {
    if value == other {
        return Ok(());
    }
    let text = |value: Option<&Rational>| value.map_or("infinity".into(), Rational::to_string);
    let cause = format!("cross-check failed: the threshold is {}, but {} by {name}", text(value), text(other));
    Err(Error::new(ErrorKind::CheckFailed, cause))
}

/// A model has only the checks of its list, which is taken up to the threshold.
fn on_model(engine: &Engine, value: Option<&Rational>) -> Result<CrossChecks> {
    let options = Options { up_to: value.cloned(), cross_check: true, ..Options::default() };
    let summary = Run::new(engine, &options, Proofs::Dropped)?.stream(None, &mut |_| Ok(()))?;
    if let Some(error) = summary.stopped {
        return Ok(CrossChecks {
            notes: vec![("the list met a limit".into(), error.remedy().cloned())],
            complete: false,
        });
    }
    require_equal(value, summary.lct.as_ref(), "the list")?;
    Ok(summary.cross_checks)
}
