//! One monoid, with a strategy at work on it.

use super::search::{Answer, Generators, Scratch, Search, Wanted};
use super::strategy::Strategy;
use crate::base::{Result, bad_input, deadline};
use crate::exact::{Int, Simplex, vector};
use crate::lattice::evidence::{check_outside, check_witness};
use crate::lattice::model::DivisorClass;

/// The sums of some generators, in a lattice.
///
/// ```
/// use jumpnum::{DivisorClass, EffectiveMonoid, Effectiveness, Strategy};
///
/// let class = |n: i32| DivisorClass::from_iter([n]);
/// let mut monoid = EffectiveMonoid::new(&[class(7), class(11)], Strategy::Auto)?;
/// assert_eq!(monoid.decide(&class(59))?, Effectiveness::NotEffective);
/// assert_eq!(monoid.decide(&class(60))?, Effectiveness::Effective(vec![7.into(), 1.into()]));
/// # Ok::<(), jumpnum::Error>(())
/// ```
pub struct EffectiveMonoid {
    generators: Generators,
    pub(super) strategy: Box<dyn Search>,
}

/// Whether a class is effective. The first two answers have been checked in integer arithmetic.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Effectiveness {
    /// It is the sum of the generators with these coefficients.
    Effective(Vec<Int>),
    /// It is no sum of the generators.
    NotEffective,
    /// The search reached its limit.
    Undecided,
}

impl EffectiveMonoid {
    /// The monoid of these generators, which must have one length and span a pointed cone.
    pub fn new(generators: &[DivisorClass], strategy: Strategy) -> Result<Self> {
        let rank = generators.first().ok_or_else(|| bad_input!("there is no generator"))?.len();
        if let Some(position) = generators.iter().position(|generator| generator.len() != rank) {
            return Err(bad_input!(
                "generator {} has {} coordinates, but the first has {rank}",
                position + 1,
                generators[position].len()
            ));
        }
        let vectors: Vec<Vec<Int>> = generators.iter().map(|generator| generator.0.clone()).collect();
        check_pointed(rank, &vectors)?;
        Ok(Self::pointed(rank, vectors, strategy))
    }

    pub(super) fn pointed(rank: usize, vectors: Vec<Vec<Int>>, strategy: Strategy) -> Self {
        Self { generators: Generators::new(rank, vectors), strategy: strategy.start() }
    }

    /// Is the class a sum of the generators?
    pub fn decide(&mut self, class: &DivisorClass) -> Result<Effectiveness> {
        Ok(match self.prove(class)? {
            (Answer::Effective, witness) => Effectiveness::Effective(witness),
            (Answer::NotEffective(_), _) => Effectiveness::NotEffective,
            (Answer::Undecided, _) => Effectiveness::Undecided,
        })
    }

    /// The answer, and the witness if it is yes.
    pub(crate) fn prove(&mut self, class: &[Int]) -> Result<(Answer, Vec<Int>)> {
        if class.len() != self.generators.rank {
            return Err(bad_input!(
                "the class has {} coordinates, but the generators have {}",
                class.len(),
                self.generators.rank
            ));
        }
        let mut scratch = Scratch::default();
        Ok((self.search(class, &mut scratch), scratch.witness))
    }

    #[inline(always)]
    pub(super) fn search(&mut self, class: &[Int], scratch: &mut Scratch) -> Answer {
        let wanted = scratch.wanted == Wanted::Witness || cfg!(debug_assertions);
        let Some(answer) = self.strategy.recall(class, wanted.then_some(&mut scratch.witness)) else {
            deadline::tick();
            let answer = self.strategy.search(&self.generators, class, scratch);
            return self.checked(answer, class, scratch);
        };
        scratch.statistics.cache_hits += 1;
        if cfg!(debug_assertions) { self.checked(answer, class, scratch) } else { answer }
    }

    /// Every new proof passes the checker, so a fault in a search can cost an answer but not falsify one.
    #[inline(never)]
    fn checked(&mut self, answer: Answer, class: &[Int], scratch: &Scratch) -> Answer {
        let checked = match &answer {
            Answer::Effective => check_witness(&self.generators.vectors, class, &scratch.witness),
            Answer::NotEffective(obstruction) => check_outside(&self.generators.vectors, class, obstruction),
            Answer::Undecided => Ok(()),
        };
        debug_assert_eq!(checked, Ok(()));
        if checked.is_ok() { answer } else { self.distrust() }
    }

    /// Forgets whatever the strategy has kept, since it may hold the proof that failed.
    #[cold]
    fn distrust(&mut self) -> Answer {
        self.strategy = Strategy::Exact.start();
        Answer::Undecided
    }
}

/// Whether the class is proved to be a sum of the generators. Nothing is proved where their cone is not pointed.
pub fn is_sum(generators: &[Vec<Int>], class: &[Int]) -> bool {
    if Simplex::new(generators, class).is_err() {
        return false;
    }
    let classes: Vec<DivisorClass> = generators.iter().cloned().map(DivisorClass).collect();
    let Ok(mut monoid) = EffectiveMonoid::new(&classes, Strategy::Exact) else { return false };
    matches!(monoid.prove(class), Ok((Answer::Effective, _)))
}

/// A cone is pointed unless 0 is a convex combination of generators that are not 0.
pub(super) fn check_pointed(rank: usize, generators: &[Vec<Int>]) -> Result<()> {
    let mut columns = generators.to_vec();
    for column in &mut columns {
        let weight = if vector::is_zero(column) { Int::ZERO } else { Int::ONE };
        column.push(weight);
    }
    let Ok(simplex) = Simplex::new(&columns, &vector::unit(rank + 1, rank)) else { return Ok(()) };
    let mut used = Vec::new();
    for (j, coefficient) in simplex.point().iter().enumerate() {
        if !coefficient.numer().is_zero() {
            used.push((j + 1).to_string());
        }
    }
    Err(bad_input!("the cone is not pointed: a positive combination of the generators {} is 0", used.join(", ")))
}
