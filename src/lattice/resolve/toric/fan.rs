//! A regular fan that refines the normal fan of a Newton polyhedron.
//!
//! A simplicial cone is regular if its rays are a basis of the lattice. Any other holds a lattice point whose coordinates
//! are in [0, 1), and subdividing there lowers the determinants. So the subdivisions end.
//!
//! The normal fan of `(x², y³)` has the rays (1, 0), (3, 2) and (0, 1). Adding (2, 1) and (1, 1) makes it regular.

use std::collections::{BTreeSet, HashSet};

use super::Newton;
use crate::base::{Limit, Limits, Result, deadline};
use crate::exact::{Bits, Cone, Int, SquareSolver, vector};

/// Lattice points of a cone among which the best new ray is looked for.
const MOST_TRIED: usize = 50_000;
/// Maximal cones that the fan may have, for each component that the limit allows.
const CONES_PER_RAY: usize = 20;

/// Facets that the normal cone of one vertex may have.
const MOST_FACETS: usize = 1 << 16;

/// A simplicial fan on the positive orthant.
pub(super) struct Fan {
    /// The axes first.
    pub rays: Vec<Vec<Int>>,
    /// The maximal cones, as sorted lists of rays.
    pub cones: Vec<Vec<usize>>,
}

impl Fan {
    /// Triangulates the normal fan, then subdivides at short vectors. Both keep the modification projective.
    pub fn refining(newton: &Newton, limits: &Limits) -> Result<Self> {
        let mut fan = Self::triangulated(newton, limits)?;
        let mut waiting = std::mem::take(&mut fan.cones);
        while let Some(cone) = waiting.pop() {
            deadline::tick();
            let Some((ray, face)) = fan.short_vector(&cone) else {
                fan.cones.push(cone);
                continue;
            };
            waiting.push(cone);
            // No regular cone holds the face, since the new ray is a fractional combination of it.
            let star: Vec<Vec<usize>> =
                waiting.extract_if(.., |cone| face.iter().all(|ray| cone.contains(ray))).collect();
            let new = fan.rays.len();
            for cone in &star {
                for dropped in &face {
                    waiting.push(cone.iter().copied().filter(|ray| ray != dropped).chain([new]).collect());
                }
            }
            fan.rays.push(ray);
            let size = fan.rays.len().max((fan.cones.len() + waiting.len()) / CONES_PER_RAY);
            limits.check(Limit::Components, size, "rays in the toric resolution")?;
        }
        Ok(fan)
    }

    fn triangulated(newton: &Newton, limits: &Limits) -> Result<Self> {
        let n = newton.dimension;
        let mut rays: Vec<Vec<Int>> = (0..n).map(|axis| vector::unit(n, axis)).collect();
        let mut normals: Vec<_> = newton.walls.iter().filter(|wall| !wall.base().is_one()).collect();
        normals.sort_by_key(|wall| (wall.base(), wall.normal.clone()));
        rays.extend(normals.into_iter().map(|wall| wall.normal.clone()));
        let too_many = || limits.exceeded(Limit::Components, "rays in the toric resolution");
        limits.check(Limit::Components, rays.len(), "rays in the toric resolution")?;

        let vertices: Vec<Vec<Int>> = newton.vertices().map(|vertex| vertex.point(n)).collect();
        let levels: Vec<Option<Int>> =
            rays.iter().map(|ray| vertices.iter().map(|vertex| vector::dot(ray, vertex)).min()).collect();
        let mut cones = Vec::new();
        for vertex in &vertices {
            // Pulling the interior rays first leaves the boundary as it is.
            let around: Vec<usize> =
                (0..rays.len()).rev().filter(|&i| Some(vector::dot(&rays[i], vertex)) == levels[i]).collect();
            let cone =
                Cone::new(n, around.iter().map(|&i| rays[i].clone()).collect(), MOST_FACETS).ok_or_else(too_many)?;
            let simplices = cone.triangulate(&Bits::of(around.len(), 0..around.len()), n);
            cones.extend(simplices.iter().map(|simplex| simplex.iter().rev().map(|&j| around[j]).collect::<Vec<_>>()));
        }
        Ok(Self { rays, cones })
    }

    pub fn solver(&self, cone: &[usize]) -> SquareSolver {
        let rays: Vec<Vec<Int>> = cone.iter().map(|&i| self.rays[i].clone()).collect();
        SquareSolver::new(rays[0].len(), &rays).expect("the fan is simplicial")
    }

    /// A lattice point with small fractional coordinates in the cone, and the face that holds it. `None` if the cone
    /// is regular. The coordinates are the determinants of the new cones, as shares of the old one.
    fn short_vector(&self, cone: &[usize]) -> Option<(Vec<Int>, Vec<usize>)> {
        let SquareSolver { duals, denominator, .. } = self.solver(cone);
        let n = cone.len();
        let reduced = |point: Vec<Int>| point.iter().map(|x| x.modulo(&denominator)).collect::<Vec<_>>();
        // The lattice modulo the rays, by the numerators of the coordinates.
        let mut group = vec![vector::zeros(n)];
        let mut seen: HashSet<Vec<Int>> = group.iter().cloned().collect();
        for step in vector::transposed(n, &duals) {
            // Adding the step to every element, new ones included, closes the group under it.
            let mut next = 0;
            while next < group.len() && group.len() < MOST_TRIED {
                let sum = reduced(vector::difference(&group[next], &step));
                if seen.insert(sum.clone()) {
                    group.push(sum);
                }
                next += 1;
            }
        }
        let best =
            group.into_iter().skip(1).min_by_key(|point| (point.iter().sum::<Int>(), point.iter().max().cloned()))?;
        let rays: Vec<Vec<Int>> = cone.iter().map(|&i| self.rays[i].clone()).collect();
        let face = cone.iter().zip(&best).filter(|(_, x)| !x.is_zero()).map(|(&i, _)| i).collect();
        Some((vector::primitive(vector::combination(n, &best, &rays)), face))
    }

    /// The maximal cones of the part of the fan in the coordinate subspace of a ray, that hold the ray.
    pub fn star(&self, ray: usize, containing: &[usize]) -> BTreeSet<Vec<usize>> {
        let own = &self.rays[ray];
        let inside = |i: &usize| self.rays[*i].iter().zip(own).all(|(a, b)| a.is_zero() || b.is_positive());
        let dimension = own.iter().filter(|x| x.is_positive()).count();
        let traces = containing.iter().map(|&cone| self.cones[cone].iter().copied().filter(inside).collect::<Vec<_>>());
        traces.filter(|trace| trace.len() == dimension).collect()
    }

    /// Whether one coordinate divides all the others on each chart.
    pub fn principalises_origin(&self) -> bool {
        let least = |axis: usize, ray: &Vec<Int>| ray.iter().all(|x| *x >= ray[axis]);
        self.cones.iter().all(|cone| (0..cone.len()).any(|axis| cone.iter().all(|&i| least(axis, &self.rays[i]))))
    }
}
