//! Expands an expression into a polynomial, within the limits.

use num_traits::{One, Signed, Zero};

use super::expression::Node;
use super::{Expression, Polynomial, Source};
use crate::base::{Limit, Limits, Result, suggestion};
use crate::exact::Int;

/// Products of two terms that one expansion may form, for each term that the limit allows.
const PRODUCTS_PER_TERM: u64 = 25;
/// A coefficient counts as one more term for each this many bits.
const BITS_PER_TERM: u64 = 256;
/// Sums and blow-ups of exponents up to this stay inside 64 bits, whatever the limit says.
const HIGHEST_EXPONENT: u64 = 1 << 40;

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
    let source = Source(text);
    let expression = Expression::parse(source, &source.tokens(variables, limits)?, text.len(), limits)?;
    Scope { variables, values: &[], limits }.expand(source, &expression)
}

impl Scope<'_> {
    pub fn expand(&self, source: Source, expression: &Expression) -> Result<Polynomial> {
        Expansion { scope: self, source, work: Int::ZERO }.expand(expression)
    }
}

struct Expansion<'a> {
    scope: &'a Scope<'a>,
    source: Source<'a>,
    /// Products of terms formed so far.
    work: Int,
}

/// The bits that a factor adds to the coefficients of a product, at most.
fn height(polynomial: &Polynomial) -> Int {
    let bits = polynomial.terms().map(|(_, c)| c.numer().bits() + c.denom().bits() - 2).max().unwrap_or(0);
    (bits + u64::from(polynomial.len().next_power_of_two().ilog2())).into()
}

/// `n` choose `k`, or something astronomical if that is.
fn binomial(n: &Int, k: &Int) -> Int {
    let steps = k.min(&(n - k)).to_u64().unwrap_or(64).min(64);
    (1..=steps).fold(Int::ONE, |product, i| product * (n - Int::from(i - 1)) / Int::from(i))
}

impl Expansion<'_> {
    fn expand(&mut self, expression: &Expression) -> Result<Polynomial> {
        match &expression.node {
            Node::Number(value) => Ok(value.clone().into()),
            Node::Name(name) => self.look_up(name, expression.offset),
            Node::Sum(terms) => terms.iter().try_fold(Polynomial::default(), |sum, (minus, term)| {
                let sum = if *minus { sum - self.expand(term)? } else { sum + self.expand(term)? };
                self.scope.limits.check(Limit::Terms, sum.len(), "terms")?;
                Ok(sum)
            }),
            Node::Product(factors) => factors.iter().try_fold(Polynomial::one(), |product, (divides, factor)| {
                let value = if *divides { self.reciprocal(factor)? } else { self.expand(factor)? };
                self.multiply(&product, &value)
            }),
            Node::Power(base, exponent) => self.power(base, exponent),
        }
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

    fn multiply(&mut self, a: &Polynomial, b: &Polynomial) -> Result<Polynomial> {
        let degrees = (0..a.width().max(b.width())).map(|i| Int::from(a.degree_in(i)) + Int::from(b.degree_in(i)));
        let products = Int::from(a.len()) * Int::from(b.len());
        self.admit(degrees.collect(), &products, &products, &(height(a) + height(b)))?;
        Ok(a * b)
    }

    fn power(&mut self, base: &Expression, exponent: &Expression) -> Result<Polynomial> {
        let value = self.expand(exponent)?.as_constant();
        let refuse = |cause: &str| Err(self.source.error(exponent.offset, cause));
        let n = match value {
            None => return refuse("an exponent must be a number; a parameter gets its value from --set"),
            Some(n) if !n.is_integer() => return refuse("not a polynomial: the exponent is a fraction"),
            Some(n) => n,
        };
        let base = match self.expand(base)? {
            value if !n.is_negative() => value,
            value if value.as_constant().is_some() => self.reciprocal(base)?,
            _ => return Err(self.source.error(exponent.offset, "not a polynomial: the exponent is negative")),
        };
        let n = n.numer().abs();
        self.check_exponent(&n)?;
        let others = Int::from(base.len().saturating_sub(1));
        let degrees: Vec<Int> = (0..base.width()).map(|i| &n * Int::from(base.degree_in(i))).collect();
        let terms = binomial(&(&n + &others), &n);
        let products = (&terms).min(&(box_size(&degrees) * &n)) * &others;
        self.admit(degrees, &terms, &products, &(height(&base) * &n))?;
        Ok(base.pow(n.to_u64().expect("checked against the limit")))
    }

    fn check_exponent(&self, exponent: &Int) -> Result<()> {
        let limits = self.scope.limits;
        if exponent > &limits.get(Limit::Exponent).into() {
            return Err(limits.exceeded(Limit::Exponent, "factors in a power (its exponent)"));
        }
        if exponent > &HIGHEST_EXPONENT.into() {
            return Err(crate::base::Error::unsupported("no exponent can be above 2^40"));
        }
        Ok(())
    }

    /// Refuses, before it is computed, a result whose degrees, size or cost would pass a limit.
    fn admit(&mut self, degrees: Vec<Int>, terms: &Int, products: &Int, bits: &Int) -> Result<()> {
        degrees.iter().try_for_each(|degree| self.check_exponent(degree))?;
        let limits = self.scope.limits;
        let most = Int::from(limits.get(Limit::Terms));
        let weight = bits / Int::from(BITS_PER_TERM) + Int::ONE;
        self.work += products * &weight + &weight * &weight;
        if terms.min(&box_size(&degrees)) * weight > most || self.work > most * Int::from(PRODUCTS_PER_TERM) {
            return Err(limits.exceeded(Limit::Terms, "terms in the expansion (long coefficients count as several)"));
        }
        Ok(())
    }
}

fn box_size(degrees: &[Int]) -> Int {
    degrees.iter().fold(Int::ONE, |size, degree| size * (degree + Int::ONE))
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
