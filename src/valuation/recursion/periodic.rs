//! Jumping numbers beyond Skoda's bound, from those below it.
//!
//! Let `m` be the smaller of the dimension and the number of generators. Above `m`, a number jumps at a point exactly
//! if that number minus 1 does. A finite multiplicity of `λ + k` is an Euler characteristic on the blow-up of the
//! ideal, and so a polynomial in `k` of degree below `m`. The values below `m` determine it. For the integers one
//! value is missing, and `χ` of the whole fibre, `(-1)^(m-1)`, stands at 0 in its place.

use std::collections::BTreeMap;

use crate::algebra::Multiplicity;
use crate::exact::{Int, Rational};

/// Jumping numbers, increasing, with their multiplicities.
pub type Spectrum = Vec<(Rational, Multiplicity)>;

/// The numbers that differ by integers.
struct Class<T> {
    last: Rational,
    /// The multiplicities at each integer step, up to the last.
    multiplicities: Vec<Multiplicity>,
    /// What the caller keeps with the last.
    kept: T,
}

/// The jumping numbers so far, by their residue in (0, 1].
pub struct Classes<T> {
    skoda_bound: usize,
    dimension: usize,
    classes: BTreeMap<Rational, Class<T>>,
}

impl<T> Classes<T> {
    pub fn new(skoda_bound: usize, dimension: usize) -> Self {
        Self { skoda_bound, dimension, classes: BTreeMap::new() }
    }

    /// Takes in the next jumping number.
    pub fn note(&mut self, value: &Rational, multiplicity: &Multiplicity, kept: T) {
        let steps = value.ceil().to_integer() - Int::ONE;
        let residue = value - &steps;
        let mut multiplicities = self.classes.remove(&residue).map(|class| class.multiplicities).unwrap_or_default();
        multiplicities.resize(steps.to_usize().expect("it is below Skoda's bound"), Multiplicity::ZERO);
        multiplicities.push(multiplicity.clone());
        self.classes.insert(residue, Class { last: value.clone(), multiplicities, kept });
    }

    /// If no integer has jumped, the multiplicity with which `m` does. Each component of the ideal's zeros then has
    /// the codimension `m`.
    pub fn first_integer(&self) -> Option<Multiplicity> {
        let is_point = self.skoda_bound == self.dimension;
        let multiplicity = if is_point { Multiplicity::Finite(Int::ONE) } else { Multiplicity::Infinite };
        (!self.classes.keys().any(Rational::is_integer)).then_some(multiplicity)
    }

    /// Gives the further numbers up to `bound` to `sink`, in order, each with what was kept for the one 1 below it.
    pub fn extend<E>(
        mut self,
        bound: &Rational,
        mut sink: impl FnMut(&Rational, &Multiplicity, &mut T) -> Result<(), E>,
    ) -> Result<(), E> {
        for (residue, class) in &mut self.classes {
            if residue.is_integer() && class.multiplicities.len() < self.skoda_bound {
                // With fewer generators than variables, the zeros are more than a point, and `m` jumps along them.
                let at_zero = Int::new(if self.dimension % 2 == 1 { 1 } else { -1 });
                let first = if self.skoda_bound < self.dimension {
                    Multiplicity::Infinite
                } else {
                    Multiplicity::Finite(at_zero)
                };
                class.multiplicities.insert(0, first);
            }
        }
        let mut classes: Vec<Class<T>> = self.classes.into_values().collect();
        classes.sort_by(|a, b| a.last.cmp(&b.last));
        for index in (0..classes.len()).cycle() {
            let Class { last, multiplicities, kept } = &mut classes[index];
            *last += Int::ONE;
            if *last > *bound {
                break;
            }
            let multiplicity = next_value(multiplicities);
            sink(last, &multiplicity, kept)?;
            multiplicities.remove(0);
            multiplicities.push(multiplicity);
        }
        Ok(())
    }
}

/// The next value of the polynomial of least degree that has these values.
fn next_value(values: &[Multiplicity]) -> Multiplicity {
    let (mut next, mut binomial) = (Int::ZERO, Int::new(-1));
    for (back, value) in values.iter().rev().enumerate() {
        let Multiplicity::Finite(value) = value else { return Multiplicity::Infinite };
        binomial = -binomial * Int::from(values.len() - back) / Int::from(back + 1);
        next.add_product(&binomial, value);
    }
    Multiplicity::Finite(next)
}
