//! The strategies for effectivity, timed on the same work.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::time::{Duration, Instant};

use crate::base::{Error, Limit, Result, deadline};
use crate::engine::{Options, Singularity, Summary};
use crate::lattice::effectivity::Strategy;
use crate::lattice::unloading::Candidates;

/// A quick run is repeated for about this long, and its best time is taken.
const MEASURING: Duration = Duration::from_millis(100);

/// How each strategy did on one input.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Comparison {
    /// In the order of [`Strategy::ALL`].
    pub timings: Vec<Timing>,
    /// The numbers that the recursion would have to test if it skipped none, unless they are too many to count.
    pub candidates: Option<u64>,
    /// Two strategies that finished with different verdicts, multiplicities or closures. That would be a fault.
    pub disagreement: Option<[Strategy; 2]>,
}

/// One strategy's run.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Timing {
    /// The strategy.
    pub strategy: Strategy,
    /// Its best time.
    pub time: Duration,
    /// `complete`, `undecided`, `stopped` or `unsupported`.
    pub status: &'static str,
    /// What ended it before the bound.
    pub stopped: Option<Error>,
    /// The numbers that it tested.
    pub supercandidates: u64,
    /// The classes that it was asked about.
    pub queries: u64,
    /// Its calls of the ILP solver.
    pub solver_calls: u64,
    /// The queries that it answered from kept proofs, or from the facets.
    pub cache_hits: u64,
    /// The queries on which its own method failed, so that the exact one took over.
    pub exact_fallbacks: u64,
    /// A hash of the verdicts, multiplicities and closures.
    digest: u64,
}

impl Timing {
    fn new(strategy: Strategy, time: Duration, summary: Summary, digest: u64) -> Self {
        Self {
            strategy,
            time,
            status: summary.status(),
            supercandidates: summary.jumping + summary.refuted + summary.undecided,
            queries: summary.statistics.queries,
            solver_calls: summary.statistics.solver_calls,
            cache_hits: summary.statistics.cache_hits,
            exact_fallbacks: summary.statistics.exact_fallbacks,
            stopped: summary.stopped,
            digest,
        }
    }
}

impl Singularity {
    /// Times every strategy on the resolution, and checks that they agree. The time limit is for each run.
    ///
    /// ```
    /// let comparison = jumpnum::Singularity::parse("@example1")?.compare_strategies(&Default::default(), None)?;
    /// assert!(comparison.disagreement.is_none());
    /// assert!(comparison.timings.iter().all(|timing| timing.supercandidates == 9));
    /// # Ok::<(), jumpnum::Error>(())
    /// ```
    pub fn compare_strategies(&self, options: &Options, time_limit: Option<Duration>) -> Result<Comparison> {
        deadline::within(time_limit, || self.resolution())?;
        let mut timings = Vec::new();
        for &strategy in Strategy::ALL {
            crate::base::progress::phase(|| format!("timing {}", strategy.name()));
            timings.push(self.best_time(&Options { strategy: Some(strategy), ..options.clone() }, time_limit)?);
        }
        let finished: Vec<&Timing> = timings.iter().filter(|timing| timing.stopped.is_none()).collect();
        let other = finished.iter().find(|timing| timing.digest != finished[0].digest);
        let disagreement = other.map(|other| [finished[0].strategy, other.strategy]);
        let candidates = deadline::within(time_limit, || self.count_candidates(options)).ok();
        Ok(Comparison { timings, candidates, disagreement })
    }

    fn best_time(&self, options: &Options, time_limit: Option<Duration>) -> Result<Timing> {
        let once = || -> Result<Timing> {
            let (mut hasher, start) = (DefaultHasher::new(), Instant::now());
            let summary = deadline::within(time_limit, || {
                self.run(options, false)?.stream(None, &mut |entry| {
                    let closure = entry.divisors.as_ref().map(|divisors| &divisors.closure);
                    (entry.value.numer(), entry.value.denom(), entry.verdict.name(), &entry.multiplicity, closure)
                        .hash(&mut hasher);
                    Ok(())
                })
            })?;
            Ok(Timing::new(options.strategy.unwrap_or_default(), start.elapsed(), summary, hasher.finish()))
        };
        let (start, mut best) = (Instant::now(), once()?);
        while start.elapsed() < MEASURING && best.stopped.is_none() {
            let again = once()?;
            if again.stopped.is_none() {
                best.time = best.time.min(again.time);
            }
        }
        Ok(best)
    }

    fn count_candidates(&self, options: &Options) -> Result<u64> {
        let (model, bound) = (&self.resolution()?.model, self.bound(options));
        let (mut candidates, mut count) = (Candidates::new(model), 0u64);
        while candidates.next_up_to(&bound).is_some() {
            count += 1;
            self.limits.check(
                Limit::Results,
                count.saturating_mul(model.components.len() as u64) / 25,
                "candidates",
            )?;
        }
        Ok(count)
    }
}
