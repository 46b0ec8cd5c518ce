//! Whether a region has a complex point. Both answers are proved over the rationals.
//!
//! Equations that are linear in a variable are solved, and a linear factor is either zero or a unit. What is left goes
//! to the Nullstellensatz: there is no point exactly when 1 is in the ideal of the equations and `1 - t·(the units)`.
//! So `x·y = 1, x·z = 0, y + z = 0` has none: `x` is a unit, so `z = 0`, so `y = 0`.

use std::cell::RefCell;

use num_traits::One;

use super::factor::{Factor, at_zero, factors, variables_of};
use super::memory::{Memory, remembered};
use super::region::Region;
use super::substitution::Substitution;
use crate::algebra::Polynomial;
use crate::algebra::groebner::{self, Order};
use crate::base::{Random, work};

/// A variable is not solved for if that could give more terms than this.
const MOST_SOLVED_TERMS: u64 = 3000;
/// The work that may go into better equations for a region.
const SIMPLIFYING: u64 = 20_000_000;
/// Rounds of a Gröbner basis and its factors, towards the radical.
const SIMPLIFYING_ROUNDS: usize = 6;

thread_local! {
    static POINTS: RefCell<Memory<Region, bool>> = RefCell::default();
    static SIMPLIFIED: RefCell<Memory<Region, Region>> = RefCell::default();
}

impl Region {
    pub fn has_point(&self) -> bool {
        plain_answer(self).unwrap_or_else(|| remembered(&POINTS, self.with_free(|_| true), self.terms(), by_cases))
    }

    pub fn is_empty(&self) -> bool {
        !self.has_point()
    }

    /// Whether `f` has no zero here.
    pub fn has_unit(&self, f: &Polynomial) -> bool {
        self.with_zeros([f.clone()]).is_empty()
    }

    /// Whether `f` vanishes at every point.
    pub fn lies_in(&self, f: &Polynomial) -> bool {
        self.with_units([f]).is_empty()
    }

    pub fn is_inside(&self, other: &Self) -> bool {
        let has_equation = |equation: &Vec<Factor>| self.with_units(equation.iter().map(|factor| &**factor)).is_empty();
        other.flat().iter().all(|&variable| self.lies_in(&Polynomial::variable(variable)))
            && other.equations().iter().all(has_equation)
            && other.units().iter().all(|unit| self.with_products([vec![unit.clone()]]).is_empty())
    }

    /// The same set, by equations that are nearer to its radical, with every variable that vanishes listed as flat.
    pub fn simplified(&self) -> Self {
        if self.equations().len() <= 1 {
            return self.clone();
        }
        remembered(&SIMPLIFIED, self.clone(), 2 * self.terms(), |region| {
            let mut region = work::attempt(SIMPLIFYING, || nearer_to_radical(region)).unwrap_or_else(|| region.clone());
            for variable in variables_of(region.equations().iter().flatten()) {
                if region.lies_in(&Polynomial::variable(variable)) {
                    region = region.with_flat([variable]);
                }
            }
            region
        })
    }
}

fn nearer_to_radical(region: &Region) -> Region {
    let mut region = region.clone();
    for _ in 0..SIMPLIFYING_ROUNDS {
        if region.equations().len() <= 1 {
            break;
        }
        let basis = basis(&expanded(region.equations()));
        let next = region.without_equations().with_zeros(basis.iter().cloned());
        let is_stable = next == region || expanded(next.equations()).iter().all(|f| basis.contains(f));
        region = next;
        if is_stable {
            break;
        }
    }
    region
}

fn expanded(equations: &[Vec<Factor>]) -> Vec<Polynomial> {
    equations.iter().map(|factors| product(factors)).collect()
}

fn product(factors: &[Factor]) -> Polynomial {
    factors.iter().fold(Polynomial::one(), |product, factor| &product * factor)
}

/// The answer, if it takes no arithmetic.
fn plain_answer(region: &Region) -> Option<bool> {
    if region.is_plainly_empty() {
        return Some(false);
    }
    // An irreducible hypersurface lies in no other.
    if region.equations().len() <= 1 {
        return Some(true);
    }
    if region.equations().iter().all(|equation| equation.iter().any(|factor| factor.vanishes_at_origin())) {
        let bound = variables_of(region.equations().iter().flatten());
        if region.units().iter().all(|unit| !at_zero(unit, &bound).is_zero()) {
            return Some(true);
        }
    }
    None
}

fn by_cases(region: &Region) -> bool {
    let mut open = vec![region.clone()];
    while let Some(region) = open.pop() {
        match plain_answer(&region) {
            Some(true) => return true,
            Some(false) => {}
            None => match cases(&region) {
                Some(cases) => open.extend(cases),
                None if by_nullstellensatz(&region) => return true,
                None => {}
            },
        }
    }
    false
}

/// Simpler regions, of which one has a point exactly if this has. The likeliest is the last.
fn cases(region: &Region) -> Option<Vec<Region>> {
    if let Some(smaller) = without_lone_equation(region) {
        return Some(vec![smaller]);
    }
    let best = best_linear_equation(region);
    let solved = |f: &Factor, x: usize| region.pulled_back(&Substitution::solving(f, x, Polynomial::default()));
    if let Some((f, x)) = best
        && is_listed_unit(region, &f.coefficient_of(x, 1))
    {
        return Some(vec![solved(f, x)]);
    }
    let products = region.equations().iter().filter(|equation| equation.len() > 1);
    if let Some(linear) = products.flatten().filter(|factor| factor.degree(usize::MAX) == 1).min() {
        return Some(vec![region.with_units([&**linear]), region.with_products([vec![linear.clone()]])]);
    }
    let (f, x) = best?;
    Some(vec![region.with_zeros([f.coefficient_of(x, 1), f.coefficient_of(x, 0)]), solved(f, x)])
}

fn is_listed_unit(region: &Region, f: &Polynomial) -> bool {
    f.width() == 0 || (!region.units().is_empty() && factors(f).iter().all(|(part, _)| region.units().contains(part)))
}

/// Drops an equation that can always be solved for a variable which occurs nowhere else.
fn without_lone_equation(region: &Region) -> Option<Region> {
    let all = || region.equations().iter().flatten().chain(region.units());
    let mut counts = vec![0; region.variables().last()? + 1];
    for &variable in all().flat_map(Factor::variables) {
        counts[variable] += 1;
    }
    let is_lone = |f: &Factor| {
        f.variables().iter().any(|&x| counts[x] == 1 && is_listed_unit(region, &f.leading_coefficient_in(x)))
    };
    let lone = region.equations().iter().find(|equation| equation.iter().any(is_lone))?;
    Some(region.without_equations().with_products(region.equations().iter().filter(|other| *other != lone).cloned()))
}

/// The irreducible equation and the variable that are cheapest to solve, and best with a unit as the coefficient.
fn best_linear_equation(region: &Region) -> Option<(&Factor, usize)> {
    work::spend(3 * (region.terms() * region.variables().len()) as u64);
    let mut best = None;
    for equation in region.equations() {
        let [f] = &equation[..] else { continue };
        for &x in f.variables().iter().filter(|&&x| f.degree_in(x) == 1) {
            let terms = terms_after_solving(region, f, x);
            if terms > MOST_SOLVED_TERMS.max(region.terms() as u64) {
                continue;
            }
            let slope = f.coefficient_of(x, 1);
            let cost = (slope.len() > 1 || !is_listed_unit(region, &slope), slope.len(), terms);
            if best.is_none_or(|(least, _, _)| cost < least) {
                best = Some((cost, f, x));
            }
        }
    }
    best.map(|(_, f, x)| (f, x))
}

/// An estimate of the terms that solving `f` for `x` gives in the other factors.
fn terms_after_solving(region: &Region, f: &Factor, x: usize) -> u64 {
    let mut terms: u64 = 0;
    for other in region.equations().iter().flatten().chain(region.units()) {
        if other != f && other.holds(x) {
            let growth = (f.len() as u64 - 1).saturating_pow(other.degree_in(x).min(64) as u32);
            terms = terms.saturating_add(growth.saturating_mul(other.len() as u64));
        }
    }
    terms
}

fn by_nullstellensatz(region: &Region) -> bool {
    let equations = expanded(region.equations());
    let bound = variables_of(region.equations().iter().flatten());
    let units: Vec<Polynomial> =
        region.units().iter().filter(|unit| unit.holds_any(&bound)).map(Factor::polynomial).collect();
    has_point_on_slice(region, &equations, &units) || groebner::has_zero(&equations, &units)
}

/// Keeps one variable for each equation, and gives the others values. A point there is a point.
fn has_point_on_slice(region: &Region, equations: &[Polynomial], units: &[Polynomial]) -> bool {
    let mut spare = region.variables();
    for f in equations {
        let own = (0..spare.len()).filter(|&k| f.holds(spare[k])).min_by_key(|&k| f.degree_in(spare[k]));
        let Some(own) = own else { return false };
        spare.remove(own);
    }
    if spare.is_empty() {
        return false;
    }
    let mut random = Random(5);
    let values: Vec<Polynomial> = spare.iter().map(|_| (random.non_zero(12) as i32).into()).collect();
    let on_slice = |f: &Polynomial| spare.iter().zip(&values).fold(f.clone(), |f, (&x, value)| f.substitute(x, value));
    let all = |polynomials: &[Polynomial]| polynomials.iter().map(on_slice).collect::<Vec<_>>();
    groebner::has_zero(&all(equations), &all(units))
}

fn basis(generators: &[Polynomial]) -> Vec<Polynomial> {
    let mut variables: Vec<usize> = generators.iter().flat_map(Polynomial::variables).collect();
    variables.sort_unstable();
    variables.dedup();
    groebner::basis(generators, &Order::blocks(vec![variables])).into_iter().map(Polynomial::into_primitive).collect()
}
