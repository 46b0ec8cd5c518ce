//! How the library makes a singularity, and the files that it makes of one.

use std::path::Path;

use super::{Certified, Options, ReadOptions, Singularity};
use crate::base::{Error, Result, bad_input};
use crate::exact::Int;
use crate::lattice::model::json;
use crate::lattice::resolve::plane::{ClusterFile, from_characteristic, from_semigroup};
use crate::read::Input;

impl Singularity {
    /// Reads a polynomial, the generators of an ideal, the text of an input file, or `@name` for a bundled model.
    pub fn parse(text: &str) -> Result<Self> {
        Self::parse_with(text, &ReadOptions::default())
    }

    /// The same, with variables, parameters, a route or limits.
    ///
    /// ```
    /// let mut options = jumpnum::ReadOptions::default();
    /// options.parameters.push(("d".into(), 5.into()));
    /// let surface = jumpnum::Singularity::parse_with("@example2", &options)?;
    /// assert_eq!(surface.lct()?.unwrap().to_string(), "3/10");
    /// # Ok::<(), jumpnum::Error>(())
    /// ```
    pub fn parse_with(text: &str, options: &ReadOptions) -> Result<Self> {
        let names: Vec<&str> = options.parameters.iter().map(|(name, _)| name.as_str()).collect();
        Input::from_text(text, options.reading(&names))?.instantiate(&options.parameters, options)
    }

    /// Reads a file of any kind that [`parse`](Self::parse) takes, in any common encoding.
    ///
    /// ```
    /// let cusp = jumpnum::Singularity::from_file("models/cusp.json", &Default::default())?;
    /// assert_eq!(cusp.dimension(), 2);
    /// # Ok::<(), jumpnum::Error>(())
    /// ```
    pub fn from_file(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Self> {
        let names: Vec<&str> = options.parameters.iter().map(|(name, _)| name.as_str()).collect();
        Input::from_path(path.as_ref(), options.reading(&names))?.instantiate(&options.parameters, options)
    }

    /// The plane branch whose semigroup has these minimal generators.
    ///
    /// ```
    /// let branch = jumpnum::Singularity::from_semigroup(&[4, 6, 13].map(Into::into), &Default::default())?;
    /// assert_eq!(branch.lct()?.unwrap().to_string(), "5/12");
    /// # Ok::<(), jumpnum::Error>(())
    /// ```
    pub fn from_semigroup(generators: &[Int], options: &ReadOptions) -> Result<Self> {
        let title = format!("The branch with semigroup {generators:?}");
        Self::from_model(from_semigroup(generators, &options.limits)?.titled(Some(title)), options)
    }

    /// The plane branch with this Puiseux characteristic, which begins with the multiplicity.
    pub fn from_puiseux(characteristic: &[Int], options: &ReadOptions) -> Result<Self> {
        let title = format!("The branch with Puiseux characteristic {characteristic:?}");
        Self::from_model(from_characteristic(characteristic, &options.limits)?.titled(Some(title)), options)
    }

    /// The ideal of a cluster of points in the plane, by the rows of its proximity matrix and its multiplicities.
    pub fn from_cluster(proximity: Vec<Vec<Int>>, multiplicities: Vec<Int>, options: &ReadOptions) -> Result<Self> {
        let title = format!("The ideal of the cluster with multiplicities {multiplicities:?}");
        let model = ClusterFile::new(proximity, multiplicities).model(&options.limits)?;
        Self::from_model(model.titled(Some(title)), options)
    }

    /// A model's title, or an equation as it was read.
    pub fn title(&self) -> Option<&str> {
        self.title.as_deref()
    }

    /// The dimension of the space.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// The variables, if the input was an equation.
    pub fn variables(&self) -> Option<&[String]> {
        self.variables.as_deref()
    }

    /// The text of a certificate for the jumping numbers, which [`verify`](crate::verify) checks.
    ///
    /// ```
    /// let text = jumpnum::Singularity::parse("y^2 - x^3")?.certificate(&Default::default())?;
    /// assert_eq!(jumpnum::verify(&text, &Default::default())?.jumping_numbers.len(), 2);
    /// # Ok::<(), jumpnum::Error>(())
    /// ```
    pub fn certificate(&self, options: &Options) -> Result<String> {
        if self.is_unit() {
            return Err(bad_input!("the origin is not on the variety, so there is nothing to prove"));
        }
        let mut bytes = Vec::new();
        let summary = self.run(options, self.resolution().is_ok())?.stream(Some(&mut bytes), &mut |_| Ok(()))?;
        match (summary.stopped, summary.certified) {
            (Some(error), _) | (None, Certified::Failed(error)) => Err(error),
            _ => Ok(String::from_utf8_lossy(&bytes).into_owned()),
        }
    }

    /// The blow-ups that resolve a surface in three variables, as the text of a `jumpnum-blowups/1` file.
    ///
    /// [`Route::BlowUps`](crate::Route::BlowUps) makes sure that the surface is blown up.
    pub fn script_json(&self) -> Result<String> {
        let script = self.resolution()?.script.clone();
        let mut script = script.ok_or_else(|| {
            Error::unsupported("only a singular surface's equation in three variables yields a script")
        })?;
        script.title.clone_from(&self.title);
        Ok(json::pretty(&script))
    }

    /// The resolution, as the text of a `jumpnum-model/1` file.
    pub fn model_json(&self) -> Result<String> {
        Ok(json::pretty(&self.full_model()?.to_file()))
    }
}
