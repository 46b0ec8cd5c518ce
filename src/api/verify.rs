//! Checks a certificate in a file, and writes what it proves.

use std::path::Path;

use super::{Report, Style};
use crate::base::{Context, Limits, Result};
use crate::certificate::{Verified, verify};
use crate::read::read_file;
use crate::report;

/// Checks the certificate in a file, as [`verify`] does. The path `-` is standard input.
///
/// The file may be in UTF-8, UTF-16 or Windows-1252.
pub fn verify_file(path: impl AsRef<Path>, limits: &Limits) -> Result<Verified> {
    let path = path.as_ref();
    let file = read_file(path, limits)?;
    match (verify(&file.text, limits).at(path.display()), file.note) {
        (Ok(verified), encoding_note) => Ok(Verified { encoding_note, ..verified }),
        (Err(error), Some(note)) => Err(error.with_lines(format_args!("note: {note}"))),
        (Err(error), None) => Err(error),
    }
}

impl Verified {
    /// Writes what is proved, and from what, as the command line does.
    ///
    /// ```
    /// let certificate = jumpnum::Singularity::parse("y^2 - x^3")?.certificate(&Default::default())?;
    /// let verified = jumpnum::verify(&certificate, &Default::default())?;
    /// assert_eq!(verified.report(jumpnum::Format::Plain).text, "5/6, 1\n");
    /// # Ok::<(), jumpnum::Error>(())
    /// ```
    pub fn report(&self, style: impl Into<Style>) -> Report {
        let style = style.into();
        let text = report::verified::answer(self).render(style.format, style.screen());
        let shortfall = match self.undecided.len() {
            0 => None,
            1 => Some("1 number is undecided".into()),
            count => Some(format!("{count} numbers are undecided")),
        };
        Report { text, shortfall }
    }
}
