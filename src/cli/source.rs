//! The INPUT argument, and the flags that can stand in for it.

use clap::Args;

use super::arguments::{Shared, integers, matrix};
use super::console::Console;
use crate::base::{Context, Result, bad_input};
use crate::engine::Singularity;
use crate::lattice::resolve::plane::{ClusterFile, from_characteristic, from_semigroup};
use crate::read::{Input, Reading};

#[derive(Args)]
pub struct Source {
    /// A polynomial, an ideal's generators separated by commas, a file, - for standard input, or @name for a bundled model
    #[arg(allow_hyphen_values = true, conflicts_with_all = ["semigroup", "puiseux", "proximity"])]
    input: Option<String>,
    /// A plane branch, by the minimal generators of its semigroup: 4,6,13
    #[arg(long, value_name = "LIST", conflicts_with_all = ["puiseux", "proximity"])]
    semigroup: Option<String>,
    /// A plane branch, by its Puiseux characteristic: "4;6,7"
    #[arg(long, value_name = "LIST", alias = "characteristic", conflicts_with = "proximity")]
    puiseux: Option<String>,
    /// The ideal of a cluster, by its proximity matrix: "1,0,0; -1,1,0; -1,-1,1"
    #[arg(long, value_name = "ROWS", requires = "multiplicities", allow_hyphen_values = true)]
    proximity: Option<String>,
    /// The cluster's multiplicities: 2,1,1
    #[arg(long, value_name = "LIST", requires = "proximity", allow_hyphen_values = true)]
    multiplicities: Option<String>,
}

/// Reads an INPUT argument, and says how it was read.
pub fn read_argument(argument: &str, shared: &Shared, console: &Console) -> Result<Input> {
    read_with(argument, false, shared, console)
}

/// The same, where the names in an equation's exponents are parameters even if `--set` does not name them.
pub fn read_family(argument: &str, shared: &Shared, console: &Console) -> Result<Input> {
    read_with(argument, true, shared, console)
}

fn read_with(argument: &str, finds_parameters: bool, shared: &Shared, console: &Console) -> Result<Input> {
    if argument.strip_prefix("--").is_some_and(|rest| rest.starts_with(char::is_alphabetic)) {
        return Err(bad_input!("unknown flag `{argument}`; --help lists the flags"));
    }
    let (options, names) = (shared.read_options(), shared.parameter_names());
    let input = Input::from_argument(argument, Reading { finds_parameters, ..options.reading(&names) })?;
    if let Some(note) = &input.note {
        console.note(&format!("note: {note}"));
    }
    // A sweep has no single values, and is shown with its parameters.
    if let Some(reading) = input.reading(&shared.settings().unwrap_or_default(), &shared.limits()) {
        console.note(&format!("read as {reading}"));
    }
    Ok(input)
}

impl Source {
    pub fn read(&self, shared: &Shared, console: &Console) -> Result<Input> {
        let limits = shared.limits();
        let (model, title) = match self {
            Self { input: Some(argument), .. } => return read_argument(argument, shared, console),
            Self { semigroup: Some(list), .. } => (
                integers(list).and_then(|list| from_semigroup(&list, &limits)).at("--semigroup")?,
                format!("The branch with semigroup {list}"),
            ),
            Self { puiseux: Some(list), .. } => (
                integers(list).and_then(|list| from_characteristic(&list, &limits)).at("--puiseux")?,
                format!("The branch with Puiseux characteristic {list}"),
            ),
            Self { proximity: Some(rows), multiplicities: Some(list), .. } => {
                let cluster = ClusterFile::new(matrix(rows).at("--proximity")?, integers(list).at("--multiplicities")?);
                (cluster.model(&limits)?, format!("The ideal of the cluster with multiplicities {list}"))
            }
            _ => {
                return Err(bad_input!(
                    "no INPUT is given; try an equation such as \"y^2 - x^3\", a file, or @example1"
                ));
            }
        };
        Ok(Input::from_model(model.titled(Some(title.clone())), title))
    }

    /// The input, in which parameters may be left without values.
    pub fn family(&self, shared: &Shared, console: &Console) -> Result<Input> {
        match &self.input {
            Some(argument) => read_family(argument, shared, console),
            None => self.read(shared, console),
        }
    }

    /// The input, with the parameters' values.
    pub fn singularity(&self, shared: &Shared, console: &Console) -> Result<Singularity> {
        let settings = shared.settings()?;
        self.read(shared, console)?.instantiate(&settings, &shared.read_options())
    }
}
