//! Standard output, and notes and progress on standard error.

use std::io::{IsTerminal, Write};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

use super::arguments::Shared;
use crate::base::{Context, Result, progress};
use crate::engine::{Route, Singularity};
use crate::report::{Answer, Record, Screen};

/// Work that is over sooner shows no progress.
const PATIENCE: Duration = Duration::from_millis(500);
/// Output is written in pieces of about this size.
pub const CHUNK: usize = 1 << 16;

pub struct Console {
    /// Present if standard error is a terminal.
    progress: Option<ProgressBar>,
    pub screen: Screen,
}

fn style(template: &str) -> ProgressStyle {
    ProgressStyle::with_template(template).expect("a valid template").progress_chars("=> ").tick_chars("-\\|/ ")
}

impl Console {
    pub fn new() -> Self {
        let terminal = std::io::stdout().is_terminal();
        let columns =
            std::env::var("COLUMNS").ok().and_then(|columns| columns.parse().ok()).filter(|&columns| columns > 0);
        let measured = || terminal_size::terminal_size().filter(|_| terminal).map(|(width, _)| usize::from(width.0));
        let plain = std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty())
            || std::env::var_os("TERM").is_some_and(|name| name == "dumb");
        let progress = std::io::stderr().is_terminal().then(|| {
            let bar = ProgressBar::hidden().with_style(style("{spinner} {elapsed} {wide_msg}"));
            let listener = bar.downgrade();
            progress::listen(move |phase| {
                if let Some(bar) = listener.upgrade() {
                    bar.set_message(phase);
                }
            });
            let weak = bar.downgrade();
            std::thread::spawn(move || {
                std::thread::sleep(PATIENCE);
                if let Some(bar) = weak.upgrade().filter(|bar| !bar.is_finished()) {
                    bar.set_draw_target(ProgressDrawTarget::stderr());
                    bar.enable_steady_tick(Duration::from_millis(120));
                }
            });
            bar
        });
        Self { progress, screen: Screen { width: columns.or_else(measured), bold: terminal && !plain } }
    }

    fn undisturbed<T>(&self, write: impl FnOnce() -> T) -> T {
        match &self.progress {
            Some(bar) => bar.suspend(write),
            None => write(),
        }
    }

    pub fn print(&self, text: &str) -> Result<()> {
        let mut out = std::io::stdout().lock();
        self.undisturbed(|| out.write_all(text.as_bytes()).and_then(|()| out.flush())).at("standard output")
    }

    /// Prints on standard error instead, since standard output carries a document.
    pub fn print_aside(&self, text: &str) -> Result<()> {
        self.undisturbed(|| std::io::stderr().write_all(text.as_bytes())).at("standard error")
    }

    pub fn show(&self, record: &Record, shared: &Shared) -> Result<()> {
        self.print(&record.render(shared.format(), self.screen))
    }

    pub fn answer(&self, answer: &Answer, shared: &Shared) -> Result<()> {
        self.print(&answer.render(shared.format(), self.screen))
    }

    /// Warns, before the work begins, if `--strategy` may be all that asks for a resolution.
    pub fn note_named_strategy(&self, singularity: Option<&Singularity>, shared: &Shared) {
        let needs_none = singularity.is_none_or(|own| own.built_model().is_none() && !own.is_unit());
        if shared.strategy.is_some() && shared.route.unwrap_or_default() == Route::Auto && needs_none {
            self.note(
                "note: naming a strategy, even auto, builds a resolution where none is needed; \
                 leave --strategy out if this is slow",
            );
        }
    }

    pub fn note(&self, text: &str) {
        let text = text.replace(|c: char| c.is_control() && c != '\n', " ");
        // There is nowhere to report a failure of standard error.
        self.undisturbed(|| writeln!(std::io::stderr(), "{text}")).ok();
    }

    /// Says what is being worked on.
    pub fn status(&self, text: impl FnOnce() -> String) {
        if let Some(bar) = &self.progress {
            bar.set_message(text());
        }
    }

    /// Turns the spinner into a bar.
    pub fn count_to(&self, done: u64, total: u64) {
        if let Some(bar) = &self.progress {
            bar.set_style(style("[{wide_bar}] {pos}/{len}, {eta} left"));
            bar.set_length(total);
            bar.set_position(done);
        }
    }

    pub fn advance(&self) {
        if let Some(bar) = &self.progress {
            bar.inc(1);
        }
    }
}

impl Drop for Console {
    fn drop(&mut self) {
        if let Some(bar) = &self.progress {
            bar.finish_and_clear();
        }
    }
}
