//! The command line: arguments, progress and exit codes. One file a command.

mod arguments;
mod bench;
mod console;
mod effective;
mod examples;
mod family;
mod ideal;
mod jumps;
mod lct;
mod output;
mod plot;
mod resolve;
mod schema;
mod source;
mod sweep;

mod unload;
mod validate;
mod verify;
mod wording;

use std::ffi::OsString;
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

use crate::base::{ErrorKind, Result, deadline};
use arguments::Shared;
use console::Console;

const AFTER_HELP: &str = "\
Examples:
  jumpnum jumps \"y^2 - x^3\"
  jumpnum jumps @example2 --set d=5 --format json
  jumpnum family @example2

Exit codes:
  0  the answer is complete
  1  a certificate or a cross-check failed
  2  bad input, an inconsistent model included
  3  incomplete: undecided, unsupported, or a limit was reached";

/// Exact jumping numbers and multiplier ideals at the origin, with proofs.
#[derive(Parser)]
#[command(name = "jumpnum", version, after_help = AFTER_HELP, max_term_width = 110)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    shared: Shared,
}

#[derive(Subcommand)]
enum Command {
    Jumps(jumps::Jumps),
    Lct(lct::Lct),
    Ideal(ideal::Ideal),
    Unload(unload::Unload),
    Effective(effective::Effective),
    Validate(validate::Validate),
    Resolve(resolve::Resolve),
    Verify(verify::Verify),
    Sweep(sweep::Sweep),
    Family(family::Family),
    Bench(bench::Bench),
    Plot(plot::Plot),
    Examples(examples::Examples),
    Schema(schema::Schema),
    /// Print a completion script for a shell
    #[command(after_help = "Example:\n  jumpnum completions bash")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

/// How a command ended, if it did not fail.
#[derive(Clone, Copy, PartialEq)]
enum Outcome {
    Complete,
    Incomplete,
}

impl Outcome {
    fn complete_if(complete: bool) -> Self {
        if complete { Self::Complete } else { Self::Incomplete }
    }
}

impl Command {
    fn run(&self, shared: &Shared, console: &Console) -> Result<Outcome> {
        // In a sweep and a benchmark, the limit is for each run.
        let limit = shared.time_limit.filter(|_| !matches!(self, Self::Sweep(_) | Self::Bench(_)));
        deadline::within(limit, || match self {
            Self::Jumps(command) => command.run(shared, console),
            Self::Lct(command) => command.run(shared, console),
            Self::Ideal(command) => command.run(shared, console),
            Self::Unload(command) => command.run(shared, console),
            Self::Effective(command) => command.run(shared, console),
            Self::Validate(command) => command.run(shared, console),
            Self::Resolve(command) => command.run(shared, console),
            Self::Verify(command) => command.run(shared, console),
            Self::Sweep(command) => command.run(shared, console),
            Self::Family(command) => command.run(shared, console),
            Self::Bench(command) => command.run(shared, console),
            Self::Plot(command) => command.run(shared, console),
            Self::Examples(command) => command.run(shared, console),
            Self::Schema(command) => command.run(console),
            Self::Completions { shell } => {
                let mut script = Vec::new();
                clap_complete::generate(*shell, &mut Cli::command(), "jumpnum", &mut script);
                console.print(&String::from_utf8_lossy(&script)).map(|()| Outcome::Complete)
            }
        })
    }
}

/// Runs the `jumpnum` command on this process's arguments.
pub fn main() -> ExitCode {
    ExitCode::from(run(std::env::args_os().collect()))
}

/// Runs the `jumpnum` command on these arguments, the first of which is its name, and returns its exit code.
pub fn run(arguments: Vec<OsString>) -> u8 {
    let cli = Cli::parse_from(bench::with_inputs_protected(arguments));
    let console = Console::new();
    match cli.command.run(&cli.shared, &console) {
        Ok(Outcome::Complete) => 0,
        Ok(Outcome::Incomplete) => 3,
        Err(error) if error.kind() == ErrorKind::ClosedPipe => 0,
        Err(error) => {
            let (label, code) = match error.kind() {
                ErrorKind::CheckFailed => ("error", 1),
                ErrorKind::Unsupported => ("not supported", 3),
                ErrorKind::Limit => ("incomplete", 3),
                _ => ("error", 2),
            };
            console.note(&format!("{label}: {}", wording::in_flags(&error)));
            code
        }
    }
}
