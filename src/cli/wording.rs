//! Errors in the words of the command line: its flags, its commands and the pages of its manual.

use crate::{Argument, Error, Remedy};

/// The error, with the flag at fault before it and what to do after it.
pub fn in_flags(error: &Error) -> String {
    error.describe(|argument| flag(argument).into(), advice)
}

pub fn flag(argument: Argument) -> &'static str {
    match argument {
        Argument::Variables => "--vars",
        Argument::Parameters => "--set",
        Argument::Point => "--point",
        Argument::Route => "--route",
        Argument::Strategy => "--strategy",
        Argument::Function => "--of",
        Argument::Global => "--global",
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
        Remedy::AskForNumbers => "`jumpnum jumps` answers for one equation",
        Remedy::AskForClosedForm => "`jumpnum family` gives the jumping numbers of all members",
        Remedy::AskForSweep => "`jumpnum sweep` runs the members one by one",
        Remedy::AskWithoutResolution => "`jumps`, `lct`, `ideal` and `sweep` need no resolution",
        Remedy::Verify => "`jumpnum verify` checks it",
        Remedy::WriteScript => {
            "a blow-up script can describe the resolution (docs/blowups.md; `jumpnum examples example2-script` prints one)"
        }
        Remedy::WriteModel => "a model can describe the resolution (docs/models.md)",
        Remedy::ResumeOrOverwrite => "--resume continues it, and --overwrite replaces it",
    };
    text.into()
}
