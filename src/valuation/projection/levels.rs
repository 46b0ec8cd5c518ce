//! Jung's projection: the polynomials of each level, whose zeros hold all that is special in the level above.

use super::smooth::is_smooth_over;
use num_traits::One;

use crate::algebra::{Polynomial, discriminant, resultant};
use crate::base::progress;
use crate::valuation::arcs::Ring;

/// Where the valuations must suffice.
#[derive(Clone, Copy, PartialEq)]
pub enum Scope {
    Origin,
    Everywhere,
}

/// The polynomials in one variable over the variables of the levels before.
pub struct Level {
    pub variable: usize,
    /// Square-free and coprime. Each holds the variable.
    pub polynomials: Vec<Polynomial>,
    /// Those of their irreducible factors whose own valuation has to be lifted.
    pub branches: Vec<Polynomial>,
    /// The harmless polynomials, and those that are free of the variable.
    pub unlifted: Vec<Polynomial>,
    /// Whether none of the polynomials vanishes on the variable's axis.
    pub regular: bool,
}

pub struct Projector<'a> {
    pub ring: &'a Ring,
    pub names: &'a [String],
    pub scope: Scope,
}

/// What one level hands to the level below.
#[derive(Default)]
struct Shadow {
    discriminants: Vec<Polynomial>,
    resultants: Vec<Polynomial>,
    /// The polynomials that are free of the variable, and the coefficients of those that are not regular.
    others: Vec<Polynomial>,
}

impl Projector<'_> {
    /// The levels, from one variable up, for distinct irreducible polynomials.
    /// `choices[k]` picks the variable that goes in step `k`: 0 is the one that looks cheapest.
    pub fn levels(&self, polynomials: &[Polynomial], choices: &[usize]) -> Vec<Level> {
        let mut free: Vec<usize> = (0..self.ring.dimension).collect();
        let (mut current, mut harmless, mut levels) = (polynomials.to_vec(), Vec::new(), Vec::<Level>::new());
        while !free.is_empty() {
            free.sort_by_cached_key(|&variable| (self.cost(&current, variable), std::cmp::Reverse(variable)));
            let variable = free.remove(choices.get(levels.len()).map_or(0, |&choice| choice.min(free.len() - 1)));
            if free.is_empty() && self.scope == Scope::Origin && !levels.is_empty() {
                current = vec![Polynomial::variable(variable)];
            }
            let (here, others): (Vec<_>, Vec<_>) = current.into_iter().partition(|p| p.holds(variable));
            let lifted = here.iter().filter(|p| !levels.is_empty() && !harmless.contains(*p));
            let branches = lifted.flat_map(|p| self.irreducible_factors(p)).collect();
            let unlifted = here.iter().filter(|p| harmless.contains(*p)).chain(&others).cloned().collect();
            let regular = here.iter().all(|p| self.is_regular(p, variable));

            (current, harmless) = (Vec::new(), Vec::new());
            if free.len() > usize::from(self.scope == Scope::Origin) {
                progress::phase(|| format!("projecting along {}", self.names[variable]));
                let shadow = self.shadow(&here, others, variable);
                let pieces = self.pieces(&shadow, free.len());
                let is_harmless = |(piece, count): &(Polynomial, u64)| {
                    *count == 1 || (levels.is_empty() && self.is_fold(piece, &here, &shadow, variable))
                };
                // Over one variable, a harmless point is one where the curve above has normal crossings already.
                harmless = pieces
                    .iter()
                    .filter(|piece| (levels.is_empty() || free.len() == 1) && is_harmless(piece))
                    .map(|(piece, _)| piece.clone())
                    .collect();
                current = pieces.into_iter().map(|(piece, _)| piece).collect();
            }
            levels.push(Level { variable, polynomials: here, branches, unlifted, regular });
        }
        levels.reverse();
        levels
    }

    fn cost(&self, polynomials: &[Polynomial], variable: usize) -> (u64, usize) {
        let degree = polynomials.iter().map(|p| p.degree_in(variable)).fold(0u64, u64::saturating_add);
        let irregular = polynomials.iter().filter(|p| p.holds(variable) && !self.is_regular(p, variable)).count();
        let terms = polynomials.iter().flat_map(Polynomial::monomials).filter(|m| m.exponent(variable) > 0).count();
        (degree.saturating_pow(2).saturating_add(irregular as u64), terms)
    }

    /// Whether the roots in `variable` that matter stay finite, and finitely many.
    fn is_regular(&self, p: &Polynomial, variable: usize) -> bool {
        match self.scope {
            Scope::Origin => p.monomials().any(|m| m.degree(self.ring.dimension) == m.exponent(variable)),
            Scope::Everywhere => self.ring.field.is_constant(&p.leading_coefficient_in(variable)),
        }
    }

    fn matters(&self, p: &Polynomial) -> bool {
        self.scope == Scope::Everywhere || self.ring.vanishes_at_origin(p)
    }

    fn irreducible_factors(&self, piece: &Polynomial) -> Vec<Polynomial> {
        self.ring.field.irreducible_factors(piece).into_iter().filter(|factor| self.matters(factor)).collect()
    }

    fn shadow(&self, here: &[Polynomial], others: Vec<Polynomial>, variable: usize) -> Shadow {
        let (field, mut shadow) = (&self.ring.field, Shadow { others, ..Shadow::default() });
        for (i, p) in here.iter().enumerate() {
            if !self.is_regular(p, variable) {
                // Roots that stay away from 0, 1 and ∞, or meet them monomially, are regular maps to the line.
                let values = [
                    p.leading_coefficient_in(variable),
                    p.coefficient_of(variable, 0),
                    p.substitute(variable, &Polynomial::one()),
                ];
                shadow.others.extend(values.into_iter().filter(|value| !value.is_zero()));
            }
            if p.degree_in(variable) > 1 {
                shadow.discriminants.push(field.reduce(discriminant(p, variable)));
            }
            shadow.resultants.extend(here[..i].iter().map(|q| field.reduce(resultant(p, q, variable))));
        }
        shadow
    }

    /// The pieces of the shadow, each with how often it occurs. The `others` count twice, so that they are never
    /// harmless. In two variables a piece that occurs once, which is the large one, need not be factored.
    fn pieces(&self, shadow: &Shadow, variables_left: usize) -> Vec<(Polynomial, u64)> {
        progress::phase(|| format!("factoring in {variables_left} variables"));
        let once = shadow.discriminants.iter().chain(&shadow.resultants).map(|p| (p, 1));
        let all = once.chain(shadow.others.iter().map(|p| (p, 2))).filter(|(p, _)| self.matters(p));
        let mut pieces = Vec::new();
        for (piece, count) in self.ring.field.coprime_pieces(all).into_iter().filter(|(piece, _)| self.matters(piece)) {
            if count == 1 && (variables_left == 1 || (variables_left == 2 && self.scope == Scope::Origin)) {
                pieces.push((piece, count));
            } else {
                pieces.extend(self.irreducible_factors(&piece).into_iter().map(|factor| (factor, count)));
            }
        }
        pieces
    }

    /// Whether an irreducible piece only marks where the projection folds a smooth part of one component.
    fn is_fold(&self, piece: &Polynomial, here: &[Polynomial], shadow: &Shadow, variable: usize) -> bool {
        let divides = |other: &Polynomial| self.ring.field.quotient(other, piece).is_some();
        !shadow.resultants.iter().chain(&shadow.others).any(divides) && is_smooth_over(self.ring, piece, here, variable)
    }
}
