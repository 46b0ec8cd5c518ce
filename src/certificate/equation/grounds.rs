//! What a proof from equations rests on, in words.

use super::layout::{Proof, Theorem};

const HOWALD: &str = "Howald's formula";
const NODE: &str = "the threshold of a node";
const FEDDER: &str = "Fedder's criterion";
const MINORS: &str = "the formula for generic minors";

impl Theorem {
    /// The theorems that its proof and those of its parts use.
    pub fn theorems_used(&self) -> Vec<&'static str> {
        self.collect(|theorem| Some(theorem.proof.name()))
    }

    /// The formulas among those that the checker evaluates with the code that computed the numbers.
    pub fn shared_formulas(&self) -> Vec<&'static str> {
        self.collect(Self::shared_formula)
    }

    fn shared_formula(&self) -> Option<&'static str> {
        match &self.proof {
            Proof::Valuations(proof) => {
                let passes_skodas_bound = !proof.basis.is_empty() && self.jumping_numbers.len() > proof.steps.len();
                passes_skodas_bound.then_some("the multiplicities from Skoda's bound on")
            }
            Proof::Howald => Some(HOWALD),
            Proof::Node => Some(NODE),
            Proof::Fedder { .. } => Some(FEDDER),
            Proof::Arrangement { .. } => Some("the formula for an arrangement"),
            Proof::Minors => Some(MINORS),
            Proof::Sum(_) => Some("the rule for a sum"),
            Proof::Product(_) => Some("the rule for a product"),
            Proof::Section { .. } | Proof::Power { .. } | Proof::Directions { .. } | Proof::Coordinate { .. } => None,
        }
    }

    /// The distinct words for this theorem and for its parts, at any depth.
    fn collect(&self, words: fn(&Self) -> Option<&'static str>) -> Vec<&'static str> {
        let mut list: Vec<&str> = words(self).into_iter().collect();
        for part in self.proof.parts() {
            for found in part.collect(words) {
                if !list.contains(&found) {
                    list.push(found);
                }
            }
        }
        list
    }
}

impl Proof {
    fn name(&self) -> &'static str {
        match self {
            Self::Valuations(_) => "the valuations of Jung's projection, with Skoda's theorem",
            Self::Howald => HOWALD,
            Self::Node => NODE,
            Self::Fedder { .. } => FEDDER,
            Self::Section { .. } => "restriction to a subspace",
            Self::Arrangement { .. } => "the flats of an arrangement",
            Self::Minors => MINORS,
            Self::Power { .. } => "the rule for a power",
            Self::Directions { .. } | Self::Coordinate { .. } => "a change of coordinates",
            Self::Sum(_) => "the sum in separate variables",
            Self::Product(_) => "the product in separate variables",
        }
    }

    fn parts(&self) -> &[Theorem] {
        match self {
            Self::Valuations(_) | Self::Howald | Self::Node | Self::Fedder { .. } => &[],
            Self::Arrangement { .. } | Self::Minors => &[],
            Self::Section { part, .. } | Self::Power { part, .. } => std::slice::from_ref(part),
            Self::Directions { part, .. } | Self::Coordinate { part, .. } => std::slice::from_ref(part),
            Self::Sum(parts) | Self::Product(parts) => &parts[..],
        }
    }
}
