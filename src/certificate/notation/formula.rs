//! A polynomial as it is written: its value, and its text.

use num_traits::{One, Zero};

use crate::algebra::{Expander, Polynomial, Product, Sum};
use crate::base::{Limit, Limits, Result, bad_input};
use crate::exact::Int;

pub enum Formula {
    Integer(Int),
    Variable(usize),
    Bracket(Box<Formula>),
    Power {
        base: Box<Formula>,
        exponent: Box<Formula>,
    },
    /// Its first factor multiplies.
    Product(Vec<(Operation, Formula)>),
    Sum(Vec<(Sign, Formula)>),
}

#[derive(Clone, Copy)]
pub enum Operation {
    Times,
    Over,
}

#[derive(Clone, Copy)]
pub enum Sign {
    Plus,
    Minus,
}

impl Formula {
    /// With one space around each sign between two terms, and none elsewhere.
    pub fn text(&self, names: &[String]) -> String {
        let mut text = String::new();
        match self {
            Self::Integer(value) => text = value.to_string(),
            Self::Variable(variable) => text.clone_from(&names[*variable]),
            Self::Bracket(inner) => text = format!("({})", inner.text(names)),
            Self::Power { base, exponent } => text = format!("{}^{}", base.text(names), exponent.text(names)),
            Self::Product(factors) => {
                for (position, (operation, factor)) in factors.iter().enumerate() {
                    text += match (position, operation) {
                        (0, _) => "",
                        (_, Operation::Times) => "*",
                        (_, Operation::Over) => "/",
                    };
                    text += &factor.text(names);
                }
            }
            Self::Sum(terms) => {
                for (position, (sign, term)) in terms.iter().enumerate() {
                    text += match (position, sign) {
                        (0, Sign::Plus) => "",
                        (0, Sign::Minus) => "-",
                        (_, Sign::Plus) => " + ",
                        (_, Sign::Minus) => " - ",
                    };
                    text += &term.text(names);
                }
            }
        }
        text
    }
}

/// Evaluates one formula, within the limits.
pub struct Evaluator<'a> {
    expander: Expander<'a>,
    limits: &'a Limits,
}

impl<'a> Evaluator<'a> {
    pub fn new(limits: &'a Limits) -> Self {
        Self { expander: Expander::new(limits), limits }
    }

    /// The value, multiplied out.
    pub fn polynomial(&mut self, formula: &Formula) -> Result<Polynomial> {
        match formula {
            Formula::Integer(value) => Ok(value.clone().into()),
            Formula::Variable(variable) => Ok(Polynomial::variable(*variable)),
            Formula::Bracket(inner) => self.polynomial(inner),
            Formula::Power { base, exponent } => {
                let exponent = self.integer(exponent)?;
                self.power(base, &exponent)
            }
            Formula::Product(factors) => {
                let mut product = Polynomial::one();
                for (operation, factor) in factors {
                    let value = match operation {
                        Operation::Times => self.polynomial(factor)?,
                        Operation::Over => self.reciprocal(factor)?,
                    };
                    product = self.expander.multiply(&product, &value)?;
                }
                Ok(product)
            }
            Formula::Sum(terms) => {
                let mut sum = Sum::default();
                for (sign, term) in terms {
                    match sign {
                        Sign::Plus => sum.add(&self.polynomial(term)?),
                        Sign::Minus => sum.add(&-self.polynomial(term)?),
                    }
                }
                let sum = sum.finish();
                self.limits.check(Limit::Terms, sum.len(), "terms")?;
                Ok(sum)
            }
        }
    }

    /// The value, with its outer products and powers left as they are written.
    pub fn product(&mut self, formula: &Formula) -> Result<Product> {
        match formula {
            Formula::Bracket(inner) => self.product(inner),
            Formula::Power { base, exponent } => {
                let exponent = self.integer(exponent)?;
                match exponent.to_u64() {
                    Some(natural) => self.product(base)?.pow(natural, &self.expander),
                    None => Ok(self.power(base, &exponent)?.into()),
                }
            }
            Formula::Product(factors) => {
                let mut product = Product::default();
                for (operation, factor) in factors {
                    product = product.times(match operation {
                        Operation::Times => self.product(factor)?,
                        Operation::Over => self.reciprocal(factor)?.into(),
                    });
                }
                Ok(product)
            }
            Formula::Integer(_) | Formula::Variable(_) | Formula::Sum(_) => Ok(self.polynomial(formula)?.into()),
        }
    }

    fn integer(&mut self, exponent: &Formula) -> Result<Int> {
        self.polynomial(exponent)?.as_integer().ok_or_else(|| bad_input!("an exponent is not an integer"))
    }

    fn power(&mut self, base: &Formula, exponent: &Int) -> Result<Polynomial> {
        let base = if exponent.is_negative() { self.reciprocal(base)? } else { self.polynomial(base)? };
        self.expander.power(&base, &exponent.abs())
    }

    fn reciprocal(&mut self, divisor: &Formula) -> Result<Polynomial> {
        match self.polynomial(divisor)?.as_constant() {
            Some(value) if !value.is_zero() => Ok(value.recip().into()),
            _ => Err(bad_input!("only a rational number other than 0 can divide")),
        }
    }
}
