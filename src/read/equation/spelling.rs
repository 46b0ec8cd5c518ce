//! The plain spelling of a paste, which no comment, space or system's notation changes.

use std::collections::HashSet;

use super::functions::{Function, function};
use super::script::{Script, Typed};
use super::statements::Type;
use crate::algebra::{Equations, Polynomial, Product};
use crate::syntax::{Brackets, Expression, Node};

/// A paste as text.
pub(super) enum Spelling {
    /// Its generators are written out, in terms of these definitions.
    Listed { definitions: String, generators: Vec<String> },
    /// They have to be computed.
    Computed(String),
}

impl Spelling {
    pub fn of(script: &Script) -> Self {
        listed(script).unwrap_or_else(|| {
            let typed = |value: &Typed| match value.kind {
                Type::Ideal => format!("ideal({})", value.expression),
                Type::Matrix { rows, columns } => format!("matrix({rows}, {columns}, {})", value.expression),
                _ => value.expression.to_string(),
            };
            let field =
                script.extension.iter().map(|field| format!("{} = root({}); ", field.generator, field.polynomial));
            let definitions = script.definitions.iter().map(|(name, value)| format!("{name} = {}; ", typed(value)));
            Self::Computed(field.chain(definitions).chain([typed(&script.result)]).collect())
        })
    }

    pub fn text(&self) -> String {
        match self {
            Self::Listed { definitions, generators } => format!("{definitions}{}", list_text(generators)),
            Self::Computed(text) => text.clone(),
        }
    }
}

pub(super) fn list_text(generators: &[String]) -> String {
    if generators.len() > 1 { format!("({})", generators.join(", ")) } else { generators.concat() }
}

/// A product with its factors apart: `-2*x*(x + y)^3`.
pub(super) fn product_text(product: &Product, equations: &Equations) -> String {
    let names = equations.names();
    let power = |(factor, exponent): &(Polynomial, u64)| match (factor.text(&names), exponent) {
        (text, 1) if factor.len() == 1 || product.factors.len() == 1 => text,
        (text, 1) => format!("({text})"),
        (text, _) => format!("({text})^{exponent}"),
    };
    let text = product.factors.iter().map(power).collect::<Vec<_>>().join("*");
    text.strip_prefix("-1*").map_or(text.clone(), |rest| format!("-{rest}"))
}

fn listed(script: &Script) -> Option<Spelling> {
    if script.extension.is_some() {
        return None;
    }
    let rings = script.rings.iter().filter_map(|ring| ring.name.as_deref()).collect();
    let mut lister = Lister { rings, ideals: HashSet::new() };
    let mut definitions = String::new();
    for (name, value) in &script.definitions {
        let [generator] = lister.generators(value)?[..] else { return None };
        definitions += &format!("{name} = {generator}; ");
        let is_wrapped = !std::ptr::eq(generator, &value.expression);
        if value.kind == Type::Ideal || is_wrapped || lister.holds_ideal(generator) {
            lister.ideals.insert(name);
        }
    }
    let generators = lister.generators(&script.result)?.iter().map(ToString::to_string).collect();
    Some(Spelling::Listed { definitions, generators })
}

struct Lister<'a> {
    rings: HashSet<&'a str>,
    /// The names of principal ideals, whose sum is not that of their generators.
    ideals: HashSet<&'a str>,
}

impl<'a> Lister<'a> {
    fn is_ring(&self, expression: &Expression) -> bool {
        expression.name().is_some_and(|name| self.rings.contains(name))
    }

    fn holds_ideal(&self, expression: &Expression) -> bool {
        expression.names().any(|name| self.ideals.contains(name))
    }

    /// The polynomials of a list, however it is wrapped, if they need no more than sums, products and powers.
    fn generators(&self, value: &'a Typed) -> Option<Vec<&'a Expression>> {
        let (mut generators, mut pending) = (Vec::new(), vec![&value.expression]);
        while let Some(next) = pending.pop() {
            match &next.node {
                Node::List(Brackets::Round | Brackets::Angle | Brackets::Square, entries) => {
                    pending.extend(entries.iter().rev())
                }
                Node::Call(call) if only_wraps(&call.name, &call.arguments, |argument| self.is_ring(argument)) => {
                    pending.extend(call.arguments.iter().rev());
                }
                Node::Product(factors)
                    if factors.len() == 2 && factors.iter().any(|(_, factor)| self.is_ring(factor)) =>
                {
                    pending.extend(factors.iter().map(|(_, factor)| factor));
                }
                _ if self.is_ring(next) => {}
                _ if self.is_arithmetic(next) => generators.push(next),
                _ => return None,
            }
        }
        Some(generators).filter(|list| !list.is_empty() && !matches!(value.kind, Type::Matrix { .. }))
    }

    fn is_arithmetic(&self, expression: &Expression) -> bool {
        expression.parts().all(|part| match &part.node {
            Node::Sum(_) => self.ideals.is_empty() || !self.holds_ideal(part),
            Node::Name(_) => !self.is_ring(part),
            Node::Intersection(_) | Node::List(..) | Node::Call(_) => false,
            Node::Number(_) | Node::Product(_) | Node::Power(..) | Node::Equation(_) => true,
        })
    }
}

/// Whether a call's generators are those of its arguments.
fn only_wraps(name: &str, arguments: &[Expression], is_ring: impl Fn(&Expression) -> bool) -> bool {
    let others = arguments.iter().filter(|argument| !is_ring(argument)).count();
    match function(name) {
        Some(Function::Ideal | Function::Variety) => others > 0,
        Some(Function::Polynomial | Function::Generators) => others == 1,
        Some(Function::Matrix) => {
            others > 0 && !arguments.iter().any(|argument| matches!(argument.node, Node::Number(_)))
        }
        _ => false,
    }
}
