//! Reads the equations and the other polynomials of a certificate.

use std::collections::BTreeSet;

use super::layout::{Constant, Theorem};
use crate::algebra::{Equations, Polynomial, Product, Tower};
use crate::base::{Context, Limits, Result};
use crate::certificate::flaw::{ensure, flaw};
use crate::exact::Int;
use crate::syntax::{read_polynomial, read_product};
use crate::valuation::arcs::GenericArc;

/// Names for the variables of polynomials over a tower.
pub struct Notation<'a> {
    names: Vec<String>,
    tower: Tower,
    limits: &'a Limits,
}

/// `T` for a root, and `c1`, `c2`, ... for the generators of an arc's tower. The arc's own variable cannot be written.
pub fn root_names(width: usize) -> Vec<String> {
    let generators =
        (GenericArc::FIRST_GENERATOR..width).map(|variable| format!("c{}", variable + 1 - GenericArc::FIRST_GENERATOR));
    [String::new(), "T".into()].into_iter().chain(generators).collect()
}

impl<'a> Notation<'a> {
    pub fn of(equations: &Equations, limits: &'a Limits) -> Self {
        Self { names: equations.names(), tower: equations.field.clone(), limits }
    }

    pub fn of_roots(tower: &Tower, limits: &'a Limits) -> Self {
        Self { names: root_names(tower.next_variable()), tower: tower.clone(), limits }
    }

    fn names(&self) -> Vec<&str> {
        self.names.iter().map(String::as_str).collect()
    }

    pub fn polynomial(&self, text: &str) -> Result<Polynomial> {
        Ok(self.tower.reduce(read_polynomial(text, &self.names(), self.limits)?))
    }

    /// The list under a key.
    pub fn polynomials(&self, texts: &[String], key: &str) -> Result<Vec<Polynomial>> {
        texts.iter().enumerate().map(|(i, text)| self.polynomial(text).at(format_args!("{key}[{i}]"))).collect()
    }

    /// A polynomial that is not zero, as the product that it is written as.
    pub fn product(&self, text: &str) -> Result<Product> {
        let product = read_product(text, &self.names(), self.limits)?.map(|factor| self.tower.reduce(factor.clone()));
        if product.is_zero() { Err(flaw("it is zero")) } else { Ok(product) }
    }
}

/// Whether a reader would take the text for one symbol, as `x_1` or `sqrt(-3)`, and not for a formula.
fn is_name(text: &str) -> bool {
    let is_plain = |part: &str, others: &str| part.chars().all(|c| c.is_alphanumeric() || others.contains(c));
    let (word, argument) = text.strip_suffix(')').and_then(|rest| rest.split_once('(')).unwrap_or((text, ""));
    word.starts_with(char::is_alphabetic) && is_plain(word, "_'[]") && is_plain(argument, "-/")
}

/// The field whose generators follow the variables. Telling that it is a field is part of reading the equations.
fn read_field(variables: &[String], constants: &[Constant], limits: &Limits) -> Result<Tower> {
    let mut notation =
        Notation { names: vec![String::new(); variables.len()], tower: Tower::new(variables.len()), limits };
    for Constant { name, relation } in constants {
        notation.names.push(name.clone());
        let relation = notation.polynomial(relation)?.substitute(notation.names.len() - 1, &Polynomial::variable(0));
        ensure(relation.degree_in(0) > 1, "a relation must have a degree of 2 or more")?;
        let (larger, _) = notation.tower.root_of(&relation, 0);
        let is_irreducible = larger.degree() == notation.tower.degree() * Int::from(relation.degree_in(0));
        ensure(is_irreducible, &format!("the relation of {name} is reducible"))?;
        notation.tower = larger;
    }
    Ok(notation.tower)
}

impl Theorem {
    pub fn read_equations(&self, limits: &Limits) -> Result<Equations> {
        let (variables, constants) = (self.variables.clone(), self.field.iter().map(|c| c.name.clone()).collect());
        let mut equations = Equations { constants, ..Equations::new(variables, Vec::new()) };
        let names = equations.names();
        let are_distinct = names.iter().collect::<BTreeSet<_>>().len() == names.len();
        ensure(are_distinct && names.iter().all(|name| is_name(name)), "the names must be distinct symbols")?;
        ensure(!self.variables.is_empty() && !self.equations.is_empty(), "there must be a variable and an equation")?;
        equations.field = read_field(&self.variables, &self.field, limits).at("field")?;

        let notation = Notation::of(&equations, limits);
        for (i, text) in self.equations.iter().enumerate() {
            equations.generators.push(notation.product(text).at(format_args!("equations[{i}]"))?);
        }
        Ok(equations)
    }
}
