//! Parallel work whose results arrive in order, in bounded memory.

use std::collections::VecDeque;
use std::ops::Range;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, mpsc};

use crate::base::Result;

/// Results that may wait for an earlier one, for each thread.
const LOOKAHEAD: usize = 16;
/// The stack of the main thread, which the nesting limit is set for.
const STACK: usize = 8 << 20;

/// Runs `work` at each position on `jobs` threads, and gives the results to `deliver` in order until it fails.
pub fn in_order<T: Send>(
    mut positions: Range<u64>,
    jobs: usize,
    work: impl Fn(u64) -> T + Sync,
    mut deliver: impl FnMut(T) -> Result<()>,
) -> Result<()> {
    let (orders, tasks) = mpsc::channel::<(u64, mpsc::Sender<T>)>();
    let tasks = Mutex::new(tasks);
    let stopped = AtomicBool::new(false);
    let next_task = || {
        let task = tasks.lock().ok()?.recv().ok()?;
        if stopped.load(Ordering::Relaxed) { None } else { Some(task) }
    };
    std::thread::scope(|scope| {
        // Owning the sender here ends the workers on every way out.
        let orders = orders;
        for _ in positions.clone().take(jobs) {
            std::thread::Builder::new().stack_size(STACK).spawn_scoped(scope, || {
                while let Some((position, reply)) = next_task() {
                    // Nobody listens once delivery has failed.
                    reply.send(work(position)).ok();
                }
            })?;
        }
        let mut waiting = VecDeque::new();
        loop {
            for position in positions.by_ref().take(jobs.saturating_mul(LOOKAHEAD) - waiting.len()) {
                let (reply, result) = mpsc::channel();
                orders.send((position, reply)).expect("the receiver outlives the scope");
                waiting.push_back(result);
            }
            let Some(result) = waiting.pop_front() else { return Ok(()) };
            if let Err(error) = deliver(result.recv().expect("a worker panicked")) {
                stopped.store(true, Ordering::Relaxed);
                return Err(error);
            }
        }
    })
}
