//! Results in the formats of the command line.

use crate::base::Result;
use crate::engine::{MultiplierIdeal, Options, Singularity};
use crate::exact::Rational;
use crate::read::BUNDLED;
use crate::report::ideal::Ideals;
use crate::report::{self, Format, Heading, Screen, shortfall};

/// How a result is written.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Style {
    /// The format.
    pub format: Format,
    /// Whether a table has the reasons, and the divisors on the resolution.
    pub details: bool,
    /// Whether a table or JSON of jumping numbers has the proof of each step.
    pub explain: bool,
}

impl From<Format> for Style {
    fn from(format: Format) -> Self {
        Self { format, details: false, explain: false }
    }
}

/// A result as text.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Report {
    /// What the command line would print.
    pub text: String,
    /// Why the result is partial, if it is.
    pub shortfall: Option<String>,
}

/// The name and the text of each bundled model. `@name` stands for it wherever text is read.
pub fn examples() -> &'static [(&'static str, &'static str)] {
    BUNDLED
}

/// A generator, a formula or a condition of ours, for LaTeX's mathematics mode.
///
/// ```
/// assert_eq!(jumpnum::latex_formula("3/2*x^10"), r"\frac{3}{2}x^{10}");
/// ```
pub fn latex_formula(text: &str) -> String {
    report::formula(text)
}

fn unproved_closure<'a>(mut ideals: impl Iterator<Item = &'a MultiplierIdeal>) -> Option<String> {
    ideals
        .any(|ideal| !ideal.closure_proved && ideal.generators.is_none())
        .then(|| "a divisor defines its ideal, but is not proved to be the closure".into())
}

impl Singularity {
    /// Computes the jumping numbers, and writes them as `jumpnum jumps` does.
    ///
    /// ```
    /// let report = jumpnum::Singularity::parse("y^2 - x^5")?.report(&Default::default(), jumpnum::Format::Plain)?;
    /// assert_eq!((report.text.as_str(), report.shortfall), ("7/10, 9/10, 1\n", None));
    /// # Ok::<(), jumpnum::Error>(())
    /// ```
    pub fn report(&self, options: &Options, style: impl Into<Style>) -> Result<Report> {
        let (Style { format, details, explain }, mut options) = (style.into(), options.clone());
        if details {
            self.ask_for_details(&mut options);
        }
        let (run, mut text) = (self.run(&options, explain)?, String::new());
        let heading = Heading { details, explain, settings: &self.settings, ..Heading::of(&run) };
        let mut listing = report::listing(format, heading, Screen::default(), &mut text);
        let summary = run.stream(None, &mut |entry| {
            listing.entry(&mut text, entry);
            Ok(())
        })?;
        listing.finish(&mut text, &summary);
        Ok(Report { text, shortfall: shortfall(&summary) })
    }

    /// Computes one multiplier ideal, and writes it as `jumpnum ideal --at` does.
    pub fn report_ideal(&self, at: &Rational, style: impl Into<Style>) -> Result<Report> {
        self.ideal_on_screen(at, style.into(), Screen::default())
    }

    /// Computes the chain of multiplier ideals, and writes it as `jumpnum ideal` does.
    pub fn report_ideals(&self, options: &Options, style: impl Into<Style>) -> Result<Report> {
        self.ideals_on_screen(options, style.into(), Screen::default())
    }

    pub(crate) fn ideal_on_screen(&self, at: &Rational, style: Style, screen: Screen) -> Result<Report> {
        let ideal = self.multiplier_ideal(at)?;
        let shown = Ideals { singularity: self, format: style.format, screen, details: style.details };
        Ok(Report { text: shown.one(at, &ideal), shortfall: unproved_closure([&ideal].into_iter()) })
    }

    pub(crate) fn ideals_on_screen(&self, options: &Options, style: Style, screen: Screen) -> Result<Report> {
        let run = self.run(options, false)?;
        let (ideals, summary) = run.multiplier_ideals()?;
        let shown = Ideals { singularity: self, format: style.format, screen, details: style.details };
        let text = shown.chain(Heading { settings: &self.settings, ..Heading::of(&run) }, &ideals, &summary);
        let causes = unproved_closure(ideals.iter().map(|(_, ideal)| ideal)).into_iter().chain(shortfall(&summary));
        Ok(Report { text, shortfall: causes.reduce(|a, b| format!("{a}; {b}")) })
    }
}
