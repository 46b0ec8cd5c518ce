//! The default strategy: keep the proofs, and take each new kind of query through the cheapest steps first.
//!
//! Two of the steps are bets: keeping a sub-cone, and asking the ILP solver. Each has a [`Credit`], so that it is all
//! but dropped on a monoid where it does not pay. Only counts are used, never the clock, so every run is the same.

use std::collections::HashMap;
use std::rc::Rc;

use super::branch::branch_and_bound;
use super::exact::{Relaxed, has_many_relations, relax, round};
use super::ilp::{Proposal, propose};
use super::search::{Answer, Generators, Scratch, Search};
use super::words::WordProofs;
use crate::exact::{Echelon, Int, Integers, SquareSolver, vector};
use crate::lattice::evidence::Obstruction;

/// Proofs of each kind that are kept. Scanning more would cost more than a search.
const CAPACITY: usize = 1024;

/// With fewer relations among the generators, the exact branch tree is faster than the solver's.
const SOLVER_RELATIONS: usize = 20;

/// What a bet may still spend. It grows a little with each chance, so that a bet that was dropped is tried again.
struct Credit(u32);

impl Credit {
    /// The price of one try, counted in chances.
    const STAKE: u32 = 32;
    const AT_FIRST: u32 = 6 * Self::STAKE;
    const MOST: u32 = 64 * Self::STAKE;

    /// Whether to take this chance.
    fn spend(&mut self) -> bool {
        self.0 += 1;
        let can_pay = self.0 >= Self::STAKE;
        if can_pay {
            self.0 -= Self::STAKE;
        }
        can_pay
    }

    #[inline(always)]
    fn earn(&mut self, amount: u32) {
        self.0 = Self::MOST.min(self.0 + amount);
    }
}

impl Default for Credit {
    fn default() -> Self {
        Self(Self::AT_FIRST)
    }
}

/// A sub-cone costs about as much as two linear programmes, and saves one each time that it answers.
const CONE_REWARD: u32 = Credit::STAKE / 2;
/// The solver stays in use while it finds a witness every other time.
const SOLVER_REWARD: u32 = 2 * Credit::STAKE;

/// Each list has the proof that was used last at its front.
#[derive(Default)]
pub(super) struct Auto {
    /// Functionals and congruences, each of which excludes many classes.
    walls: Vec<Rc<Obstruction>>,
    cones: Vec<SubCone>,
    words: WordProofs,
    /// Branch trees, each of which excludes one class.
    holes: HashMap<Vec<Int>, Rc<Obstruction>>,
    cone_credit: Credit,
    solver_credit: Credit,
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

impl Auto {
    /// The steps of the exact strategy, with the solver before a branch tree whose nodes are dear.
    fn decide(&mut self, generators: &Generators, class: &[Int], scratch: &mut Scratch) -> Answer {
        let vertex = match relax(generators, class, &mut scratch.witness) {
            Relaxed::Decided(answer) => return answer,
            Relaxed::Fractional(vertex) => vertex,
        };
        if has_many_relations(generators)
            && let Some(witness) =
                round(generators, class, &vertex).or_else(|| self.ask_solver(generators, class, scratch))
        {
            scratch.witness = witness;
            return Answer::Effective;
        }
        branch_and_bound(generators, class, &mut scratch.witness)
    }

    fn ask_solver(&mut self, generators: &Generators, class: &[Int], scratch: &mut Scratch) -> Option<Vec<Int>> {
        if generators.lattice().kernel().len() < SOLVER_RELATIONS || !self.solver_credit.spend() {
            return None;
        }
        let Proposal::Witness(witness) = propose(generators, class, &mut scratch.statistics) else {
            scratch.statistics.exact_fallbacks += 1;
            return None;
        };
        self.solver_credit.earn(SOLVER_REWARD);
        Some(witness)
    }

    fn keep_cone(&mut self, generators: &Generators, witness: &[Int]) {
        let cone = SubCone::around(generators, witness);
        let SquareSolver { duals, denominator, equations } = &cone.solver;
        if denominator.is_one() && equations.is_empty() {
            for dual in duals {
                if generators.vectors.iter().all(|generator| !vector::dot(dual, generator).is_negative()) {
                    self.words.add_wall(dual);
                }
            }
            self.words.add_cone(duals);
        }
        keep(&mut self.cones, cone);
    }

    fn keep_obstruction(&mut self, class: &[Int], proof: Rc<Obstruction>) {
        if let Obstruction::Branches(_) = *proof {
            if self.holes.len() == CAPACITY {
                self.holes.clear();
            }
            self.holes.insert(class.to_vec(), proof);
            return;
        }
        if let Obstruction::Functional(functional) = &*proof {
            self.words.add_wall(functional);
        }
        keep(&mut self.walls, proof);
    }
}

impl Search for Auto {
    fn search(&mut self, generators: &Generators, class: &[Int], scratch: &mut Scratch) -> Answer {
        let answer = self.decide(generators, class, scratch);
        match &answer {
            Answer::Effective => {
                if self.cone_credit.spend() {
                    self.keep_cone(generators, &scratch.witness);
                }
            }
            Answer::NotEffective(proof) => self.keep_obstruction(class, proof.clone()),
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
            self.cone_credit.earn(CONE_REWARD);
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
    for i in (0..position).rev() {
        list.swap(i, i + 1);
    }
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
        for &j in &basis {
            offset[j] = Int::ZERO;
        }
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

#[cfg(test)]
mod tests {
    use super::*;

    /// The solver's calls and failures on these numbers, as sums of generators of rank 1.
    fn solver_use(generators: impl Iterator<Item = i64>, classes: impl Iterator<Item = i64>) -> (u64, u64) {
        let generators = Generators::new(1, generators.map(|g| vec![Int::new(g)]).collect());
        let (mut auto, mut scratch) = (Auto::default(), Scratch::default());
        for class in classes {
            assert!(!matches!(auto.search(&generators, &[Int::new(class)], &mut scratch), Answer::Undecided));
        }
        (scratch.statistics.solver_calls, scratch.statistics.exact_fallbacks)
    }

    #[test]
    fn the_solver_is_asked_among_many_generators_until_it_keeps_failing() {
        // Sums of one generator end below 130, and sums of two begin at 200.
        let holes = 140..180;
        assert_eq!(solver_use(100..104, holes.clone()), (0, 0));
        let (calls, failures) = solver_use(100..130, holes);
        assert!(calls == failures && (1..10).contains(&calls), "{calls}");
    }
}
