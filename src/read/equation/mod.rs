//! Equations as people paste them from Macaulay2, Singular, Magma, Sage, Mathematica, Julia and LaTeX.
//!
//! The text loses its prompts (`transcript`) and comments, and is split into `statements`. Declarations give the
//! `ring`. The words of the other statements become `names`, are parsed to a `script`, and that is evaluated.

mod comments;
mod evaluate;
mod functions;
mod indices;
mod lists;
mod names;
mod parameters;
mod ranges;
mod ring;
mod script;
mod spelling;
mod statements;
mod tokens;
mod transcript;
mod undeclared;
mod words;

use std::sync::OnceLock;

use crate::algebra::Equations;
use crate::base::{Context, Limits, Result};
use crate::lattice::model::Settings;
use crate::syntax::Source;
pub use evaluate::FreeEquations;
use script::Script;
use spelling::{Spelling, list_text, product_text};

/// A title that is longer than this is cut short.
const SHOWN: usize = 400;

/// A parsed paste, in which parameters may still occur.
pub struct Pasted {
    text: String,
    script: Script,
    spelling: Spelling,
    /// The ideal of a paste with no parameters, which both its reading and its answer need.
    only_member: OnceLock<Result<Equations>>,
}

impl Pasted {
    /// With `finds_parameters`, the names in exponents are parameters too.
    pub fn read(
        text: &str,
        variables: Option<&str>,
        parameters: &[&str],
        finds_parameters: bool,
        limits: &Limits,
    ) -> Result<Self> {
        let text = comments::blanked(&transcript::typed(text));
        let given = variables.map(|list| lists::variable_list(list, limits).at("--vars")).transpose()?;
        let script = Script::read(Source(&text), given, parameters, finds_parameters, limits)?;
        Ok(Self { spelling: Spelling::of(&script), text, script, only_member: OnceLock::new() })
    }

    pub fn parameters(&self) -> &[String] {
        &self.script.parameters
    }

    pub fn evaluate(&self, settings: &Settings, limits: &Limits) -> Result<Equations> {
        let evaluate = || evaluate::evaluate(Source(&self.text), &self.script, settings, limits);
        if self.parameters().is_empty() { self.only_member.get_or_init(evaluate).clone() } else { evaluate() }
    }

    /// The ideal, in which the parameters that `settings` leaves out stay free.
    pub fn evaluate_freely(&self, settings: &Settings, limits: &Limits) -> Result<FreeEquations> {
        evaluate::evaluate_freely(Source(&self.text), &self.script, settings, limits)
    }

    /// The whole reading, which no comment, space or spelling changes. Sweep files hold its checksum.
    pub fn identity(&self) -> String {
        format!("{} in {}", self.spelling.text(), self.script.variables.join(","))
    }

    /// The paste in the plain spelling.
    pub fn formula(&self) -> String {
        shortened(self.spelling.text())
    }

    /// The generators as they were typed, or else as they came out.
    pub fn title(&self, equations: &Equations) -> String {
        match self.spelling {
            Spelling::Listed { .. } => self.formula(),
            Spelling::Computed(_) => generators_text(equations),
        }
    }

    /// The ideal that comes out, and its variables. What cannot be evaluated yet is shown as it was parsed.
    pub fn reading(&self, settings: &Settings, limits: &Limits) -> String {
        let has_values = self.parameters().iter().all(|name| settings.iter().any(|(other, _)| other == name));
        let is_imaginary = self.script.uses_imaginary_unit();
        let (count, is_written_out) = match &self.spelling {
            Spelling::Listed { definitions, generators } => (generators.len(), definitions.is_empty() && !is_imaginary),
            Spelling::Computed(_) => (0, false),
        };
        let equations = (has_values && !is_written_out).then(|| self.evaluate(settings, limits).ok()).flatten();
        let kind = match equations.as_ref().map_or(count, |equations| equations.generators.len()) {
            0 => "expression",
            1 => "polynomial",
            _ => "ideal",
        };
        let formula = equations.as_ref().map_or_else(|| self.formula(), generators_text);
        let variables = &self.script.variables;
        let variables = if variables.is_empty() { "no variables".into() } else { variables.join(", ") };
        let field =
            self.script.extension.as_ref().map_or(String::new(), |field| {
                format!(", where {} is a root of {}", field.generator, field.polynomial)
            });
        format!("the {kind} {formula} in {variables}{field}")
    }
}

fn generators_text(equations: &Equations) -> String {
    // No generator is shorter than a letter, so the rest would be cut off.
    let generators = equations.generators.iter().take(SHOWN);
    shortened(list_text(&generators.map(|generator| product_text(generator, equations)).collect::<Vec<_>>()))
}

fn shortened(mut text: String) -> String {
    if let Some((end, _)) = text.char_indices().nth(SHOWN) {
        text.replace_range(end.., " ...");
    }
    text
}
