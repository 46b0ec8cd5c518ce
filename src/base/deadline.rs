//! The time limit, and cancelling.
//!
//! Long loops call [`tick`], which unwinds to the innermost [`within`] or [`catch`] once the time is up or a watcher
//! says so. Unwinding keeps both out of the signature of every arithmetic routine.

use std::cell::{Cell, RefCell};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::Arc;
use std::time::{Duration, Instant};

use super::{Error, ErrorKind, Remedy, Result};

/// Ticks between two looks at the clock.
const STRIDE: u32 = 32;
/// The time between two questions to the watchers.
const POLLING: Duration = Duration::from_millis(25);
/// The time that whoever catches a cancellation has to finish, before it strikes again.
const GRACE: Duration = Duration::from_millis(500);

/// How long after the time limit a stopped computation may work on a statement of what it has proved.
const OVERTIME: Duration = Duration::from_millis(250);

/// Says whether the computation is cancelled.
pub type Watcher = Arc<dyn Fn() -> bool + Send + Sync>;

thread_local! {
    /// Whether there may be a deadline or a watcher, so that a tick costs one test without them.
    static ARMED: Cell<bool> = const { Cell::new(false) };
    static DEADLINE: Cell<Option<Instant>> = const { Cell::new(None) };
    /// When the deadline struck, and was taken away.
    static EXPIRED: Cell<Option<Instant>> = const { Cell::new(None) };
    static NEXT_POLL: Cell<Option<Instant>> = const { Cell::new(None) };
    static WATCHERS: RefCell<Vec<Watcher>> = const { RefCell::new(Vec::new()) };
    static TICKS: Cell<u32> = const { Cell::new(0) };
}

enum Stop {
    TimeIsUp,
    Cancelled,
}

/// Abandons the computation if its time is up, or it is cancelled.
#[inline]
pub fn tick() {
    if ARMED.get() {
        let ticks = TICKS.get().wrapping_add(1);
        TICKS.set(ticks);
        if ticks.is_multiple_of(STRIDE) {
            check();
        }
    }
}

/// The same, with a look at the clock every time.
pub fn check() {
    if !cfg!(panic = "unwind") || !ARMED.get() {
        return;
    }
    let now = Instant::now();
    if DEADLINE.get().is_some_and(|deadline| now >= deadline) {
        // Once is enough: whoever catches this must be able to finish its output.
        DEADLINE.set(None);
        EXPIRED.set(Some(now));
        resume_unwind(Box::new(Stop::TimeIsUp));
    }
    if NEXT_POLL.get().is_some_and(|next| now >= next) {
        if watchers().iter().any(|is_cancelled| is_cancelled()) {
            NEXT_POLL.set(Some(now + GRACE));
            resume_unwind(Box::new(Stop::Cancelled));
        }
        NEXT_POLL.set(Some(now + POLLING));
    }
}

/// The time left, if there is a limit.
pub fn remaining() -> Option<Duration> {
    DEADLINE.get().map(|deadline| deadline.saturating_duration_since(Instant::now()))
}

/// Those of this thread, for the threads that work for it.
pub fn watchers() -> Vec<Watcher> {
    WATCHERS.with_borrow(Vec::clone)
}

/// What was in force before. It returns on every way out, since a caller may survive a panic.
struct Outer {
    armed: bool,
    expired: Option<Instant>,
    deadline: Option<Instant>,
    next_poll: Option<Instant>,
    watchers: usize,
}

impl Drop for Outer {
    fn drop(&mut self) {
        ARMED.set(self.armed);
        EXPIRED.set(self.expired);
        DEADLINE.set(self.deadline);
        NEXT_POLL.set(self.next_poll);
        WATCHERS.with_borrow_mut(|watchers| watchers.truncate(self.watchers));
    }
}

/// Runs `work` under a time limit. `None` keeps the limit that is already in force.
pub fn within<T>(limit: Option<Duration>, work: impl FnOnce() -> Result<T>) -> Result<T> {
    watched(limit, &[], work)
}

/// The same, with more watchers.
pub fn watched<T>(limit: Option<Duration>, watchers: &[Watcher], work: impl FnOnce() -> Result<T>) -> Result<T> {
    let outer = Outer {
        armed: ARMED.get(),
        expired: EXPIRED.get(),
        deadline: DEADLINE.get(),
        next_poll: NEXT_POLL.get(),
        watchers: WATCHERS.with_borrow(Vec::len),
    };
    DEADLINE.set(limit.and_then(|limit| Instant::now().checked_add(limit)).into_iter().chain(outer.deadline).min());
    if !watchers.is_empty() {
        WATCHERS.with_borrow_mut(|all| all.extend_from_slice(watchers));
        NEXT_POLL.set(outer.next_poll.or_else(|| Some(Instant::now() + POLLING)));
    }
    ARMED.set(DEADLINE.get().is_some() || NEXT_POLL.get().is_some());
    catch(work)
}

fn time_is_up() -> Error {
    Error::new(ErrorKind::Limit, "the time limit was reached").with_remedy(Remedy::RaiseTimeLimit)
}

/// The deadline strikes once. So that a caller who gets over that error cannot go on for ever, each long phase asks
/// this before it starts.
pub fn require_time() -> Result<()> {
    if EXPIRED.get().is_some() { Err(time_is_up()) } else { Ok(()) }
}

/// Runs `work` even if the time is up, as long as that was only a moment ago.
pub fn in_overtime<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    let Some(struck) = EXPIRED.get() else { return catch(work) };
    let left = OVERTIME.checked_sub(struck.elapsed()).ok_or_else(time_is_up)?;
    within(Some(left), || {
        EXPIRED.set(None);
        work()
    })
}

pub fn cancelled() -> Error {
    Error::new(ErrorKind::Cancelled, "the computation was cancelled")
}

/// Turns the end of the time, or a cancellation, into an error here, so that the caller can still finish its output.
pub fn catch<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|payload| match payload.downcast_ref() {
        Some(Stop::TimeIsUp) => Err(time_is_up()),
        Some(Stop::Cancelled) => Err(cancelled()),
        None => resume_unwind(payload),
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::{Limits, work};

    #[test]
    fn no_phase_starts_once_the_time_is_up() {
        let phase = || work::limited(&Limits::default(), "count", || ());
        let after = within(Some(Duration::ZERO), || {
            let struck = catch(|| {
                check();
                Ok(())
            });
            assert!(struck.is_err());
            phase()
        });
        assert_eq!(after.unwrap_err().remedy(), Some(&Remedy::RaiseTimeLimit));
        assert!(phase().is_ok());
    }
}
