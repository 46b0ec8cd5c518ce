//! Errors in the words of the Python package.

use jumpnum::{Argument, Error, Remedy};

/// The error, with the keyword at fault before it and what to do after it.
pub fn in_keywords(error: &Error) -> String {
    error.describe(keyword, advice)
}

fn keyword(argument: Argument) -> String {
    match argument {
        Argument::Function => "of".into(),
        Argument::Global => "global_lct".into(),
        Argument::PoleOrder => "pole_order".into(),
        // The other keywords are the library's own names.
        _ => argument.to_string(),
    }
}

fn advice(remedy: &Remedy) -> String {
    match remedy {
        Remedy::Raise(limit) => format!("limits={{\"{}\": ...}} raises it", limit.name()),
        Remedy::RaiseTimeLimit => "time_limit raises it".into(),
        Remedy::ListVariables => "list the variables with variables=[...]".into(),
        Remedy::SetParameters => "parameters={...} gives the parameters their values".into(),
        Remedy::SetParameter { name, .. } => format!("give it a value with parameters={{\"{name}\": ...}}"),
        Remedy::SetOrAskForClosedForm => "parameters={...} gives their values, and Family answers for all".into(),
        Remedy::NameDialect => "dialect=... names the system that it is written for".into(),
        Remedy::AskForNumbers => "Singularity answers for one equation".into(),
        Remedy::AskForClosedForm => "Family.closed_form gives the jumping numbers of all members".into(),
        Remedy::AskForSweep => "Family.sweep runs the members one by one".into(),
        Remedy::Verify => "jumpnum.verify checks it".into(),
        _ => remedy.to_string(),
    }
}
