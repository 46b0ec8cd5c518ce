//! `jumpnum jumps`

use std::io::Write;
use std::path::PathBuf;

use super::Outcome;
use super::arguments::{Bound, Shared};
use super::console::{CHUNK, Console};
use super::output::Draft;
use super::source::Source;
use crate::base::destination::is_dash;
use crate::base::{Error, ErrorKind, Result, deadline};
use crate::engine::{Certified, Options, Run, Summary};
use crate::report::{self, Explanation, Format, Heading};

/// List the jumping numbers, each with its multiplicity
#[derive(clap::Args)]
#[command(after_help = "Examples:
  jumpnum jumps \"y^2 - x^3\"
  jumpnum jumps \"y^2 - x^3\" --details --explain
  jumpnum jumps \"x^4, y^5, z^6, x*y*z^2\" --up-to 1 --cross-check
  jumpnum jumps @example1 --certificate example1.cert.json")]
pub struct Jumps {
    #[command(flatten)]
    source: Source,
    #[command(flatten)]
    bound: Bound,
    /// Show each verdict and each unloading step, with its reason
    #[arg(long)]
    explain: bool,
    /// Add the reason for each number to the table, and all its divisors on the resolution
    #[arg(long)]
    details: bool,
    /// Compare with other methods: valuations for an equation, and Riemann-Roch and Howald's formula where they apply
    #[arg(long)]
    cross_check: bool,
    /// Write the proofs to a file that `jumpnum verify` checks. With -, they go to standard output and the list to standard error
    #[arg(long, value_name = "FILE")]
    certificate: Option<PathBuf>,
}

impl Jumps {
    pub(super) fn run(&self, shared: &Shared, console: &Console) -> Result<Outcome> {
        let mut options = Options { cross_check: self.cross_check, ..shared.options(&self.bound) };
        let refused = |error: Error| self.refuse(error, shared, console);
        let singularity = deadline::catch(|| self.source.singularity(shared, console)).map_err(refused)?;
        let on_resolution = || deadline::catch(|| Ok(singularity.resolution().is_ok())).map_err(refused);
        let proofs = self.explain || (self.certificate.is_some() && on_resolution()?);
        if !proofs && !self.cross_check {
            console.note_named_strategy(Some(&singularity), shared);
        }

        let detailed = || {
            if self.details {
                singularity.ask_for_details(&mut options);
            }
            Ok(options)
        };
        let options = deadline::catch(detailed).map_err(refused)?;
        let run = deadline::catch(|| singularity.run(&options, proofs)).map_err(refused)?;
        let mut file = self.certificate.as_deref().map(Draft::create).transpose()?;
        let summary = self.list(&run, file.as_mut().map(|file| &mut file.writer as &mut dyn Write), shared, console)?;
        if let Some(file) = file {
            keep_certificate(file, &summary.certified, console)?;
        }

        if singularity.is_unit() && shared.format() != Format::Table {
            console.note(&format!("note: {}", report::OFF_THE_VARIETY));
        }
        for check in &summary.cross_checks.notes {
            console.note(&format!("cross-check: {check}"));
        }
        let unchecked =
            self.cross_check && !summary.cross_checks.complete && summary.stopped.is_none() && !singularity.is_unit();
        if unchecked && !summary.cross_checks.notes.is_empty() {
            console.note("incomplete: the cross-check does not cover the whole list");
        } else if unchecked {
            console.note("incomplete: no cross-check is possible: Riemann-Roch needs dimension 2 or 3, and `form` and `chi` on every compact component");
        }
        if let Some(cause) = report::shortfall(&summary) {
            console.note(&format!("incomplete: {cause}"));
        }
        let unproved = matches!(summary.certified, Certified::Failed(_));
        Ok(Outcome::complete_if(summary.is_complete() && !unchecked && !unproved))
    }

    fn print(&self, text: &str, console: &Console) -> Result<()> {
        if self.certificate.as_deref().is_some_and(is_dash) { console.print_aside(text) } else { console.print(text) }
    }

    /// A program that asked for JSON gets an empty, incomplete result where the input is beyond us.
    fn refuse(&self, error: Error, shared: &Shared, console: &Console) -> Error {
        if error.is_incomplete() && shared.format() == Format::Json {
            let (heading, mut out) =
                (Heading { up_to: self.bound.up_to.as_ref(), ..Heading::default() }, String::new());
            report::listing(Format::Json, heading, console.screen, &mut out)
                .finish(&mut out, &Summary::stopped_by(error.clone()));
            return self.print(&out, console).err().unwrap_or(error);
        }
        error
    }

    fn list(
        &self,
        run: &Run,
        certificate: Option<&mut dyn Write>,
        shared: &Shared,
        console: &Console,
    ) -> Result<Summary> {
        let (settings, format) = (shared.settings()?, shared.format());
        let heading = Heading { details: self.details, explain: self.explain, settings: &settings, ..Heading::of(run) };
        // These formats have no place for an explanation, so it goes to standard error.
        let explained_aside = self.explain && !matches!(format, Format::Table | Format::Json);
        let mut explanation = Explanation::new(heading, console.screen);
        if explained_aside {
            console.note(&explanation.preamble());
        }
        let (mut out, mut count) = (String::new(), 0u64);
        let mut listing = report::listing(format, heading, console.screen, &mut out);
        // A reader that goes away must not cost the certificate.
        let must_finish = certificate.is_some();
        let write = |out: &mut String| {
            let written = self.print(out, console);
            out.clear();
            written
                .or_else(|error| if must_finish && error.kind() == ErrorKind::ClosedPipe { Ok(()) } else { Err(error) })
        };
        let summary = run.stream(certificate, &mut |entry| {
            if explained_aside {
                console.note(explanation.entry(entry).trim_end());
            }
            listing.entry(&mut out, entry);
            count += 1;
            if count.is_power_of_two() || count.is_multiple_of(4096) {
                console.status(|| format!("{count} supercandidates, up to {}", entry.value));
            }
            if out.len() >= CHUNK { write(&mut out) } else { Ok(()) }
        })?;
        let summary =
            Summary { stopped: summary.stopped.map(|error| error.worded(super::wording::in_flags)), ..summary };
        listing.finish(&mut out, &summary);
        write(&mut out).map(|()| summary)
    }
}

/// Keeps the file if it holds a proof, and says what it lacks.
fn keep_certificate(file: Draft, certified: &Certified, console: &Console) -> Result<()> {
    match certified {
        Certified::Whole => file.commit()?,
        Certified::ModelOnly(cause) => {
            file.commit()?;
            console.note(&format!("note: the certificate starts from the model, and not from the equation: {cause}"));
        }
        Certified::Failed(cause) => console.note(&format!("incomplete: no certificate was written: {cause}")),
        Certified::Nothing => console.note("note: no certificate was written, since nothing was proved"),
    }
    Ok(())
}
