//! Cutting regions by the signs of polynomials, and joining them again.
//!
//! The parameters are integers, so for integer coefficients `f > 0` is `f - 1 >= 0`. A sign is proved by showing that the
//! opposite one leaves no point. On `a, b >= 1`, the polynomial `a - b` cuts out `a - b - 1 >= 0`, `a = b` and `b - a - 1 >= 0`.

use num_traits::Signed;

use super::system::Region;
use crate::algebra::{Polynomial, linear_factors};
use crate::base::{Error, Remedy, Result, work};

/// More regions than this for one question would be no closed form that anyone reads.
const MOST_REGIONS: usize = 600;

/// Joining only shortens the answer, so it gives up early.
const WORK_FOR_A_UNION: u64 = 30_000_000;
/// Parts of a hull that may be left to cover at one time.
const MOST_UNCOVERED: usize = 60;

pub(super) fn check_count(regions: usize) -> Result<()> {
    if regions > MOST_REGIONS {
        let cause = format!("a closed form would need more than {MOST_REGIONS} cases, unless a parameter is fixed");
        return Err(Error::unsupported(cause).with_remedy(Remedy::AskForSweep));
    }
    Ok(())
}

/// On the integers, `f < 0` is this `>= 0`.
fn negation(f: &Polynomial) -> Polynomial {
    -f - Polynomial::from(1)
}

impl Region {
    /// Whether `f >= 0` is proved throughout.
    pub fn implies(&self, f: &Polynomial) -> bool {
        self.conditions.contains(f) || self.with(&[negation(f)]).iter().all(Self::is_empty)
    }

    /// The parts on which `f >= 0`, without those that are proved empty.
    fn satisfying(&self, f: &Polynomial) -> Vec<Self> {
        if self.implies(f) {
            return vec![self.clone()];
        }
        self.with(std::slice::from_ref(f)).into_iter().filter(|part| !part.is_empty()).collect()
    }

    pub fn where_nonnegative(&self, f: &Polynomial) -> Vec<Self> {
        self.satisfying(&self.same_sign(f))
    }

    pub fn where_positive(&self, f: &Polynomial) -> Vec<Self> {
        self.satisfying(&(self.same_sign(f) - Polynomial::from(1)))
    }

    pub fn where_zero(&self, f: &Polynomial) -> Vec<Self> {
        let f = self.same_sign(f);
        self.satisfying(&f).iter().flat_map(|part| part.satisfying(&-&f)).collect()
    }

    pub fn is_positive(&self, f: &Polynomial) -> bool {
        self.implies(&(self.same_sign(f) - Polynomial::from(1)))
    }

    pub fn is_nonnegative(&self, f: &Polynomial) -> bool {
        self.implies(&self.same_sign(f))
    }

    pub fn is_zero(&self, f: &Polynomial) -> bool {
        self.is_nonnegative(f) && self.is_nonnegative(&-f)
    }

    /// The parts on which `f` has one sign, with that sign.
    pub fn by_sign(&self, f: &Polynomial) -> Vec<(Self, i8)> {
        let parts = [(self.where_positive(f), 1), (self.where_zero(f), 0), (self.where_positive(&-f), -1)];
        parts.into_iter().flat_map(|(parts, sign)| parts.into_iter().map(move |part| (part, sign))).collect()
    }

    /// The parts on which the first of these polynomials that is not zero is positive, or is not. One is never zero.
    pub fn by_first_sign(&self, sequence: &[Polynomial]) -> Vec<(Self, bool)> {
        let Some((first, rest)) = sequence.split_first() else { return vec![(self.clone(), true)] };
        let mut parts = Vec::new();
        for (part, sign) in self.by_sign(first) {
            if sign == 0 {
                parts.extend(part.by_first_sign(rest));
            } else {
                parts.push((part, sign > 0));
            }
        }
        parts
    }

    /// The parts on which `f + ε·t[0] + ε²·t[1] + ...` is positive for small ε.
    pub fn where_positive_after(&self, f: &Polynomial, ties: &[Polynomial]) -> Vec<Self> {
        let weak = self.where_nonnegative(f);
        // Walls are thin and slow to search, so first see whether a tie goes one way everywhere.
        let first_tie = ties.iter().find(|tie| !tie.is_zero());
        if weak.is_empty() || first_tie.is_some_and(|tie| weak.iter().all(|part| part.is_positive(tie))) {
            return weak;
        }
        let on_walls: Vec<(Self, bool)> = self.where_zero(f).iter().flat_map(|wall| wall.by_first_sign(ties)).collect();
        if on_walls.iter().all(|(_, is_positive)| *is_positive) {
            return weak;
        }
        let mut parts = self.where_positive(f);
        parts.extend(on_walls.into_iter().filter(|(_, is_positive)| *is_positive).map(|(wall, _)| wall));
        parts
    }

    /// A simpler polynomial with the same sign here: linear equations are used, and positive factors dropped.
    fn same_sign(&self, f: &Polynomial) -> Polynomial {
        let mut f = self.restrict(f);
        for equation in self.conditions.iter().filter(|&condition| self.conditions.contains(&-condition)) {
            let is_unit =
                |&i: &usize| equation.degree_in(i) == 1 && equation.coefficient_of(i, 1) == Polynomial::from(1);
            if let Some(i) = equation.variables().last().copied().filter(is_unit) {
                f = f.substitute(i, &-equation.coefficient_of(i, 0));
            }
        }
        if f.degree(self.ranges.len()) > 1 && f.variables().len() > 1 {
            let least = self.corner();
            for (factor, exponent) in linear_factors(&f).0 {
                let factor = if factor.evaluate(&least).is_negative() { -factor } else { factor };
                if factor.evaluate(&least).is_positive() && factor.is_nonnegative_from(&least) {
                    f = f.divided_by(&factor.pow(exponent)).expect("it is a factor");
                }
            }
        }
        f.scaled(&f.content().recip())
    }

    /// Disjoint parts that make up what lies outside another region.
    pub fn without(&self, other: &Self) -> Vec<Self> {
        let inequalities = other.inequalities();
        if self.with(&inequalities).iter().all(Self::is_empty) {
            return vec![self.clone()];
        }
        let mut inside = vec![self.clone()];
        let mut outside = Vec::new();
        for f in &inequalities {
            outside.extend(inside.iter().flat_map(|part| part.satisfying(&negation(f))));
            inside = inside.iter().flat_map(|part| part.satisfying(f)).collect();
        }
        outside
    }
}

/// One region that is proved to be the union of these. It is sought among the inequalities that they share.
fn union(regions: &[&Region]) -> Option<Region> {
    work::attempt(WORK_FOR_A_UNION, || covered_hull(regions)).flatten()
}

fn covered_hull(regions: &[&Region]) -> Option<Region> {
    let mut hull = Region::whole(regions[0].ranges.clone());
    for region in regions {
        for (range, own) in hull.ranges.iter_mut().zip(&region.ranges) {
            range.min = range.min.clone().min(own.min.clone());
            range.max = range.max.clone().zip(own.max.clone()).map(|(a, b)| a.max(b));
        }
    }
    for f in regions.iter().flat_map(|region| &region.conditions) {
        if !hull.conditions.contains(f) && regions.iter().all(|region| region.implies(f)) {
            hull.conditions.push(f.clone());
        }
    }
    if hull.guess().is_some_and(|point| !regions.iter().any(|region| region.contains(&point))) {
        return None;
    }
    let mut uncovered = vec![hull.clone()];
    for region in regions {
        uncovered = uncovered.iter().flat_map(|part| part.without(region)).collect();
        if uncovered.len() > MOST_UNCOVERED {
            return None;
        }
    }
    uncovered.is_empty().then_some(hull)
}

/// Joins regions where their union is a region. `serves(a, b, region)` says whether `a` can stand for `b` there.
pub(super) fn joined<T>(mut parts: Vec<(Region, T)>, serves: impl Fn(&T, &T, &Region) -> bool) -> Vec<(Region, T)> {
    let mut i = 0;
    while i < parts.len() {
        let others: Vec<usize> =
            (0..parts.len()).filter(|&j| j != i && serves(&parts[i].1, &parts[j].1, &parts[j].0)).collect();
        // Three regions can form one although no two of them do.
        let groups = (others.len() > 1).then_some(&others[..]).into_iter().chain(others.chunks(1));
        let mut unions = groups.filter_map(|group| {
            let regions: Vec<&Region> = [i].iter().chain(group).map(|&j| &parts[j].0).collect();
            Some((group, union(&regions)?))
        });
        let Some((group, whole)) = unions.next() else {
            i += 1;
            continue;
        };
        parts[i].0 = whole;
        for &j in group.iter().rev() {
            parts.remove(j);
        }
        i = 0;
    }
    parts
}
