//! Jumping numbers beyond Skoda's bound, from those below it.
//!
//! Let `m` be the smaller of the dimension and the number of generators. Above `m`, a number jumps at a point exactly
//! if that number minus 1 does. A finite multiplicity of `λ + k` is an Euler characteristic on the blow-up of the
//! ideal, and so a polynomial in `k` of degree below `m`. The values below `m` determine it. For the integers one
//! value is missing, and `χ` of the whole fibre, `(-1)^(m-1)`, stands at 0 in its place.

use std::collections::BTreeMap;

use super::Jump;
use crate::algebra::Product;
use crate::exact::{Int, Rational};
use crate::model::Multiplicity;

/// The numbers that differ by integers.
struct Class {
    last: Jump,
    /// The multiplicities at each integer step, up to the last.
    multiplicities: Vec<Multiplicity>,
}

/// The jumping numbers so far, by their residue in (0, 1].
pub struct Classes {
    skoda_bound: usize,
    dimension: usize,
    classes: BTreeMap<Rational, Class>,
}

impl Classes {
    pub fn new(skoda_bound: usize, dimension: usize) -> Self {
        Self { skoda_bound, dimension, classes: BTreeMap::new() }
    }

    /// Takes in the next jumping number.
    pub fn note(&mut self, jump: &Jump) {
        let steps = jump.value.ceil().to_integer() - Int::ONE;
        let class = self
            .classes
            .entry(&jump.value - &steps)
            .or_insert_with(|| Class { last: jump.clone(), multiplicities: Vec::new() });
        class.multiplicities.resize(steps.to_usize().expect("it is below Skoda's bound"), Multiplicity::ZERO);
        class.multiplicities.push(jump.multiplicity.clone());
        class.last = jump.clone();
    }

    pub fn has_integers(&self) -> bool {
        self.classes.keys().any(Rational::is_integer)
    }

    /// Gives the further numbers up to `bound` to `sink`, in order. `generators` are the ideal's.
    pub fn extend<E>(
        mut self,
        bound: &Rational,
        generators: &[Product],
        mut sink: impl FnMut(&Jump) -> Result<(), E>,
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
        let mut classes: Vec<Class> = self.classes.into_values().collect();
        classes.sort_by(|a, b| a.last.value.cmp(&b.last.value));
        for index in (0..classes.len()).cycle() {
            let Class { last, multiplicities } = &mut classes[index];
            last.value += Int::ONE;
            if last.value > *bound {
                break;
            }
            last.multiplicity = next_value(multiplicities);
            last.witness =
                std::mem::take(&mut last.witness).times(generators[last.contributors[0].generator].clone()).collected();
            multiplicities.remove(0);
            multiplicities.push(last.multiplicity.clone());
            sink(last)?;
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
