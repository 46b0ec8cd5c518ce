//! How an input is read, and the singularity that it then gives.

use std::path::Path;

use super::{Route, Singularity};
use crate::base::{Context, Limits, Result};
use crate::exact::{Int, Rational};
use crate::lattice::model::{Settings, Template};
use crate::read::{Input, Member, Reading, read_file};

/// How to read an input.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The variables of an equation, separated by commas. By default, those that occur.
    pub variables: Option<String>,
    /// The values of the parameters.
    pub parameters: Vec<(String, Int)>,
    /// The point to work at, in the order of the variables. By default, the origin.
    pub point: Option<Vec<Rational>>,
    /// Which method an equation is given to.
    pub route: Route,
    /// The size limits.
    pub limits: Limits,
}

impl ReadOptions {
    /// What the reader needs. `parameters` are the names that will be set.
    pub(crate) fn reading<'a>(&'a self, parameters: &'a [&'a str]) -> Reading<'a> {
        Reading { variables: self.variables.as_deref(), parameters, finds_parameters: false, limits: &self.limits }
    }
}

impl Input {
    /// Reads a file, whatever its name looks like.
    pub fn from_path(path: &Path, reading: Reading) -> Result<Self> {
        let file = read_file(path, reading.limits)?;
        Self::from_text(&file.text, reading).at(path.display())
    }

    /// The family in the parameters that are left free, if there are any, and its first member.
    pub fn first_member(&self, settings: &Settings, options: &ReadOptions) -> Result<(Option<Template>, Singularity)> {
        let family =
            self.template().map(|template| template.fixing(settings)).transpose().map_err(|error| self.blame(error))?;
        let family = family.filter(|family| !family.parameters.is_empty());
        let least = family
            .iter()
            .flat_map(|family| &family.parameters.0)
            .map(|(name, range)| (name.clone(), range.min.clone()));
        let member = self.instantiate(&settings.iter().cloned().chain(least).collect::<Vec<_>>(), options)?;
        Ok((family, member))
    }

    /// The singularity with these values of the parameters.
    pub fn instantiate(&self, settings: &Settings, options: &ReadOptions) -> Result<Singularity> {
        let singularity = match self.member(settings, &options.limits)? {
            Member::Model(model) => Singularity::from_model(model, options),
            Member::Equations { equations, title } => Singularity::from_equations(equations, title, options),
        };
        Ok(Singularity { settings: settings.to_vec(), ..singularity.map_err(|error| self.blame(error))? })
    }
}
