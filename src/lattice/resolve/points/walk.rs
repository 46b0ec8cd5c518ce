//! Blows up points until none is bad. [`Centres`] says which are.
//!
//! Conjugate points are blown up together, over a tower of extensions that is not known to be a field. The equations are
//! cut off at some degree. If the points turn out to differ, or too much was cut off, the walk starts again.
//!
//! The cusp `y² - x³` takes three sites: the origin, the point where `y² - x` touches the first curve, and the point where
//! three curves then meet.

use super::{Attempt, Direction, Interruption, Site, Transform};
use crate::algebra::{Polynomial, Splits};
use crate::base::{Limit, Limits, Result, deadline};

/// The degree at which the first attempt cuts the equations off.
const FIRST_PRECISION: u64 = 12;

/// The geometry that decides which points to blow up.
pub trait Centres {
    /// Whether the total transform fails to be a normal crossing divisor at this point.
    fn is_bad(&mut self, site: &Site, transforms: &[Transform]) -> Attempt<bool>;

    /// Points on the exceptional divisor of the site with this index, among which are all the bad ones.
    fn suspects(
        &mut self,
        index: usize,
        site: &Site,
        transforms: &[Transform],
        splits: &Splits,
    ) -> Attempt<Vec<Direction>>;
}

/// The state that one attempt hands to the next.
pub struct Walk<'a> {
    pub splits: Splits,
    /// The sites of the present attempt, each after its parent.
    pub sites: Vec<Site>,
    /// The degree at which the equations are cut off, at first.
    pub precision: u64,
    limits: &'a Limits,
}

impl<'a> Walk<'a> {
    pub fn new(limits: &'a Limits) -> Self {
        Self { splits: Splits::default(), sites: Vec::new(), precision: FIRST_PRECISION, limits }
    }

    /// Repeats an attempt, with more precision or finer orbits, until it is not interrupted.
    pub fn settle<T>(&mut self, mut attempt: impl FnMut(&mut Self) -> Attempt<T>) -> Result<T> {
        loop {
            match attempt(self) {
                Ok(result) => return Ok(result),
                Err(Interruption::Failed(error)) => return Err(error),
                Err(Interruption::Split(split)) => self.splits.note(split),
                Err(Interruption::Precision) => self.precision = self.precision.saturating_add(self.precision / 2),
            }
            self.sites.clear();
        }
    }

    /// Resolves the germs of some ideals at the origin of `start`'s coordinates, depth first.
    pub fn descend(&mut self, centres: &mut impl Centres, start: Direction, ideals: &[Vec<Polynomial>]) -> Attempt<()> {
        let first = Site { parent: None, on: vec![None; start.slopes.len()], direction: start, orders: Vec::new() };
        let transforms: Vec<Transform> = ideals.iter().map(|members| Transform::new(members, self.precision)).collect();
        let mut waiting = vec![(first, transforms)];
        while let Some((mut site, transforms)) = waiting.pop() {
            deadline::tick();
            let terms: usize = transforms.iter().map(Transform::terms).sum();
            self.limits.check(Limit::Terms, terms, "terms in a strict transform")?;
            site.orders =
                transforms.iter().map(|transform| transform.order(&site.direction.tower)).collect::<Attempt<_>>()?;
            if !centres.is_bad(&site, &transforms)? {
                continue;
            }
            let index = self.sites.len();
            self.limits.check(Limit::Components, index + 1, "blow-ups")?;
            let mut children = Vec::new();
            for direction in centres.suspects(index, &site, &transforms, &self.splits)?.into_iter().rev() {
                let blown_up = transforms.iter().zip(&site.orders).map(|(t, &order)| t.blown_up(order, &direction));
                let blown_up: Vec<Transform> = blown_up.collect();
                children.push((site.child(index, direction), blown_up));
            }
            // The points on the most exceptional components are taken first.
            children.sort_by_key(|(child, _)| child.on.iter().flatten().count());
            waiting.append(&mut children);
            self.sites.push(site);
        }
        Ok(())
    }
}
