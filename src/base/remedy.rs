//! What an error is about, and what would mend it. Each front end puts these into its own words.

use std::fmt;

use super::Limit;

/// One of the things that a caller gives, besides the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Argument {
    /// The list of variables.
    Variables,
    /// The dialect of an equation.
    Dialect,
    /// The values of the parameters.
    Parameters,
    /// The point to work at.
    Point,
    /// The route.
    Route,
    /// The strategy for effectivity.
    Strategy,
    /// The polynomial whose threshold is asked for.
    Function,
    /// The request for the least threshold on all of affine space.
    Global,
    /// The request for the order of the threshold as a pole.
    PoleOrder,
    /// The list of variables that are at least 0.
    Nonnegative,
    /// The generators of a monoid.
    Generators,
    /// The class that is asked about.
    Class,
    /// The format of the output.
    Format,
    /// The kind of picture.
    PlotKind,
    /// The request to continue a sweep's file.
    Resume,
}

/// What the caller can do about an error.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Remedy {
    /// Raise this limit.
    Raise(Limit),
    /// Raise the time limit.
    RaiseTimeLimit,
    /// List the variables.
    ListVariables,
    /// Give the parameters values, or other values.
    SetParameters,
    /// Give this parameter values such as these.
    SetParameter {
        /// The parameter.
        name: String,
        /// One value or a range, as in `3` and `3..20`.
        values: String,
    },
    /// Give the parameters values, or ask for a closed form in them.
    SetOrAskForClosedForm,
    /// Say in which dialect an equation is written.
    NameDialect,
    /// Let the system that a script is written for compute the ideal.
    EvaluateInSystem,
    /// Ask for the jumping numbers of one equation.
    AskForNumbers,
    /// Ask for a closed form.
    AskForClosedForm,
    /// Ask for a sweep over the members.
    AskForSweep,
    /// Ask only what needs no resolution: jumping numbers, thresholds, ideals and sweeps.
    AskWithoutResolution,
    /// Give the file to the checker of certificates.
    Verify,
    /// Describe the resolution in a blow-up script, or ask only what needs none.
    WriteScript,
    /// Describe the resolution in a model, or ask only what needs none.
    WriteModel,
    /// Say whether a sweep's file is to be continued or replaced.
    ResumeOrOverwrite,
}

impl fmt::Display for Argument {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::Variables => "variables",
            Self::Dialect => "dialect",
            Self::Parameters => "parameters",
            Self::Point => "point",
            Self::Route => "route",
            Self::Strategy => "strategy",
            Self::Function => "function",
            Self::Global => "global threshold",
            Self::PoleOrder => "pole order",
            Self::Nonnegative => "nonnegative",
            Self::Generators => "generators",
            Self::Class => "class",
            Self::Format => "format",
            Self::PlotKind => "kind",
            Self::Resume => "resume",
        })
    }
}

impl fmt::Display for Remedy {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::Raise(limit) => return write!(formatter, "raise the limit `{}`", limit.name()),
            Self::SetParameter { name, values } => return write!(formatter, "set it, say to {name} = {values}"),
            Self::RaiseTimeLimit => "allow more time",
            Self::ListVariables => "list the variables",
            Self::SetParameters => "set the values of the parameters",
            Self::SetOrAskForClosedForm => "set the values of the parameters, or ask for the family's closed form",
            Self::NameDialect => "name the dialect",
            Self::EvaluateInSystem => {
                "let your system compute the ideal: jumpnum's packages for Macaulay2 and Python (SymPy, Sage) take it as it is"
            }
            Self::AskForNumbers => "ask for the jumping numbers of the one equation",
            Self::AskForClosedForm => "ask for the closed form of the family",
            Self::AskForSweep => "a sweep runs the members one by one",
            Self::AskWithoutResolution => "jumping numbers, thresholds and ideals work without one",
            Self::Verify => "verify it instead",
            Self::WriteScript => "a blow-up script can describe the resolution, and jumping numbers need none",
            Self::WriteModel => "a model can describe the resolution, and jumping numbers need none",
            Self::ResumeOrOverwrite => "resume it, or overwrite it",
        })
    }
}
