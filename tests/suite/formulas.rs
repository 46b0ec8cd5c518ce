//! A second reader of the formulas that closed forms print.

use jumpnum::Rational;

use crate::common::*;

pub enum Formula {
    Number(Rational),
    /// A position in the list of names.
    Name(usize),
    Operation(&'static str, Box<Formula>, Box<Formula>),
}

/// The loosest first.
const OPERATORS: [&[&str]; 4] =
    [&[" >= ", " <= ", " == ", " != ", " > ", " < "], &[" + ", " - "], &["*", "/", "%"], &["^"]];

impl Formula {
    /// Splits at the last of the loosest operators.
    pub fn read(text: &str, names: &[&str]) -> Self {
        let text = text.trim();
        let operation =
            |operator, a, b| Self::Operation(operator, Self::read(a, names).into(), Self::read(b, names).into());
        for operators in OPERATORS {
            let outside = |at: &usize| text[..*at].matches('(').count() == text[..*at].matches(')').count();
            let operator_at =
                |at: usize| Some((at, *operators.iter().find(|operator| text[at..].starts_with(**operator))?));
            let split = (0..text.len()).rev().filter(outside).find_map(operator_at);
            if let Some((at, operator)) = split.filter(|(_, operator)| *operator != "^" || !text.starts_with('-')) {
                return operation(operator.trim(), &text[..at], &text[at + operator.len()..]);
            }
        }
        match names.iter().position(|name| *name == text) {
            Some(position) => Self::Name(position),
            None if text.starts_with('-') => operation("-", "0", &text[1..]),
            None if text.starts_with('(') => Self::read(&text[1..text.len() - 1], names),
            None => Self::Number(text.parse().unwrap_or_else(|_| panic!("`{text}` is no formula"))),
        }
    }

    /// True is 1.
    pub fn at(&self, values: &[i64]) -> Rational {
        let (operator, a, b) = match self {
            Self::Number(value) => return value.clone(),
            Self::Name(position) => return ratio(values[*position], 1),
            Self::Operation(operator, a, b) => (*operator, a.at(values), b.at(values)),
        };
        match operator {
            "+" => a + b,
            "-" => a - b,
            "*" => a * b,
            "/" => a / b,
            "%" => &a - (&a / &b).floor() * b,
            "^" => (0..b.to_integer().to_i64().unwrap()).fold(ratio(1, 1), |power, _| power * &a),
            "!=" => ratio((a != b).into(), 1),
            relation => ratio(relation.contains(['<', '=', '>'][(a.cmp(&b) as i32 + 1) as usize]).into(), 1),
        }
    }

    pub fn holds(&self, values: &[i64]) -> bool {
        self.at(values) == ratio(1, 1)
    }
}
