//! The cross-check: every other route to the answer that the input allows.

use super::Singularity;
use crate::base::{Error, ErrorKind, Limit, Result};
use crate::exact::Rational;
use crate::jumping::{CrossCheck, Supercandidate};
use crate::model::{LogResolution, Multiplicity, Verdict};

pub(super) struct SecondRoutes<'a> {
    riemann_roch: Option<CrossCheck<'a>>,
    howald: Option<std::iter::Peekable<std::vec::IntoIter<(Rational, Multiplicity)>>>,
}

impl<'a> SecondRoutes<'a> {
    pub fn new(singularity: &Singularity, model: &'a LogResolution, bound: &Rational) -> Result<Self> {
        let (Singularity { toric, limits, .. }, also_toric) = (singularity, singularity.also_toric());
        let mut howald = None;
        if let Some(toric) = toric.as_ref().or(also_toric.as_ref()) {
            let entries = howald.insert(Vec::new());
            toric.jumping_numbers(bound, &mut |entry| {
                entries.push((entry.value.clone(), entry.multiplicity.clone()));
                limits.check(Limit::Results, entries.len(), "jumping numbers")
            })?;
        }
        Ok(Self { riemann_roch: CrossCheck::new(model), howald: howald.map(|entries| entries.into_iter().peekable()) })
    }

    /// Of the numbers since the last call, up to `bound`, only `entry` may jump.
    pub fn compare(&mut self, bound: &Rational, entry: Option<&Supercandidate>) -> Result<()> {
        self.riemann_roch.iter_mut().try_for_each(|check| check.check_up_to(bound, entry))?;
        let Some(howald) = &mut self.howald else { return Ok(()) };
        let expected = howald.next_if(|(value, _)| value <= bound);
        let found = entry
            .filter(|entry| entry.verdict != Verdict::Refuted)
            .map(|entry| (entry.value.clone(), entry.multiplicity.clone()));
        if expected == found {
            return Ok(());
        }
        let text = |pair: Option<(Rational, Multiplicity)>| {
            pair.map_or("nothing".into(), |(value, m)| format!("{value} with multiplicity {m}"))
        };
        let message = format!(
            "cross-check failed at λ = {bound}: unloading gives {}, Howald's formula {}",
            text(found),
            text(expected)
        );
        Err(Error::new(ErrorKind::CheckFailed, message))
    }

    pub fn report(self) -> Vec<String> {
        let skipped =
            |count: u64| if count > 0 { format!(" (it does not apply at {count} more)") } else { String::new() };
        let riemann_roch = self
            .riemann_roch
            .map(|check| format!("Riemann-Roch agrees at {} candidates{}", check.compared, skipped(check.skipped)));
        riemann_roch.into_iter().chain(self.howald.map(|_| "Howald's formula agrees".into())).collect()
    }
}
