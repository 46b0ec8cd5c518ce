//! An ideal by its generators, which is what an equation is read to.

use super::Kind;
use crate::algebra::{Expander, Polynomial, Product};
use crate::base::{Limit, Limits, Result};

/// Generators of an ideal at the origin. None is zero, and there is at least one.
#[derive(Clone, Debug)]
pub struct Equations {
    pub variables: Vec<String>,
    pub generators: Vec<Product>,
}

impl Equations {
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
            let generator = product.expanded(&mut Expander::new(limits))?;
            terms += generator.len();
            limits.check(Limit::Terms, terms, "terms")?;
            generators.push(generator);
        }
        Ok(generators)
    }
}
