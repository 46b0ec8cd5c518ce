//! Sums and products of polynomials within the limits. A product stays as its factors.

use std::collections::HashMap;
use std::collections::hash_map::Entry;

use num_traits::One;

use super::field::Field;
use crate::algebra::{Expander, Polynomial, Product};
use crate::base::{Limit, Limits, Result};
use crate::exact::Int;

pub(super) struct Arithmetic<'a> {
    pub limits: &'a Limits,
    pub field: Field,
    expander: Expander<'a>,
}

impl<'a> Arithmetic<'a> {
    pub fn new(variables: usize, limits: &'a Limits) -> Self {
        Self { limits, field: Field::new(variables), expander: Expander::new(limits) }
    }

    /// The limit on work is for each generator and each definition.
    pub fn restart(&mut self) {
        self.expander = Expander::new(self.limits);
    }

    pub fn check_size(&self, terms: usize) -> Result<()> {
        self.limits.check(Limit::Terms, terms, "terms")
    }

    pub fn expand(&mut self, product: Product) -> Result<Polynomial> {
        let mut factors = product.factors;
        if let [(_, 1)] = factors[..] {
            return Ok(factors.remove(0).0);
        }
        let expanded = Product { factors }.expanded(&mut self.expander)?;
        Ok(self.field.reduce(expanded))
    }

    pub fn multiply(&mut self, a: &Polynomial, b: &Polynomial) -> Result<Polynomial> {
        let product = self.expander.multiply(a, b)?;
        Ok(self.field.reduce(product))
    }

    /// Gathers constants and monomials into a first factor, and equal factors into powers.
    pub fn product(&mut self, factors: impl IntoIterator<Item = (Polynomial, u64)>) -> Result<Product> {
        let (mut term, mut others) = (Polynomial::one(), Vec::<(Polynomial, u64)>::new());
        let (mut places, mut terms) = (HashMap::<Polynomial, usize>::new(), 0);
        for (factor, exponent) in factors {
            if factor.len() < 2 || self.field.contains(&factor) {
                let power = if exponent == 1 { factor } else { self.expander.power(&factor, &exponent.into())? };
                term = if term.is_one() { self.field.reduce(power) } else { self.multiply(&term, &power)? };
                continue;
            }
            match places.entry(factor.clone()) {
                Entry::Occupied(place) => {
                    let (_, total) = &mut others[*place.get()];
                    *total += exponent;
                    self.expander.check_exponent(&(*total).into())?;
                }
                Entry::Vacant(place) => {
                    terms += factor.len();
                    self.check_size(terms)?;
                    place.insert(others.len());
                    others.push((factor, exponent));
                }
            }
        }
        if term.is_zero() || others.is_empty() {
            return Ok(term.into());
        }
        if !term.is_one() {
            others.insert(0, (term, 1));
        }
        Ok(Product { factors: others })
    }

    pub fn times(&mut self, a: &Product, b: &Product) -> Result<Product> {
        self.product(a.factors.iter().chain(&b.factors).cloned())
    }

    pub fn negative(&mut self, product: Product) -> Result<Product> {
        self.product(product.factors.into_iter().chain([((-1).into(), 1)]))
    }

    pub fn power(&mut self, base: Product, exponent: &Int) -> Result<Product> {
        self.expander.check_exponent(exponent)?;
        let power = base.pow(exponent.to_u64().expect("it is within the limit"), &self.expander)?;
        self.product(power.factors)
    }

    /// Adds a term to those of a sum, which are added up whenever they grow too many to hold.
    pub fn add(&mut self, sum: &mut Sum, term: Polynomial) -> Result<()> {
        sum.size += term.len();
        sum.terms.push(term);
        if sum.size as u64 > self.limits.get(Limit::Terms) {
            let total = std::mem::take(sum).total();
            self.check_size(total.len())?;
            *sum = Sum { size: total.len(), terms: vec![total] };
        }
        Ok(())
    }
}

/// Terms that have yet to be added up.
#[derive(Default)]
pub(super) struct Sum {
    terms: Vec<Polynomial>,
    size: usize,
}

impl Sum {
    pub fn total(self) -> Polynomial {
        self.terms.into_iter().sum()
    }
}
