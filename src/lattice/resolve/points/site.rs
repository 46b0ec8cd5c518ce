//! Centres of point blow-ups, and the changes of coordinates that lead to them.

use super::COORDINATES;
use crate::algebra::{Polynomial, Tower};

/// A point on the exceptional divisor of a blow-up, with the points conjugate to it.
///
/// In its chart `x[axis]` stays, and each other `x[j]` becomes `x[axis]·(x[j] + slopes[j])`.
#[derive(Clone, Debug)]
pub struct Direction {
    pub axis: usize,
    /// Each is zero or invertible in the tower.
    pub slopes: Vec<Polynomial>,
    pub tower: Tower,
}

/// A point that is blown up, with the points conjugate to it.
#[derive(Clone, Debug)]
pub struct Site {
    /// The site on whose exceptional divisor it was found. The first site has none.
    pub parent: Option<usize>,
    pub direction: Direction,
    /// For each coordinate, the earlier site whose exceptional divisor it defines here.
    pub on: Vec<Option<usize>>,
    /// The order of each strict or weak transform.
    pub orders: Vec<u64>,
}

impl Site {
    /// A point on the exceptional divisor of this site, which has this index. Its orders are not known yet.
    pub fn child(&self, index: usize, direction: Direction) -> Self {
        let mut on = self.on.clone();
        for (earlier, slope) in on.iter_mut().zip(&direction.slopes) {
            if !slope.is_zero() {
                *earlier = None;
            }
        }
        on[direction.axis] = Some(index);
        Self { parent: Some(index), direction, on, orders: Vec::new() }
    }

    /// The earlier sites on whose exceptional divisors it lies.
    pub fn proximate(&self) -> impl Iterator<Item = usize> {
        self.on.iter().flatten().copied()
    }
}

impl Direction {
    /// Where a walk over the rationals starts.
    pub fn origin(dimension: usize) -> Self {
        Self::corner(dimension, 0, &Tower::new(COORDINATES))
    }

    /// The direction of a coordinate axis.
    pub fn corner(dimension: usize, axis: usize, tower: &Tower) -> Self {
        Self { axis, slopes: vec![Polynomial::default(); dimension], tower: tower.clone() }
    }

    pub fn with_slope(mut self, coordinate: usize, slope: Polynomial) -> Self {
        self.slopes[coordinate] = slope;
        self
    }

    /// The homogeneous coordinates of the exceptional divisor, as functions on it near this point.
    pub fn homogeneous_coordinates(&self) -> Vec<Polynomial> {
        let coordinate =
            |(j, slope): (usize, &Polynomial)| if j == self.axis { 1.into() } else { Polynomial::variable(j) + slope };
        self.slopes.iter().enumerate().map(coordinate).collect()
    }
}

/// Carries functions from the coordinates at site `from` to those at its descendant `to`, up to terms of degree
/// `precision`.
pub fn pull_back(
    sites: &[Site],
    from: usize,
    to: usize,
    mut functions: Vec<Polynomial>,
    precision: u64,
) -> Vec<Polynomial> {
    let path: Vec<usize> =
        std::iter::successors(Some(to), |&site| sites[site].parent).take_while(|&site| site != from).collect();
    for &site in path.iter().rev() {
        for f in functions.iter_mut() {
            *f = sites[site].direction.apply(f, 0, precision).0;
        }
    }
    functions
}
