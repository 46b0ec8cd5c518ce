//! The search's own copy of a chart, on which it tries changes of coordinates before it proposes them.

use super::order::Marked;
use crate::algebra::Polynomial;
use crate::valuation::charts::geometry::{Change, Frame, Region, factors};
use crate::valuation::charts::kernel::Chart;

#[derive(Clone)]
pub struct Draft {
    pub frame: Frame,
    pub region: Region,
    pub boundary: Vec<usize>,
    /// The polynomials whose centre is sought.
    pub marked: Vec<Marked>,
    /// It holds the points at which they have their highest order.
    pub locus: Region,
    pub changes: Vec<Change>,
    /// What the changes need to be units, in the chart's own coordinates.
    pub units: Vec<Polynomial>,
}

impl Draft {
    pub fn new(chart: &Chart, marked: Vec<Marked>, locus: Region) -> Self {
        Self {
            frame: chart.frame().clone(),
            region: chart.region().clone(),
            boundary: chart.boundary().keys().copied().collect(),
            marked,
            locus,
            changes: Vec::new(),
            units: Vec::new(),
        }
    }

    /// A function in the chart's own coordinates.
    pub fn original(&self, f: &Polynomial) -> Polynomial {
        self.changes.iter().rev().fold(f.clone(), |f, change| change.preimage(&f))
    }

    /// Leaves the zeros of a function, which must not be zero.
    pub fn localise(&mut self, f: &Polynomial) {
        if self.region.has_unit(f) {
            return;
        }
        for (factor, _) in factors(f) {
            if !self.region.has_unit(&factor) {
                self.units.push(self.original(&factor));
            }
        }
        self.region = self.region.with_units([f]);
        self.locus = self.locus.with_units([f]);
    }

    /// Takes `g` for the coordinate `x`.
    pub fn change(&mut self, g: &Polynomial, x: usize) -> Change {
        let change = self.frame.change(g, x);
        self.frame = change.frame.clone();
        self.region = change.region(&self.region);
        self.locus = change.region(&self.locus);
        self.boundary.retain(|&other| other != x);
        self.marked = changed(&self.marked, &change);
        self.changes.push(change.clone());
        change
    }

    pub fn terms(&self) -> usize {
        self.marked.iter().map(|marked| marked.f.len()).sum()
    }
}

pub fn changed(marked: &[Marked], change: &Change) -> Vec<Marked> {
    marked.iter().map(|Marked { f, mark }| Marked { f: change.image(f), mark: mark.clone() }).collect()
}
