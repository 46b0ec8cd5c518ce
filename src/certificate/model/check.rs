//! Replays the supercandidate recursion from a certificate.

use std::collections::HashMap;

use super::ModelProof;
use crate::base::{Context, Error, ErrorKind, Limits, Result, deadline};
use crate::exact::{Int, Rational, compare, parse_rational, vector};
use crate::lattice::evidence::{Checked, check_effective, check_not_effective, ensure};
use crate::lattice::evidence::{Claim, ClosureProof, Step};
use crate::lattice::model::{Candidate, Divisor, LogResolution, RiemannRoch, Verdict};

/// Checks the claims up to a bound, given that the model describes the geometry. Returns its title, and their values.
pub fn check_model(proof: &ModelProof, up_to: &Rational, limits: &Limits) -> Result<(Option<String>, Vec<Rational>)> {
    let template = proof.model.template(limits).at("model")?;
    let model = template.instantiate(&[]).map_err(|error| error.with_kind(ErrorKind::CheckFailed)).at("model")?;
    let rejected = |flaw: String| Error::new(ErrorKind::CheckFailed, flaw);
    let (mut checker, mut values) = (Checker::new(&model), Vec::new());
    checker.close(&Rational::default(), &proof.start).map_err(rejected).at("start")?;
    for (position, claim) in proof.supercandidates.iter().enumerate() {
        let place = format!("supercandidates[{position}], λ = {}", claim.value);
        let value = parse_rational(&claim.value).at(&place)?;
        ensure(value <= *up_to, "it is above `up_to`").map_err(rejected).at(&place)?;
        checker.claim(&value, claim, position == 0).map_err(rejected).at(place)?;
        values.push(value);
    }
    let next = checker.next();
    if next <= *up_to {
        return Err(rejected(format!("the list ends too early: the supercandidate {next} is missing")));
    }
    let is_complete = proof.supercandidates.iter().all(|claim| claim.verdict != Verdict::Undecided);
    ensure(proof.complete == is_complete, "`complete` contradicts the verdicts").map_err(rejected)?;
    Ok((model.title.clone(), values))
}

pub(super) struct Checker<'a> {
    pub model: &'a LogResolution,
    pub riemann_roch: RiemannRoch<'a>,
    /// The components on which `-closure` is proved effective.
    pub proved: Vec<bool>,
    closure: Divisor,
    indices: HashMap<&'a str, usize>,
}

impl<'a> Checker<'a> {
    fn new(model: &'a LogResolution) -> Self {
        let (closure, indices) = (Divisor(vector::zeros(model.components.len())), model.names().zip(0..).collect());
        Self { model, riemann_roch: RiemannRoch::new(model), proved: Vec::new(), closure, indices }
    }

    pub fn index(&self, name: &str) -> Checked<usize> {
        self.indices.get(name).copied().ok_or_else(|| format!("there is no component {name}"))
    }

    pub fn exceptional(&self, name: &str) -> Checked<usize> {
        Some(self.index(name)?)
            .filter(|&i| !self.model.components[i].is_affine())
            .ok_or_else(|| format!("{name} is affine"))
    }

    /// Indices in the model's order.
    pub fn indices(&self, names: &[String]) -> Checked<Vec<usize>> {
        let mut indices = names.iter().map(|name| self.index(name)).collect::<Checked<Vec<_>>>()?;
        indices.sort_unstable();
        Ok(indices)
    }

    /// Below this number `⌊λF - K⌋` stays under the closure, so the ideal cannot jump.
    fn next(&self) -> Rational {
        let candidates = self.model.components.iter().zip(self.closure.iter()).filter_map(|(c, d)| c.next_candidate(d));
        candidates.min_by(compare).expect("some multiplicity is positive").reduced()
    }

    fn claim(&mut self, value: &Rational, claim: &Claim, first: bool) -> Checked {
        deadline::tick();
        let next = self.next();
        ensure(*value == next, &format!("the next supercandidate is {next}"))?;
        let candidate = Candidate::new(self.model, next);
        let minimal: Vec<usize> = (0..self.closure.len()).filter(|&i| candidate.floor[i] > self.closure[i]).collect();
        ensure(self.indices(&claim.minimal_jumping_divisor)? == minimal, "the minimal jumping divisor is wrong")?;
        self.verdict(&candidate, &minimal, claim, first)?;
        self.close(value, &claim.closure_proof)?;
        ensure(claim.closure.0.len() == self.closure.len(), "the closure needs a coefficient for each component")?;
        for (name, coefficient) in &claim.closure.0 {
            let reached = &self.closure[self.index(name)?];
            ensure(coefficient == reached, &format!("closure: unloading gives {name} the coefficient {reached}"))?;
        }
        ensure(!claim.closure_proved || self.proved.iter().all(|&proved| proved), "`closure_proved` lacks a witness")
    }

    fn close(&mut self, value: &Rational, proof: &ClosureProof) -> Checked {
        for (coefficient, floor) in self.closure.iter_mut().zip(self.model.floor_at(value).0) {
            *coefficient = floor.max(coefficient.clone());
        }
        for (position, step) in proof.steps.iter().enumerate() {
            self.step(step).map_err(|flaw| format!("unloading steps[{position}], on {}: {flaw}", step.component))?;
        }
        self.proved = self.model.components.iter().map(|component| component.is_affine()).collect();
        for (name, witness) in &proof.witnesses.0 {
            let index = self.exceptional(name)?;
            let lattice = self.model.lattice(index);
            check_effective(lattice, &lattice.negated(&self.closure), witness)
                .map_err(|flaw| format!("closure, on {name}: {flaw}"))?;
            self.proved[index] = true;
        }
        Ok(())
    }

    fn step(&mut self, step: &Step) -> Checked {
        deadline::tick();
        let index = self.exceptional(&step.component)?;
        let lattice = self.model.lattice(index);
        ensure(step.times.is_positive(), "`times` is not positive")?;
        check_not_effective(lattice, &lattice.negated(&self.closure), &step.obstruction)?;
        if !step.times.is_one() {
            // A functional that is negative before the first and before the last addition is negative between them.
            ensure(step.obstruction.functional(lattice).is_some(), "only a functional justifies several additions")?;
            self.closure[index] += &step.times - Int::ONE;
            check_not_effective(lattice, &lattice.negated(&self.closure), &step.obstruction)
                .map_err(|_| "the functional does not justify so many additions")?;
        }
        self.closure[index] += Int::ONE;
        Ok(())
    }
}
