//! Equations as people paste them from Macaulay2, Singular, Magma, Sage, Julia and LaTeX.

mod comments;
mod names;
mod ring;
mod statements;

use std::fmt;

use crate::algebra::Polynomial;
use crate::base::{Context, Limit, Limits, Result, bad_input};
use crate::model::{Equations, Settings};
use crate::syntax::{Expression, Scope, Source, Token};
use names::Names;
use statements::Script;

/// A reading that is longer than this is cut short when it is shown.
const SHOWN: usize = 400;

/// Parsed generators, in which parameters may still occur.
pub struct Pasted {
    text: String,
    pub parameters: Vec<String>,
    variables: Vec<String>,
    /// Named polynomials that the generators use.
    definitions: Vec<(String, Expression)>,
    generators: Vec<Expression>,
}

impl Pasted {
    pub fn read(text: &str, variables: Option<&str>, parameters: &[&str], limits: &Limits) -> Result<Self> {
        let text = comments::blanked(text);
        let source = Source(&text);
        let given = variables.map(|list| ring::variable_list(list, limits).at("--vars")).transpose()?;
        let script = Script::read(source, &source.tokens(&[], limits)?, given, parameters, limits)?;
        let defined: Vec<&str> = script.definitions.iter().map(|(name, _)| name.as_str()).collect();
        let items = || script.definitions.iter().map(|(_, item)| item).chain(&script.generators);
        let names = Names::new(
            source,
            items().map(|item| &item.tokens[..]),
            script.variables.as_deref(),
            [parameters, &defined].concat(),
        )?;
        let parse = |item: &statements::Item| equation(source, &names.spelt_out(&item.tokens)?, item.end, limits);
        let definitions = script
            .definitions
            .iter()
            .map(|(name, item)| Ok((name.clone(), parse(item)?)))
            .collect::<Result<Vec<_>>>()?;
        let generators = script.generators.iter().map(parse).collect::<Result<Vec<_>>>()?;

        let mut used = std::collections::BTreeSet::new();
        definitions
            .iter()
            .map(|(_, value)| value)
            .chain(&generators)
            .for_each(|value| value.visit_names(&mut |name| used.extend([name])));
        if let Some(name) = script.variables.iter().flatten().find(|name| parameters.contains(&name.as_str())) {
            return Err(bad_input!("--set: `{name}` is a variable, not a parameter"));
        }
        let own_parameters =
            parameters.iter().filter(|name| used.contains(**name)).map(|name| name.to_string()).collect();
        if let Some(name) = defined.iter().find(|name| !used.contains(**name)) {
            return Err(bad_input!(
                "`{name}` is defined but not used, so it is unclear which is meant; give one polynomial or one ideal"
            ));
        }
        let free = used.into_iter().filter(|name| !parameters.contains(name) && !defined.contains(name));
        let variables = script.variables.clone().map_or_else(|| names::in_usual_order(free.collect()), Ok)?;
        limits.check(Limit::Rank, variables.len(), "variables")?;
        Ok(Self { text, parameters: own_parameters, variables, definitions, generators })
    }

    pub fn expand(&self, settings: &Settings, limits: &Limits) -> Result<Equations> {
        let variables: Vec<&str> = self.variables.iter().map(String::as_str).collect();
        let mut values: Vec<(String, Polynomial)> =
            settings.iter().map(|(name, value)| (name.clone(), value.clone().into())).collect();
        let expand = |values: &[(String, Polynomial)], expression| {
            Scope { variables: &variables, values, limits }.expand(Source(&self.text), expression)
        };
        for (name, expression) in &self.definitions {
            values.push((name.clone(), expand(&values, expression)?));
        }
        let (mut generators, mut terms) = (Vec::new(), 0);
        for expression in &self.generators {
            let generator = expand(&values, expression)?;
            terms += generator.len();
            limits.check(Limit::Terms, terms, "terms")?;
            generators.extend((!generator.is_zero()).then(|| generator.into()));
        }
        if generators.is_empty() {
            return Err(bad_input!(
                "this is the zero ideal, which has no jumping numbers: its multiplier ideals are all 0"
            ));
        }
        Ok(Equations::new(self.variables.clone(), generators))
    }

    /// The whole reading, which no comment, space or spelling changes.
    pub fn identity(&self) -> String {
        format!("{} in {}", self.whole_formula(), self.variables.join(","))
    }

    fn whole_formula(&self) -> String {
        let definitions = self.definitions.iter().map(|(name, value)| format!("{name} = {value}; "));
        let list = self.generators.iter().map(Expression::to_string).collect::<Vec<_>>().join(", ");
        definitions.chain([if self.generators.len() > 1 { format!("({list})") } else { list }]).collect()
    }

    /// The generators in the plain spelling.
    pub fn formula(&self) -> String {
        let mut text = self.whole_formula();
        if let Some((end, _)) = text.char_indices().nth(SHOWN) {
            text.replace_range(end.., " ...");
        }
        text
    }
}

impl fmt::Display for Pasted {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let kind = if self.generators.len() > 1 { "ideal" } else { "polynomial" };
        let variables = if self.variables.is_empty() { "no variables".into() } else { self.variables.join(", ") };
        write!(formatter, "the {kind} {} in {variables}", self.formula())
    }
}

/// An expression, or the difference of the two sides of an equation.
fn equation(source: Source, tokens: &[Token], end: usize, limits: &Limits) -> Result<Expression> {
    let Some(at) = tokens.iter().position(|token| token.is("=")) else {
        return Expression::parse(source, tokens, end, limits);
    };
    Ok(Expression::parse(source, &tokens[..at], tokens[at].span.start, limits)?.minus(Expression::parse(
        source,
        &tokens[at + 1..],
        end,
        limits,
    )?))
}
