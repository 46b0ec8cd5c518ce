//! Parsed expressions, and their plain spelling.

use std::fmt;

use crate::exact::Rational;

/// A parsed expression.
#[derive(Clone, Debug)]
pub struct Expression {
    pub node: Node,
    /// Where it begins in the source: at its bracket, if it stands in one.
    pub offset: usize,
}

#[derive(Clone, Debug)]
pub enum Node {
    Number(Rational),
    Name(String),
    /// Terms, with `true` for those that are subtracted.
    Sum(Vec<(bool, Expression)>),
    /// Factors, with `true` for those that divide.
    Product(Vec<(bool, Expression)>),
    Power(Box<Expression>, Box<Expression>),
    /// The left side of an equation minus the right.
    Equation(Box<Expression>),
    Intersection(Vec<Expression>),
    List(Brackets, Vec<Expression>),
    Call(Box<Call>),
}

/// What stands around a list. Around one entry, all but angle brackets only group.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Brackets {
    /// Round ones, or none.
    Round,
    Angle,
    /// Square ones, braces or quotes.
    Square,
}

/// A function with its arguments. The object of a method is the first.
#[derive(Clone, Debug)]
pub struct Call {
    pub name: String,
    pub arguments: Vec<Expression>,
    /// Whether the one argument follows with no brackets, as in `ideal f`.
    pub is_bare: bool,
}

impl Expression {
    /// `self - other`.
    pub fn minus(self, other: Self) -> Self {
        match &other.node {
            Node::Number(value) if value.numer().is_zero() => self,
            _ => Self { offset: self.offset, node: Node::Sum(vec![(false, self), (true, other)]) },
        }
    }

    pub fn call(name: &str, arguments: Vec<Self>, offset: usize) -> Self {
        Self { node: Node::Call(Call { name: name.into(), arguments, is_bare: false }.into()), offset }
    }

    pub fn name(&self) -> Option<&str> {
        if let Node::Name(name) = &self.node { Some(name) } else { None }
    }

    /// The expression and all that it is made of, in order of appearance.
    pub fn parts(&self) -> impl Iterator<Item = &Self> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let next = pending.pop()?;
            match &next.node {
                Node::Number(_) | Node::Name(_) => {}
                Node::Sum(parts) | Node::Product(parts) => pending.extend(parts.iter().rev().map(|(_, part)| part)),
                Node::Power(base, exponent) => pending.extend([&**exponent, &**base]),
                Node::Equation(difference) => pending.push(difference),
                Node::Intersection(parts) | Node::List(_, parts) => pending.extend(parts.iter().rev()),
                Node::Call(call) => pending.extend(call.arguments.iter().rev()),
            }
            Some(next)
        })
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.parts().filter_map(Self::name)
    }

    fn write(&self, formatter: &mut fmt::Formatter<'_>, least_binding: u8) -> fmt::Result {
        let binding = match &self.node {
            Node::Sum(_) | Node::Equation(_) => 0,
            Node::Product(_) => 1,
            Node::Number(value) if !value.is_integer() => 1,
            Node::Power(..) => 2,
            Node::Number(_) | Node::Name(_) | Node::Intersection(_) | Node::List(..) | Node::Call(_) => 3,
        };
        if binding < least_binding {
            return write!(formatter, "({self})");
        }
        let listed = |parts: &[Self]| parts.iter().map(Self::to_string).collect::<Vec<_>>().join(", ");
        match &self.node {
            Node::Number(value) => write!(formatter, "{value}")?,
            Node::Name(name) => formatter.write_str(name)?,
            Node::Sum(terms) => {
                for (i, (minus, term)) in terms.iter().enumerate() {
                    formatter.write_str([["", "-"], [" + ", " - "]][i.min(1)][usize::from(*minus)])?;
                    term.write(formatter, u8::from(i > 0 || *minus))?;
                }
            }
            Node::Product(factors) => {
                for (i, (divides, factor)) in factors.iter().enumerate() {
                    formatter.write_str(if i == 0 { "" } else { ["*", "/"][usize::from(*divides)] })?;
                    factor.write(formatter, 1 + u8::from(*divides))?;
                }
            }
            Node::Power(base, exponent) => {
                base.write(formatter, 3)?;
                formatter.write_str("^")?;
                exponent.write(formatter, 3)?;
            }
            Node::Equation(difference) => difference.write(formatter, 0)?,
            Node::Intersection(parts) => write!(formatter, "intersect({})", listed(parts))?,
            Node::List(Brackets::Round, parts) => write!(formatter, "({})", listed(parts))?,
            Node::List(Brackets::Angle, parts) => write!(formatter, "ideal({})", listed(parts))?,
            Node::List(Brackets::Square, parts) => write!(formatter, "[{}]", listed(parts))?,
            Node::Call(call) => write!(formatter, "{}({})", call.name, listed(&call.arguments))?,
        }
        Ok(())
    }
}

/// The plain spelling, with every operator written out.
impl fmt::Display for Expression {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write(formatter, 0)
    }
}
