//! The edges of Newton polygons.

use super::germ::{EXACT, Germ};
use crate::base::work;
use crate::exact::{Rational, compare};
use std::collections::BTreeMap;

/// The roots of one order in a cluster.
pub struct Edge {
    /// The order is `a/b`.
    pub slope: (u64, u64),
    /// For each germ: the least weight of a term, and its roots of higher order and of at least this order.
    pub spans: Vec<(u128, u64, u64)>,
}

/// The edges of the germs' Newton polygons, by increasing order of the roots, until at most one root is left. `None`
/// if the precision does not show them.
pub fn edges(germs: &[(usize, Germ)]) -> Option<Vec<Edge>> {
    let polygons: Vec<BTreeMap<u64, u64>> = germs.iter().map(|(_, germ)| germ.polygon()).collect();
    let mut left: Vec<u64> = germs.iter().map(|(_, germ)| germ.roots()).collect();
    let mut edges = Vec::new();
    while left.iter().sum::<u64>() > 1 {
        work::spend(100 * polygons.iter().map(BTreeMap::len).sum::<usize>() as u64);
        let slopes = polygons.iter().zip(&left).flat_map(|(polygon, &end)| {
            polygon
                .range(..end)
                .map(move |(power, order)| Rational::new_raw((order - polygon[&end]).into(), (end - power).into()))
        });
        let slope = slopes.min_by(compare)?.reduced();
        let (a, b) = (slope.numer().to_u64()?, slope.denom().to_u64()?);
        let weight =
            |(power, order): (&u64, &u64)| u128::from(b) * u128::from(*order) + u128::from(a) * u128::from(*power);
        let mut spans = Vec::new();
        for ((polygon, end), (_, germ)) in polygons.iter().zip(&mut left).zip(germs) {
            let least = weight((end, &polygon[end]));
            if germ.precision != EXACT && least >= u128::from(b) * u128::from(germ.precision) {
                return None;
            }
            let (&start, _) = polygon.iter().find(|&point| weight(point) == least)?;
            spans.push((least, start, std::mem::replace(end, start)));
        }
        edges.push(Edge { slope: (a, b), spans });
    }
    Some(edges)
}
