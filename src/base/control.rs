//! How a library user limits the time of a computation, or cancels it.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use super::Result;
use super::deadline::{self, Watcher};

/// A time limit and a switch that cancels, for any calls of this crate. Its clones share the switch.
///
/// Both work by unwinding, so neither can stop a running computation in a program built with `panic = "abort"`.
///
/// ```
/// use jumpnum::{Control, ErrorKind, Singularity};
/// use std::time::Duration;
///
/// let cusp = Singularity::parse("y^2 - x^3")?;
/// let control = Control::new().with_time_limit(Duration::from_secs(600));
/// assert_eq!(control.run(|| cusp.lct())?.unwrap().to_string(), "5/6");
///
/// let switch = control.clone();
/// std::thread::spawn(move || switch.cancel()).join().unwrap();
/// assert_eq!(control.run(|| cusp.lct()).unwrap_err().kind(), ErrorKind::Cancelled);
/// # Ok::<(), jumpnum::Error>(())
/// ```
#[derive(Clone, Default)]
pub struct Control {
    time_limit: Option<Duration>,
    cancelled: Arc<AtomicBool>,
    condition: Option<Watcher>,
}

impl Control {
    /// With no time limit.
    pub fn new() -> Self {
        Self::default()
    }

    /// Gives each [`run`](Self::run) this long.
    pub fn with_time_limit(self, limit: Duration) -> Self {
        Self { time_limit: Some(limit), ..self }
    }

    /// Cancels once `condition` holds. Each thread that computes asks it about 40 times a second.
    pub fn cancelling_when(self, condition: impl Fn() -> bool + Send + Sync + 'static) -> Self {
        Self { condition: Some(Arc::new(condition)), ..self }
    }

    /// Stops every run, now and later. Any thread may call it.
    pub fn cancel(&self) {
        self.cancelled.store(true, Ordering::Relaxed);
    }

    /// Whether it has been cancelled.
    pub fn is_cancelled(&self) -> bool {
        self.cancelled.load(Ordering::Relaxed)
    }

    /// Runs `work` on this thread. Being stopped is an error, unless the call that was stopped keeps a partial result.
    ///
    /// Such a call uses the time limit up, so it should be the last in `work`.
    pub fn run<T>(&self, work: impl FnOnce() -> Result<T>) -> Result<T> {
        if self.is_cancelled() {
            return Err(deadline::cancelled());
        }
        let control = self.clone();
        let watcher = Arc::new(move || {
            if !control.is_cancelled() && control.condition.as_ref().is_some_and(|holds| holds()) {
                control.cancel();
            }
            control.is_cancelled()
        });
        deadline::watched(self.time_limit, &[watcher], work)
    }
}
