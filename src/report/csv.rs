//! Jumping numbers as CSV, a row for each supercandidate. This is the format for long lists, so a row allocates nothing.

use super::names::joined;
use super::{Heading, Listing, escape, shortfall};
use crate::algebra::Multiplicity;
use crate::engine::Summary;
use crate::exact::Rational;
use crate::lattice::model::LogResolution;
use crate::lattice::unloading::Supercandidate;

/// The columns that a model adds, before one for each coefficient of the closure.
const DIVISOR_COLUMNS: [&str; 3] = ["minimal_jumping_divisor", "contributed_by", "closure_proved"];

pub(super) struct Csv<'a> {
    model: Option<&'a LogResolution>,
    /// Whether no name needs escaping.
    plain_names: bool,
}

pub(super) fn write_rational(out: &mut String, value: &Rational) {
    value.numer().write_to(out);
    if !value.denom().is_one() {
        out.push('/');
        value.denom().write_to(out);
    }
}

/// An unknown multiplicity is written as `unknown`.
pub(super) fn write_multiplicity(out: &mut String, multiplicity: &Multiplicity, unknown: &str) {
    match multiplicity {
        Multiplicity::Finite(value) => value.write_to(out),
        Multiplicity::Infinite => *out += "infinite",
        Multiplicity::Unknown => *out += unknown,
    }
}

impl<'a> Csv<'a> {
    pub fn new(heading: Heading<'a>, out: &mut String) -> Self {
        *out += "value,multiplicity,verdict,reason";
        if let Some(model) = heading.model {
            out.extend([",", &DIVISOR_COLUMNS.join(",")]);
            for name in model.names() {
                out.extend([",", &escape::csv(&format!("closure_{name}"))]);
            }
        }
        out.push('\n');
        Self {
            model: heading.model,
            plain_names: heading.model.is_none_or(|model| model.names().all(|name| escape::csv(name) == name)),
        }
    }
}

impl Listing for Csv<'_> {
    fn entry(&mut self, out: &mut String, entry: &Supercandidate) {
        write_rational(out, &entry.value);
        out.push(',');
        write_multiplicity(out, &entry.multiplicity, "");
        for word in [entry.verdict.name(), entry.reason.name()] {
            out.push(',');
            *out += word;
        }
        if let Some((model, divisors)) = self.model.zip(entry.divisors.as_ref()) {
            for divisor in [&divisors.minimal, divisors.contributed_by()] {
                out.push(',');
                if self.plain_names {
                    for (position, &i) in divisor.iter().enumerate() {
                        if position > 0 {
                            out.push('+');
                        }
                        *out += model.name(i);
                    }
                } else {
                    *out += &escape::csv(&joined(model, divisor, "+"));
                }
            }
            *out += if divisors.closure_proved { ",true" } else { ",false" };
            for coefficient in divisors.closure.iter() {
                out.push(',');
                coefficient.write_to(out);
            }
        }
        out.push('\n');
    }

    /// A list that was stopped ends with a row that says so.
    fn finish(&mut self, out: &mut String, summary: &Summary) {
        if let Some(cause) = shortfall(summary).filter(|_| summary.stopped.is_some()) {
            let rest = ",".repeat(self.model.map_or(0, |model| DIVISOR_COLUMNS.len() + model.components.len()));
            *out += &format!(",,partial,{}{rest}\n", escape::csv(&cause));
        }
    }
}
