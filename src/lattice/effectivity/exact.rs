//! The exact strategy, for generators that span a pointed cone. Each step runs only if the earlier ones leave it open.
//!
//! 1. The simplex method gives a functional that separates the class from the cone, or a rational solution.
//! 2. The lattice test gives a congruence that the class fails, if it is no integer combination of the generators.
//! 3. Rounding the rational solution often gives a witness.
//! 4. Branch and bound decides the rest.
//!
//! For the generators 4 and 6, step 1 refutes -2 and step 2 refutes 5. The hole 2 needs step 4.

use std::collections::HashSet;

use super::branch::branch_and_bound;
use super::search::{Answer, Generators, Scratch, Search};
use crate::exact::{Int, Rational, Simplex, vector};
use crate::lattice::evidence::Obstruction;

/// With more relations than this among the generators, rounding is cheaper than one node of the branch tree.
const MANY_RELATIONS: usize = 5;
/// How far below their floors the coordinates of a vertex are put, in the first attempt and in the second.
const ROUNDING_SLACKS: [i64; 2] = [0, 1];
/// Linear programmes that one attempt at rounding may spend.
const ROUNDING_BUDGET: usize = 200;

pub(super) struct Exact;

impl Search for Exact {
    fn search(&mut self, generators: &Generators, class: &[Int], scratch: &mut Scratch) -> Answer {
        match search_without_branching(generators, class, &mut scratch.witness) {
            Some(answer) => answer,
            None => branch_and_bound(generators, class, &mut scratch.witness),
        }
    }
}

/// The linear programme, the lattice test and rounding. `None` means that the class lies in the cone and the lattice.
pub(super) fn search_without_branching(
    generators: &Generators,
    class: &[Int],
    witness: &mut Vec<Int>,
) -> Option<Answer> {
    let vertex = match Simplex::new(&generators.vectors, class) {
        Ok(simplex) => simplex.point(),
        Err(functional) => return Some(Obstruction::Functional(functional).into()),
    };
    if vertex.iter().all(Rational::is_integer) {
        *witness = floors(&vertex);
        return Some(Answer::Effective);
    }
    if let Err(reason) = generators.lattice().coordinates(class) {
        return Some(reason.into());
    }
    if generators.relations() <= MANY_RELATIONS {
        return None;
    }
    *witness = round(generators, class, &vertex)?;
    Some(Answer::Effective)
}

fn floors(point: &[Rational]) -> Vec<Int> {
    point.iter().map(Rational::to_integer).collect()
}

/// Rounds a vertex down, further if need be, and looks for a sum of generators that gives the small remainder.
fn round(generators: &Generators, class: &[Int], vertex: &[Rational]) -> Option<Vec<Int>> {
    let mut descent = Descent { generators, walls: Vec::new(), seen: HashSet::new(), budget: 0 };
    for slack in ROUNDING_SLACKS {
        let mut witness: Vec<Int> = floors(vertex).into_iter().map(|x| (x - Int::new(slack)).max(Int::ZERO)).collect();
        let remainder = vector::difference(class, &vector::combination(class.len(), &witness, &generators.vectors));
        descent.budget = ROUNDING_BUDGET;
        if let Some(rest) = descent.find(remainder) {
            vector::add_multiple(&mut witness, &Int::ONE, &rest);
            return Some(witness);
        }
    }
    None
}

/// A depth-first search that subtracts one generator at a time and stays inside the cone.
struct Descent<'a> {
    generators: &'a Generators,
    /// Functionals that are `>= 0` on the cone, from earlier dead ends.
    walls: Vec<Vec<Int>>,
    seen: HashSet<Vec<Int>>,
    budget: usize,
}

impl Descent<'_> {
    fn find(&mut self, class: Vec<Int>) -> Option<Vec<Int>> {
        if self.budget == 0 || self.walls.iter().any(|wall| vector::dot(wall, &class).is_negative()) {
            return None;
        }
        let is_new = self.seen.insert(class.clone());
        if !is_new {
            return None;
        }
        self.budget -= 1;
        let vectors = &self.generators.vectors;
        let vertex = match Simplex::new(vectors, &class) {
            Ok(simplex) => simplex.point(),
            Err(wall) => {
                self.walls.push(wall);
                return None;
            }
        };
        if vertex.iter().all(Rational::is_integer) {
            return Some(floors(&vertex));
        }
        let mut order: Vec<usize> = (0..vectors.len()).collect();
        order.sort_by_key(|&j| std::cmp::Reverse(&vertex[j]));
        for j in order {
            if let Some(mut witness) = self.find(vector::difference(&class, &vectors[j])) {
                witness[j] += Int::ONE;
                return Some(witness);
            }
        }
        None
    }
}
