//! The default strategy: ask the ILP solver about new kinds of query, and keep the proofs.

use std::collections::HashMap;
use std::rc::Rc;

use super::ilp::Ilp;
use super::strategy::{Answer, Generators, Scratch, Search};
use super::words::WordProofs;
use crate::certificate::Obstruction;
use crate::exact::{Echelon, Int, Integers, SquareSolver, vector};

/// Proofs of each kind that are kept. Scanning more would cost as much as the solver.
const CAPACITY: usize = 1024;

/// Each list has the proof that was used last at its front.
#[derive(Default)]
pub(super) struct Auto {
    /// Functionals and congruences, each of which excludes many classes.
    walls: Vec<Rc<Obstruction>>,
    cones: Vec<SubCone>,
    words: WordProofs,
    /// Branch trees, each of which excludes one class.
    holes: HashMap<Vec<Int>, Rc<Obstruction>>,
}

/// The effective classes `offset + Σ x[i] basis[i]`, for independent generators `basis` and an effective offset.
struct SubCone {
    basis: Vec<usize>,
    solver: SquareSolver,
    /// The offset's witness.
    offset: Vec<Int>,
    /// The solver's duals on the offset.
    shifts: Vec<Int>,
}

impl Search for Auto {
    fn search(&mut self, generators: &Generators, class: &[Int], scratch: &mut Scratch) -> Answer {
        let answer = Ilp.search(generators, class, scratch);
        match &answer {
            Answer::Effective => {
                let cone = SubCone::around(generators, &scratch.witness);
                let SquareSolver { duals, denominator, equations } = &cone.solver;
                if denominator.is_one() && equations.is_empty() {
                    let is_wall =
                        |dual: &&Vec<Int>| generators.vectors.iter().all(|g| !vector::dot(dual, g).is_negative());
                    duals.iter().filter(is_wall).for_each(|dual| self.words.add_wall(dual));
                    self.words.add_cone(duals);
                }
                keep(&mut self.cones, cone);
            }
            Answer::NotEffective(proof) if matches!(**proof, Obstruction::Branches(_)) => {
                if self.holes.len() == CAPACITY {
                    self.holes.clear();
                }
                self.holes.insert(class.to_vec(), proof.clone());
            }
            Answer::NotEffective(proof) => {
                if let Obstruction::Functional(functional) = &**proof {
                    self.words.add_wall(functional);
                }
                keep(&mut self.walls, proof.clone());
            }
            Answer::Undecided => {}
        }
        answer
    }

    fn word_proofs(&self) -> Option<&WordProofs> {
        Some(&self.words)
    }

    fn recall(&mut self, class: &[Int], mut witness: Option<&mut Vec<Int>>) -> Option<Answer> {
        if let Some(wall) = promote(&mut self.walls, |wall| excludes(wall, class)) {
            return Some(Answer::NotEffective(wall.clone()));
        }
        if promote(&mut self.cones, |cone| cone.contains(class, witness.as_deref_mut())).is_some() {
            return Some(Answer::Effective);
        }
        self.holes.get(class).cloned().map(Answer::NotEffective)
    }
}

fn keep<T>(list: &mut Vec<T>, item: T) {
    list.truncate(CAPACITY - 1);
    list.insert(0, item);
}

/// Finds an item and moves it to the front.
#[inline(always)]
fn promote<T>(list: &mut [T], test: impl FnMut(&T) -> bool) -> Option<&T> {
    let position = list.iter().position(test)?;
    (0..position).rev().for_each(|i| list.swap(i, i + 1));
    Some(&list[0])
}

#[inline(always)]
fn excludes(wall: &Obstruction, class: &[Int]) -> bool {
    match wall {
        Obstruction::Functional(functional) => vector::dot(functional, class).is_negative(),
        Obstruction::Congruence { functional, modulus } => !vector::dot(functional, class).divisible_by(modulus),
        _ => false,
    }
}

impl SubCone {
    /// The cone on the generators that a witness uses most, completed to a basis of the span.
    fn around(generators: &Generators, witness: &[Int]) -> Self {
        let Generators { rank, vectors, .. } = generators;
        let mut basis: Vec<usize> = (0..vectors.len()).collect();
        basis.sort_by_key(|&j| std::cmp::Reverse(&witness[j]));
        let mut span = Echelon::new(Integers, *rank);
        basis.retain(|&j| !span.is_full() && span.insert(vectors[j].clone()));
        let chosen: Vec<Vec<Int>> = basis.iter().map(|&j| vectors[j].clone()).collect();
        let solver = SquareSolver::new(*rank, &chosen).expect("the basis was chosen independent");
        let mut offset = witness.to_vec();
        basis.iter().for_each(|&j| offset[j] = Int::ZERO);
        let class = vector::combination(*rank, &offset, vectors);
        let shifts = solver.duals.iter().map(|dual| vector::dot(dual, &class)).collect();
        Self { basis, solver, offset, shifts }
    }

    /// If so, writes the witness where one is wanted.
    #[inline(always)]
    fn contains(&self, class: &[Int], witness: Option<&mut Vec<Int>>) -> bool {
        let SquareSolver { duals, denominator, equations } = &self.solver;
        let fits = |(dual, shift): (&Vec<Int>, &Int)| {
            let value = vector::dot(dual, class);
            value >= *shift && (denominator.is_one() || (value - shift).divisible_by(denominator))
        };
        let inside = duals.iter().zip(&self.shifts).all(fits)
            && equations.iter().all(|equation| vector::dot(equation, class).is_zero());
        if let Some(witness) = witness.filter(|_| inside) {
            witness.clone_from(&self.offset);
            for ((dual, shift), &j) in duals.iter().zip(&self.shifts).zip(&self.basis) {
                witness[j] = (vector::dot(dual, class) - shift) / denominator;
            }
        }
        inside
    }
}
