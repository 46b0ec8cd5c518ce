//! Finds the parameters of a family: the names that stand in exponents.

use super::functions::function;
use super::statements::Statement;
use super::tokens::bracket;
use super::undeclared::is_usual_variable;
use super::words::inferred_length;
use crate::syntax::Token;

/// The names in exponents that have no other meaning, in alphabetical order.
pub(super) fn in_exponents(statements: &[Statement], set: &[&str], variables: &[String]) -> Vec<String> {
    let is_variable = |name: &str| variables.iter().any(|other| other == name) || matches!(name, "x" | "y" | "z");
    let defined: std::collections::HashSet<&str> =
        statements.iter().filter_map(Statement::name).chain(set.iter().copied()).collect();
    let mut found = std::collections::BTreeSet::new();
    for statement in statements {
        let mut rest = &statement.tokens[..];
        while let Some(at) = rest.iter().position(|token| token.is("^")) {
            let (exponent, after) =
                bracket(&rest[at + 1..]).unwrap_or_else(|| rest[at + 1..].split_at(usize::from(at + 1 < rest.len())));
            // e^t is more likely a function than a power of a variable.
            let is_exponential = rest[..at]
                .last()
                .and_then(Token::name)
                .is_some_and(|base| base.ends_with(['e', 'E']) && !is_variable("e") && !is_variable("E"));
            let exponent = if is_exponential { &[] } else { exponent };
            rest = after;
            for word in exponent
                .iter()
                .filter_map(Token::name)
                .filter(|word| !defined.contains(word) && function(word).is_none())
            {
                // In x^ay^b the exponent ends where a variable begins.
                let (name, tail) = word.split_at(inferred_length(word).unwrap_or(word.len()));
                let name = if is_usual_variable(tail) || is_variable(tail) { name } else { word };
                if !defined.contains(name) && !is_variable(name) {
                    found.insert(name.to_owned());
                }
            }
        }
    }
    found.into_iter().collect()
}
