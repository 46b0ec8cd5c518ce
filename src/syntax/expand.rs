//! Expands an expression into a polynomial, within the limits.

use num_traits::{One, Signed, Zero};

use super::expression::{Expression, Node, Operator};
use super::source::Source;
use crate::algebra::{Expander, Polynomial, Sum};
use crate::base::{Limit, Limits, Result, suggestion};

/// What the names in an expression stand for.
pub struct Scope<'a> {
    /// The names of the variables 0, 1, 2, ...
    pub variables: &'a [&'a str],
    /// Names that have a value.
    pub values: &'a [(String, Polynomial)],
    pub limits: &'a Limits,
}

/// Reads a polynomial in the named variables.
pub fn read_polynomial(text: &str, variables: &[&str], limits: &Limits) -> Result<Polynomial> {
    Scope { variables, values: &[], limits }.expand(Source(text), &parse(text, variables, limits)?)
}

fn parse(text: &str, variables: &[&str], limits: &Limits) -> Result<Expression> {
    let source = Source(text);
    Expression::parse(source, &source.tokens(variables, limits)?, text.len(), limits)
}

impl Scope<'_> {
    pub fn expand(&self, source: Source, expression: &Expression) -> Result<Polynomial> {
        Expansion { scope: self, source, expander: Expander::new(self.limits) }.expand(expression)
    }
}

struct Expansion<'a> {
    scope: &'a Scope<'a>,
    source: Source<'a>,
    expander: Expander<'a>,
}

impl Expansion<'_> {
    fn expand(&mut self, expression: &Expression) -> Result<Polynomial> {
        match &expression.node {
            Node::Number(value) => Ok(value.reduced().into()),
            Node::Name(name) => self.look_up(name, expression.offset),
            Node::Sum(terms) => self.sum(terms),
            Node::Product(factors) => {
                let mut product = Polynomial::one();
                for (operator, factor) in factors {
                    let value =
                        if *operator == Operator::Times { self.expand(factor) } else { self.reciprocal(factor) };
                    product = self.expander.multiply(&product, &value?)?;
                }
                Ok(product)
            }
            Node::Power(base, exponent) => self.power(base, exponent),
            Node::Equation(_) | Node::Intersection(_) | Node::List(..) | Node::Call(_) => {
                Err(self.source.error(expression.offset, "expected one polynomial, with no `,`, `=` or `<` in it"))
            }
        }
    }

    fn sum(&mut self, terms: &[(Operator, Expression)]) -> Result<Polynomial> {
        let mut sum = Sum::default();
        for (operator, term) in terms {
            let term = self.expand(term)?;
            sum.add(&if *operator == Operator::Minus { -term } else { term });
        }
        let sum = sum.finish();
        self.scope.limits.check(Limit::Terms, sum.len(), "terms").map(|()| sum)
    }

    fn look_up(&self, name: &str, offset: usize) -> Result<Polynomial> {
        let Scope { variables, values, .. } = self.scope;
        let value = || values.iter().rfind(|(other, _)| other == name).map(|(_, value)| value.clone());
        variables.iter().position(|other| *other == name).map(Polynomial::variable).or_else(value).ok_or_else(|| {
            let known = variables.iter().copied().chain(values.iter().map(|(name, _)| name.as_str()));
            self.source.error(offset, format!("unknown name `{name}`{}", suggestion(name, known)))
        })
    }

    fn reciprocal(&mut self, divisor: &Expression) -> Result<Polynomial> {
        match self.expand(divisor)?.as_constant() {
            Some(value) if value.is_zero() => Err(self.source.error(divisor.offset, "division by zero")),
            Some(value) => Ok(value.recip().into()),
            None => Err(self.source.error(divisor.offset, "not a polynomial: only a number can divide")),
        }
    }

    fn power(&mut self, base: &Expression, exponent: &Expression) -> Result<Polynomial> {
        let value = self.expand(exponent)?.as_constant();
        let refuse = |cause: &str| Err(self.source.error(exponent.offset, cause));
        let n = match value {
            None => return refuse("an exponent must be a number, so a parameter in it needs a value"),
            Some(n) if !n.is_integer() => return refuse("not a polynomial: the exponent is a fraction"),
            Some(n) => n,
        };
        let base = match self.expand(base)? {
            value if !n.is_negative() => value,
            value if value.as_constant().is_some() => self.reciprocal(base)?,
            _ => return Err(self.source.error(exponent.offset, "not a polynomial: the exponent is negative")),
        };
        self.expander.power(&base, &n.numer().abs())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::ErrorKind;

    fn read(text: &str) -> Result<String> {
        read_polynomial(text, &["x", "y", "E'"], &Limits::default()).map(|p| p.text(&["x", "y", "E'"]))
    }

    #[test]
    fn precedence_and_spellings() {
        assert_eq!(read("-x^2 + 2(x - y)^3/4").unwrap(), "1/2*x^3 - 3/2*x^2*y + 3/2*x*y^2 - 1/2*y^3 - x^2");
        assert_eq!(read("\\frac{3}{2} x^{2} \\cdot y − 0.25y² + 2^-1 E'").unwrap(), "3/2*x^2*y - 1/4*y^2 + 1/2*E'");
    }

    #[test]
    fn errors_point_at_the_column() {
        for (text, start) in
            [("x + ", "column 5"), ("x*(y", "column 3"), ("x^2^3", "column 4"), ("1/(x-x)", "column 3")]
        {
            assert!(read(text).unwrap_err().to_string().starts_with(start), "{text}");
        }
    }

    #[test]
    fn huge_expansions_are_refused_before_they_are_computed() {
        for text in ["(x+y+1)^100000", "(x+y)^100000", "x^99999999999999999999", "3^999999999", "(x^100000)^100000"] {
            assert_eq!(read(text).unwrap_err().kind(), ErrorKind::Limit, "{text}");
        }
    }
}
