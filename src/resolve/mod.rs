//! Builders of models, and the generators of their multiplier ideals.

pub mod plane;
mod points;
pub mod threefold;
pub mod toric;

use num_traits::One;

use crate::algebra::Polynomial;
use crate::base::{Limits, Result};
use crate::effectivity::Geometry;
use crate::exact::Int;
use crate::model::{Component, Divisor, Kind, LogResolution, Model, Multiplicity};

/// Generators of an ideal at the origin. None is zero, and there is at least one.
#[derive(Clone, Debug)]
pub struct Equations {
    pub variables: Vec<String>,
    pub generators: Vec<Polynomial>,
}

impl Equations {
    pub fn dimension(&self) -> usize {
        self.variables.len()
    }

    pub fn kind(&self) -> Kind {
        if self.generators.len() == 1 { Kind::Divisor } else { Kind::Ideal }
    }
}

/// A model, with what its builder knows beyond the numbers.
pub struct Resolved {
    pub model: LogResolution,
    pub geometry: Option<Box<dyn Geometry>>,
    pub sections: Option<Box<dyn Sections>>,
    /// The blow-ups, if a threefold resolver found them.
    pub script: Option<threefold::ScriptFile>,
}

impl From<LogResolution> for Resolved {
    fn from(model: LogResolution) -> Self {
        Self { model, geometry: None, sections: None, script: None }
    }
}

/// Finds the functions that vanish on a divisor.
pub trait Sections {
    /// The ideal `π_* O(-closure)`, for an effective divisor that unloading has closed.
    fn ideal(&self, model: &LogResolution, closure: &Divisor, limits: &Limits) -> Result<Ideal>;
}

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

/// `D` for a single affine component, else `D1`, `D2`, ...
fn affine_name(index: usize, count: usize) -> String {
    if count == 1 { "D".into() } else { format!("D{}", index + 1) }
}

/// A smooth hypersurface, which is its own resolution.
pub fn smooth(f: &Polynomial, dimension: usize) -> Result<Resolved> {
    let model = LogResolution::new(Model::new(dimension, Kind::Divisor, vec![Component::affine("D", Int::ONE)]))?;
    let sections = points::Chain { dimension, factors: vec![f.clone()], sites: Vec::new() };
    Ok(Resolved { sections: Some(Box::new(sections)), ..model.into() })
}
