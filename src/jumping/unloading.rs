//! Unloading: the smallest antieffective divisor above a given one.

use std::collections::VecDeque;

use crate::base::{Error, ErrorKind, Result, deadline};
use crate::certificate::{ClosureProof, Obstruction, Step};
use crate::effectivity::{Answer, Effectivity};
use crate::exact::{Int, vector};
use crate::model::{Divisor, Model};

/// Steps in one closure after which a model that slipped through validation is given up.
const MOST_STEPS: u64 = 200_000_000;

/// A divisor that only grows, and is closed again after each change.
pub struct Unloader<'a> {
    pub effectivity: Effectivity<'a>,
    model: &'a Model,
    divisor: Divisor,
    /// The work list: components whose class has changed since they were asked.
    queue: VecDeque<usize>,
    queued: Vec<bool>,
    readers: Vec<Vec<usize>>,
    /// Components on which `-divisor` is not proved effective.
    open: Vec<bool>,
    class: Vec<Int>,
    /// The last witness on each component, if proofs are recorded.
    witnesses: Option<Vec<Vec<Int>>>,
}

impl<'a> Unloader<'a> {
    /// Starts from `divisor`, which is not closed yet.
    pub fn new(model: &'a Model, effectivity: Effectivity<'a>, mut divisor: Divisor, record: bool) -> Self {
        // A function has no pole along an exceptional component unless it has one along an affine one.
        if model.components.iter().zip(divisor.iter()).all(|(component, d)| !component.is_affine() || !d.is_negative())
        {
            divisor.iter_mut().filter(|d| d.is_negative()).for_each(|d| *d = Int::ZERO);
        }
        let open: Vec<bool> = model.components.iter().map(|component| !component.is_affine()).collect();
        Self {
            effectivity,
            model,
            divisor,
            queue: model.lattices().map(|(i, _)| i).collect(),
            queued: open.clone(),
            readers: model.readers(),
            witnesses: record.then(|| vec![Vec::new(); open.len()]),
            open,
            class: Vec::new(),
        }
    }

    pub fn divisor(&self) -> &Divisor {
        &self.divisor
    }

    /// The components on which effectivity is undecided. If there are none, the divisor is proved to be the closure.
    pub fn undecided(&self) -> impl Iterator<Item = usize> {
        (0..self.open.len()).filter(|&i| self.open[i])
    }

    /// Raises the divisor to the componentwise maximum with `floor`.
    pub fn raise_to(&mut self, floor: &[Int]) {
        for (i, coefficient) in floor.iter().enumerate() {
            if *coefficient > self.divisor[i] {
                self.divisor[i].clone_from(coefficient);
                self.wake_readers(i);
            }
        }
        self.queue.make_contiguous().sort_unstable();
    }

    fn wake_readers(&mut self, changed: usize) {
        for &i in &self.readers[changed] {
            if !std::mem::replace(&mut self.queued[i], true) {
                self.queue.push_back(i);
            }
        }
    }

    /// Adds components while `-divisor` is proved not effective on them. The proof is empty unless it is recorded.
    pub fn close(&mut self) -> Result<ClosureProof> {
        let (mut proof, mut steps) = (ClosureProof::default(), 0);
        while let Some(i) = self.queue.pop_front() {
            let (lattice, before) = (self.model.lattice(i), steps);
            let own = lattice.restriction(i).expect("validation requires a self-intersection");
            lattice.write_negated(&self.divisor, &mut self.class);
            self.open[i] = loop {
                deadline::tick();
                let obstruction = match self.effectivity.decide(i, &self.class) {
                    Answer::NotEffective(obstruction) => obstruction,
                    answer => break matches!(answer, Answer::Undecided),
                };
                let times = self.additions(i, own, &obstruction)?;
                vector::add_multiple(&mut self.class, &-&times, own);
                self.divisor[i] += &times;
                if self.witnesses.is_some() {
                    proof.steps.push(Step {
                        component: self.model.name(i).into(),
                        times,
                        obstruction: (*obstruction).clone(),
                    });
                }
                steps += 1;
                if steps > MOST_STEPS {
                    return Err(Error::new(
                        ErrorKind::Limit,
                        format!("unloading has not ended after {MOST_STEPS} steps"),
                    ));
                }
            };
            if let Some(witnesses) = &mut self.witnesses {
                witnesses[i] = self.effectivity.witness().to_vec();
            }
            if steps > before {
                self.wake_readers(i);
            }
            self.queued[i] = false;
        }
        if let Some(witnesses) = &self.witnesses {
            let proved = self.model.lattices().filter(|(i, _)| !self.open[*i]);
            proof.witnesses = proved.map(|(i, _)| (self.model.name(i), witnesses[i].clone())).collect();
        }
        Ok(proof)
    }

    /// How often the obstruction lets component `i` be added: a functional holds until it is no longer negative.
    fn additions(&self, i: usize, own: &[Int], obstruction: &Obstruction) -> Result<Int> {
        let Some(functional) = obstruction.functional(self.model.lattice(i)) else { return Ok(Int::ONE) };
        let gain = -vector::dot(functional, own);
        if !gain.is_positive() {
            let name = self.model.name(i);
            let message =
                format!("component {name}: unloading cannot end, since adding {name} never makes -D effective on it");
            return Err(Error::new(ErrorKind::Contradiction, message));
        }
        let value = vector::dot(functional, &self.class);
        Ok(if gain.is_one() { -value } else { -value.floor_div(&gain) })
    }
}
