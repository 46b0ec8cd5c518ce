//! Whether a model is consistent, for one member or for all.

use serde_json::json;

use super::{Family, Report, Singularity, Style};
use crate::base::Result;
use crate::closed_form::model::check_family;
use crate::engine::resolution;
use crate::lattice::effectivity::check_cones;
use crate::report::{Answer, Record};

/// A resolution that has passed the checks.
struct Validation {
    /// The parameter for all of whose values they were made, if there is just one.
    parameter: Option<String>,
    /// The rules that are left unchecked.
    open: Vec<String>,
}

impl Singularity {
    /// Checks the consistency of the resolution, and says so as the command line does.
    pub fn report_validation(&self, style: impl Into<Style>) -> Result<Report> {
        check_cones(&resolution(&self.engine)?.model)?;
        Validation { parameter: None, open: Vec::new() }.report(self, style.into())
    }
}

impl Family {
    /// Checks the consistency of a model or a script for all values of its parameter, and says what is left unchecked.
    ///
    /// ```
    /// assert!(jumpnum::Family::parse("@example2", &[], &Default::default())?.validate()?.is_empty());
    /// # Ok::<(), jumpnum::Error>(())
    /// ```
    pub fn validate(&self) -> Result<Vec<String>> {
        Ok(self.validation()?.0.open)
    }

    /// The same, as the command line writes it.
    pub fn report_validation(&self, style: impl Into<Style>) -> Result<Report> {
        let (validation, first) = self.validation()?;
        validation.report(&first, style.into())
    }

    /// The result, and the first member.
    fn validation(&self) -> Result<(Validation, Singularity)> {
        let (free, first) = self.first_member()?;
        check_cones(&resolution(&first.engine)?.model)?;
        let validation = match &free {
            None => Validation { parameter: None, open: Vec::new() },
            Some(family) if family.parameters.0.len() == 1 => Validation {
                parameter: Some(family.parameters.0[0].0.clone()),
                open: check_family(family).map_err(|error| self.input.blame(error))?,
            },
            Some(_) => {
                let open = "only the least values of the parameters are checked; set others to check those";
                Validation { parameter: None, open: vec![open.into()] }
            }
        };
        Ok((validation, first))
    }
}

impl Validation {
    fn report(self, first: &Singularity, style: Style) -> Result<Report> {
        let model = &resolution(&first.engine)?.model;
        let dimension = model.dimension;
        let count = model.components.len();
        let exceptional = model.lattices().count();
        let shortfall = (!self.open.is_empty()).then(|| self.open.join("; "));
        let scope = match (&shortfall, &self.parameter) {
            (Some(open), _) => format!("; but {open}"),
            (None, Some(name)) => format!(", for every {name} in its range"),
            (None, None) => String::new(),
        };
        let line =
            format!("valid: dimension {dimension}, {count} components, {exceptional} of them exceptional{scope}");
        let data = json!({
            "valid": true, "dimension": dimension, "kind": model.kind, "components": count, "unchecked": self.open,
        });
        let plain = if shortfall.is_none() { "valid" } else { "partly checked" };
        let answer = Answer { record: Record { data, lines: vec![line] }, plain: plain.into(), formula: None };
        Ok(Report { text: answer.render(style.format, style.screen()), shortfall })
    }
}
