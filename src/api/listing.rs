//! A list of jumping numbers as text, with its certificate.

use std::io::Write;

use super::{Event, Report, Singularity, Style};
use crate::base::{Error, ErrorKind, Remedy, Result, deadline, progress};
use crate::engine::{self, Certified, Options, Proofs, Run, Summary};
use crate::report::{self, Explanation, Format, Heading, off_the_variety, shortfall};

/// Text is handed over in pieces of about this size.
const CHUNK: usize = 1 << 16;
/// A long list reports its progress after this many entries.
const PROGRESS_STRIDE: u64 = 4096;

/// How a list ended.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Listed {
    /// Why the list is partial, if it is.
    pub shortfall: Option<String>,
    /// What each cross-check found, and what would let it reach further.
    pub cross_checks: Vec<(String, Option<Remedy>)>,
    /// Whether a cross-check was asked for, and the list ended with none covering all of it.
    pub lacks_cross_check: bool,
    /// What went into the certificate.
    pub certified: Certified,
}

/// An empty list that is marked as partial, for a program that asked for JSON about an input that is beyond us.
pub fn report_refusal(error: &Error, options: &Options, style: impl Into<Style>) -> String {
    let style = style.into();
    let heading = Heading { up_to: options.up_to.as_ref(), ..Heading::default() };
    let mut text = String::new();
    let mut listing = report::listing(style.format, heading, style.screen(), &mut text);
    listing.finish(&mut text, &style.worded(Summary::stopped_by(error.clone())));
    text
}

impl Singularity {
    /// Computes the jumping numbers, and writes them as the command line does.
    ///
    /// ```
    /// let report = jumpnum::Singularity::parse("y^2 - x^5")?.report(&Default::default(), jumpnum::Format::Plain)?;
    /// assert_eq!((report.text.as_str(), report.shortfall), ("7/10, 9/10, 1\n", None));
    /// # Ok::<(), jumpnum::Error>(())
    /// ```
    pub fn report(&self, options: &Options, style: impl Into<Style>) -> Result<Report> {
        let mut text = String::new();
        let listed = self.write_numbers(options, style, None, &mut |event| {
            if let Event::Text(piece) = event {
                text += piece;
            }
            Ok(())
        })?;
        Ok(Report { text, shortfall: listed.shortfall })
    }

    /// The same a piece at a time, so that a long list need not be held in memory. A certificate is written alongside.
    pub fn write_numbers(
        &self,
        options: &Options,
        style: impl Into<Style>,
        certificate: Option<&mut dyn Write>,
        receive: &mut dyn FnMut(Event) -> Result<()>,
    ) -> Result<Listed> {
        let style = style.into();
        let mut options = options.clone();
        // Details are worth a resolution that the numbers do not need, if it is small. A strategy asks for it.
        if style.details && self.asking(|| Ok(engine::cheap_model(&self.engine).is_some()))? {
            options.strategy.get_or_insert_default();
        }
        let is_proved = style.explain || (certificate.is_some() && self.has_resolution()?);
        let run = Run::new(&self.engine, &options, if is_proved { Proofs::Kept } else { Proofs::Dropped })?;
        let summary = write_run(&run, style, certificate, receive)?;

        let is_unit = self.engine.problem.is_unit();
        if is_unit && style.format != Format::Table {
            receive(Event::Note(&format!("note: {}", off_the_variety(self.engine.problem.point.as_deref()))))?;
        }
        let has_ended = summary.stopped.is_none();
        Ok(Listed {
            shortfall: shortfall(&summary),
            lacks_cross_check: options.cross_check && has_ended && !is_unit && !summary.cross_checks.complete,
            cross_checks: summary.cross_checks.notes,
            certified: summary.certified,
        })
    }

    /// Asks something of the resolution before a list begins. If the time runs out, the error has the bounds.
    fn asking<T>(&self, question: impl FnOnce() -> Result<T>) -> Result<T> {
        deadline::catch(question).map_err(|error| engine::with_bounds(&self.engine, error))
    }

    pub(super) fn has_resolution(&self) -> Result<bool> {
        self.asking(|| Ok(engine::resolution(&self.engine).is_ok()))
    }
}

fn write_run(
    run: &Run,
    style: Style,
    certificate: Option<&mut dyn Write>,
    receive: &mut dyn FnMut(Event) -> Result<()>,
) -> Result<Summary> {
    let settings = &run.engine.problem.settings;
    let heading = Heading { details: style.details, explain: style.explain, settings, ..Heading::of(run) };
    // A reader that goes away must not cost the certificate.
    let must_finish = certificate.is_some();
    let mut hand_over = |event: Event| match receive(event) {
        Err(error) if must_finish && error.kind() == ErrorKind::ClosedPipe => Ok(()),
        received => received,
    };
    // The other formats have no place for an explanation.
    let is_explained_aside = style.explain && !matches!(style.format, Format::Table | Format::Json);
    let mut explanation = Explanation::new(heading, style.screen());
    if is_explained_aside {
        hand_over(Event::Note(&explanation.preamble()))?;
    }

    let mut text = String::new();
    let mut count = 0u64;
    let mut listing = report::listing(style.format, heading, style.screen(), &mut text);
    let summary = run.stream(certificate, &mut |entry| {
        if is_explained_aside {
            hand_over(Event::Note(explanation.entry(entry).trim_end()))?;
        }
        listing.entry(&mut text, entry);
        count += 1;
        if count.is_power_of_two() || count.is_multiple_of(PROGRESS_STRIDE) {
            progress::phase(|| format!("{count} supercandidates, up to {}", entry.value));
        }
        if text.len() >= CHUNK {
            hand_over(Event::Text(&text))?;
            text.clear();
        }
        Ok(())
    })?;
    let summary = style.worded(summary);
    listing.finish(&mut text, &summary);
    hand_over(Event::Text(&text))?;
    Ok(summary)
}
