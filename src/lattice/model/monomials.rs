//! Howald's formula at one number, on a model with rays.

use super::{Candidate, Model};
use crate::algebra::Multiplicity;
use crate::base::deadline;
use crate::exact::{Int, Rational, vector};

/// Lattice points to visit before giving up.
const MOST_POINTS: u64 = 20_000_000;

/// `<u, ray> >= bound` holds for `u = m + 1` exactly when `x^m` is still in `J(λ-ε)` along this ray.
struct Wall<'a> {
    ray: &'a [Int],
    bound: Int,
}

struct Count<'a> {
    /// The first must hold with equality.
    walls: Vec<Wall<'a>>,
    point: Vec<Int>,
    visited: u64,
}

impl Model {
    /// The number of monomials that leave the multiplier ideal at λ. Unknown if the model has no rays.
    pub fn monomials_leaving(&self, candidate: &Candidate) -> Multiplicity {
        let rays = || self.components.iter().enumerate().filter_map(|(i, c)| Some((i, c, c.ray.as_deref()?)));
        // A polynomial has the multiplier ideals of its term ideal only below 1, and repeats them.
        let periodic = rays().count() < self.components.len();
        let lambda = if periodic { candidate.value.fract() } else { candidate.value.clone() };
        if rays().next().is_none() || lambda == Rational::default() {
            return Multiplicity::Unknown;
        }
        let (mut total, mut visited) = (0u64, 0);
        let mut tight: Vec<_> = rays().filter(|(i, ..)| candidate.maximal.contains(i)).collect();
        tight.sort_by_key(|(_, component, _)| component.compact);
        for (position, &(_, component, ray)) in tight.iter().enumerate() {
            // Off the ray's support the exponents may be taken large, which satisfies every wall that sees them.
            let inside = |other: &[Int]| other.iter().zip(ray).all(|(a, b)| a.is_zero() || !b.is_zero());
            let bound = |multiplicity: &Int| (&lambda * multiplicity).ceil().to_integer();
            // Earlier tight rays hold strictly, so that no monomial counts twice.
            let counted = |i: usize| Int::from(i32::from(tight[..position].iter().any(|(j, ..)| *j == i)));
            let walls = rays()
                .filter(|(.., other)| inside(other))
                .map(|(i, c, ray)| Wall { ray, bound: bound(&c.multiplicity) + counted(i) });
            let level = bound(&component.multiplicity);
            let walls = std::iter::once(Wall { ray, bound: level.clone() }).chain(walls).collect();
            let support: Vec<usize> = (0..ray.len()).filter(|&axis| !ray[axis].is_zero()).collect();
            let mut count = Count { walls, point: vec![Int::ONE; ray.len()], visited };
            match count.points(&support, level - ray.iter().sum::<Int>()) {
                None => return Multiplicity::Unknown,
                Some(found) if found > 0 && !component.compact => return Multiplicity::Infinite,
                Some(found) => total += found,
            }
            visited = count.visited;
        }
        Multiplicity::Finite(total.into())
    }
}

impl Count<'_> {
    /// Counts the ways to spend `left` on raising the `free` coordinates above 1, within the walls.
    fn points(&mut self, free: &[usize], mut left: Int) -> Option<u64> {
        deadline::tick();
        self.visited += 1;
        let (&axis, rest) = free.split_first().filter(|_| self.visited < MOST_POINTS)?;
        let weight = &self.walls[0].ray[axis];
        if rest.is_empty() {
            self.point[axis] = &left / weight + Int::ONE;
            let on_wall = !left.is_negative() && left.divisible_by(weight);
            return Some(u64::from(
                on_wall && self.walls.iter().all(|wall| vector::dot(wall.ray, &self.point) >= wall.bound),
            ));
        }
        let mut found = 0;
        self.point[axis] = Int::ONE;
        while !left.is_negative() {
            found += self.points(rest, left.clone())?;
            self.point[axis] += Int::ONE;
            left -= weight;
        }
        Some(found)
    }
}
