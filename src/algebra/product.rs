//! A polynomial that is kept as the product that was typed.

use num_traits::{One, Zero};

use super::{Expander, Polynomial};
use crate::base::Result;
use crate::exact::Int;

/// A product of powers. The factors need not be irreducible, coprime or distinct, and a constant may be one.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Product {
    pub factors: Vec<(Polynomial, u64)>,
}

impl From<Polynomial> for Product {
    fn from(polynomial: Polynomial) -> Self {
        Self { factors: vec![(polynomial, 1)] }
    }
}

impl Product {
    pub fn is_zero(&self) -> bool {
        self.factors.iter().any(|(factor, exponent)| *exponent > 0 && factor.is_zero())
    }

    pub fn vanishes_at_origin(&self) -> bool {
        self.factors.iter().any(|(factor, exponent)| *exponent > 0 && factor.constant_term().is_zero())
    }

    pub fn times(mut self, other: Self) -> Self {
        self.factors.extend(other.factors);
        self
    }

    /// Fails if an exponent of the result would pass the limit.
    pub fn pow(mut self, exponent: u64, expander: &Expander) -> Result<Self> {
        for (factor, own) in &mut self.factors {
            let degree = (0..factor.width()).map(|variable| factor.degree_in(variable)).fold(1, u64::max);
            expander.check_exponent(&(Int::from(*own) * Int::from(exponent) * Int::from(degree)))?;
            *own *= exponent;
        }
        self.factors.retain(|(_, own)| *own > 0);
        Ok(self)
    }

    /// The product multiplied out, unless that passes a limit.
    pub fn expanded(&self, expander: &mut Expander) -> Result<Polynomial> {
        if let [(only, 1)] = &self.factors[..] {
            return Ok(only.clone());
        }
        let mut product = Polynomial::one();
        for (factor, exponent) in &self.factors {
            let power = expander.power(factor, &(*exponent).into())?;
            product = expander.multiply(&product, &power)?;
        }
        Ok(product)
    }
}
