//! Replays the supercandidate recursion from a certificate.

use std::collections::HashMap;

use super::check_class::{Checked, check_effective, check_not_effective, ensure};
use super::{CertificateFile, Claim, ClosureProof, Step};
use crate::base::{Context, Error, ErrorKind, Limits, Result, deadline};
use crate::exact::{Int, Rational, compare, parse_rational, vector};
use crate::model::{Candidate, Divisor, LogResolution, RiemannRoch, Verdict, json};

/// What a valid certificate proves, given that its model describes the geometry.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Verified {
    /// The model's title.
    pub title: Option<String>,
    /// No jumping number up to this bound is missing.
    pub up_to: Rational,
    /// The numbers that are proved to jump.
    pub jumping_numbers: Vec<Rational>,
    /// The supercandidates that are proved not to jump.
    pub refuted: Vec<Rational>,
    /// The supercandidates about which the certificate claims nothing.
    pub undecided: Vec<Rational>,
}

/// Checks the text of a certificate, with no solver, no search and no floating point.
///
/// A false claim or proof gives [`ErrorKind::CheckFailed`], and text that is no certificate [`ErrorKind::BadInput`].
pub fn verify(text: &str, limits: &Limits) -> Result<Verified> {
    let file: CertificateFile = json::read(text, "certificate")?;
    let up_to = parse_rational(&file.up_to).at("up_to")?;
    let template = file.model.template(limits).at("model")?;
    let model = template.instantiate(&[]).map_err(|error| error.with_kind(ErrorKind::CheckFailed)).at("model")?;
    let rejected = |flaw: String| Error::new(ErrorKind::CheckFailed, flaw);
    let mut checker = Checker::new(&model);
    checker.close(&Rational::default(), &file.start).map_err(rejected).at("start")?;
    let mut verified =
        Verified { title: model.title.clone(), up_to, jumping_numbers: vec![], refuted: vec![], undecided: vec![] };
    for (position, claim) in file.supercandidates.iter().enumerate() {
        let place = format!("supercandidates[{position}], λ = {}", claim.value);
        let value = parse_rational(&claim.value).at(&place)?;
        let checked = ensure(value <= verified.up_to, "it is above `up_to`")
            .and_then(|()| checker.claim(&value, claim, position == 0));
        checked.map_err(rejected).at(place)?;
        match claim.verdict {
            Verdict::Jumps => verified.jumping_numbers.push(value),
            Verdict::Refuted => verified.refuted.push(value),
            Verdict::Undecided => verified.undecided.push(value),
        }
    }
    let next = checker.next();
    if next <= verified.up_to {
        return Err(rejected(format!("the list ends too early: the supercandidate {next} is missing")));
    }
    ensure(file.complete == verified.undecided.is_empty(), "`complete` contradicts the verdicts").map_err(rejected)?;
    Ok(verified)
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
