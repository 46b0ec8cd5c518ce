//! The one expression parser: sums, products (also implicit), quotients, powers, lists and calls.

use super::{Brackets, Call, Expression, Node, Source, Symbol, Token};
use crate::base::{Error, Limit, Limits, Result};

/// Deeper nesting than this would overflow a thread's stack, whatever the limit says.
const DEEPEST: u64 = 1000;

impl Expression {
    /// Parses all of `tokens`. `end` is the offset that an error points at if they run out.
    pub fn parse(source: Source, tokens: &[Token], end: usize, limits: &Limits) -> Result<Self> {
        let mut parser = Parser { source, tokens, end, limits, depth: 0 };
        let offset = parser.offset();
        let entries = parser.entries("")?;
        match parser.tokens.first() {
            None => Ok(list(Brackets::Round, entries, offset)),
            Some(token) if token.is_closer() => Err(source.error(token.span.start, "this bracket closes nothing")),
            Some(_) => Err(parser.expected("an operator")),
        }
    }
}

fn list(brackets: Brackets, mut entries: Vec<Expression>, offset: usize) -> Expression {
    let only_groups = entries.len() == 1 && brackets != Brackets::Angle;
    Expression { node: if only_groups { entries.remove(0).node } else { Node::List(brackets, entries) }, offset }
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

    fn next_is(&self, mark: &str) -> bool {
        self.tokens.first().is_some_and(|token| token.is(mark))
    }

    fn take(&mut self, mark: &str) -> bool {
        let found = self.next_is(mark);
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
        if !self.take("=") {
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
            return Ok(Self::gather(offset, terms, Node::Sum));
        }
        let mut parts = Vec::new();
        loop {
            if terms.len() > 1 {
                return Err(self
                    .source
                    .error(terms[1].1.offset, "a sum beside an intersection is ambiguous; add brackets"));
            }
            parts.push(terms.remove(0).1);
            if !self.take("cap") {
                return Ok(Expression { node: Node::Intersection(parts), offset });
            }
            terms = self.terms()?;
        }
    }

    fn terms(&mut self) -> Result<Vec<(bool, Expression)>> {
        let mut terms = vec![(self.signs().unwrap_or(false), self.product()?)];
        while let Some(minus) = self.signs() {
            terms.push((minus, self.product()?));
        }
        Ok(terms)
    }

    fn product(&mut self) -> Result<Expression> {
        let offset = self.offset();
        let mut factors = vec![(false, self.power()?)];
        while let Some(next) = self.tokens.first() {
            if self.take("*") || self.take("/") {
                factors.push((next.is("/"), self.signed(Self::power)?));
            } else if matches!(next.symbol, Symbol::Name(_) | Symbol::Function(_) | Symbol::Mark("frac" | "<"))
                || next.closer().is_some()
            {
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
        let (mut object, depth) = (self.atom()?, self.depth);
        while let [dot, Token { symbol: Symbol::Function(name), .. }, rest @ ..] = self.tokens
            && dot.is(".")
        {
            self.descend()?;
            self.tokens = rest;
            let (offset, mut arguments) = (object.offset, vec![object]);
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
                return Ok(Expression {
                    node: Node::Product(vec![(false, self.group("`{`")?), (true, self.group("`{`")?)]),
                    offset,
                });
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
        let (brackets, entries) = self.bracketed(wanted)?;
        Ok(list(brackets, entries, offset))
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
