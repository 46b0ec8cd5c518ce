//! Size limits, which turn an input that would exhaust the machine into a quick refusal.

use super::{Error, ErrorKind, Result};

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

    /// Its name on the command line, after `--max-`.
    pub fn name(self) -> &'static str {
        self.facts().0
    }

    /// The name of the flag after `--max-`, and the default.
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

/// The values of the limits. The defaults are far above real use.
#[derive(Clone, Debug, Default)]
pub struct Limits {
    changed: Vec<(Limit, u64)>,
}

impl Limits {
    /// Sets one limit.
    pub fn set(&mut self, limit: Limit, value: u64) {
        self.changed.insert(0, (limit, value));
    }

    /// The value of one limit.
    pub fn get(&self, limit: Limit) -> u64 {
        self.changed.iter().find(|(other, _)| *other == limit).map_or(limit.facts().1, |&(_, value)| value)
    }

    /// Fails when `amount` is past the limit. `what` is a plural noun: "terms", "blow-ups".
    pub(crate) fn check(&self, limit: Limit, amount: impl TryInto<u64>, what: &str) -> Result<()> {
        match amount.try_into() {
            Ok(amount) if amount <= self.get(limit) => Ok(()),
            _ => Err(self.exceeded(limit, what)),
        }
    }

    pub(crate) fn exceeded(&self, limit: Limit, what: &str) -> Error {
        let message = format!("too many {what}: the limit is {}; --max-{} raises it", self.get(limit), limit.facts().0);
        Error::new(ErrorKind::Limit, message)
    }
}
