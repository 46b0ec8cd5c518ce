//! Roots that agree so far, with germs that are made more precise on demand.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::germ::{EXACT, Germ};
use super::record::Root;
use super::substitution::Substitution;
use crate::algebra::Polynomial;
use crate::valuation::arcs::{GenericArc, Series, checked_order};

/// The first precision in `s` that is tried.
const FIRST_MARGIN: u64 = 6;

/// The roots of positive order of some germs in `s` and `Z`.
pub struct Cluster {
    /// Its coordinate in the level's variable holds `Z`.
    pub arc: GenericArc,
    /// That of the valuation that has a transcendental for `Z`.
    pub log_discrepancy: u64,
    /// The orders of that valuation on the level's polynomials.
    pub orders: Vec<u64>,
    /// Of the polynomials that have a root here, after their positions.
    pub germs: Vec<(usize, Germ)>,
    /// The multiple root that its next node comes after.
    pub follows: Root,
    /// The precision that a germ is given, at most.
    margin: u64,
    path: Option<Rc<Path>>,
}

/// The steps that led to a cluster, the last first.
struct Path {
    step: Substitution,
    /// The power of `s` that the step took out of each polynomial that has a root in the cluster.
    orders: BTreeMap<usize, u64>,
    before: Option<Rc<Path>>,
}

impl Drop for Path {
    /// A long path must not be freed by recursion.
    fn drop(&mut self) {
        while let Some(mut before) = self.before.take().and_then(Rc::into_inner) {
            self.before = before.before.take();
        }
    }
}

/// The way from a cluster to a smaller one.
pub struct Descent<'a> {
    pub step: Substitution,
    pub root: Root,
    /// Those of the valuation at which the step is taken.
    pub orders: &'a [u64],
    /// The germs that may have a root there, after their positions.
    pub germs: Vec<&'a (usize, Germ)>,
}

impl Cluster {
    /// All roots over a valuation of the base. There is a germ for each polynomial.
    pub fn over(arc: GenericArc, log_discrepancy: u64, germs: Vec<Germ>, follows: Root) -> Self {
        let orders = germs.iter().map(|germ| germ.order).collect();
        let germs = germs.into_iter().enumerate().collect();
        Self { arc, log_discrepancy, orders, germs, follows, margin: FIRST_MARGIN, path: None }
    }

    pub fn root_count(&self) -> u64 {
        self.germs.iter().map(|(_, germ)| germ.roots()).sum()
    }

    /// The smaller cluster. `arc` is this one's, with the step taken.
    pub fn after(&self, descent: Descent, arc: GenericArc) -> Self {
        let Descent { step, root, orders, germs: candidates } = descent;
        let mut germs = Vec::new();
        let mut taken_out = BTreeMap::new();
        for (position, germ) in candidates {
            // The first coefficient is cheap, and says whether the germ has a root here.
            let start = germ.after(&step, 1);
            if start.roots() > 0 {
                taken_out.insert(*position, start.order);
                germs.push((*position, if start.precision > 1 { start } else { germ.after(&step, self.margin) }));
            }
        }
        let log_discrepancy = checked_order(step.slope.weight(self.log_discrepancy, 1));
        let path = Some(Rc::new(Path { step, orders: taken_out, before: self.path.clone() }));
        Self { arc, log_discrepancy, orders: orders.to_vec(), germs, follows: root, margin: self.margin, path }
    }

    /// Computes the germs again, from the base's arc on, with more precision. `coefficients` are those of the level's
    /// polynomials in its variable.
    pub fn refine(&mut self, coefficients: &[BTreeMap<u64, Polynomial>], base: &mut Series) {
        let path: Vec<&Path> = std::iter::successors(self.path.as_deref(), |path| path.before.as_deref()).collect();
        let inexact = self.germs.iter().map(|(_, germ)| germ.precision).filter(|&precision| precision != EXACT);
        let least = inexact.min().unwrap_or(0);
        // Near the base, a germ that fell far short of the margin is first brought up to it.
        if least >= self.margin / 2 || path.len() > 1 {
            self.margin = checked_order(u128::from(least.max(self.margin)) * 3 / 2);
        }
        for (position, germ) in &mut self.germs {
            if germ.precision >= self.margin {
                continue;
            }
            // From the cluster back to the base: the precision that is needed after each step, and then before all.
            let mut needed_after = Vec::new();
            let mut needed = self.margin;
            for link in &path {
                needed_after.push(needed);
                let before_division = u128::from(needed) + u128::from(link.orders[position]);
                needed = checked_order(before_division.div_ceil(link.step.slope.b.into()));
            }
            *germ = Germ::on_arc(&coefficients[*position], base, needed);
            for (link, &precision) in path.iter().zip(&needed_after).rev() {
                *germ = germ.after(&link.step, precision);
            }
        }
    }
}
