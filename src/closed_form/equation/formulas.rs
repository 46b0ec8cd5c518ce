//! Rational functions and inequalities, written as a person would.

use std::fmt;

use num_traits::{One, Signed, Zero};
use serde::Serialize;

use super::facets::Vector;
use super::system::Region;
use crate::algebra::{Monomial, Polynomial, gcd};
use crate::exact::{Int, Rational};

/// What parameters or indices must satisfy.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(into = "String")]
pub enum Condition {
    /// A comparison of two formulas.
    Holds(String),
    /// The parameters do not all have these values.
    IsNot(Vec<(String, Int)>),
}

/// For a reader: `d = 3`, and `(a, b) != (4, 4)`.
impl fmt::Display for Condition {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Holds(text) => formatter.write_str(&text.replace("==", "=")),
            Self::IsNot(values) => {
                let (names, values): (Vec<&str>, Vec<String>) =
                    values.iter().map(|(name, value)| (&name[..], value.to_string())).unzip();
                write!(formatter, "({}) != ({})", names.join(", "), values.join(", "))
            }
        }
    }
}

/// For a program: one comparison of numbers.
impl From<Condition> for String {
    fn from(condition: Condition) -> Self {
        let square = |(name, value): (String, Int)| {
            format!("({})^2", (Polynomial::variable(0) - Polynomial::from(value)).text(&[name]))
        };
        match condition {
            Condition::Holds(text) => text,
            Condition::IsNot(values) => {
                format!("{} > 0", values.into_iter().map(square).collect::<Vec<_>>().join(" + "))
            }
        }
    }
}

/// A quotient in lowest terms, with integer coefficients and a positive leading term below.
pub(super) fn reduced(top: &Polynomial, bottom: &Polynomial) -> (Polynomial, Polynomial) {
    let common = gcd(&[top.clone(), bottom.clone()]).unwrap_or_else(Polynomial::one);
    let [top, bottom] = [top, bottom].map(|f| f.divided_by(&common).expect("it is a common factor"));
    let unit = bottom.primitive();
    let top = top.scaled(&unit.divided_by(&bottom).expect("they differ by a constant").constant_term());
    let denominator = Rational::from(top.content().denom().clone());
    (top.scaled(&denominator), unit.scaled(&denominator))
}

/// The terms with positive coefficients, and the negatives of the others.
fn sides(f: &Polynomial) -> (Polynomial, Polynomial) {
    let positive = f.filter(|monomial| f.coefficient(monomial).is_positive());
    (positive.clone(), positive - f)
}

/// Whether one of these characters stands outside all brackets.
fn has_outside_brackets(text: &str, characters: &[char]) -> bool {
    let mut depth = 0;
    text.chars().any(|character| {
        depth += i32::from(character == '(') - i32::from(character == ')');
        depth == 0 && characters.contains(&character)
    })
}

fn bracketed(text: String, operators: &[char]) -> String {
    if has_outside_brackets(&text, operators) { format!("({text})") } else { text }
}

/// The names of the parameters, and after them those of the indices.
pub(super) struct Writer<'a> {
    pub names: Vec<String>,
    /// The ranges that go without saying.
    pub whole: &'a Region,
}

impl Writer<'_> {
    /// `4 - d`, and not `-d + 4`.
    fn sum(&self, f: &Polynomial) -> String {
        let text = f.factored_text(&self.names);
        let (positive, negative) = sides(f);
        if !text.starts_with('-') || positive.is_zero() {
            return text;
        }
        format!("{} - {}", positive.text(&self.names), negative.text(&self.names).replace(" + ", " - "))
    }

    /// `top·index/bottom`, for a quotient in lowest terms.
    fn quotient(&self, top: &Polynomial, index: Option<&str>, bottom: &Polynomial) -> String {
        let above = match index {
            Some(index) if top.is_one() => index.to_owned(),
            Some(index) => format!("{}*{index}", bracketed(self.sum(top), &[' '])),
            None if bottom.is_one() => self.sum(top),
            None => bracketed(self.sum(top), &[' ']),
        };
        if bottom.is_one() { above } else { format!("{above}/{}", bracketed(self.sum(bottom), &[' ', '*'])) }
    }

    /// `Σ normal[i]·indices[i] / level`, as one fraction if all its terms have the same denominator.
    pub fn linear_form(&self, normal: &[Polynomial], indices: &[usize], level: &Polynomial) -> String {
        let weights: Vec<(Polynomial, Polynomial)> = normal.iter().map(|weight| reduced(weight, level)).collect();
        if weights.len() > 1 && weights.iter().all(|(top, bottom)| top.len() == 1 && *bottom == weights[0].1) {
            let (top, bottom) = reduced(&self.on_indices(normal, indices), level);
            return self.quotient(&top, None, &bottom);
        }
        let term = |((top, bottom), &index): (&(Polynomial, Polynomial), &usize)| {
            self.quotient(top, Some(&self.names[index]), bottom)
        };
        weights.iter().zip(indices).map(term).collect::<Vec<_>>().join(" + ").replace("+ -", "- ")
    }

    pub fn on_indices(&self, form: &[Polynomial], indices: &[usize]) -> Polynomial {
        form.iter().zip(indices).map(|(weight, &index)| weight * &Polynomial::variable(index)).sum()
    }

    /// `Σ normal[i] / level`, in the shortest of a few forms.
    pub fn total(&self, normal: &Vector, level: &Polynomial) -> String {
        let (top, bottom) = reduced(&normal.iter().cloned().sum(), level);
        let summands = if bottom.len() == 1 {
            top.terms().rev().map(|(m, c)| Polynomial::term(m.clone(), c.clone())).collect()
        } else {
            normal.clone()
        };
        let level = if bottom.len() == 1 { &bottom } else { level };
        // Summands with the same denominator, up to a constant, go together.
        let mut groups: Vec<(Polynomial, Polynomial)> = Vec::new();
        for summand in summands.iter().filter(|summand| !summand.is_zero()) {
            let denominator = reduced(summand, level).1.primitive();
            match groups.iter_mut().find(|(other, _)| *other == denominator) {
                Some((_, sum)) => *sum += summand,
                None => groups.push((denominator, summand.clone())),
            }
        }
        let mut terms: Vec<(Polynomial, Polynomial)> = groups.iter().map(|(_, sum)| reduced(sum, level)).collect();
        terms.sort_by_key(|(top, bottom)| (sides(top).0.is_zero(), bottom.variables()));
        let texts: Vec<String> = terms.iter().map(|(top, bottom)| self.quotient(top, None, bottom)).collect();
        let apart = texts.join(" + ").replace("+ -", "- ");
        let together = self.quotient(&top, None, &bottom);
        if !apart.is_empty() && apart.len() <= together.len() { apart } else { together }
    }

    /// `f >= 0`, `f > 0` or `f == 0`, with no minus signs.
    pub fn comparison(&self, f: &Polynomial, relation: &str) -> String {
        let reversed = relation.replace('>', "<");
        if let Some((bound, reciprocals)) = self.as_reciprocals(f) {
            return format!("{reciprocals} {reversed} {bound}");
        }
        if let Some((bound, reciprocals)) = self.as_reciprocals(&-f) {
            return format!("{reciprocals} {relation} {bound}");
        }
        let (left, right) = sides(f);
        let (left_text, right_text) = (left.text(&self.names), right.text(&self.names));
        if left.width() == 0 {
            format!("{right_text} {reversed} {left_text}")
        } else {
            format!("{left_text} {relation} {right_text}")
        }
    }

    /// For `a*b - 2*a - 3*b` with positive parameters: 1 and `3/a + 2/b`.
    fn as_reciprocals(&self, f: &Polynomial) -> Option<(Rational, String)> {
        let parameters = f.variables();
        let are_positive =
            parameters.iter().all(|&i| self.whole.ranges.get(i).is_some_and(|range| range.min.is_positive()));
        let product = parameters.iter().fold(Monomial::default(), |product, &i| product.with(i, 1));
        let bound = f.coefficient(&product);
        let tops: Vec<Rational> = parameters.iter().map(|&i| -f.coefficient(&product.with(i, 0))).collect();
        let fits = are_positive
            && parameters.len() > 1
            && f.len() == parameters.len() + 1
            && bound.is_positive()
            && tops.iter().all(Signed::is_positive);
        let fractions = tops.iter().zip(&parameters).map(|(top, &i)| format!("{top}/{}", self.names[i]));
        fits.then(|| (bound, fractions.collect::<Vec<_>>().join(" + ")))
    }

    /// The conditions that pick a region out of the whole, without those that follow from the others.
    pub fn conditions(&self, region: &Region) -> Vec<Condition> {
        let mut kept = region.inequalities();
        let mut position = 0;
        while position < kept.len() {
            let f = kept.remove(position);
            if !self.whole.with(&kept).iter().all(|part| part.implies(&f)) {
                kept.insert(position, f);
                position += 1;
            }
        }
        let mut texts: Vec<String> = Vec::new();
        for f in &kept {
            let strict = f + Polynomial::from(1);
            let is_equation = region.inequalities().contains(&-f);
            let text = match f.variables().len() {
                _ if is_equation => self.comparison(&f.primitive(), "=="),
                2.. if strict.constant_term().is_zero() => self.comparison(&strict, ">"),
                _ => self.comparison(f, ">="),
            };
            if !texts.contains(&text) {
                texts.push(text);
            }
        }
        texts.into_iter().map(Condition::Holds).collect()
    }
}

pub fn listed(conditions: &[Condition]) -> String {
    conditions.iter().map(Condition::to_string).collect::<Vec<_>>().join(", ")
}

/// "where a = 4, b = 4".
pub fn place(conditions: &[Condition]) -> String {
    if conditions.is_empty() { "for all members".into() } else { format!("where {}", listed(conditions)) }
}
