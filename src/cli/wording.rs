//! Errors in the words of the command line: its flags, its commands and the pages of its manual.

use std::fmt::Display;

use crate::{Argument, Error, ErrorKind, Remedy, Result};

const WITHOUT_RESOLUTION: &str = "`jumps`, `lct`, `ideal` and `sweep` work without one";

pub fn bad_input(cause: impl Into<String>) -> Error {
    Error::new(ErrorKind::BadInput, cause)
}

/// Puts a flag or a file's name before an error, unless it names another argument already.
pub trait Blame<T> {
    fn blame(self, place: impl Display) -> Result<T>;
}

impl<T, E: Into<Error>> Blame<T> for Result<T, E> {
    fn blame(self, place: impl Display) -> Result<T> {
        self.map_err(Into::into).map_err(|error| if error.argument().is_some() { error } else { error.at(place) })
    }
}

/// The error, with the flag at fault before it and what to do after it.
pub fn in_flags(error: &Error) -> String {
    error.describe(|argument| flag(argument).into(), advice)
}

fn flag(argument: Argument) -> &'static str {
    match argument {
        Argument::Variables => "--vars",
        Argument::Dialect => "--dialect",
        Argument::Parameters => "--set",
        Argument::Point => "--point",
        Argument::Route => "--route",
        Argument::Strategy => "--strategy",
        Argument::Function => "--of",
        Argument::Global => "--global",
        Argument::PoleOrder => "--pole-order",
        Argument::Nonnegative => "--nonnegative",
        Argument::Generators => "--generators",
        Argument::Class => "--class",
        Argument::Format => "--format",
        Argument::PlotKind => "--kind",
        Argument::Resume => "--resume",
    }
}

pub fn advice(remedy: &Remedy) -> String {
    let text = match remedy {
        Remedy::Raise(limit) => return format!("--max-{} raises it", limit.name()),
        Remedy::SetParameter { name, values } => return format!("add, say, --set {name}={values}"),
        Remedy::RaiseTimeLimit => "--time-limit raises it",
        Remedy::ListVariables => "list the variables with --vars",
        Remedy::SetParameters => "--set gives the parameters their values",
        Remedy::SetOrAskForClosedForm => {
            "--set gives a parameter its value, and `jumpnum family` answers for all values"
        }
        Remedy::NameDialect => "--dialect names the system that it is written for",
        Remedy::EvaluateInSystem => return remedy.to_string(),
        Remedy::AskForNumbers => "`jumpnum jumps` answers for one equation",
        Remedy::AskForClosedForm => "`jumpnum family` gives the jumping numbers of all members",
        Remedy::AskForSweep => "`jumpnum sweep` runs members one by one",
        Remedy::Verify => "`jumpnum verify` checks it",
        Remedy::AskWithoutResolution => WITHOUT_RESOLUTION,
        Remedy::WriteScript => {
            let pages = "docs/blowups.md; `jumpnum examples example2-script` prints one";
            return format!("describe the resolution in a blow-up script ({pages}). {WITHOUT_RESOLUTION}");
        }
        Remedy::WriteModel => {
            return format!("describe the resolution in a model (docs/models.md). {WITHOUT_RESOLUTION}");
        }
        Remedy::ResumeOrOverwrite => "--resume continues it, and --overwrite replaces it",
    };
    text.into()
}
