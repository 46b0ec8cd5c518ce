//! The INPUT argument, and the flags that can stand in for it.

use clap::Args;

use super::arguments::{Shared, integers, matrix};
use super::console::Console;
use super::wording::{Blame, bad_input};
use crate::{Dialect, Family, Result, Singularity, UnsetExponents};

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

/// What was read.
pub enum Given {
    /// An INPUT argument, which may have parameters.
    Family(Box<Family>),
    /// A branch or a cluster, from its flags.
    Single(Box<Singularity>),
}

impl Given {
    /// The input, with the one value of each parameter.
    pub fn singularity(self) -> Result<Singularity> {
        match self {
            Self::Family(family) => family.require_single_values().and_then(|()| family.member(&[])),
            Self::Single(singularity) => Ok(*singularity),
        }
    }
}

/// Reads an INPUT argument, and says how it was read.
pub fn read_argument(argument: &str, unset: UnsetExponents, shared: &Shared, console: &Console) -> Result<Family> {
    if argument.strip_prefix("--").is_some_and(|rest| rest.starts_with(char::is_alphabetic)) {
        return Err(bad_input(format!("unknown flag `{argument}`; --help lists the flags")));
    }
    let family = Family::from_argument(argument, &shared.values(), &shared.read_options(), unset)?;
    if let Some(assumption) = family.assumption() {
        console.note(&format!("note: {assumption}"));
    }
    if let Some(reading) = family.reading() {
        console.note(&format!("read as {reading}"));
    }
    if let Some(dialect) = family.dialect().filter(|dialect| *dialect != Dialect::Plain) {
        console.note(&format!("read as {dialect} input"));
    }
    Ok(family)
}

impl Source {
    pub fn read(&self, unset: UnsetExponents, shared: &Shared, console: &Console) -> Result<Given> {
        match &self.input {
            Some(argument) => Ok(Given::Family(read_argument(argument, unset, shared, console)?.into())),
            None => Ok(Given::Single(self.in_the_plane(shared)?.into())),
        }
    }

    /// The input, with the parameters' values.
    pub fn singularity(&self, shared: &Shared, console: &Console) -> Result<Singularity> {
        self.read(UnsetExponents::AreRefused, shared, console)?.singularity()
    }

    fn in_the_plane(&self, shared: &Shared) -> Result<Singularity> {
        let options = shared.read_options();
        let (singularity, title) = match self {
            Self { semigroup: Some(list), .. } => (
                integers(list).and_then(|list| Singularity::from_semigroup(&list, &options)).blame("--semigroup")?,
                format!("The branch with semigroup {list}"),
            ),
            Self { puiseux: Some(list), .. } => (
                integers(list).and_then(|list| Singularity::from_puiseux(&list, &options)).blame("--puiseux")?,
                format!("The branch with Puiseux characteristic {list}"),
            ),
            Self { proximity: Some(rows), multiplicities: Some(list), .. } => {
                let proximity = matrix(rows).blame("--proximity")?;
                let multiplicities = integers(list).blame("--multiplicities")?;
                let cluster = Singularity::from_cluster(proximity, multiplicities, &options)?;
                (cluster, format!("The ideal of the cluster with multiplicities {list}"))
            }
            _ => {
                return Err(bad_input(
                    "no INPUT is given; try an equation such as \"y^2 - x^3\", a file, or @example1",
                ));
            }
        };
        if let Some((name, _)) = shared.values().first() {
            return Err(bad_input(format!("--set: the input has no parameter `{name}`")));
        }
        Ok(singularity.with_title(&title))
    }
}
