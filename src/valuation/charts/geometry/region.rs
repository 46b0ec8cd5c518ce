//! Regions: the points where some polynomials vanish and others do not.

use super::factor::{Factor, at_zero, factors, variables_of};
use super::substitution::Substitution;
use crate::algebra::Polynomial;
use crate::base::work;

/// The work of going through a region once, for each of its factors.
const PER_FACTOR: u64 = 60;

/// A locally closed set of complex points. The default is all of space.
///
/// No factor holds a flat variable, no equation has a unit as a factor, and no equation is one variable.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Region {
    /// The variables that are listed as zero, increasing.
    flat: Vec<usize>,
    /// Each is a product that vanishes. The empty product leaves no point.
    equations: Vec<Vec<Factor>>,
    units: Vec<Factor>,
}

impl Region {
    fn nowhere() -> Self {
        Self { equations: vec![Vec::new()], ..Self::default() }
    }

    /// The variables that are listed as zero, increasing. Others may vanish too.
    pub fn flat(&self) -> &[usize] {
        &self.flat
    }

    /// The other equations, each as its distinct factors.
    pub fn equations(&self) -> &[Vec<Factor>] {
        &self.equations
    }

    /// The polynomials that are listed as not zero.
    pub fn units(&self) -> &[Factor] {
        &self.units
    }

    fn factors(&self) -> impl Iterator<Item = &Factor> {
        self.equations.iter().flatten().chain(&self.units)
    }

    /// The variables of the equations and the units.
    pub fn variables(&self) -> Vec<usize> {
        variables_of(self.factors())
    }

    pub fn terms(&self) -> usize {
        self.factors().map(|factor| factor.len()).sum()
    }

    pub fn is_plainly_empty(&self) -> bool {
        self.equations.iter().any(Vec::is_empty)
    }

    /// The part where these variables vanish.
    pub fn with_flat(&self, variables: impl IntoIterator<Item = usize>) -> Self {
        let mut region = self.clone();
        region.flat.extend(variables);
        region.settled()
    }

    /// The part where these polynomials vanish.
    pub fn with_zeros(&self, zeros: impl IntoIterator<Item = Polynomial>) -> Self {
        let mut region = self.clone();
        let mut zeros: Vec<Polynomial> = zeros.into_iter().collect();
        // The variables that vanish come first, since they shorten what must be factored.
        loop {
            zeros = zeros.iter().map(|f| at_zero(f, &region.flat)).filter(|f| !f.is_zero()).collect();
            let known = region.flat.len();
            for monomial in zeros.iter().filter(|f| f.len() == 1) {
                match monomial.variables()[..] {
                    [] => return Self::nowhere(),
                    [variable] => region.flat.push(variable),
                    _ => {}
                }
            }
            if region.flat.len() == known {
                break;
            }
        }
        region.equations.extend(zeros.iter().map(distinct_factors));
        region.settled()
    }

    /// The part where each of these products vanishes.
    pub fn with_products(&self, products: impl IntoIterator<Item = Vec<Factor>>) -> Self {
        let mut region = self.clone();
        region.equations.extend(products);
        region.settled()
    }

    /// The part where none of these polynomials vanishes.
    pub fn with_units<'a>(&self, units: impl IntoIterator<Item = &'a Polynomial>) -> Self {
        let mut region = self.clone();
        for unit in units {
            let unit = at_zero(unit, &self.flat);
            if unit.is_zero() {
                return Self::nowhere();
            }
            region.units.extend(distinct_factors(&unit));
        }
        region.settled()
    }

    /// The part where a product of polynomials vanishes.
    pub fn with_zero_product<'a>(&self, parts: impl IntoIterator<Item = &'a Polynomial>) -> Self {
        let mut product = Vec::new();
        for part in parts {
            let part = at_zero(part, &self.flat);
            if part.is_zero() {
                return self.clone();
            }
            product.extend(distinct_factors(&part));
        }
        self.with_products([product])
    }

    /// The part where `zeros` vanish and `units` do not, and then parts that cover the rest.
    pub fn partition(&self, zeros: &[Polynomial], units: &[Polynomial]) -> Vec<Self> {
        let (mut chosen, mut parts) = (self.clone(), Vec::new());
        for zero in zeros {
            parts.push(chosen.with_units([zero]));
            chosen = chosen.with_zeros([zero.clone()]);
        }
        for unit in units {
            parts.push(chosen.with_zeros([unit.clone()]));
            chosen = chosen.with_units([unit]);
        }
        parts.retain(|part| !part.is_plainly_empty());
        parts.push(chosen);
        parts.reverse();
        parts
    }

    /// The region with the same flat variables and units, and no other equation.
    pub fn without_equations(&self) -> Self {
        Self { equations: Vec::new(), ..self.clone() }
    }

    /// The region times a line for each flat variable that is `freed`.
    pub fn with_free(&self, freed: impl Fn(usize) -> bool) -> Self {
        let mut region = self.clone();
        region.flat.retain(|&variable| !freed(variable));
        region
    }

    /// A region with the same image when the variables that are `ignored` are projected away.
    pub fn up_to(&self, ignored: impl Fn(usize) -> bool) -> Self {
        let bound = variables_of(self.equations.iter().flatten());
        let mut region = self.with_free(&ignored);
        region.units.retain(|unit| unit.holds_any(&bound) || !unit.variables().iter().all(|&i| ignored(i)));
        region
    }

    /// The preimage under a substitution, where that is defined.
    pub fn pulled_back(&self, substitution: &Substitution) -> Self {
        let is_moved = |factor: &Factor| factor.variables().iter().any(|&variable| substitution.moves(variable));
        let flat = self.flat.iter().filter(|&&variable| substitution.moves(variable));
        let zeros = flat.map(|&variable| substitution.apply(&Polynomial::variable(variable)));
        let unmoved = self.flat.iter().copied().filter(|&variable| !substitution.moves(variable));
        let mut region = Self { flat: unmoved.collect(), ..Self::default() }.with_zeros(zeros);

        let flat = region.flat.clone();
        let image = |factor: &Factor| {
            if !is_moved(factor) {
                return Some(vec![factor.clone()]);
            }
            let image = at_zero(&substitution.apply(factor), &flat);
            (!image.is_zero()).then(|| distinct_factors(&image))
        };
        for unit in &self.units {
            let Some(parts) = image(unit) else { return Self::nowhere() };
            region.units.extend(parts);
        }
        for equation in &self.equations {
            let parts: Option<Vec<Vec<Factor>>> = equation.iter().map(image).collect();
            region.equations.extend(parts.map(|parts| parts.concat()));
        }
        match substitution {
            Substitution::Fraction { bottom, .. } => region.with_units([bottom]),
            Substitution::BlowUp { .. } => region.settled(),
        }
    }

    /// Gives variable `i` the number `numbers[i]`, which must be a permutation.
    pub fn renumbered(&self, numbers: &[usize]) -> Self {
        let all = |factors: &Vec<Factor>| factors.iter().map(|factor| factor.renumbered(numbers)).collect();
        let flat = self.flat.iter().map(|&variable| numbers[variable]).collect();
        Self { flat, equations: self.equations.iter().map(all).collect(), units: all(&self.units) }.settled()
    }

    /// Restores what the type promises.
    fn settled(mut self) -> Self {
        loop {
            work::spend(PER_FACTOR * (self.factors().count() + 4) as u64 + 4 * self.flat.len() as u64);
            self.flat.sort_unstable();
            self.flat.dedup();
            let Some(units) = on_subspace(std::mem::take(&mut self.units), &self.flat) else { return Self::nowhere() };
            self.units = units;
            let mut found = Vec::new();
            for equation in std::mem::take(&mut self.equations) {
                let Some(mut equation) = on_subspace(equation, &self.flat) else { continue };
                equation.retain(|factor| self.units.binary_search(factor).is_err());
                match &equation[..] {
                    [] => return Self::nowhere(),
                    [only] if only.len() == 1 => found.push(only.variables()[0]),
                    _ => self.equations.push(equation),
                }
            }
            if found.is_empty() {
                self.drop_multiples();
                return self;
            }
            self.flat.extend(found);
        }
    }

    /// Drops each equation that another divides.
    fn drop_multiples(&mut self) {
        work::spend(2 * self.equations.len().pow(2) as u64);
        self.equations.sort_by(|a, b| a.len().cmp(&b.len()).then_with(|| a.cmp(b)));
        for equation in std::mem::take(&mut self.equations) {
            let divides = |earlier: &Vec<Factor>| earlier.iter().all(|factor| equation.contains(factor));
            if !self.equations.iter().any(divides) {
                self.equations.push(equation);
            }
        }
    }
}

fn distinct_factors(f: &Polynomial) -> Vec<Factor> {
    factors(f).into_iter().map(|(factor, _)| factor).collect()
}

/// The distinct factors of a product where the flat variables vanish. `None` if it is zero there.
fn on_subspace(product: Vec<Factor>, flat: &[usize]) -> Option<Vec<Factor>> {
    let mut restricted = Vec::with_capacity(product.len());
    for factor in product {
        if factor.holds_any(flat) {
            let rest = at_zero(&factor, flat);
            if rest.is_zero() {
                return None;
            }
            restricted.extend(distinct_factors(&rest));
        } else {
            restricted.push(factor);
        }
    }
    restricted.sort();
    restricted.dedup();
    Some(restricted)
}
