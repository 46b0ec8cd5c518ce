//! The plain spelling of a paste, which no comment, space or system's notation changes.

use std::collections::HashSet;

use super::script::{Script, Typed};
use super::statement::Type;
use crate::algebra::{Equations, Polynomial, Product};
use crate::read::dialect::Function;
use crate::syntax::{Call, Expression, Node};

/// A paste as text.
pub enum Spelling {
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

pub fn list_text(generators: &[String]) -> String {
    if generators.len() > 1 { format!("({})", generators.join(", ")) } else { generators.concat() }
}

/// A product with its factors apart: `-2*x*(x + y)^3`.
pub fn product_text(product: &Product, equations: &Equations) -> String {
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
    let mut lister = Lister { script, ideals: HashSet::new() };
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
    script: &'a Script,
    /// The names of principal ideals, whose sum is not that of their generators.
    ideals: HashSet<&'a str>,
}

impl<'a> Lister<'a> {
    fn is_ring(&self, expression: &Expression) -> bool {
        expression.name().is_some_and(|name| self.script.ring(name).is_some())
    }

    fn holds_ideal(&self, expression: &Expression) -> bool {
        expression.names().any(|name| self.ideals.contains(name))
    }

    /// The polynomials of a list, however it is wrapped, if they need no more than sums, products and powers.
    fn generators(&self, value: &'a Typed) -> Option<Vec<&'a Expression>> {
        let mut generators = Vec::new();
        let mut pending = vec![&value.expression];
        while let Some(next) = pending.pop() {
            match &next.node {
                Node::List(_, entries) => pending.extend(entries.iter().rev()),
                Node::Call(call) if self.only_wraps(call) => pending.extend(call.arguments.iter().rev()),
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

    /// Whether a call's generators are those of its arguments.
    fn only_wraps(&self, call: &Call) -> bool {
        let others = call.arguments.iter().filter(|argument| !self.is_ring(argument)).count();
        let has_size = call.arguments.iter().any(|argument| matches!(argument.node, Node::Number(_)));
        match self.script.function(&call.name) {
            Function::Ideal | Function::MonomialIdeal | Function::Variety => others > 0,
            Function::SamePolynomial | Function::Generators | Function::Entries => others == 1,
            Function::Matrix => others > 0 && !has_size,
            _ => false,
        }
    }
}
