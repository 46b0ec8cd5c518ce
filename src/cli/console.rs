//! Standard output, notes and progress on standard error, and files that appear whole or not at all.

use std::io::{BufWriter, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use tempfile::NamedTempFile;

use super::arguments::Shared;
use crate::base::{Context, Result};
use crate::report::{Record, Screen};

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

    pub fn show(&self, record: &Record, shared: &Shared) -> Result<()> {
        self.print(&record.render(shared.format(), self.screen))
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
        for bar in self.progress.iter() {
            bar.set_style(style("[{wide_bar}] {pos}/{len}, {eta} left"));
            bar.set_length(total);
            bar.set_position(done);
        }
    }

    pub fn advance(&self) {
        self.progress.iter().for_each(|bar| bar.inc(1));
    }
}

impl Drop for Console {
    fn drop(&mut self) {
        self.progress.iter().for_each(ProgressBar::finish_and_clear);
    }
}

/// A file that is written beside its place and then renamed, so that a failure leaves what was there before.
pub struct AtomicFile {
    path: PathBuf,
    pub writer: BufWriter<NamedTempFile>,
}

impl AtomicFile {
    pub fn create(path: &Path) -> Result<Self> {
        // A link is followed, so that the file it points to is the one replaced.
        let target = if path.is_file() { path.canonicalize().at(path.display())? } else { path.to_owned() };
        let folder = target.parent().filter(|folder| !folder.as_os_str().is_empty() && !is_device(&target));
        let folder =
            folder.map_or_else(|| if is_device(&target) { std::env::temp_dir() } else { ".".into() }, Path::to_owned);
        let create = |name: &Path| std::fs::File::options().read(true).write(true).create_new(true).open(name);
        let file = tempfile::Builder::new().prefix(".jumpnum-").make_in(folder, create).at(path.display())?;
        Ok(Self { path: target, writer: BufWriter::with_capacity(CHUNK, file) })
    }

    pub fn commit(self) -> Result<()> {
        let finish = || -> std::io::Result<()> {
            let file = self.writer.into_inner()?;
            if is_device(&self.path) {
                return std::io::copy(&mut file.reopen()?, &mut std::fs::File::create(&self.path)?).map(drop);
            }
            file.as_file().sync_all()?;
            file.persist(&self.path).map(drop).map_err(|error| error.error)
        };
        finish().at(self.path.display())
    }
}

/// A pipe or a device such as `/dev/stdout` is written to, never replaced.
fn is_device(path: &Path) -> bool {
    path.exists() && !path.is_file()
}

/// Writes a whole text to a file, or to standard output.
pub fn save(text: &str, path: Option<&Path>, console: &Console) -> Result<()> {
    let Some(path) = path.filter(|path| *path != Path::new("-")) else { return console.print(text) };
    let mut file = AtomicFile::create(path)?;
    file.writer.write_all(text.as_bytes()).at(path.display())?;
    file.commit()
}
