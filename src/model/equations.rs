//! An ideal by its generators, which is what an equation is read to.

use super::Kind;
use crate::algebra::{Expander, Polynomial, Product, Tower};
use crate::base::{Limit, Limits, Result};

/// Generators of an ideal at the origin. None is zero, and there is at least one.
#[derive(Clone, Debug)]
pub struct Equations {
    pub variables: Vec<String>,
    /// The number field of the coefficients. Its generators are the variables after those that have names.
    pub field: Tower,
    /// How each generator of the field is written.
    pub constants: Vec<String>,
    pub generators: Vec<Product>,
}

impl Equations {
    /// With rational coefficients.
    pub fn new(variables: Vec<String>, generators: Vec<Product>) -> Self {
        Self { field: Tower::new(variables.len()), variables, constants: Vec::new(), generators }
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

    /// The generators multiplied out, unless that passes a limit.
    pub fn expanded(&self, limits: &Limits) -> Result<Vec<Polynomial>> {
        let (mut generators, mut terms) = (Vec::new(), 0);
        for product in &self.generators {
            let generator = self.field.reduce(product.expanded(&mut Expander::new(limits))?);
            terms += generator.len();
            limits.check(Limit::Terms, terms, "terms")?;
            generators.push(generator);
        }
        Ok(generators)
    }
}
