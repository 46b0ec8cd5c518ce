//! A plane branch from its semigroup or its Puiseux characteristic.
//!
//! Each characteristic exponent adds the points of one run of Euclid's algorithm, whose remainders are the multiplicities.
//! The cusp has the characteristic (2; 3), and the pairs (2, 3), (2, 1), (1, 1) give the multiplicities 2, 1, 1.
//!
//! With `e_i` the gcd of the first `i + 1` numbers, the generators `g_i` of the semigroup give the characteristic by
//! `β_i = β_(i-1) + g_i - (e_(i-2)/e_(i-1))·g_(i-1)`. So ⟨4, 6, 13⟩ is the branch (4; 6, 7).

use super::cluster::{Point, cluster_model};
use crate::algebra::Kind;
use crate::base::{Limit, Limits, Result, bad_input};
use crate::exact::Int;
use crate::lattice::model::LogResolution;

/// The greatest common divisors of the first 1, 2, ... numbers, which must fall at each step and reach 1.
fn falling_gcds(numbers: &[Int]) -> Result<Vec<Int>> {
    if !numbers.first().is_some_and(Int::is_positive) || !numbers.is_sorted_by(|a, b| a < b) {
        return Err(bad_input!("the numbers must be positive and increasing"));
    }
    let mut gcds = vec![numbers[0].clone()];
    for (number, i) in numbers[1..].iter().zip(0..) {
        if number.divisible_by(&gcds[i]) {
            return Err(bad_input!(
                "{number} is a multiple of {}, the gcd of the numbers before it; for a plane branch each number lowers the gcd",
                gcds[i]
            ));
        }
        gcds.push(gcds[i].gcd(number));
    }
    match gcds.last() {
        Some(last) if !last.is_one() => Err(bad_input!("the gcd of the numbers is {last}, and must be 1")),
        _ => Ok(gcds),
    }
}

/// The branch whose semigroup has these minimal generators.
pub fn from_semigroup(generators: &[Int], limits: &Limits) -> Result<LogResolution> {
    let mut generators = generators.to_vec();
    generators.sort();
    let gcds = falling_gcds(&generators)?;
    let mut characteristic: Vec<Int> = generators.iter().take(2).cloned().collect();
    for i in 2..generators.len() {
        let reached = &gcds[i - 2] / &gcds[i - 1] * &generators[i - 1];
        if generators[i] <= reached {
            return Err(bad_input!(
                "this is not the semigroup of a plane branch: {} must be above {reached}",
                generators[i]
            ));
        }
        characteristic.push(&characteristic[i - 1] + &generators[i] - reached);
    }
    from_characteristic(&characteristic, limits)
}

/// The branch with Puiseux characteristic `(n; β1, ..., βg)`. Its blow-ups follow Euclid's algorithm.
pub fn from_characteristic(characteristic: &[Int], limits: &Limits) -> Result<LogResolution> {
    let gcds = falling_gcds(characteristic)?;
    let mut points: Vec<Point> = Vec::new();
    for i in 1..characteristic.len() {
        let gap = if i == 1 { characteristic[1].clone() } else { &characteristic[i] - &characteristic[i - 1] };
        // The orders of the two coordinates on the branch, and the exceptional curves that they define.
        let mut orders = [gcds[i - 1].clone(), gap];
        let mut on = [points.len().checked_sub(1), None];
        while orders.iter().all(Int::is_positive) {
            let small = usize::from(orders[1] < orders[0]);
            let multiplicity = orders[small].clone();
            orders[1 - small] -= &multiplicity;
            points.push(Point {
                proximate: on.into_iter().flatten().collect(),
                copies: Int::ONE,
                orders: vec![multiplicity],
            });
            on[small] = Some(points.len() - 1);
            limits.check(Limit::Components, points.len(), "blow-ups")?;
        }
    }
    cluster_model(&points, &[Int::ONE], Kind::Divisor)
}
