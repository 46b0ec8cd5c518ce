//! A validated model, laid out for the engine.

use super::{Component, Model, PicardLattice, validate};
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
        let rows = |component: &Component| component.picard.as_ref().map_or(Vec::new(), negated_rows);
        let negated_restrictions = model.components.iter().map(rows).collect();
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
            let coordinate = coordinate_in_words(row, divisor, &lowered);
            class.push(coordinate.map_or_else(|| general_coordinate(row, divisor, &lowered), Int::new));
        }
    }
}

fn negated_rows(lattice: &PicardLattice) -> Vec<SparseRow> {
    let mut rows = vec![SparseRow::new(); lattice.rank()];
    for (i, class) in &lattice.restrictions {
        for (row, entry) in rows.iter_mut().zip(class) {
            if !entry.is_zero() {
                row.push((*i, -entry));
            }
        }
    }
    rows
}

/// `None` if a number does not fit a machine word.
#[inline(always)]
fn coordinate_in_words(row: &SparseRow, divisor: &[Int], lowered: &impl Fn(usize) -> bool) -> Option<i64> {
    let mut sum = 0i64;
    for (i, entry) in row {
        let coefficient = divisor[*i].to_i64()?.checked_sub(lowered(*i).into())?;
        sum = sum.checked_add(entry.to_i64()?.checked_mul(coefficient)?)?;
    }
    Some(sum)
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
