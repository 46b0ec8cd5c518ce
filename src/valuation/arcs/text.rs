//! An arc in words.

use super::arc::{GenericArc, S};
use crate::algebra::{Monomial, Polynomial};
use num_traits::One;

impl GenericArc {
    /// The orders of the coordinates, if they alone define the valuation.
    fn weights(&self, constants: usize) -> Option<Vec<u64>> {
        let generators = Self::FIRST_GENERATOR + constants..self.tower.next_variable();
        let plain = self.numerators.iter().all(|x| x.len() == 1) && !generators.clone().any(|i| self.tower.is_root(i));
        // Each coordinate but one must have brought a transcendental generator.
        (plain && generators.len() + 1 == self.numerators.len())
            .then(|| self.numerators.iter().map(|x| x.order_in(S)).collect())
    }

    /// In words, with the ring's variables and then its constants as `names`.
    pub fn text(&self, names: &[String]) -> String {
        let (variables, constants) = names.split_at(self.numerators.len());
        if let Some(weights) = self.weights(constants.len()) {
            let weights: Vec<String> = weights.iter().map(u64::to_string).collect();
            return format!("the weights ({}) on ({})", weights.join(", "), variables.join(", "));
        }
        let unused = |letter: &str| {
            let mut name = letter.to_owned();
            while names.iter().any(|taken| taken.trim_end_matches(|c: char| c.is_ascii_digit()) == name) {
                name.push('_');
            }
            name
        };
        let mut own = [&[unused("s"), String::new()], constants].concat();
        let (mut parameters, mut roots) = (0, 0);
        for variable in own.len()..self.tower.next_variable() {
            let (letter, count) = if self.tower.is_root(variable) { ("a", &mut roots) } else { ("t", &mut parameters) };
            *count += 1;
            own.push(format!("{}{count}", unused(letter)));
        }
        let coordinate = |(name, (top, bottom)): (&String, (&Polynomial, &Polynomial))| {
            let power = |(exponent, coefficient): (u64, Polynomial)| {
                coefficient.shifted(&Monomial::power(S, exponent)).text(&own)
            };
            let series =
                top.by_powers_of(S).into_iter().map(power).collect::<Vec<_>>().join(" + ").replace("+ -", "- ");
            if bottom.is_one() {
                format!("{name} = {series}")
            } else {
                format!("{name} = ({series})/({})", bottom.text(&own))
            }
        };
        let coordinates: Vec<String> =
            variables.iter().zip(self.numerators.iter().zip(&self.denominators)).map(coordinate).collect();
        let relations: Vec<String> =
            self.tower.relations().skip(constants.len()).map(|f| format!("{} = 0", f.text(&own))).collect();
        let place = if relations.is_empty() { String::new() } else { format!(", where {}", relations.join(" and ")) };
        format!("the order in {} along {}{place}", own[S], coordinates.join(", "))
    }
}
