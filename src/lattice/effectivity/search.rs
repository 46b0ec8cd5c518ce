//! The trait that the strategies share, with its questions and answers.

use std::cell::OnceCell;
use std::rc::Rc;

use super::words::WordProofs;
use crate::exact::{Congruence, Hermite, Int, NoSolution};
use crate::lattice::evidence::Obstruction;

/// The answer to one query. The witness of `Effective` is left in a buffer, so that a query need not allocate.
#[derive(Clone, Debug)]
pub enum Answer {
    Effective,
    NotEffective(Rc<Obstruction>),
    Undecided,
}

impl From<Obstruction> for Answer {
    fn from(obstruction: Obstruction) -> Self {
        Self::NotEffective(Rc::new(obstruction))
    }
}

impl From<NoSolution> for Answer {
    fn from(reason: NoSolution) -> Self {
        match reason {
            NoSolution::OutsideSpan(functional) => Obstruction::Functional(functional).into(),
            NoSolution::OutsideLattice(Congruence { functional, modulus }) => {
                Obstruction::Congruence { functional, modulus }.into()
            }
        }
    }
}

/// Counts of the work done.
#[derive(Clone, Copy, Debug, Default)]
pub struct Statistics {
    pub queries: u64,
    pub solver_calls: u64,
    /// Queries that the solver settled: its witness passed the checker, or its "infeasible" was then proved.
    pub solver_answers: u64,
    /// Queries answered from kept proofs, or from the facets.
    pub cache_hits: u64,
    /// Queries on which the strategy's own method failed or was wrong, so that the exact path took over.
    pub exact_fallbacks: u64,
}

/// What the caller will look at, when a class is effective.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Wanted {
    /// So a recalled answer need not write a witness.
    Verdict,
    /// It may be printed, and so should be the same on every machine.
    #[default]
    Witness,
}

/// What a search writes to.
#[derive(Default)]
pub(super) struct Scratch {
    pub witness: Vec<Int>,
    pub wanted: Wanted,
    pub statistics: Statistics,
}

/// The generators of a pointed monoid.
pub(super) struct Generators {
    pub rank: usize,
    pub vectors: Vec<Vec<Int>>,
    hermite: OnceCell<Hermite>,
}

impl Generators {
    pub fn new(rank: usize, vectors: Vec<Vec<Int>>) -> Self {
        Self { rank, vectors, hermite: OnceCell::new() }
    }

    /// The lattice that they generate.
    pub fn lattice(&self) -> &Hermite {
        self.hermite.get_or_init(|| Hermite::new(self.rank, &self.vectors))
    }

    /// The number of independent linear relations among them.
    pub fn relations(&self) -> usize {
        self.lattice().kernel().len()
    }
}

/// A strategy at work on one monoid: it always gets the same generators.
pub(super) trait Search {
    /// Is `class` a sum of the generators?
    fn search(&mut self, generators: &Generators, class: &[Int], scratch: &mut Scratch) -> Answer;

    /// Those of the kept proofs that fit machine words.
    fn word_proofs(&self) -> Option<&WordProofs> {
        None
    }

    /// Answers from the proofs that earlier searches gave, which have passed the checker.
    fn recall(&mut self, _class: &[Int], _witness: Option<&mut Vec<Int>>) -> Option<Answer> {
        None
    }
}
