//! Reads the polynomials of a certificate, over a tower.

use super::formula::Evaluator;
use super::names::shown_name;
use super::parser::parse;
use crate::algebra::{Equations, Polynomial, Product, Tower};
use crate::base::{Context, Limits, Result};
use crate::certificate::flaw::ensure;
use crate::valuation::arcs::GenericArc;

/// Names for the variables of polynomials over a tower. A variable whose name is empty cannot be written.
pub struct Notation<'a> {
    names: Vec<String>,
    tower: Tower,
    limits: &'a Limits,
}

impl<'a> Notation<'a> {
    pub fn new(names: Vec<String>, tower: &Tower, limits: &'a Limits) -> Self {
        Self { names, tower: tower.clone(), limits }
    }

    pub fn of(equations: &Equations, limits: &'a Limits) -> Self {
        Self::new(equations.names(), &equations.field, limits)
    }

    pub fn of_roots(tower: &Tower, limits: &'a Limits) -> Self {
        Self::new(Self::root_names(tower.next_variable()), tower, limits)
    }

    /// The first names of an arc's variables: none for `s`, `T` for a root, and `c1`, `c2`, ... for the tower's.
    pub fn root_names(width: usize) -> Vec<String> {
        let mut names = vec![String::new(), "T".into()];
        for number in 1..=width.saturating_sub(GenericArc::FIRST_GENERATOR) {
            names.push(format!("c{number}"));
        }
        names
    }

    pub fn polynomial(&self, text: &str) -> Result<Polynomial> {
        let formula = parse(text, &self.names, self.limits)?;
        Ok(self.tower.reduce(Evaluator::new(self.limits).polynomial(&formula)?))
    }

    /// The list under a key.
    pub fn polynomials(&self, texts: &[String], key: &str) -> Result<Vec<Polynomial>> {
        texts.iter().enumerate().map(|(i, text)| self.polynomial(text).at(format_args!("{key}[{i}]"))).collect()
    }

    /// A polynomial that is not zero, as the product that it is written as.
    pub fn product(&self, text: &str) -> Result<Product> {
        let formula = parse(text, &self.names, self.limits)?;
        let product = Evaluator::new(self.limits).product(&formula)?.map(|factor| self.tower.reduce(factor.clone()));
        ensure(!product.is_zero(), "it is zero")?;
        Ok(product)
    }

    /// A polynomial as it is parsed, for a person to read.
    pub fn shown(&self, text: &str) -> Result<String> {
        let names: Vec<String> = self.names.iter().map(|name| shown_name(name)).collect();
        Ok(parse(text, &self.names, self.limits)?.text(&names))
    }
}
