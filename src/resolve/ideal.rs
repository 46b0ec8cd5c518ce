//! An ideal by its generators, as the builders return it.

use num_traits::One;

use crate::algebra::Polynomial;
use crate::exact::Int;
use crate::model::Multiplicity;

/// An ideal of the local ring: a product of powers, times the ideal that the cofactors generate minimally.
#[derive(Clone, Debug)]
pub struct Ideal {
    pub powers: Vec<(Polynomial, Int)>,
    pub cofactors: Vec<Polynomial>,
    /// The colength of the cofactors' ideal.
    pub cofactor_colength: Multiplicity,
}

/// A common factor with more terms than this is printed as a product.
const EXPANDED_TERMS: u64 = 400;

impl Ideal {
    pub fn whole_ring() -> Self {
        Self { powers: Vec::new(), cofactors: vec![Polynomial::one()], cofactor_colength: Multiplicity::ZERO }
    }

    fn proper_powers(&self) -> impl Iterator<Item = &(Polynomial, Int)> {
        self.powers.iter().filter(|(_, exponent)| exponent.is_positive())
    }

    pub fn colength(&self, dimension: usize) -> Multiplicity {
        match self.proper_powers().next() {
            None => self.cofactor_colength.clone(),
            Some(_) if dimension > 1 => Multiplicity::Infinite,
            Some((base, exponent)) => {
                self.cofactor_colength.plus(&Multiplicity::Finite(exponent * Int::from(base.order(1))))
            }
        }
    }

    /// The minimal generators, lower degrees first.
    pub fn generators(&self, variables: &[String]) -> Vec<String> {
        let mut cofactors: Vec<&Polynomial> = self.cofactors.iter().collect();
        cofactors.sort_by_key(|f| (f.order(variables.len()), std::cmp::Reverse(f.monomials().next_back())));
        let expanded = self.proper_powers().try_fold(Polynomial::one(), |product, (base, exponent)| {
            let exponent = u32::try_from(exponent.to_u64()?).ok()?;
            let terms = (base.len() as u64).checked_pow(exponent)?.checked_mul(product.len() as u64)?;
            (terms <= EXPANDED_TERMS).then(|| product * base.primitive().pow(exponent.into()))
        });
        let text = |cofactor: &Polynomial| match &expanded {
            Some(factor) => (factor * cofactor).text(variables),
            None => {
                let powers =
                    self.proper_powers().map(|(base, exponent)| format!("({})^{exponent}", base.text(variables)));
                let last = (!cofactor.is_one()).then(|| format!("({})", cofactor.text(variables)));
                powers.chain(last).collect::<Vec<_>>().join("*")
            }
        };
        cofactors.into_iter().map(text).collect()
    }
}
