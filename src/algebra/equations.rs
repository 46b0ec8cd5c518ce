//! An ideal by its generators, which is what an equation is read to.

use serde::{Deserialize, Serialize};

use super::{Polynomial, Product, Tower};
use crate::base::{Limit, Limits, Result};
use crate::exact::{Int, Rational};

/// What was resolved.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, schemars::JsonSchema)]
#[serde(rename_all = "lowercase")]
pub enum Kind {
    Divisor,
    Ideal,
}

impl Kind {
    /// The bound up to which the jumping numbers determine all others.
    pub fn default_bound(self, dimension: usize) -> Rational {
        Int::from(if self == Self::Divisor { 1 } else { dimension }).into()
    }
}

/// Generators of an ideal at the origin. None is zero, and there is at least one.
#[derive(Clone, Debug)]
pub struct Equations {
    pub variables: Vec<String>,
    /// The number field of the coefficients. Its generators are the variables after those that have names.
    pub field: Tower,
    /// How each generator of the field is written.
    pub constants: Vec<String>,
    pub generators: Vec<Product>,
    /// The terms of sums as they were typed, inner sums first. They are hints for finding squares, and are not kept in
    /// step with the generators.
    pub typed_sums: Vec<Vec<Product>>,
}

impl Equations {
    /// With rational coefficients.
    pub fn new(variables: Vec<String>, generators: Vec<Product>) -> Self {
        Self {
            field: Tower::new(variables.len()),
            variables,
            constants: Vec::new(),
            generators,
            typed_sums: Vec::new(),
        }
    }

    /// The variables, and then the generators of the field.
    pub fn names(&self) -> Vec<String> {
        [&self.variables[..], &self.constants].concat()
    }

    pub fn dimension(&self) -> usize {
        self.variables.len()
    }

    pub fn kind(&self) -> Kind {
        if self.generators.len() == 1 { Kind::Divisor } else { Kind::Ideal }
    }

    pub fn holds(&self, variable: usize) -> bool {
        self.generators.iter().flat_map(Product::powers).any(|(factor, _)| factor.holds(variable))
    }

    /// Whether some generator does not vanish at the origin.
    pub fn is_unit(&self) -> bool {
        self.generators.iter().any(|f| f.order(self.dimension()) == 0)
    }

    /// A generator without the factors that are visibly units at the origin.
    pub fn local_part(&self, f: &Product) -> Product {
        Product {
            factors: f.factors.iter().filter(|(factor, _)| self.field.vanishes_at_origin(factor)).cloned().collect(),
        }
    }

    /// The same ideal at the origin, with each generator as its irreducible factors there.
    pub fn factored(&self) -> Self {
        let factored =
            |f: &Product| self.local_part(&Product { factors: self.field.factors(self.local_part(f).powers()) });
        Self { generators: self.generators.iter().map(factored).collect(), ..self.clone() }
    }

    /// The same ideal, over the rationals if algebraic numbers only scale its factors.
    pub fn over_least_field(self) -> Self {
        if self.field.is_free() {
            return self;
        }
        let generators: Vec<Product> =
            self.generators.iter().map(|f| f.map(|factor| self.field.standard(factor))).collect();
        if generators.iter().flat_map(Product::powers).any(|(factor, _)| self.field.holds_root(factor)) {
            self
        } else {
            Self::new(self.variables, generators)
        }
    }

    /// The generators multiplied out, unless that passes a limit.
    pub fn expanded(&self, limits: &Limits) -> Result<Vec<Polynomial>> {
        let (mut generators, mut terms) = (Vec::new(), 0);
        for product in &self.generators {
            let generator = product.expanded_over(&self.field, limits)?;
            terms += generator.len();
            limits.check(Limit::Terms, terms, "terms")?;
            generators.push(generator);
        }
        Ok(generators)
    }
}
