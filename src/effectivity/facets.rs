//! The facets strategy: inequalities by double description, witnesses from a pulling triangulation.

use std::collections::HashMap;

use super::exact::Exact;
use super::strategy::{Answer, Generators, Scratch, Search};
use crate::certificate::Obstruction;
use crate::exact::{Cone, Int, SquareSolver, vector};

/// A cone with more facets is left to the exact path.
const MOST_FACETS: usize = 200_000;
/// Simplices and remainders that are kept.
const CAPACITY: usize = 1 << 14;

#[derive(Default)]
pub(super) struct Facets {
    /// `Some(None)` if there are too many facets.
    cone: Option<Option<Cone>>,
    /// The simplices of the triangulation that queries have met. There can be millions, so none is made in advance.
    simplices: HashMap<Vec<usize>, SquareSolver>,
    /// Witnesses for the lattice points of the simplices' half-open parallelepipeds; `None` for a hole.
    remainders: HashMap<Vec<Int>, Option<Vec<Int>>>,
}

impl Search for Facets {
    fn search(&mut self, generators: &Generators, class: &[Int], scratch: &mut Scratch) -> Answer {
        let mut searched = false;
        let answer = self.triangulated(generators, class, scratch, &mut searched);
        let statistics = &mut scratch.statistics;
        *(if searched || answer.is_none() { &mut statistics.exact_fallbacks } else { &mut statistics.cache_hits }) += 1;
        answer.unwrap_or_else(|| Exact.search(generators, class, scratch))
    }
}

impl Facets {
    /// `None` where the monoid has a hole in the way.
    fn triangulated(
        &mut self,
        generators: &Generators,
        class: &[Int],
        scratch: &mut Scratch,
        searched: &mut bool,
    ) -> Option<Answer> {
        let Generators { rank, vectors, .. } = generators;
        if let Err(reason) = generators.lattice().coordinates(class) {
            return Some(reason.into());
        }
        let cone = self.cone.get_or_insert_with(|| Cone::new(*rank, vectors.clone(), MOST_FACETS)).as_ref()?;
        let mut heights = Vec::with_capacity(cone.facets.len());
        for facet in &cone.facets {
            match vector::dot(&facet.normal, class) {
                height if height.is_negative() => return Some(Obstruction::Functional(facet.normal.clone()).into()),
                height => heights.push(height),
            }
        }
        if self.simplices.len() + self.remainders.len() > CAPACITY {
            self.simplices.clear();
            self.remainders.clear();
        }
        let simplex = locate(cone, heights);
        let solver = self.simplices.entry(simplex.clone()).or_insert_with(|| {
            let basis: Vec<Vec<Int>> = simplex.iter().map(|&j| vectors[j].clone()).collect();
            SquareSolver::new(*rank, &basis).expect("each vertex lies outside the next face")
        });
        let mut witness = vector::zeros(vectors.len());
        simplex
            .iter()
            .zip(&solver.duals)
            .for_each(|(&j, dual)| witness[j] = vector::dot(dual, class) / &solver.denominator);
        let remainder = vector::difference(class, &vector::combination(*rank, &witness, vectors));
        if !vector::is_zero(&remainder) {
            let rest = self.remainders.entry(remainder).or_insert_with_key(|remainder| {
                *searched = true;
                matches!(Exact.search(generators, remainder, scratch), Answer::Effective)
                    .then(|| scratch.witness.clone())
            });
            vector::add_multiple(&mut witness, &Int::ONE, rest.as_ref()?);
        }
        scratch.witness = witness;
        Some(Answer::Effective)
    }
}

/// The simplex that holds the point with these heights over the facets: take the first generator of the point's
/// face, move away from it to the boundary of that face, and repeat.
fn locate(cone: &Cone, mut heights: Vec<Int>) -> Vec<usize> {
    let (mut simplex, mut face) = (Vec::new(), cone.whole());
    let mut open: Vec<usize> = (0..heights.len()).collect();
    loop {
        open.iter().filter(|&&i| heights[i].is_zero()).for_each(|&i| face.intersect(&cone.facets[i].incident));
        open.retain(|&i| !heights[i].is_zero());
        let Some(apex) = face.iter().find(|&j| !vector::is_zero(&cone.generators[j])) else { return simplex };
        simplex.push(apex);
        let slopes: Vec<Int> =
            open.iter().map(|&i| vector::dot(&cone.facets[i].normal, &cone.generators[apex])).collect();
        let ahead = open.iter().map(|&i| &heights[i]).zip(&slopes).filter(|(_, slope)| slope.is_positive());
        let (height, slope) = ahead.min_by(|a, b| (a.0 * b.1).cmp(&(b.0 * a.1))).expect("the cone is pointed");
        let (height, slope) = (height.clone(), slope.clone());
        open.iter()
            .zip(&slopes)
            .for_each(|(&i, own)| heights[i] = Int::cross(&heights[i], &slope, &height, own, &Int::ONE));
    }
}
