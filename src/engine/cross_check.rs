//! The cross-check: every other route to a list that the input allows.

use std::collections::VecDeque;

use super::charts::Charts;
use super::choice::Chosen;
use super::found::Target;
use super::methods::{Method, Question, methods};
use super::state::Engine;
use crate::algebra::Multiplicity;
use crate::base::{Error, ErrorKind, Limit, Remedy, Result, work};
use crate::exact::Rational;
use crate::lattice::model::{LogResolution, Verdict};
use crate::lattice::unloading::{CrossCheck, Supercandidate};
use crate::valuation::charts::Wanted;
use crate::valuation::projection::{Orders, Projection};

/// Where another check applies, the valuations get only this part of the limit on work.
pub const SHARE_OF_LIMIT: u64 = 6;
/// The charts check only the first number, and get only this part.
const SHARE_FOR_CHARTS: u64 = 30;

/// The jumping numbers by another method.
struct Opinion {
    source: &'static str,
    /// "agrees" or "agree".
    verb: &'static str,
    /// Those that have not been compared yet.
    numbers: VecDeque<(Rational, Multiplicity)>,
    /// The number after which it met a limit, if it did.
    stopped_after: Option<Rational>,
}

pub struct SecondRoutes<'a> {
    riemann_roch: Option<CrossCheck<'a>>,
    opinions: Vec<Opinion>,
    /// The threshold by charts, if they found it and the list reaches it.
    threshold: Option<Opinion>,
}

/// What the cross-check compared.
#[derive(Clone, Debug, Default)]
pub struct CrossChecks {
    /// A sentence for each check, and what would let it reach further.
    pub notes: Vec<(String, Option<Remedy>)>,
    /// Whether some check covered the whole list.
    pub complete: bool,
}

impl Opinion {
    fn new(source: &'static str, verb: &'static str) -> Self {
        Self { source, verb, numbers: VecDeque::new(), stopped_after: None }
    }

    fn push(&mut self, value: &Rational, multiplicity: &Multiplicity, engine: &Engine) -> Result<()> {
        self.numbers.push_back((value.clone(), multiplicity.clone()));
        engine.problem.limits.check(Limit::Results, self.numbers.len(), "jumping numbers")
    }

    /// `None` if the input is not toric.
    fn of_howald(engine: &Engine, bound: &Rational) -> Result<Option<Self>> {
        let Ok(toric) = engine.toric() else { return Ok(None) };
        let mut opinion = Self::new("Howald's formula", "agrees");
        toric.jumping_numbers(bound, &mut |entry| opinion.push(&entry.value, &entry.multiplicity, engine))?;
        Ok(Some(opinion))
    }

    fn of_projection(engine: &Engine, first: Chosen, bound: &Rational, budget: u64) -> Self {
        let (orders, mut opinion) = match first {
            Chosen::Projection(_) => (Orders::Unusual, Self::new("another projection", "agrees")),
            _ => (Orders::Any, Self::new("the valuations", "agree")),
        };
        let ended = work::attempt(budget, || {
            let projection = Projection::new(engine.problem.own_equations(), orders, &engine.problem.limits)?;
            projection.jumping_numbers(bound, &mut |jump| opinion.push(&jump.value, &jump.multiplicity, engine))
        });
        if !matches!(ended, Some(Ok(()))) {
            opinion.stopped_after = Some(opinion.numbers.back().map(|(value, _)| value.clone()).unwrap_or_default());
        }
        opinion
    }

    fn of_charts(engine: &Engine, bound: &Rational) -> Option<Self> {
        let budget = engine.problem.limits.get(Limit::Work) / SHARE_FOR_CHARTS;
        let mut charts = Charts::new(engine, Target::AtPoint, Wanted::Value).ok()?;
        let value = work::attempt(budget, || charts.finish())?.ok()??.value;
        let numbers = [(value.clone(), Multiplicity::Unknown)].into();
        (value <= *bound).then(|| Self { numbers, stopped_after: Some(value), ..Self::new("the charts", "agree") })
    }

    fn compare(&mut self, bound: &Rational, entry: Option<&Supercandidate>) -> Result<()> {
        let is_due = self.numbers.front().is_some_and(|(value, _)| value <= bound);
        let expected = if is_due { self.numbers.pop_front() } else { None };
        if expected.is_none() && self.stopped_after.as_ref().is_some_and(|last| bound > last) {
            return Ok(());
        }
        let found = entry.filter(|entry| entry.verdict != Verdict::Refuted);
        let agrees = match (&expected, found) {
            (Some((value, multiplicity)), Some(entry)) => {
                let is_unknown = [&entry.multiplicity, multiplicity].contains(&&Multiplicity::Unknown);
                *value == entry.value && (is_unknown || entry.multiplicity == *multiplicity)
            }
            (None, Some(entry)) => entry.verdict == Verdict::Undecided,
            (expected, None) => expected.is_none(),
        };
        if agrees {
            return Ok(());
        }
        let text = |value: &Rational, multiplicity: &Multiplicity| format!("{value} with multiplicity {multiplicity}");
        let found = found.map_or("nothing".into(), |entry| text(&entry.value, &entry.multiplicity));
        let expected = expected.map_or("nothing".into(), |(value, multiplicity)| text(&value, &multiplicity));
        let cause = format!("cross-check failed at λ = {bound}: the list has {found}, but {} {expected}", self.source);
        Err(Error::new(ErrorKind::CheckFailed, cause))
    }

    fn note(&self) -> (String, Option<Remedy>) {
        let Self { source, verb, .. } = self;
        let more_work = Some(Remedy::Raise(Limit::Work));
        match &self.stopped_after {
            None => (format!("{source} {verb}"), None),
            Some(last) if last.numer().is_zero() => ("a comparison with valuations met the limit".into(), more_work),
            Some(last) => (format!("{source} {verb} up to {last}, where the limit was met"), more_work),
        }
    }
}

impl<'a> SecondRoutes<'a> {
    /// The checks of a list that the method `first` computes.
    pub fn new(engine: &Engine, first: Chosen, model: Option<&'a LogResolution>, bound: &Rational) -> Result<Self> {
        let riemann_roch = model.and_then(CrossCheck::new);
        let mut opinions = Vec::new();
        let mut threshold = None;
        for method in methods(engine, Question::SecondOpinions) {
            let is_alone = riemann_roch.is_none() && opinions.is_empty();
            let budget = if is_alone { u64::MAX } else { engine.problem.limits.get(Limit::Work) / SHARE_OF_LIMIT };
            match method {
                Method::Howald => opinions.extend(Opinion::of_howald(engine, bound)?),
                Method::Projection => opinions.push(Opinion::of_projection(engine, first, bound, budget)),
                Method::Charts => threshold = Opinion::of_charts(engine, bound),
                _ => {}
            }
        }
        Ok(Self { riemann_roch, opinions, threshold })
    }

    /// Of the numbers since the last call, up to `bound`, only `entry` may jump.
    pub fn compare(&mut self, bound: &Rational, entry: Option<&Supercandidate>) -> Result<()> {
        if let Some(check) = &mut self.riemann_roch {
            check.check_up_to(bound, entry)?;
        }
        for opinion in self.opinions.iter_mut().chain(&mut self.threshold) {
            opinion.compare(bound, entry)?;
        }
        Ok(())
    }

    pub fn report(self) -> CrossChecks {
        let mut report = CrossChecks::default();
        if let Some(check) = self.riemann_roch {
            let mut note = format!("Riemann-Roch agrees at {} candidates", check.compared);
            if check.skipped > 0 {
                note += &format!(" (it does not apply at {} more)", check.skipped);
            }
            report.notes.push((note, None));
            report.complete = true;
        }
        for opinion in &self.opinions {
            report.notes.push(opinion.note());
            report.complete |= opinion.stopped_after.is_none();
        }
        if self.threshold.is_some() {
            report.notes.push(("the charts agree on the threshold".into(), None));
        }
        report
    }
}
