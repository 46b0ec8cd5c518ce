//! Polynomials and linear combinations as text that the parser reads back.

use num_traits::{One, Signed};

use super::{Monomial, Polynomial};
use crate::exact::{Int, Rational};

/// Joins `coefficient * name` terms with signs. An empty name stands for 1.
pub fn signed_sum(terms: impl Iterator<Item = (Rational, String)>, times: &str) -> String {
    let mut text = String::new();
    for (coefficient, name) in terms.filter(|(coefficient, _)| !coefficient.numer().is_zero()) {
        text += match (text.is_empty(), coefficient.is_negative()) {
            (true, true) => "-",
            (true, false) => "",
            (false, true) => " - ",
            (false, false) => " + ",
        };
        text += &match coefficient.abs() {
            size if name.is_empty() => size.to_string(),
            size if size.is_one() => name,
            size if name.starts_with(char::is_alphabetic) => format!("{size}{times}{name}"),
            size => format!("{size}*{name}"),
        };
    }
    if text.is_empty() { "0".into() } else { text }
}

/// `2l - e1`, from coefficients and names.
pub fn linear_text<S: AsRef<str>>(coefficients: &[Int], names: impl IntoIterator<Item = S>) -> String {
    let terms = coefficients.iter().zip(names).filter(|(coefficient, _)| !coefficient.is_zero());
    signed_sum(terms.map(|(coefficient, name)| (coefficient.clone().into(), name.as_ref().to_owned())), "")
}

impl Monomial {
    fn text(&self, names: &[impl AsRef<str>]) -> String {
        let power = |(exponent, name): (u64, &str)| match exponent {
            0 => None,
            1 => Some(name.to_owned()),
            _ => Some(format!("{name}^{exponent}")),
        };
        self.exponents().zip(names.iter().map(AsRef::as_ref)).filter_map(power).collect::<Vec<_>>().join("*")
    }
}

impl Polynomial {
    /// `(n - 1)*(n - 2)/2`: integer coefficients, with the linear factors split off.
    pub fn factored_text(&self, names: &[impl AsRef<str>]) -> String {
        if self.degree(names.len()) < 2 && self.content().is_integer() || self.width() == 0 {
            return self.text(names);
        }
        let (mut factors, rest) = super::linear_factors(self);
        factors.sort_by_key(|(factor, _)| (factor.len(), -factor.constant_term()));
        let scale = rest.divided_by(&rest.primitive()).map(|scale| scale.constant_term()).unwrap_or_default();
        if rest.width() > 0 {
            factors.push((rest.primitive(), 1));
        }
        if factors.len() == 1 && factors[0].1 == 1 && scale.is_integer() {
            return self.text(names);
        }
        let power = |(factor, exponent): &(Self, u64)| {
            let base = if factor.len() > 1 { format!("({})", factor.text(names)) } else { factor.text(names) };
            if *exponent > 1 { format!("{base}^{exponent}") } else { base }
        };
        let product = factors.iter().map(power).collect::<Vec<_>>().join("*");
        let text = signed_sum([(scale.numer().clone().into(), product)].into_iter(), "*");
        if scale.is_integer() { text } else { format!("{text}/{}", scale.denom()) }
    }

    /// `x^2*y - 3/2*z`: higher degrees first, then lexicographically.
    pub fn text(&self, names: &[impl AsRef<str>]) -> String {
        let mut terms: Vec<_> = self.terms().rev().collect();
        terms.sort_by_key(|(monomial, _)| std::cmp::Reverse(monomial.degree(names.len())));
        signed_sum(terms.into_iter().map(|(monomial, coefficient)| (coefficient.clone(), monomial.text(names))), "*")
    }
}
