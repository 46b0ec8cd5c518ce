//! A validated model, laid out for the engine.

use super::{Model, PicardLattice, validate};
use crate::base::Result;
use crate::exact::Int;

/// One coordinate of `-D|_E`, as the coefficients of the components that it depends on.
type SparseRow = Vec<(usize, Int)>;

/// A model that has passed the consistency rules that need no search.
#[derive(Clone, Debug)]
pub struct LogResolution {
    model: Model,
    negated_restrictions: Vec<Vec<SparseRow>>,
}

impl LogResolution {
    /// Checks the model, and names the first rule that fails.
    pub fn new(model: Model) -> Result<Self> {
        validate::check(&model)?;
        let rows = |lattice: &PicardLattice| {
            let entries = |k: usize| lattice.restrictions.iter().map(move |(i, class)| (*i, -&class[k]));
            (0..lattice.rank()).map(|k| entries(k).filter(|(_, entry)| !entry.is_zero()).collect()).collect()
        };
        let negated_restrictions =
            model.components.iter().map(|c| c.picard.as_ref().map_or(Vec::new(), rows)).collect();
        Ok(Self { model, negated_restrictions })
    }

    pub fn titled(mut self, title: Option<String>) -> Self {
        self.model.title = title;
        self
    }

    /// Overwrites `class` with `-(D - G)|_E`, where `G` is the components that `lowered` picks.
    #[inline(always)]
    pub fn write_negated(&self, on: usize, divisor: &[Int], lowered: impl Fn(usize) -> bool, class: &mut Vec<Int>) {
        class.clear();
        for row in &self.negated_restrictions[on] {
            let term = |sum: i64, (i, entry): &(usize, Int)| {
                sum.checked_add(entry.to_i64()?.checked_mul(divisor[*i].to_i64()?.checked_sub(lowered(*i).into())?)?)
            };
            class.push(
                row.iter().try_fold(0, term).map_or_else(|| general_coordinate(row, divisor, &lowered), Int::new),
            );
        }
    }
}

#[cold]
fn general_coordinate(row: &SparseRow, divisor: &[Int], lowered: &dyn Fn(usize) -> bool) -> Int {
    row.iter().map(|(i, entry)| entry * (&divisor[*i] - Int::new(lowered(*i).into()))).sum()
}

impl std::ops::Deref for LogResolution {
    type Target = Model;
    fn deref(&self) -> &Model {
        &self.model
    }
}
