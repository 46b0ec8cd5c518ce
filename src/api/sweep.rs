//! The members of a family, one by one.

use std::num::NonZeroUsize;
use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use super::Family;
use crate::base::{ErrorKind, Result, bad_input, deadline};
use crate::exact::Int;
use crate::family::{Grid, Shard, in_order};
use crate::singularity::{JumpingNumbers, Options};

const MOST_THREADS: usize = 1024;

/// How a sweep runs.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct SweepOptions {
    /// What is computed for each member.
    pub each: Options,
    /// The time that each member gets.
    pub time_limit: Option<Duration>,
    /// The number of threads. By default, all cores.
    pub jobs: Option<NonZeroUsize>,
}

/// One member of a sweep.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SweepRow {
    /// The values of the parameters.
    pub parameters: Vec<(String, Int)>,
    /// Its jumping numbers, which may be partial, or why it has none.
    pub result: Result<JumpingNumbers>,
}

impl SweepOptions {
    pub(crate) fn threads(jobs: Option<NonZeroUsize>) -> usize {
        jobs.or(std::thread::available_parallelism().ok()).map_or(1, NonZeroUsize::get).min(MOST_THREADS)
    }
}

impl Family {
    fn grid(&self) -> Result<Grid> {
        let grid = Grid::new(self.axes.clone(), Shard::default(), &self.options.limits)?;
        if grid.names().is_empty() {
            return Err(bad_input!("there is nothing to sweep over; give a parameter its values"));
        }
        self.input.check_parameters(&grid.names())?;
        if let Some(name) = self.parameters().iter().find(|name| !grid.names().contains(name)) {
            return Err(bad_input!("the parameter `{name}` is given no values"));
        }
        Ok(grid)
    }

    /// Computes every member in parallel, and gives the rows to `receive` in order until that breaks off.
    ///
    /// The last parameter runs fastest. A member that fails does not end the sweep, but a [`Control`](crate::Control)
    /// around it does.
    ///
    /// ```
    /// use std::ops::ControlFlow;
    ///
    /// let family = jumpnum::Family::parse("x^2 + y^d", &[("d", (3..=5).into())], &Default::default())?;
    /// let mut thresholds = Vec::new();
    /// family.sweep(&Default::default(), |row| {
    ///     thresholds.push(row.result.unwrap().lct.unwrap().to_string());
    ///     ControlFlow::Continue(())
    /// })?;
    /// assert_eq!(thresholds, ["5/6", "3/4", "7/10"]);
    /// # Ok::<(), jumpnum::Error>(())
    /// ```
    pub fn sweep(&self, options: &SweepOptions, mut receive: impl FnMut(SweepRow) -> ControlFlow<()>) -> Result<()> {
        let grid = self.grid()?;
        // The threads that compute stand under the caller's limit and watchers too.
        let (start, allowed, watchers) = (Instant::now(), deadline::remaining(), deadline::watchers());
        let work = |position| {
            let parameters = grid.settings(position);
            let left = allowed.map(|allowed| allowed.saturating_sub(start.elapsed()));
            let result = deadline::watched(left.into_iter().chain(options.time_limit).min(), &watchers, || {
                self.input.instantiate(&parameters, &self.options)?.partial_jumping_numbers(&options.each)
            });
            SweepRow { parameters, result }
        };
        let mut broken_off = false;
        let ended = in_order(0..grid.len(), SweepOptions::threads(options.jobs), work, |row| {
            let stopped = row.result.as_ref().map_or_else(Some, |found| found.stopped.as_ref());
            if stopped.is_some_and(|error| error.kind() == ErrorKind::Cancelled) {
                return Err(deadline::cancelled());
            }
            deadline::catch(|| {
                deadline::check();
                Ok(())
            })?;
            broken_off = receive(row).is_break();
            if broken_off { Err(deadline::cancelled()) } else { Ok(()) }
        });
        if broken_off { Ok(()) } else { ended }
    }
}
