//! The orders of the roots of several germs, from their Newton polygons.
//!
//! Mark the point `(i, k)` where the coefficient of `Z^i` has the order `k` in `s`. An edge of the lower hull that
//! falls by `q` in each of `m` steps stands for `m` roots of the order `q` (Newton). Each germ must show all of the
//! edges that are used.
//!
//! `(Z - s)·(Z^2 - s^3)` has the corners (0, 4), (2, 1) and (3, 0). So it has one root of the order 1, and two of 3/2.

use std::collections::BTreeMap;

use super::germ::{EXACT, Germ};
use crate::base::work;
use crate::exact::{Rational, compare};
use crate::valuation::arcs::Slope;

const WORK_PER_POINT: u64 = 100;

/// For each power of `Z`, the order in `s` of its coefficient.
type Polygon = BTreeMap<u64, u64>;

/// The roots of one order in a cluster.
pub struct Edge {
    pub slope: Slope,
    /// One for each germ.
    pub segments: Vec<Segment>,
}

/// Where a germ's polygon touches a line of the edge's slope. That may be in a single point.
pub struct Segment {
    /// The least weight of a term.
    pub weight: u128,
    /// The number of roots of a higher order.
    pub start: u64,
    /// The number of roots of at least this order.
    pub end: u64,
}

/// The edges by increasing order of the roots, until at most one root is left. `None` if the precision does not show
/// them.
pub fn edges(germs: &[&Germ]) -> Option<Vec<Edge>> {
    let polygons: Vec<Polygon> = germs.iter().map(|germ| germ.polygon()).collect();
    let points: usize = polygons.iter().map(Polygon::len).sum();
    let mut roots_left: Vec<u64> = germs.iter().map(|germ| germ.roots()).collect();
    let mut edges = Vec::new();
    while roots_left.iter().sum::<u64>() > 1 {
        work::spend(WORK_PER_POINT * points as u64);
        let slope = least_slope(&polygons, &roots_left)?;
        let mut segments = Vec::new();
        for (i, germ) in germs.iter().enumerate() {
            let end = roots_left[i];
            let weight = slope.weight(polygons[i][&end], end);
            if germ.precision != EXACT && weight >= slope.weight(germ.precision, 0) {
                return None;
            }
            let (&start, _) = polygons[i].iter().find(|&(&power, &order)| slope.weight(order, power) == weight)?;
            segments.push(Segment { weight, start, end });
            roots_left[i] = start;
        }
        edges.push(Edge { slope, segments });
    }
    Some(edges)
}

/// The least order of a root that is left. `None` if no point shows one.
fn least_slope(polygons: &[Polygon], roots_left: &[u64]) -> Option<Slope> {
    let mut slopes = Vec::new();
    for (polygon, &end) in polygons.iter().zip(roots_left) {
        for (power, order) in polygon.range(..end) {
            slopes.push(Rational::new_raw((order - polygon[&end]).into(), (end - power).into()));
        }
    }
    let least = slopes.into_iter().min_by(compare)?.reduced();
    Some(Slope { a: least.numer().to_u64()?, b: least.denom().to_u64()? })
}
