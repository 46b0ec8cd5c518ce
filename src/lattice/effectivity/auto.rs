//! The default strategy: ask the ILP solver once about each kind of query, and keep the proof for the next ones.
//!
//! A query takes the first of these steps that settles it.
//!
//! 1. A kept proof: a functional or a congruence that excludes the class, or a sub-cone that holds it.
//! 2. The lattice test: is the class a combination of the generators with any integer coefficients?
//! 3. The ILP solver, under a node limit. Its witness is checked, and its "infeasible" is proved by step 4.
//! 4. The exact strategy.
//!
//! For the generators (1, 0) and (1, 1), the solver writes (3, 1) as 2·(1, 0) + (1, 1). The cone on these two is kept,
//! and settles (9, 4) by two dot products.
//!
//! Keeping a sub-cone and asking the solver are bets. Each has a [`Credit`], so that it is all but dropped on a monoid
//! where it does not pay. Only counts are used, never the clock, so every run is the same.

use std::collections::HashMap;
use std::rc::Rc;

use super::branch::branch_and_bound;
use super::exact::{Exact, search_without_branching};
use super::ilp::{MOST_NODES, Proposal, propose};
use super::search::{Answer, Generators, Scratch, Search, Wanted};
use super::words::WordProofs;
use crate::exact::{Echelon, Int, Integers, SquareSolver, vector};
use crate::lattice::evidence::Obstruction;

/// Proofs of each kind that are kept. Scanning more would cost more than a search.
const CAPACITY: usize = 1024;

/// With this many relations among the generators, a node of the exact branch tree costs far more than the solver's.
const DEAR_RELATIONS: usize = 20;
/// The solver's node limit where there are fewer.
const FEW_NODES: u64 = 3;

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

    fn forfeit(&mut self, amount: u32) {
        self.0 = self.0.saturating_sub(amount);
    }
}

impl Default for Credit {
    fn default() -> Self {
        Self(Self::AT_FIRST)
    }
}

/// A sub-cone costs about as much as two linear programmes, and saves one each time that it answers.
const CONE_REWARD: u32 = Credit::STAKE / 2;
/// The solver stays in use while it is right every other time.
const SOLVER_REWARD: u32 = 2 * Credit::STAKE;
/// Where the exact branch tree is cheap, a failure also costs this, so that it must be right six times in seven.
const SOLVER_FINE: u32 = 5 * Credit::STAKE;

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
    /// Steps 2 to 4.
    fn decide(&mut self, generators: &Generators, class: &[Int], scratch: &mut Scratch) -> Answer {
        // The solver can branch without end on equations that have no integer solution at all.
        let in_lattice = generators.lattice().coordinates(class).is_ok();
        if !in_lattice || !self.solver_credit.spend() {
            return Exact.search(generators, class, scratch);
        }
        let node_limit = if is_branching_dear(generators) { MOST_NODES } else { FEW_NODES };
        let proposal = propose(generators, class, node_limit, &mut scratch.statistics);
        let has_witness = matches!(proposal, Proposal::Witness(_));
        let answers_before = scratch.statistics.solver_answers;
        let answer = proposal.into_answer(generators, class, scratch);
        if scratch.statistics.solver_answers > answers_before {
            self.solver_credit.earn(SOLVER_REWARD);
        } else if !is_branching_dear(generators) {
            self.solver_credit.forfeit(SOLVER_FINE);
        }
        if has_witness && scratch.wanted == Wanted::Witness {
            standardise(generators, class, &mut scratch.witness);
        }
        answer
    }

    fn keep_cone(&mut self, generators: &Generators, witness: &[Int]) {
        let cone = SubCone::around(generators, witness);
        let SquareSolver { duals, denominator, equations } = &cone.solver;
        let is_basis_of_lattice = denominator.is_one() && equations.is_empty();
        if is_basis_of_lattice {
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

fn is_branching_dear(generators: &Generators) -> bool {
    generators.relations() >= DEAR_RELATIONS
}

/// Of several witnesses, rounding errors decide which one the solver finds. The one that is printed is therefore that of
/// the exact strategy, unless it would take a dear branch tree.
fn standardise(generators: &Generators, class: &[Int], witness: &mut Vec<Int>) {
    let is_unique = generators.relations() == 0;
    if !is_unique && search_without_branching(generators, class, witness).is_none() && !is_branching_dear(generators) {
        branch_and_bound(generators, class, witness);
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

    /// Whether the class is in the sub-cone. If so, writes the witness where one is wanted.
    #[inline(always)]
    fn contains(&self, class: &[Int], witness: Option<&mut Vec<Int>>) -> bool {
        let SquareSolver { duals, denominator, equations } = &self.solver;
        for (dual, shift) in duals.iter().zip(&self.shifts) {
            let value = vector::dot(dual, class);
            if value < *shift || !(denominator.is_one() || (value - shift).divisible_by(denominator)) {
                return false;
            }
        }
        if !equations.iter().all(|equation| vector::dot(equation, class).is_zero()) {
            return false;
        }
        if let Some(witness) = witness {
            witness.clone_from(&self.offset);
            for ((dual, shift), &j) in duals.iter().zip(&self.shifts).zip(&self.basis) {
                witness[j] = (vector::dot(dual, class) - shift) / denominator;
            }
        }
        true
    }
}

#[cfg(test)]
mod tests {
    use super::super::search::Statistics;
    use super::*;

    fn ints(entries: &[i64]) -> Vec<Int> {
        entries.iter().map(|&entry| Int::new(entry)).collect()
    }

    /// The counts after searching for these numbers, as sums of generators of rank 1.
    fn counts(generators: &[i64], classes: impl Iterator<Item = i64>) -> Statistics {
        let generators = Generators::new(1, generators.iter().map(|&g| ints(&[g])).collect());
        let mut auto = Auto::default();
        let mut scratch = Scratch::default();
        for class in classes {
            assert!(!matches!(auto.search(&generators, &ints(&[class]), &mut scratch), Answer::Undecided));
        }
        scratch.statistics
    }

    #[test]
    fn the_solver_gets_every_new_query_in_the_lattice() {
        // The 50 even numbers, of which the negative ones are refuted.
        let counts = counts(&[2, 4], -50..50);
        assert_eq!((counts.solver_calls, counts.solver_answers, counts.exact_fallbacks), (50, 50, 0));
    }

    #[test]
    fn a_solver_that_keeps_failing_is_given_up() {
        // Sums of nine generators end at 9,063, and sums of ten begin at 10,000.
        let counts = counts(&[1000, 1001, 1003, 1007], 9_500..9_540);
        assert!(counts.solver_calls == counts.exact_fallbacks && (1..10).contains(&counts.solver_calls), "{counts:?}");
        assert_eq!(counts.solver_answers, 0);
    }

    #[test]
    fn a_printed_witness_is_that_of_the_exact_strategy() {
        let generators = Generators::new(2, [[1, 0], [1, 1], [1, 2], [2, 5], [3, 1]].map(|g| ints(&g)).to_vec());
        for height in 0..=20 {
            let class = ints(&[11, height]);
            let mut auto = Scratch::default();
            let mut exact = Scratch::default();
            assert!(matches!(Auto::default().search(&generators, &class, &mut auto), Answer::Effective));
            Exact.search(&generators, &class, &mut exact);
            assert_eq!((auto.witness, auto.statistics.solver_calls), (exact.witness, 1));
        }
    }
}
