//! What `--explain` says of each number, on every route.

use std::sync::Arc;

use super::{Heading, Screen, explain, names};
use crate::lattice::unloading::{NamedValuation, Supercandidate, Witness};

const GLOSSARY: [&str; 3] = [
    "A valuation v measures the order of a function along an arc in s. In an arc, t1, t2, ... are general numbers.",
    "e is the order of the input, and A is the log discrepancy. Every h in J(λ) has v(h) + A > λe.",
    "A witness for λ is a function that lies in J(λ-ε) and not in J(λ).",
];

/// The valuations that the entries so far have named.
#[derive(Default)]
pub(super) struct Valuations(pub Vec<Arc<NamedValuation>>);

impl Valuations {
    /// Takes in an entry, and returns the valuations that are new with it.
    pub fn add_new(&mut self, entry: &Supercandidate) -> &[Arc<NamedValuation>] {
        let before = self.0.len();
        for valuation in entry.witness.iter().flat_map(|witness| &witness.valuations) {
            if !self.0.iter().any(|known| known.name == valuation.name) {
                self.0.push(valuation.clone());
            }
        }
        &self.0[before..]
    }
}

pub(super) fn definition(valuation: &NamedValuation) -> String {
    let NamedValuation { name, order, log_discrepancy, centre_dimension, definition } = valuation;
    let centre = match centre_dimension {
        0 => "the point".into(),
        1 => "a curve".into(),
        dimension => format!("of dimension {dimension}"),
    };
    format!(
        "{name} is given by {definition}. It has A = {log_discrepancy} and e = {order}, and its centre is {centre}."
    )
}

pub struct Explanation<'a> {
    heading: Heading<'a>,
    screen: Screen,
    valuations: Valuations,
}

impl<'a> Explanation<'a> {
    pub fn new(heading: Heading<'a>, screen: Screen) -> Self {
        Self { heading, screen, valuations: Valuations::default() }
    }

    /// Defines the names that the entries use.
    pub fn preamble(&self) -> String {
        match self.heading.model {
            Some(model) => explain::preamble(&self.heading, model, self.screen),
            None if self.heading.witnesses => {
                let mut definitions = GLOSSARY.map(String::from).to_vec();
                if self.heading.point().is_some() {
                    definitions
                        .push("In the definition of a valuation, the variables are measured from the point.".into());
                }
                explain::glossary(&definitions, self.screen)
            }
            None => String::new(),
        }
    }

    pub fn entry(&mut self, entry: &Supercandidate) -> String {
        let mut lines: Vec<String> =
            self.valuations.add_new(entry).iter().map(|valuation| definition(valuation)).collect();
        match (&entry.witness, self.heading.model) {
            (Some(witness), _) => lines.extend(leaving(entry, witness)),
            (None, Some(model)) => return explain::supercandidate(model, entry),
            (None, None) => lines.push(format!("It jumps: {}.", names::reason(entry.reason))),
        }
        lines.push(format!("Its multiplicity is {}.", entry.multiplicity));
        explain::paragraph(entry, &lines)
    }
}

fn leaving(entry: &Supercandidate, witness: &Witness) -> Vec<String> {
    let NamedValuation { name, order, log_discrepancy, .. } = &*witness.valuations[0];
    let own = (&entry.value * order).to_integer() - log_discrepancy;
    let mut lines = vec![
        format!("The witness h = {} lies in J(λ-ε).", witness.polynomial),
        format!(
            "{name}(h) + A = {own} + {log_discrepancy} is not above λe = {}, so h is not in J(λ).",
            &own + log_discrepancy
        ),
    ];
    if witness.valuations.len() > 1 {
        lines.push(format!("The ideal also jumps at {}.", witness.names()[1..].join(", ")));
    }
    lines
}
