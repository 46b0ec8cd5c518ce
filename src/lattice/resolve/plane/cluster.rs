//! The model of a cluster of infinitely near points on a smooth surface.
//!
//! If each component `B` has the order `μ_B` at a point, the curve `E` of that point has `e = Σ μ_B e_B` plus the order of
//! the weak transform, and `k = Σ μ_B k_B + 1`. On it `B` has degree `μ_B`, and `E` has degree -1. On an earlier curve
//! through the point, those same degrees are subtracted.
//!
//! The cusp's points have the orders 2, 1, 1, and the third lies on both earlier curves. So `e` is 2, 3, 6 and `k` is 1, 2, 4.

use std::collections::BTreeMap;

use crate::algebra::Kind;
use crate::base::{Result, bad_input};
use crate::exact::Int;
use crate::lattice::model::{Component, LogResolution, Model, PicardLattice};
use crate::lattice::resolve::names::{affine_name, exceptional_name};

/// A point of a cluster, with the points conjugate to it.
pub(super) struct Point {
    /// The earlier points on whose exceptional curves it lies.
    pub proximate: Vec<usize>,
    pub copies: Int,
    /// The multiplicity of each curve, then that of the ideal's weak transform if there is one.
    pub orders: Vec<Int>,
}

/// The curves, with these multiplicities, come first; then `E1`, `E2`, ... in the order of the points.
pub(super) fn cluster_model(points: &[Point], curves: &[Int], kind: Kind) -> Result<LogResolution> {
    let first = curves.len();
    let mut components: Vec<Component> =
        curves.iter().enumerate().map(|(i, e)| Component::affine(affine_name(i, first), e.clone())).collect();
    // The degree of each component on one copy of each exceptional curve.
    let mut degrees: Vec<BTreeMap<usize, Int>> = Vec::new();
    for (index, point) in points.iter().enumerate() {
        if let [a, b] = point.proximate[..]
            && degrees[a].get(&(first + b)).is_none_or(Int::is_zero)
        {
            return Err(bad_input!(
                "point {}: the curves of the points {} and {} do not meet there",
                index + 1,
                a + 1,
                b + 1
            ));
        }
        // The order of each component at the point.
        let mut through: BTreeMap<usize, Int> = point.orders.iter().take(first).cloned().enumerate().collect();
        through.extend(point.proximate.iter().map(|&i| (first + i, Int::ONE)));
        let weak = point.orders.get(first).cloned().unwrap_or_default();
        let multiplicity = through.iter().map(|(&i, order)| order * &components[i].multiplicity).sum::<Int>() + weak;
        let discrepancy =
            point.proximate.iter().map(|&i| components[first + i].discrepancy.to_integer()).sum::<Int>() + Int::ONE;
        through.insert(first + index, Int::new(-1));
        for &earlier in &point.proximate {
            let count = &point.copies / &points[earlier].copies;
            for (&i, order) in through.iter() {
                *degrees[earlier].entry(i).or_default() -= order * &count;
            }
        }
        degrees.push(through);
        let curve =
            Component::exceptional(exceptional_name(index), multiplicity, discrepancy.into(), PicardLattice::line([]));
        components.push(Component { copies: point.copies.clone(), ..curve });
    }
    for (component, degrees) in components[first..].iter_mut().zip(degrees) {
        component.picard = Some(PicardLattice::line(degrees));
    }
    LogResolution::new(Model::new(2, kind, components))
}
