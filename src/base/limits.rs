//! Size limits, which turn an input that would exhaust the machine into a quick refusal.

use super::{Error, ErrorKind, Limit, Remedy, Result};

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
        self.changed.iter().find(|(other, _)| *other == limit).map_or(limit.default_value(), |&(_, value)| value)
    }

    /// Fails when `amount` is past the limit. `what` is a plural noun: "terms", "blow-ups".
    pub(crate) fn check(&self, limit: Limit, amount: impl TryInto<u64>, what: &str) -> Result<()> {
        match amount.try_into() {
            Ok(amount) if amount <= self.get(limit) => Ok(()),
            _ => Err(self.exceeded(limit, what)),
        }
    }

    pub(crate) fn exceeded(&self, limit: Limit, what: &str) -> Error {
        let cause = format!("too many {what}: the limit is {}", self.get(limit));
        Error::new(ErrorKind::Limit, cause).with_remedy(Remedy::Raise(limit))
    }
}
