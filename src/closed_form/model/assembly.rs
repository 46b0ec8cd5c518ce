//! Joins the formulas for large `d` with the direct runs for small `d`.
//!
//! A formula is extended down to the least `d` from which every run confirms it. A number that no formula then gives
//! becomes a branch of its own, for its one `d`. From the threshold on, either kind of disagreement is left open.

use super::cell::{Cell, slope};
use super::merge::Merged;
use super::region::{Facts, Region};
use super::statement::Statement;
use super::text::{Branch, Printer};
use crate::algebra::Polynomial;
use crate::exact::{Int, Rational};

/// The `d` at which branches are compared, to list them in order.
const LARGE: i64 = 1_000_000_000_000_000;

/// Branches are listed by their λ for large `d`, and then come those of a single `d`.
type Place = (Option<Int>, Rational);

pub(super) struct Assembly<'a> {
    printer: Printer<'a>,
    /// The last member that was computed directly.
    checked: &'a Int,
    /// From here on the formulas are proved. `None` if there are no members after `checked`.
    threshold: Option<&'a Int>,
    branches: Vec<(Place, Branch)>,
    open: Vec<String>,
}

impl<'a> Assembly<'a> {
    pub fn new(printer: Printer<'a>, checked: &'a Int, threshold: Option<&'a Int>, open: Vec<String>) -> Self {
        Self { printer, checked, threshold, branches: Vec::new(), open }
    }

    /// Adds the numbers `m / denominator`: each region with its pieces, then the facts that no region confirms.
    pub fn add_owner(
        &mut self,
        denominator: &Polynomial,
        regions: Vec<(Merged, Vec<Merged>)>,
        left_open: &[(Cell, String)],
        mut facts: Facts,
    ) {
        let name = self.printer.parameter();
        for (Merged { mut region, statement, .. }, pieces) in regions {
            let claimed = region.claim(&statement, &mut facts, self.printer.first, self.checked);
            if self.is_contradicted(&region) {
                let d = &region.least - Int::ONE;
                self.open
                    .push(format!("a direct run at {name} = {d} contradicts a formula, so the model is inconsistent"));
            } else if self.threshold.is_some() || !claimed.is_empty() {
                let pieces = self.settle_pieces(pieces, claimed, &region.least);
                self.add(denominator, &region, &statement, &pieces);
            }
        }
        for (cell, step) in left_open.iter().filter(|_| self.threshold.is_some()) {
            let region = Region::around(cell, self.printer.first.clone());
            let Branch { value, when, .. } = self.printer.branch(denominator, &region, &Statement::default(), &[]);
            self.open.push(format!("{value} with {}: {step}", when.join(", ")));
        }
        for (point, found) in facts {
            if self.threshold.is_some_and(|threshold| point[0] >= *threshold) && left_open.is_empty() {
                self.open.push(format!("a direct run at {name} = {} finds a number that no formula gives", point[0]));
            }
            let region = Region::point(point);
            let found = found.statement();
            self.add(denominator, &region, &found, &[(region.clone(), found.clone())]);
        }
    }

    /// The branches in order, and the open steps.
    pub fn finish(mut self) -> (Vec<Branch>, Vec<String>) {
        self.branches.sort_by(|a, b| a.0.cmp(&b.0));
        (self.branches.into_iter().map(|(_, branch)| branch).collect(), self.open)
    }

    fn is_contradicted(&self, region: &Region) -> bool {
        self.threshold.is_some_and(|threshold| region.least > *threshold)
    }

    fn add(
        &mut self,
        denominator: &Polynomial,
        region: &Region,
        statement: &Statement,
        pieces: &[(Region, Statement)],
    ) {
        let d = [if region.single { region.least.clone() } else { Int::new(LARGE) }];
        let bottom = denominator.evaluate(&d).max(Int::ONE.into());
        let only_member = region.single.then(|| region.least.clone());
        let place = (only_member, (&region.lower + &region.upper).evaluate(&d) / bottom);
        self.branches.push((place, self.printer.branch(denominator, region, statement, pieces)));
    }

    /// Extends a branch's pieces downwards, and adds the points that they miss. Where the engine names another
    /// contributing divisor than the formulas do, above the threshold, no details are given.
    fn settle_pieces(&self, pieces: Vec<Merged>, mut facts: Facts, first: &Int) -> Vec<(Region, Statement)> {
        let mut settled = Vec::new();
        for Merged { mut region, statement, .. } in pieces {
            region.claim(&statement, &mut facts, first, self.checked);
            if self.is_contradicted(&region) {
                return Vec::new();
            }
            settled.push((region, statement));
        }
        settled.sort_by_key(|(region, _)| (slope(&region.lower), region.lower.constant_term()));
        settled.extend(facts.into_iter().map(|(point, found)| (Region::point(point), found.statement())));
        settled
    }
}
