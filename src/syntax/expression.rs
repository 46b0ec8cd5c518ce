//! The one expression parser: sums, products (also implicit), quotients and powers.

use std::fmt;

use super::{Source, Symbol, Token};
use crate::base::{Error, Limit, Limits, Result};
use crate::exact::Rational;

/// Deeper nesting than this would overflow a thread's stack, whatever the limit says.
const DEEPEST: u64 = 1000;

/// A parsed expression.
#[derive(Clone, Debug)]
pub struct Expression {
    pub(super) node: Node,
    /// Where it begins in the source.
    pub(super) offset: usize,
}

#[derive(Clone, Debug)]
pub(super) enum Node {
    Number(Rational),
    Name(String),
    /// Terms, with `true` for those that are subtracted.
    Sum(Vec<(bool, Expression)>),
    /// Factors, with `true` for those that divide.
    Product(Vec<(bool, Expression)>),
    Power(Box<Expression>, Box<Expression>),
}

impl Expression {
    /// Parses all of `tokens`. `end` is the offset that an error points at if they run out.
    pub fn parse(source: Source, tokens: &[Token], end: usize, limits: &Limits) -> Result<Self> {
        let mut parser = Parser { source, tokens, end, limits, depth: 0 };
        let expression = parser.sum()?;
        match parser.tokens.first() {
            None => Ok(expression),
            Some(token) if token.is_closer() => Err(source.error(token.span.start, "this bracket closes nothing")),
            Some(_) => Err(parser.expected("an operator")),
        }
    }

    /// `self - other`.
    pub fn minus(self, other: Self) -> Self {
        match &other.node {
            Node::Number(value) if value.numer().is_zero() => self,
            _ => Self { offset: self.offset, node: Node::Sum(vec![(false, self), (true, other)]) },
        }
    }

    /// Calls `visit` on each name, in order of appearance.
    pub fn visit_names<'a>(&'a self, visit: &mut impl FnMut(&'a str)) {
        match &self.node {
            Node::Number(_) => {}
            Node::Name(name) => visit(name),
            Node::Sum(parts) | Node::Product(parts) => parts.iter().for_each(|(_, part)| part.visit_names(visit)),
            Node::Power(base, exponent) => [base, exponent].into_iter().for_each(|part| part.visit_names(visit)),
        }
    }

    fn write(&self, formatter: &mut fmt::Formatter<'_>, least_binding: u8) -> fmt::Result {
        let binding = match &self.node {
            Node::Sum(_) => 0,
            Node::Product(_) => 1,
            Node::Number(value) if !value.is_integer() => 1,
            Node::Power(..) => 2,
            Node::Number(_) | Node::Name(_) => 3,
        };
        if binding < least_binding {
            return write!(formatter, "({self})");
        }
        match &self.node {
            Node::Number(value) => write!(formatter, "{value}"),
            Node::Name(name) => formatter.write_str(name),
            Node::Sum(terms) => terms.iter().enumerate().try_for_each(|(i, (minus, term))| {
                formatter.write_str([["", "-"], [" + ", " - "]][i.min(1)][usize::from(*minus)])?;
                term.write(formatter, u8::from(i > 0 || *minus))
            }),
            Node::Product(factors) => factors.iter().enumerate().try_for_each(|(i, (divides, factor))| {
                formatter.write_str(if i == 0 { "" } else { ["*", "/"][usize::from(*divides)] })?;
                factor.write(formatter, 1 + u8::from(*divides))
            }),
            Node::Power(base, exponent) => {
                base.write(formatter, 3)?;
                formatter.write_str("^")?;
                exponent.write(formatter, 3)
            }
        }
    }
}

/// The plain spelling, with every operator written out.
impl fmt::Display for Expression {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write(formatter, 0)
    }
}

struct Parser<'a> {
    source: Source<'a>,
    tokens: &'a [Token],
    end: usize,
    limits: &'a Limits,
    depth: u64,
}

impl Parser<'_> {
    fn offset(&self) -> usize {
        self.tokens.first().map_or(self.end, |token| token.span.start)
    }

    fn expected(&self, what: &str) -> Error {
        let found = self.tokens.first().map(|token| &self.source.0[token.span.clone()]);
        let found = found.map_or("the expression ends".into(), |text| format!("found `{text}`"));
        self.source.error(self.offset(), format!("expected {what}, but {found}"))
    }

    fn take(&mut self, mark: &str) -> bool {
        let found = self.tokens.first().is_some_and(|token| token.is(mark));
        self.tokens = &self.tokens[usize::from(found)..];
        found
    }

    /// Reads a run of signs: `None` if there is none, else whether they amount to a minus.
    fn signs(&mut self) -> Option<bool> {
        let mut minus = None;
        while let Some(sign) = [("+", false), ("-", true)].into_iter().find(|(mark, _)| self.take(mark)) {
            minus = Some(minus.unwrap_or(false) ^ sign.1);
        }
        minus
    }

    fn gather(
        offset: usize,
        mut parts: Vec<(bool, Expression)>,
        node: fn(Vec<(bool, Expression)>) -> Node,
    ) -> Expression {
        if parts.len() == 1 && !parts[0].0 { parts.remove(0).1 } else { Expression { node: node(parts), offset } }
    }

    fn sum(&mut self) -> Result<Expression> {
        let offset = self.offset();
        let mut terms = vec![(self.signs().unwrap_or(false), self.product()?)];
        while let Some(minus) = self.signs() {
            terms.push((minus, self.product()?));
        }
        Ok(Self::gather(offset, terms, Node::Sum))
    }

    fn product(&mut self) -> Result<Expression> {
        let offset = self.offset();
        let mut factors = vec![(false, self.power()?)];
        while let Some(next) = self.tokens.first() {
            if self.take("*") || self.take("/") {
                factors.push((next.is("/"), self.signed(Self::power)?));
            } else if next.name().is_some() || next.closer().is_some() || next.is("frac") {
                factors.push((false, self.power()?));
            } else {
                break;
            }
        }
        Ok(Self::gather(offset, factors, Node::Product))
    }

    fn signed(&mut self, operand: fn(&mut Self) -> Result<Expression>) -> Result<Expression> {
        let offset = self.offset();
        Ok(Self::gather(offset, vec![(self.signs().unwrap_or(false), operand(self)?)], Node::Sum))
    }

    fn power(&mut self) -> Result<Expression> {
        let base = self.atom()?;
        if !self.take("^") {
            return Ok(base);
        }
        let exponent = self.signed(Self::atom)?;
        if self.tokens.first().is_some_and(|token| token.is("^")) {
            // Macaulay2 and Singular group a^b^c to the left, Sage and Julia to the right.
            return Err(self.source.error(self.offset(), "a power of a power is ambiguous; add brackets"));
        }
        Ok(Expression { offset: base.offset, node: Node::Power(base.into(), exponent.into()) })
    }

    fn atom(&mut self) -> Result<Expression> {
        let offset = self.offset();
        let node = match self.tokens.first().map(|token| &token.symbol) {
            Some(Symbol::Number(value)) => Node::Number(value.clone()),
            Some(Symbol::Name(name)) => Node::Name(name.clone()),
            _ if self.take("frac") => {
                return Ok(Expression {
                    node: Node::Product(vec![(false, self.bracket("`{`")?), (true, self.bracket("`{`")?)]),
                    offset,
                });
            }
            _ => return self.bracket("a number, a name or a bracket"),
        };
        self.tokens = &self.tokens[1..];
        Ok(Expression { node, offset })
    }

    fn bracket(&mut self, wanted: &str) -> Result<Expression> {
        let offset = self.offset();
        let closer = self.tokens.first().and_then(Token::closer).ok_or_else(|| self.expected(wanted))?;
        self.tokens = &self.tokens[1..];
        self.depth += 1;
        self.limits.check(Limit::Nesting, self.depth, "nested brackets")?;
        if self.depth > DEEPEST {
            return Err(self.source.error(offset, format!("brackets cannot nest more than {DEEPEST} deep")));
        }
        let inner = self.sum()?;
        self.depth -= 1;
        match self.take(closer) {
            true => Ok(Expression { offset, ..inner }),
            false if self.tokens.is_empty() => Err(self.source.error(offset, "this bracket is never closed")),
            false => Err(self.expected(&format!("an operator or `{closer}`"))),
        }
    }
}
