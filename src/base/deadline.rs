//! The time limit.
//!
//! Long loops call [`tick`], which unwinds to the innermost [`within`] or [`catch`] once the time is up. Unwinding
//! keeps the limit out of the signature of every arithmetic routine.

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::time::{Duration, Instant};

use super::{Error, ErrorKind, Result};

/// Ticks between two looks at the clock.
const STRIDE: u32 = 32;

thread_local! {
    static DEADLINE: Cell<Option<Instant>> = const { Cell::new(None) };
    static TICKS: Cell<u32> = const { Cell::new(0) };
}

struct TimeIsUp;

/// Abandons the computation if its time is up.
#[inline]
pub fn tick() {
    if DEADLINE.get().is_some() {
        let ticks = TICKS.get().wrapping_add(1);
        TICKS.set(ticks);
        if ticks.is_multiple_of(STRIDE) {
            check();
        }
    }
}

/// The same, with a look at the clock every time.
pub(super) fn check() {
    if cfg!(panic = "unwind") && DEADLINE.get().is_some_and(|deadline| Instant::now() >= deadline) {
        // Once is enough: whoever catches this must be able to finish its output.
        DEADLINE.set(None);
        resume_unwind(Box::new(TimeIsUp));
    }
}

/// The time left, if there is a limit.
pub fn remaining() -> Option<Duration> {
    DEADLINE.get().map(|deadline| deadline.saturating_duration_since(Instant::now()))
}

/// Runs `work` under a time limit. `None` keeps the limit that is already in force.
pub fn within<T>(limit: Option<Duration>, work: impl FnOnce() -> Result<T>) -> Result<T> {
    let outer = DEADLINE.get();
    DEADLINE.set(limit.and_then(|limit| Instant::now().checked_add(limit)).into_iter().chain(outer).min());
    let result = catch(work);
    DEADLINE.set(outer);
    result
}

/// Turns the end of the time into an error here, so that the caller can still finish its output.
pub fn catch<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|payload| {
        if payload.is::<TimeIsUp>() {
            Err(Error::new(ErrorKind::Limit, "the time limit was reached; --time-limit raises it"))
        } else {
            resume_unwind(payload)
        }
    })
}
