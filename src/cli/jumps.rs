//! `jumpnum jumps`

use std::io::Write;
use std::path::PathBuf;

use super::arguments::{Bound, Shared};
use super::console::Console;
use super::outcome::Outcome;
use super::output::{Draft, is_dash};
use super::source::Source;
use super::wording::in_flags;
use crate::{Certified, Event, Format, Listed, Options, Result, Style, report_refusal};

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
        let options = Options { cross_check: self.cross_check, ..shared.options(&self.bound) };
        let style = Style { details: self.details, explain: self.explain, ..console.style(shared.format()) };
        let mut file = None;
        let listed = shared.timed(|| {
            let singularity = self.source.singularity(shared, console)?;
            let needs_lattices = self.explain || self.cross_check || self.certificate.is_some();
            if singularity.variables().is_some() && !needs_lattices {
                console.note_named_strategy(shared);
            }
            file = self.certificate.as_deref().map(Draft::create).transpose()?;
            let certificate = file.as_mut().map(|file| &mut file.writer as &mut dyn Write);
            singularity.write_numbers(&options, style, certificate, &mut |event| self.receive(event, console))
        });
        // A program that asked for JSON gets an empty, incomplete result where the input is beyond us.
        if let Err(error) = &listed
            && error.is_incomplete()
            && style.format == Format::Json
        {
            self.receive(Event::Text(&report_refusal(error, &options, style)), console)?;
        }
        let listed = listed?;

        if let Some(file) = file {
            keep_certificate(file, &listed.certified, console)?;
        }
        note_cross_checks(&listed, console);
        let outcome = console.conclude(listed.shortfall.as_deref());
        let lacks_proof = listed.lacks_cross_check || matches!(listed.certified, Certified::Failed(_));
        Ok(if lacks_proof { Outcome::Incomplete } else { outcome })
    }

    fn receive(&self, event: Event, console: &Console) -> Result<()> {
        match event {
            Event::Text(text) if self.certificate.as_deref().is_some_and(is_dash) => console.print_aside(text),
            _ => console.receive(event),
        }
    }
}

fn note_cross_checks(listed: &Listed, console: &Console) {
    console.note_cross_checks(&listed.cross_checks);
    if listed.lacks_cross_check && !listed.cross_checks.is_empty() {
        console.note("incomplete: the cross-check does not cover the whole list");
    } else if listed.lacks_cross_check {
        console.note(
            "incomplete: no cross-check is possible: Riemann-Roch needs dimension 2 or 3, and `form` and `chi` on \
             every compact component",
        );
    }
}

/// Keeps the file if it holds a proof, and says what it lacks.
fn keep_certificate(file: Draft, certified: &Certified, console: &Console) -> Result<()> {
    match certified {
        Certified::Whole => file.commit()?,
        Certified::ModelOnly(cause) => {
            file.commit()?;
            let cause = in_flags(cause);
            console.note(&format!("note: the certificate starts from the model, and not from the equation: {cause}"));
        }
        Certified::Failed(cause) => {
            console.note(&format!("incomplete: no certificate was written: {}", in_flags(cause)));
        }
        Certified::Nothing => console.note("note: no certificate was written, since nothing was proved"),
    }
    Ok(())
}
