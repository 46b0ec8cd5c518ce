//! The one expression parser.
//!
//! From loose to tight: commas, `=`, intersections, sums, products, a sign, powers, and calls. Where the systems differ
//! on a grouping, as for `a^b^c`, brackets are asked for.

use super::expression::{Brackets, Call, Expression, Node, Operator};
use super::grammar::{Adjacent, FORMULA, Grammar, Notation};
use super::source::Source;
use super::token::{Symbol, Token};
use crate::base::{Error, Limit, Limits, Result};

/// Deeper nesting than this would overflow a thread's stack, whatever the limit says.
const DEEPEST: u64 = 1000;

/// The marks that stand between factors.
const MULTIPLICATIVE: [(&str, Operator); 4] =
    [("*", Operator::Times), ("/", Operator::Over), ("quotient", Operator::Quotient), ("floor", Operator::Floor)];

type Parts = Vec<(Operator, Expression)>;

impl Expression {
    /// Parses all of a formula's `tokens`. `end` is the offset that an error points at if they run out.
    pub fn parse(source: Source, tokens: &[Token], end: usize, limits: &Limits) -> Result<Self> {
        FORMULA.parse(source, tokens, end, limits)
    }
}

impl Grammar {
    /// The same, in this grammar.
    pub fn parse(&self, source: Source, tokens: &[Token], end: usize, limits: &Limits) -> Result<Expression> {
        let mut parser = Parser { grammar: self, source, tokens, end, limits, depth: 0 };
        let offset = parser.offset();
        let entries = parser.entries("")?;
        match parser.tokens.first() {
            None => Ok(grouped(Brackets::Round, entries, offset)),
            Some(token) if token.is_closer() => Err(source.error(token.span.start, "this bracket closes nothing")),
            Some(_) => Err(parser.expected("an operator")),
        }
    }
}

/// A list, unless the brackets stand around one entry.
fn grouped(brackets: Brackets, mut entries: Vec<Expression>, offset: usize) -> Expression {
    let node = if entries.len() == 1 { entries.remove(0).node } else { Node::List(brackets, entries) };
    Expression { node, offset }
}

/// A sum or a product, unless it has one part and no sign.
fn gathered(offset: usize, mut parts: Parts, node: fn(Parts) -> Node) -> Expression {
    match parts[..] {
        [(Operator::Plus | Operator::Times, _)] => parts.remove(0).1,
        _ => Expression { node: node(parts), offset },
    }
}

struct Parser<'a> {
    grammar: &'a Grammar,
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
        let found = self.tokens.first().map(|token| self.source.of(token));
        let found = found.map_or("the expression ends".into(), |text| format!("found `{text}`"));
        self.source.error(self.offset(), format!("expected {what}, but {found}"))
    }

    fn next_is(&self, mark: &str) -> bool {
        self.tokens.first().is_some_and(|token| token.is(mark))
    }

    fn take(&mut self, mark: &str) -> bool {
        let found = self.next_is(mark);
        self.tokens = &self.tokens[usize::from(found)..];
        found
    }

    /// Reads a run of signs, and gives what they amount to.
    fn signs(&mut self) -> Option<Operator> {
        let mut sign = None;
        loop {
            if self.take("-") {
                sign = Some(if sign == Some(Operator::Minus) { Operator::Plus } else { Operator::Minus });
            } else if self.take("+") {
                sign = sign.or(Some(Operator::Plus));
            } else {
                return sign;
            }
        }
    }

    /// Entries with commas between them, up to a closing mark or the end.
    fn entries(&mut self, closer: &str) -> Result<Vec<Expression>> {
        let mut entries = vec![self.equation()?];
        while self.take(",") && !self.next_is(closer) {
            entries.push(self.equation()?);
        }
        Ok(entries)
    }

    fn equation(&mut self) -> Result<Expression> {
        let left = self.intersection()?;
        if !self.take("=") && !self.take("==") {
            return Ok(left);
        }
        let difference = left.minus(self.intersection()?);
        Ok(Expression { offset: difference.offset, node: Node::Equation(difference.into()) })
    }

    /// Sums and intersections have no agreed precedence, so one of the two needs brackets.
    fn intersection(&mut self) -> Result<Expression> {
        let offset = self.offset();
        let mut terms = self.terms()?;
        if !self.next_is("cap") {
            return Ok(gathered(offset, terms, Node::Sum));
        }
        let mut parts = Vec::new();
        loop {
            if let [_, (_, second), ..] = &terms[..] {
                return Err(self
                    .source
                    .error(second.offset, "a sum beside an intersection is ambiguous; add brackets"));
            }
            parts.push(terms.remove(0).1);
            if !self.take("cap") {
                return Ok(Expression { node: Node::Intersection(parts), offset });
            }
            terms = self.terms()?;
        }
    }

    fn terms(&mut self) -> Result<Parts> {
        let mut terms = vec![(self.signs().unwrap_or(Operator::Plus), self.product()?)];
        while let Some(sign) = self.signs() {
            terms.push((sign, self.product()?));
        }
        Ok(terms)
    }

    fn product(&mut self) -> Result<Expression> {
        let offset = self.offset();
        let mut factors = vec![(Operator::Times, self.power()?)];
        while let Some(next) = self.tokens.first() {
            if let Some((_, operator)) = MULTIPLICATIVE.into_iter().find(|(mark, _)| self.take(mark)) {
                factors.push((operator, self.signed(Self::power)?));
            } else if matches!(next.symbol, Symbol::Name(_) | Symbol::Function(_)) || next.is_any("frac < ( [ {") {
                self.check_adjacent(&factors[factors.len() - 1])?;
                factors.push((Operator::Times, self.power()?));
            } else {
                break;
            }
        }
        Ok(gathered(offset, factors, Node::Product))
    }

    /// Fails unless the next factor may follow `previous` with no operator.
    fn check_adjacent(&self, (operator, previous): &(Operator, Expression)) -> Result<()> {
        let is_numeral = self.source.0[previous.offset..].starts_with(|c: char| c.is_ascii_digit());
        let is_coefficient = *operator == Operator::Times && is_numeral && matches!(previous.node, Node::Number(_));
        match self.grammar.adjacent {
            Adjacent::Product => Ok(()),
            Adjacent::Coefficient if is_coefficient => Ok(()),
            _ => {
                let cause = format!("{} does not multiply here with no operator; write *", self.grammar.name);
                Err(self.source.error(self.offset(), cause))
            }
        }
    }

    fn signed(&mut self, operand: fn(&mut Self) -> Result<Expression>) -> Result<Expression> {
        let offset = self.offset();
        let sign = self.signs().unwrap_or(Operator::Plus);
        Ok(gathered(offset, vec![(sign, operand(self)?)], Node::Sum))
    }

    fn power(&mut self) -> Result<Expression> {
        let base = self.with_methods()?;
        if !self.take("^") {
            return Ok(base);
        }
        let exponent = self.signed(Self::atom)?;
        if self.next_is("^") {
            // Macaulay2 and Singular group a^b^c to the left, Sage and Julia to the right.
            return Err(self.source.error(self.offset(), "a power of a power is ambiguous; add brackets"));
        }
        Ok(Expression { offset: base.offset, node: Node::Power(base.into(), exponent.into()) })
    }

    /// An atom, and calls such as `.minors(2)` after it.
    fn with_methods(&mut self) -> Result<Expression> {
        let mut object = self.atom()?;
        let depth = self.depth;
        while let [dot, Token { symbol: Symbol::Function(name), .. }, rest @ ..] = self.tokens
            && dot.is(".")
        {
            self.descend()?;
            self.tokens = rest;
            let offset = object.offset;
            let mut arguments = vec![object];
            arguments.extend(self.arguments()?);
            object = Expression::call(name, arguments, offset);
        }
        self.depth = depth;
        Ok(object)
    }

    fn atom(&mut self) -> Result<Expression> {
        let offset = self.offset();
        let node = match self.tokens.first().map(|token| &token.symbol) {
            Some(Symbol::Number(value)) => Node::Number(value.clone()),
            Some(Symbol::Name(name)) => Node::Name(name.clone()),
            Some(Symbol::Function(name)) => return self.call(name),
            _ if self.take("frac") => {
                let parts = vec![(Operator::Times, self.group("`{`")?), (Operator::Over, self.group("`{`")?)];
                return Ok(Expression { node: Node::Product(parts), offset });
            }
            _ => return self.group("a number, a name or a bracket"),
        };
        self.tokens = &self.tokens[1..];
        Ok(Expression { node, offset })
    }

    fn call(&mut self, name: &str) -> Result<Expression> {
        let offset = self.offset();
        self.tokens = &self.tokens[1..];
        if self.next_is("(") || self.next_is("[") || self.next_is("<") {
            return Ok(Expression::call(name, self.arguments()?, offset));
        }
        if self.next_is("{") || self.next_is("\"") {
            return Ok(Expression::call(name, vec![self.atom()?], offset));
        }
        self.descend()?;
        let call = Call { name: name.into(), arguments: vec![self.power()?], is_bare: true };
        self.depth -= 1;
        Ok(Expression { node: Node::Call(call.into()), offset })
    }

    fn arguments(&mut self) -> Result<Vec<Expression>> {
        if let [open, close, rest @ ..] = self.tokens
            && open.is("(")
            && close.is(")")
        {
            self.tokens = rest;
            return Ok(Vec::new());
        }
        Ok(self.bracketed("`(`")?.1)
    }

    fn group(&mut self, wanted: &str) -> Result<Expression> {
        let offset = self.offset();
        let is_typeset = self.grammar.notation == Notation::Typeset;
        let can_group = self.next_is("(") || self.next_is("\"") || (is_typeset && !self.next_is("<"));
        let (brackets, entries) = self.bracketed(wanted)?;
        if can_group {
            return Ok(grouped(brackets, entries, offset));
        }
        Ok(Expression { node: Node::List(brackets, entries), offset })
    }

    fn bracketed(&mut self, wanted: &str) -> Result<(Brackets, Vec<Expression>)> {
        let offset = self.offset();
        let (brackets, closer) = match self.tokens.first().map(|token| &token.symbol) {
            Some(Symbol::Mark("(")) => (Brackets::Round, ")"),
            Some(Symbol::Mark("[")) => (Brackets::Square, "]"),
            Some(Symbol::Mark("{")) => (Brackets::Square, "}"),
            Some(Symbol::Mark("\"")) => (Brackets::Square, "\""),
            Some(Symbol::Mark("<")) => (Brackets::Angle, ">"),
            _ => return Err(self.expected(wanted)),
        };
        self.tokens = &self.tokens[1..];
        self.descend()?;
        let mut entries = self.entries(closer)?;
        // Magma's ideal<R | f, g>.
        if entries.len() == 1 && entries[0].name().is_some() && brackets == Brackets::Angle && self.take("|") {
            entries.extend(self.entries(closer)?);
        }
        self.depth -= 1;
        match self.take(closer) {
            true => Ok((brackets, entries)),
            false if self.tokens.is_empty() => Err(self.source.error(offset, "this bracket is never closed")),
            false => Err(self.expected(&format!("an operator or `{closer}`"))),
        }
    }

    fn descend(&mut self) -> Result<()> {
        self.depth += 1;
        self.limits.check(Limit::Nesting, self.depth, "nested brackets")?;
        if self.depth > DEEPEST {
            return Err(self.source.error(self.offset(), format!("brackets cannot nest more than {DEEPEST} deep")));
        }
        Ok(())
    }
}
