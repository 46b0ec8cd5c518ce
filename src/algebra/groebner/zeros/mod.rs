//! Whether polynomials have a common complex zero, at which some others, the *units*, do not vanish.
//!
//! By the Nullstellensatz there is none exactly when 1 is in the ideal of the equations and of `t·u - 1`, with a new
//! variable `t` for each unit `u`. A run modulo a prime `p` guesses the answer, and a whole Gröbner basis over
//! the integers proves it.
//!
//! Where the guess is "none", less will do. Suppose that for each variable an element of the ideal leads with a power
//! of it, with a coefficient that is prime to `p`. Then every zero is integral at `p`, and would give a zero modulo
//! `p`. So only the steps that led to such elements are repeated over the integers, before the numbers swell. The
//! condition is needed: `p·x - 1` has a zero, and none modulo `p`.

mod packing;
mod ring;
mod run;

use std::collections::BTreeMap;

use num_traits::One;

use self::packing::{Packed, Packing};
use self::ring::{Integers, Ring};
use self::run::{Overflow, Run};
use super::{Basis, Order};
use crate::algebra::modular::{Dense, Remainders, trimmed};
use crate::algebra::{Monomial, Polynomial};
use crate::exact::Modular;

/// Beyond this many variables, units share the one that inverts them.
const MOST_VARIABLES: usize = 15;
/// It is far from every power of 2, since the powers of small numbers must not look like small fractions.
const PRIME: u64 = 3_141_592_653_589_793_239;
/// The highest degree of a minimal polynomial that is looked for.
const MOST_VALUES: usize = 24;
/// It is not looked for further once the normal form of a power is longer than this.
const MOST_TERMS: usize = 100;

pub struct System {
    equations: Vec<Polynomial>,
    /// The `t·u - 1`.
    inverses: Vec<Polynomial>,
    /// The first is the largest.
    variables: Vec<usize>,
}

fn prime_field() -> Modular {
    Modular::new(PRIME)
}

impl System {
    pub fn new(equations: &[Polynomial], units: &[Polynomial]) -> Self {
        let mut variables: Vec<usize> = equations.iter().chain(units).flat_map(Polynomial::variables).collect();
        variables.sort_unstable();
        variables.dedup();
        let first_new = variables.last().map_or(0, |last| last + 1);
        let room = MOST_VARIABLES.saturating_sub(variables.len()).max(1);
        let mut products = vec![Polynomial::one(); units.len().min(room)];
        for (place, unit) in units.iter().enumerate() {
            products[place % room] = &products[place % room] * &unit.primitive();
        }
        let mut inverses = Vec::new();
        for (product, t) in products.into_iter().zip(first_new..) {
            inverses.push(product * Polynomial::variable(t) - Polynomial::one());
            variables.insert(0, t);
        }
        Self { equations: equations.iter().map(Polynomial::primitive).collect(), inverses, variables }
    }

    /// The answer modulo a large prime, which is almost always the true one.
    pub fn seems_to_have_zero(&self) -> bool {
        let packed = || Some(!self.run(prime_field(), &Packing::new(self.variables.clone())?).ok()?.has_constant());
        packed().unwrap_or_else(|| self.has_zero_by_general_basis())
    }

    /// The answer, proved.
    pub fn has_zero(&self) -> bool {
        let packed = || self.has_zero_when_packed(prime_field(), &Packing::new(self.variables.clone())?).ok();
        packed().unwrap_or_else(|| self.has_zero_by_general_basis())
    }

    fn has_zero_when_packed(&self, field: Modular, packing: &Packing) -> Result<bool, Overflow> {
        let guess = self.run(field, packing)?;
        if guess.has_constant() && self.is_confirmed(field, &guess, packing)? {
            return Ok(false);
        }
        Ok(!self.run(Integers, packing)?.has_constant())
    }

    /// Whether the generators of a run that has reached 1 modulo a prime have integral zeros, and hence none.
    fn is_confirmed(&self, field: Modular, guess: &Run<Modular>, packing: &Packing) -> Result<bool, Overflow> {
        let generators: Vec<&Polynomial> =
            self.equations.iter().chain(&self.inverses).take(guess.generators()).collect();
        let mut proof = Run::new(Integers, packing);
        for f in &generators {
            proof.add_generator(f)?;
        }
        let held = self.variables.iter().filter(|&&x| generators.iter().any(|f| f.holds(x)));
        let variables: Vec<Packed> =
            held.map(|&x| packing.pack(&Monomial::power(x, 1)).ok_or(Overflow)).collect::<Result<_, _>>()?;
        let Some(needed) = guess.pure_powers(&variables, |_| true) else { return Ok(false) };
        proof.replay(&guess.steps_to(needed))?;
        Ok(proof.pure_powers(&variables, |lead| field.reduce(lead) != 0).is_some())
    }

    /// The equations come first, since most systems without a zero need no unit for that.
    fn run<'a, R: Ring>(&self, ring: R, packing: &'a Packing) -> Result<Run<'a, R>, Overflow> {
        let mut run = Run::new(ring, packing);
        for batch in [&self.equations[..]].into_iter().chain(self.inverses.chunks(1)) {
            if run.has_constant() {
                break;
            }
            for f in batch {
                run.add_generator(f)?;
            }
            run.complete()?;
        }
        Ok(run)
    }

    fn has_zero_by_general_basis(&self) -> bool {
        let order = Order::blocks(vec![self.variables.clone()]);
        let basis = Basis::of(&order, self.equations.iter().chain(&self.inverses).map(|f| order.encode(f)));
        !basis.reduce(Polynomial::one()).is_zero()
    }

    /// The reduced basis modulo a prime. Each element is lifted to small rational coefficients if it can be, and is then
    /// likely to be in the ideal.
    pub fn likely_basis(&self) -> Option<Vec<Option<Polynomial>>> {
        let (field, packing) = (prime_field(), Packing::new(self.variables.clone())?);
        let basis = self.run(field, &packing).ok()?.reduced_basis();
        Some(basis.into_iter().map(|f| lifted(field, f.into_iter().map(|(m, c)| (packing.unpack(m), c)))).collect())
    }

    /// For some of these variables, a square-free polynomial in it alone that is likely to vanish at all the zeros.
    pub fn likely_values(&self, variables: &[usize]) -> Vec<Polynomial> {
        let field = prime_field();
        let Some(packing) = Packing::new(self.variables.clone()) else { return Vec::new() };
        let Some(run) = self.run(field, &packing).ok().filter(|run| !run.has_constant()) else { return Vec::new() };
        let values = |&x: &usize| {
            let minimal = minimal_polynomial(field, &run, packing.pack(&Monomial::power(x, 1))?)?;
            let simple = field.divide(minimal.clone(), &field.gcd(field.derivative(&minimal), minimal)).0;
            let terms = field.monic(&simple).into_iter().zip(0..).filter(|(coefficient, _)| *coefficient != 0);
            lifted(field, terms.map(|(coefficient, k)| (Monomial::power(x, k), coefficient)))
        };
        variables.iter().filter_map(values).collect()
    }
}

fn lifted(field: Modular, terms: impl Iterator<Item = (Monomial, u64)>) -> Option<Polynomial> {
    let mut known = Remainders::default();
    known.add(field, &Polynomial::from_distinct(terms.collect()));
    known.fractions().map(Polynomial::into_primitive)
}

/// The first linear relation among the normal forms of the powers of a variable, if it has a low degree.
fn minimal_polynomial(field: Modular, run: &Run<Modular>, variable: Packed) -> Option<Dense> {
    if !run.has_pure_power(variable) {
        return None;
    }
    let mut columns: BTreeMap<Packed, usize> = BTreeMap::new();
    // Each row is a normal form that ends in 1, with the combination of the powers that gives it.
    let mut rows: Vec<(Dense, Dense)> = Vec::new();
    let mut power = vec![(0, 1)];
    for degree in 0..=MOST_VALUES {
        let mut row = vec![0; columns.len() + power.len()];
        for (monomial, coefficient) in &power {
            let next = columns.len();
            row[*columns.entry(*monomial).or_insert(next)] = *coefficient;
        }
        let mut row = trimmed(row);
        let mut combination = [vec![0; degree], vec![1]].concat();
        while let Some((other, own)) = rows.iter().find(|(other, _)| other.len() == row.len()) {
            let factor = field.minus(0, row[row.len() - 1]);
            row = field.combination(row, factor, other);
            combination = field.combination(combination, factor, own);
        }
        let Some(&last) = row.last() else { return Some(combination) };
        rows.push((field.monic(&row), field.scaled(&combination, field.inverse(last))));
        power = run.reduced_product(&power, variable).ok().filter(|power| power.len() <= MOST_TERMS)?;
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::Random;
    use crate::syntax::read_polynomial;

    fn system(equations: &[&str], units: &[&str]) -> System {
        let read = |text: &&str| {
            read_polynomial(&text.replace('p', &PRIME.to_string()), &["x", "y", "z"], &Default::default())
        };
        let all = |texts: &[&str]| texts.iter().map(read).collect::<Result<Vec<_>, _>>().unwrap();
        System::new(&all(equations), &all(units))
    }

    #[test]
    fn an_unlucky_prime_decides_nothing() {
        for (equations, units, has_zero) in [
            (&["p*x - 1"][..], &[][..], true),
            (&["x^2 + y^2 - 1", "x^2 + (p + 1)*y^2 - 2"], &[], true),
            (&["x^2 - p*x"], &["x"], true),
            (&["x*y - 1", "x*y - 1 - p"], &[], false),
        ] {
            let system = system(equations, units);
            assert_eq!((system.seems_to_have_zero(), system.has_zero()), (!has_zero, has_zero), "{equations:?}");
        }
    }

    #[test]
    fn a_degree_that_outgrows_the_packing_is_still_decided() {
        assert!(!system(&["x^3000000*y - 1", "x^3000000*z", "z - 1"], &["x", "y", "z"]).has_zero());
    }

    #[test]
    fn agrees_with_the_general_basis() {
        let (mut random, mut empty) = (Random(8), 0);
        for _ in 0..150 {
            let mut draw = |count: u64| -> Vec<Polynomial> {
                let mut term =
                    || (Monomial::new([0; 3].map(|_| random.below(2))), crate::exact::ratio(random.non_zero(2), 1));
                (0..count).map(|_| [term(), term(), term()].into_iter().collect()).collect()
            };
            let system = System::new(&draw(3), &draw(2));
            assert_eq!(system.has_zero(), system.has_zero_by_general_basis());
            empty += usize::from(!system.has_zero());
        }
        assert!((20..130).contains(&empty), "{empty}");
    }

    #[test]
    fn values_of_a_variable() {
        let found = system(&["(x^2 - 2)^2*(x - 5)", "y - x*z"], &["x - 5"]).likely_values(&[0, 1, 2]);
        assert_eq!(found, system(&["x^2 - 2"], &[]).equations);
    }
}
