//! How the library is called: without the GIL, under a time limit, listening for Ctrl-C, and with no panic let out.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, OnceLock, mpsc};
use std::thread;
use std::time::Duration;

use jumpnum::{Control, Error, ErrorKind};
use pyo3::prelude::*;

use crate::wording::in_keywords;

/// How often a waiting thread lets Python handle its signals.
const POLLING: Duration = Duration::from_millis(25);

/// The exception of `jumpnum._errors` with this name.
fn exception(class: &str, message: String) -> PyErr {
    Python::attach(|py| {
        let made = py.import("jumpnum._errors").and_then(|errors| errors.call_method1("from_native", (class, message)));
        made.map_or_else(|error| error, PyErr::from_value)
    })
}

pub fn bad_input(message: String) -> PyErr {
    exception("InputError", message)
}

pub fn raised(error: &Error) -> PyErr {
    let class = match error.kind() {
        ErrorKind::Unsupported => "Unsupported",
        ErrorKind::Limit | ErrorKind::Cancelled => "LimitReached",
        ErrorKind::CheckFailed => "CheckFailed",
        _ => "InputError",
    };
    exception(class, in_keywords(error))
}

/// Turns a panic into an ordinary exception.
pub fn guarded<T>(work: impl FnOnce() -> T) -> PyResult<T> {
    catch_unwind(AssertUnwindSafe(work)).map_err(|payload| {
        let text = payload.downcast_ref::<String>().map(String::as_str).or(payload.downcast_ref::<&str>().copied());
        exception("InternalError", format!("this is a fault in jumpnum: {}", text.unwrap_or("it stopped unexpectedly")))
    })
}

pub fn duration(seconds: Option<f64>) -> PyResult<Option<Duration>> {
    match seconds {
        Some(seconds) if seconds.is_nan() || seconds < 0.0 => {
            Err(bad_input(format!("time_limit: {seconds} is no number of seconds")))
        }
        // A limit too long to hold is none.
        _ => Ok(seconds.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())),
    }
}

/// Computes on this thread.
pub fn compute<T: Send>(
    py: Python,
    time_limit: Option<f64>,
    work: impl FnOnce() -> jumpnum::Result<T> + Send,
) -> PyResult<T> {
    let interrupt = Arc::new(OnceLock::new());
    let noted = Arc::clone(&interrupt);
    let mut control = Control::new().cancelling_when(move || match Python::try_attach(|py| py.check_signals()) {
        Some(Ok(())) => false,
        Some(Err(error)) => noted.set(error).is_ok(),
        // The interpreter is shutting down.
        None => true,
    });
    if let Some(limit) = duration(time_limit)? {
        control = control.with_time_limit(limit);
    }
    let result = guarded(|| py.detach(|| control.run(work)))?;
    match interrupt.get() {
        Some(error) => Err(error.clone_ref(py)),
        None => result.map_err(|error| raised(&error)),
    }
}

/// Computes on another thread, for work that waits for threads of its own and so cannot look for signals.
pub fn compute_aside<T: Send>(py: Python, work: impl FnOnce() -> jumpnum::Result<T> + Send) -> PyResult<T> {
    let control = &Control::new();
    let wait = |done: mpsc::Receiver<()>| -> PyResult<()> {
        while done.recv_timeout(POLLING) == Err(mpsc::RecvTimeoutError::Timeout) {
            Python::attach(|py| py.check_signals()).inspect_err(|_| control.cancel())?;
        }
        Ok(())
    };
    let run = || {
        thread::scope(|scope| {
            let (running, done) = mpsc::channel();
            let worker = scope.spawn(move || {
                // Dropping the sender ends the wait, also after a panic.
                let _running = running;
                control.run(work)
            });
            (wait(done), worker.join().unwrap_or_else(|payload| std::panic::resume_unwind(payload)))
        })
    };
    let (waited, result) = guarded(|| py.detach(run))?;
    waited?;
    result.map_err(|error| raised(&error))
}
