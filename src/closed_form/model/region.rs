//! Regions of a closed form, and how far down in `d` they hold.

use std::collections::BTreeMap;

use super::cell::Cell;
use super::statement::{Fact, Statement};
use super::{D, M};
use crate::algebra::Polynomial;
use crate::exact::Int;

/// What direct runs found, at points `[d, m]`.
pub(super) type Facts = BTreeMap<[Int; 2], Fact>;

/// The points `(d, m)` in a residue class, with `lower(d) <= m <= upper(d)` and `d` in a range.
#[derive(Clone, Debug)]
pub(super) struct Region {
    /// The residues of `d` and `m`.
    pub residues: [Int; 2],
    pub moduli: [Int; 2],
    pub lower: Polynomial,
    pub upper: Polynomial,
    pub least: Int,
    /// Whether `d` is `least` alone.
    pub single: bool,
}

impl Region {
    pub fn point([d, m]: [Int; 2]) -> Self {
        Self { lower: m.clone().into(), upper: m.into(), single: true, ..Self::around(&Cell::axis(), d) }
    }

    /// The cell without its condition on `m` modulo the stride.
    pub fn around(cell: &Cell, least: Int) -> Self {
        let residues = [cell.residue.clone(), Int::ZERO];
        let moduli = [cell.period.clone(), Int::ONE];
        Self { residues, moduli, lower: cell.lower.clone(), upper: cell.upper.clone(), least, single: false }
    }

    pub fn is_line(&self) -> bool {
        self.lower == self.upper
    }

    /// The points at one `d`, whatever the range.
    pub fn points(&self, d: &Int) -> impl Iterator<Item = [Int; 2]> {
        let [lower, upper] = [&self.lower, &self.upper].map(|bound| bound.evaluate(std::slice::from_ref(d)));
        let (lower, upper) = (lower.ceil().to_integer(), upper.floor().to_integer());
        let is_member = (d - &self.residues[D]).divisible_by(&self.moduli[D]);
        let first = is_member.then(|| (&self.residues[M] - &lower).modulo(&self.moduli[M]) + lower);
        let numerators = std::iter::successors(first, |m| Some(m + &self.moduli[M]));
        numerators.take_while(move |m| *m <= upper).map(|m| [d.clone(), m])
    }

    /// Extends the range downwards from `last` to `first` while the facts confirm the statement at every point, and
    /// takes those facts out.
    pub fn claim(&mut self, statement: &Statement, facts: &mut Facts, first: &Int, last: &Int) -> Facts {
        let mut claimed = Facts::new();
        self.least = last + Int::ONE;
        while self.least > *first {
            let d = &self.least - Int::ONE;
            let is_confirmed = |point| facts.get(&point).is_some_and(|found| statement.is_confirmed(&point, found));
            if !self.points(&d).all(is_confirmed) {
                break;
            }
            claimed.extend(self.points(&d).filter_map(|point| facts.remove_entry(&point)));
            self.least = d;
        }
        claimed
    }
}
