//! What can be said of a supercandidate.

use serde::{Deserialize, Serialize};

/// Whether a supercandidate is a jumping number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, schemars::JsonSchema)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Verdict {
    /// It is proved to be one.
    Jumps,
    /// It is proved not to be one.
    Refuted,
    /// No rule applies.
    Undecided,
}

/// The rule that gave a verdict.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, schemars::JsonSchema)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Reason {
    /// The minimal jumping divisor has an affine component.
    Affine,
    /// `L(E)` is effective on a component `E`.
    SingleComponent,
    /// `L(E + E')` is trivial on two components that meet in a connected set.
    TrivialPair,
    /// Riemann-Roch gives the multiplicity, or a positive lower bound of it.
    RiemannRoch,
    /// Howald's formula says which monomials leave the multiplier ideal.
    Monomial,
    /// It is the smallest candidate, the log canonical threshold.
    Threshold,
    /// On a smooth or rational surface, or across a curve in a threefold, every supercandidate jumps.
    Surface,
    /// No part of the minimal jumping divisor can carry a section.
    NoSection,
    /// A valuation shows that a function of `J(λ-ε)` is not in `J(λ)`.
    Witness,
    /// A sufficient set of valuations shows that no function leaves the multiplier ideal.
    NoWitness,
    /// The input is a sum in separate variables, whose jumping numbers add.
    Sum,
    /// The input is a product in separate variables, and one factor jumps.
    Product,
    /// The input is a power of a polynomial, which scales its jumping numbers.
    Power,
    /// It jumps in other coordinates, in which the input is simpler.
    Coordinates,
    /// The threshold is 1, so the jumping numbers are the integers.
    LogCanonical,
    /// The lattice of flats of an arrangement of hyperplanes gives it.
    Arrangement,
    /// The formula for the minors or Pfaffians of a generic matrix gives it.
    Minors,
    /// No rule applies.
    Undecided,
}

impl Verdict {
    /// Its name in JSON and CSV output.
    pub fn name(self) -> &'static str {
        match self {
            Self::Jumps => "jumps",
            Self::Refuted => "refuted",
            Self::Undecided => "undecided",
        }
    }
}

impl Reason {
    /// Its name in JSON and CSV output.
    pub fn name(self) -> &'static str {
        match self {
            Self::Affine => "affine",
            Self::SingleComponent => "single-component",
            Self::TrivialPair => "trivial-pair",
            Self::RiemannRoch => "riemann-roch",
            Self::Monomial => "monomial",
            Self::Threshold => "threshold",
            Self::Surface => "surface",
            Self::NoSection => "no-section",
            Self::Witness => "witness",
            Self::NoWitness => "no-witness",
            Self::Sum => "sum",
            Self::Product => "product",
            Self::Power => "power",
            Self::Coordinates => "coordinates",
            Self::LogCanonical => "log-canonical",
            Self::Arrangement => "arrangement",
            Self::Minors => "minors",
            Self::Undecided => "undecided",
        }
    }
}
