//! The quantities that are limited, and their defaults.

/// A quantity that is limited.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Limit {
    /// Bytes in an input file.
    FileSize,
    /// Brackets inside brackets.
    Nesting,
    /// The exponent of a variable.
    Exponent,
    /// Terms of an expanded polynomial, or monomials of a linear system.
    Terms,
    /// Components of a resolution.
    Components,
    /// The rank of a Picard lattice, or the number of variables.
    Rank,
    /// Jumping numbers or generators of one input, or values of one sweep.
    Results,
    /// Operations on polynomials in one phase of a computation. One takes about a nanosecond.
    Work,
}

impl Limit {
    /// Every limit.
    pub const ALL: &[Self] = &[
        Self::FileSize,
        Self::Nesting,
        Self::Exponent,
        Self::Terms,
        Self::Components,
        Self::Rank,
        Self::Results,
        Self::Work,
    ];

    /// Its name, from which each front end makes that of its option.
    pub fn name(self) -> &'static str {
        self.facts().0
    }

    /// The name and the default.
    const fn facts(self) -> (&'static str, u64) {
        match self {
            Self::FileSize => ("file-size", 64 << 20),
            Self::Nesting => ("nesting", 200),
            Self::Exponent => ("exponent", 1_000_000_000),
            Self::Terms => ("terms", 200_000),
            Self::Components => ("components", 20_000),
            Self::Rank => ("rank", 500),
            Self::Results => ("results", 4_000_000),
            Self::Work => ("work", 6_000_000_000),
        }
    }

    pub(super) const fn default_value(self) -> u64 {
        self.facts().1
    }
}
