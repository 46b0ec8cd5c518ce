//! The cross-check: every other route to the answer that the input allows.

use super::Singularity;
use super::lattices::toric_view;
use super::plan::Plan;
use super::route::Method;
use crate::algebra::Multiplicity;
use crate::base::{Error, ErrorKind, Limit, Result, work};
use crate::exact::Rational;
use crate::lattice::model::{LogResolution, Verdict};
use crate::lattice::unloading::{CrossCheck, Supercandidate};
use crate::valuation::projection::{Orders, Projection};
use crate::valuation::recursion::Spectrum;

/// Where another check applies, the valuations get only this part of the limit on work.
const SHARE_OF_LIMIT: u64 = 6;

/// The jumping numbers by another method.
struct Opinion {
    /// With its verb.
    source: &'static str,
    numbers: std::iter::Peekable<std::vec::IntoIter<(Rational, Multiplicity)>>,
    /// The number after which it met a limit, if it did.
    stopped_after: Option<Rational>,
}

pub(super) struct SecondRoutes<'a> {
    riemann_roch: Option<CrossCheck<'a>>,
    opinions: Vec<Opinion>,
}

/// What the cross-check compared.
#[derive(Clone, Debug, Default)]
pub struct CrossChecks {
    pub notes: Vec<String>,
    /// Whether some check covered the whole list.
    pub complete: bool,
}

impl Opinion {
    fn new(source: &'static str, numbers: Spectrum, finished: bool) -> Self {
        let stopped_after = (!finished).then(|| numbers.last().map(|(value, _)| value.clone()).unwrap_or_default());
        Self { source, numbers: numbers.into_iter().peekable(), stopped_after }
    }

    fn compare(&mut self, bound: &Rational, entry: Option<&Supercandidate>) -> Result<()> {
        let expected = self.numbers.next_if(|(value, _)| value <= bound);
        if expected.is_none() && self.stopped_after.as_ref().is_some_and(|last| bound > last) {
            return Ok(());
        }
        let found = entry.filter(|entry| entry.verdict != Verdict::Refuted);
        let agrees = match (&expected, found) {
            (Some((value, multiplicity)), Some(entry)) => {
                *value == entry.value && [multiplicity, &Multiplicity::Unknown].contains(&&entry.multiplicity)
            }
            (None, Some(entry)) => entry.verdict == Verdict::Undecided,
            (expected, None) => expected.is_none(),
        };
        if agrees {
            return Ok(());
        }
        let text = |pair: Option<(Rational, Multiplicity)>| {
            pair.map_or("nothing".into(), |(value, m)| format!("{value} with multiplicity {m}"))
        };
        let (found, expected) =
            (text(found.map(|entry| (entry.value.clone(), entry.multiplicity.clone()))), text(expected));
        let name = self.source.rsplit_once(' ').map_or(self.source, |(name, _)| name);
        Err(Error::new(
            ErrorKind::CheckFailed,
            format!("cross-check failed at λ = {bound}: the list has {found}, but {name} {expected}"),
        ))
    }
}

impl<'a> SecondRoutes<'a> {
    pub fn new(singularity: &Singularity, model: Option<&'a LogResolution>, bound: &Rational) -> Result<Self> {
        let (limits, method) = (&singularity.limits, singularity.method()?);
        let mut routes = Self { riemann_roch: model.and_then(CrossCheck::new), opinions: Vec::new() };
        let Some(equations) = &singularity.equations else { return Ok(routes) };
        let push = |numbers: &mut Spectrum, value: &Rational, multiplicity: &Multiplicity| {
            numbers.push((value.clone(), multiplicity.clone()));
            limits.check(Limit::Results, numbers.len(), "jumping numbers")
        };

        if let Ok(toric) = toric_view(equations, limits) {
            let mut numbers = Spectrum::new();
            toric.jumping_numbers(bound, &mut |entry| push(&mut numbers, &entry.value, &entry.multiplicity))?;
            routes.opinions.push(Opinion::new("Howald's formula agrees", numbers, true));
        }

        let (orders, source) = match method {
            Method::Valuations(plan, _) if matches!(**plan, Plan::Projection(_)) => {
                (Orders::Unusual, "another projection agrees")
            }
            _ => (Orders::Any, "the valuations agree"),
        };
        let alone = routes.riemann_roch.is_none() && routes.opinions.is_empty();
        let mut numbers = Spectrum::new();
        let ended = work::attempt(if alone { u64::MAX } else { limits.get(Limit::Work) / SHARE_OF_LIMIT }, || {
            Projection::new(equations, orders, limits)?
                .jumping_numbers(bound, &mut |jump| push(&mut numbers, &jump.value, &jump.multiplicity))
        });
        routes.opinions.push(Opinion::new(source, numbers, matches!(ended, Some(Ok(())))));
        Ok(routes)
    }

    /// Of the numbers since the last call, up to `bound`, only `entry` may jump.
    pub fn compare(&mut self, bound: &Rational, entry: Option<&Supercandidate>) -> Result<()> {
        if let Some(check) = &mut self.riemann_roch {
            check.check_up_to(bound, entry)?;
        }
        for opinion in &mut self.opinions {
            opinion.compare(bound, entry)?;
        }
        Ok(())
    }

    pub fn report(self) -> CrossChecks {
        let mut report = CrossChecks::default();
        if let Some(check) = self.riemann_roch {
            let skipped = if check.skipped > 0 {
                format!(" (it does not apply at {} more)", check.skipped)
            } else {
                String::new()
            };
            report.notes.push(format!("Riemann-Roch agrees at {} candidates{skipped}", check.compared));
            report.complete = true;
        }
        for Opinion { source, stopped_after, .. } in self.opinions {
            report.complete |= stopped_after.is_none();
            report.notes.push(match stopped_after {
                None => source.into(),
                Some(last) if last.numer().is_zero() => {
                    "a comparison with valuations needs more work; --max-work allows it".into()
                }
                Some(last) => format!("{source} up to {last}; --max-work allows more"),
            });
        }
        report
    }
}
