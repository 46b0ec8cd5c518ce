//! An arc in words.

use num_traits::One;

use super::arc::{GenericArc, S};
use crate::algebra::{Monomial, Polynomial};

impl GenericArc {
    /// In words, with the ring's variables and then its constants as `names`.
    pub fn text(&self, names: &[String]) -> String {
        let (variables, constants) = names.split_at(self.numerators.len());
        if let Some(weights) = self.weights(constants.len()) {
            let weights: Vec<String> = weights.iter().map(u64::to_string).collect();
            return format!("the weights ({}) on ({})", weights.join(", "), variables.join(", "));
        }

        let own_names = self.own_names(constants, names);
        let mut coordinates = Vec::new();
        for (i, name) in variables.iter().enumerate() {
            let series = series_text(&self.numerators[i], &own_names);
            if self.denominators[i].is_one() {
                coordinates.push(format!("{name} = {series}"));
            } else {
                coordinates.push(format!("{name} = ({series})/({})", self.denominators[i].text(&own_names)));
            }
        }
        let own_relations = self.tower.relations().skip(constants.len());
        let relations: Vec<String> = own_relations.map(|f| format!("{} = 0", f.text(&own_names))).collect();
        let clause = if relations.is_empty() { String::new() } else { format!(", where {}", relations.join(" and ")) };
        format!("the order in {} along {}{clause}", own_names[S], coordinates.join(", "))
    }

    /// The orders of the coordinates, if they alone define the valuation.
    fn weights(&self, constants: usize) -> Option<Vec<u64>> {
        let mut generators = Self::FIRST_GENERATOR + constants..self.tower.next_variable();
        // Each coordinate but one must have brought a transcendental generator.
        let is_monomial = self.numerators.iter().all(|x| x.len() == 1)
            && generators.len() + 1 == self.numerators.len()
            && !generators.any(|variable| self.tower.is_root(variable));
        is_monomial.then(|| self.numerators.iter().map(|x| x.order_in(S)).collect())
    }

    /// Names for the arc's variables: `s`, the constants, `t1`, ... for parameters and `a1`, ... for roots.
    fn own_names(&self, constants: &[String], taken: &[String]) -> Vec<String> {
        let mut names = [&[unused("s", taken), String::new()], constants].concat();
        let mut parameters = 0;
        let mut roots = 0;
        for variable in names.len()..self.tower.next_variable() {
            if self.tower.is_root(variable) {
                roots += 1;
                names.push(format!("{}{roots}", unused("a", taken)));
            } else {
                parameters += 1;
                names.push(format!("{}{parameters}", unused("t", taken)));
            }
        }
        names
    }
}

/// A letter with enough underscores that, with any number after it, it is none of the names that are taken.
fn unused(letter: &str, taken: &[String]) -> String {
    let mut name = letter.to_owned();
    while taken.iter().any(|other| other.trim_end_matches(|c: char| c.is_ascii_digit()) == name) {
        name.push('_');
    }
    name
}

/// By increasing powers of `s`.
fn series_text(f: &Polynomial, names: &[String]) -> String {
    let mut terms = Vec::new();
    for (exponent, coefficient) in f.by_powers_of(S) {
        terms.push(coefficient.shifted(&Monomial::power(S, exponent)).text(names));
    }
    terms.join(" + ").replace("+ -", "- ")
}
