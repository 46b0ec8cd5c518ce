//! Standard output, and notes and progress on standard error.

use std::io::{IsTerminal, Write};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

use super::arguments::Shared;
use super::outcome::Outcome;
use super::wording::{Blame, advice, in_flags};
use crate::{Event, Format, Remedy, Report, Result, Route, Style, on_progress};

/// Work that is over sooner shows no progress.
const PATIENCE: Duration = Duration::from_millis(500);
/// The time between two frames of the spinner.
const FRAME: Duration = Duration::from_millis(120);

pub struct Console {
    /// Present if standard error is a terminal.
    progress: Option<ProgressBar>,
    width: Option<usize>,
    bold: bool,
}

fn bar_style(template: &str) -> ProgressStyle {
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
            let bar = ProgressBar::hidden().with_style(bar_style("{spinner} {elapsed} {wide_msg}"));
            let listener = bar.downgrade();
            on_progress(move |phase| {
                if let Some(bar) = listener.upgrade() {
                    bar.set_message(phase);
                }
            });
            let weak = bar.downgrade();
            std::thread::spawn(move || {
                std::thread::sleep(PATIENCE);
                if let Some(bar) = weak.upgrade().filter(|bar| !bar.is_finished()) {
                    bar.set_draw_target(ProgressDrawTarget::stderr());
                    bar.enable_steady_tick(FRAME);
                }
            });
            bar
        });
        Self { progress, width: columns.or_else(measured), bold: terminal && !plain }
    }

    fn undisturbed<T>(&self, write: impl FnOnce() -> T) -> T {
        match &self.progress {
            Some(bar) => bar.suspend(write),
            None => write(),
        }
    }

    pub fn print(&self, text: &str) -> Result<()> {
        let mut out = std::io::stdout().lock();
        self.undisturbed(|| out.write_all(text.as_bytes()).and_then(|()| out.flush())).blame("standard output")
    }

    /// Prints on standard error instead, since standard output carries a document.
    pub fn print_aside(&self, text: &str) -> Result<()> {
        self.undisturbed(|| std::io::stderr().write_all(text.as_bytes())).blame("standard error")
    }

    /// A format, as it fits this screen and with errors in our words.
    pub fn style(&self, format: Format) -> Style {
        Style { width: self.width, bold: self.bold, wording: in_flags, ..format.into() }
    }

    /// Prints a result, and then why it is partial if it is.
    pub fn report(&self, report: &Report) -> Result<Outcome> {
        self.print(&report.text)?;
        Ok(self.conclude(report.shortfall.as_deref()))
    }

    pub fn note_cross_checks(&self, findings: &[(String, Option<Remedy>)]) {
        for (finding, remedy) in findings {
            let advice = remedy.as_ref().map_or(String::new(), |remedy| format!("; {}", advice(remedy)));
            self.note(&format!("cross-check: {finding}{advice}"));
        }
    }

    pub fn conclude(&self, shortfall: Option<&str>) -> Outcome {
        if let Some(cause) = shortfall {
            self.note(&format!("incomplete: {cause}"));
        }
        Outcome::complete_if(shortfall.is_none())
    }

    pub fn receive(&self, event: Event) -> Result<()> {
        match event {
            Event::Text(text) => self.print(text)?,
            Event::Note(note) => self.note(note),
            Event::Started { kept, members } => self.count_to(kept, members),
            Event::Advanced => self.advance(),
        }
        Ok(())
    }

    /// For an equation, warns before the work begins that `--strategy` may be all that asks for a resolution.
    pub fn note_named_strategy(&self, shared: &Shared) {
        if shared.strategy.is_some() && shared.route.unwrap_or_default() == Route::Auto {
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

    /// Turns the spinner into a bar.
    fn count_to(&self, done: u64, total: u64) {
        if let Some(bar) = &self.progress {
            bar.set_style(bar_style("[{wide_bar}] {pos}/{len}, {eta} left"));
            bar.set_length(total);
            bar.set_position(done);
        }
    }

    fn advance(&self) {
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
