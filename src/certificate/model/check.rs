//! Replays the supercandidate recursion from a certificate.
//!
//! If `D` defines the present multiplier ideal, no number below the least `(k + 1 + d)/e` can jump. So a list misses no
//! jumping number if each entry is that least value, and the one after the last is above the bound. This assumes that
//! the model describes the geometry. On the cusp, `D = 0` gives 5/6, and the closure at 5/6 gives 1.

use std::cell::OnceCell;
use std::collections::BTreeSet;

use super::check_closure::Closure;
use super::check_verdict::Case;
use super::components::Components;
use super::layout::ModelProof;
use crate::base::{Context, ErrorKind, Limits, Result, deadline};
use crate::certificate::flaw::{ensure, flaw};
use crate::certificate::notation::read_rational;
use crate::exact::Rational;
use crate::lattice::evidence::{self, Checked, Claim};
use crate::lattice::model::{Candidate, RiemannRoch, Verdict};
use crate::valuation::recursion::Spectrum;

/// The supercandidates of a model, by their verdicts.
#[derive(Default)]
pub struct CheckedModel {
    /// Free text, which nothing checks.
    pub title: Option<String>,
    pub jumps: Spectrum,
    pub refuted: Vec<Rational>,
    pub undecided: Vec<Rational>,
    /// The formulas that were evaluated with the code that computed the numbers.
    pub shared_formulas: Vec<&'static str>,
}

/// Checks the claims up to a bound, given that the model describes the geometry.
pub fn check_model(proof: &ModelProof, up_to: &Rational, limits: &Limits) -> Result<CheckedModel> {
    let template = proof.model.template(limits).at("model")?;
    let model = template.instantiate(&[]).map_err(|error| error.with_kind(ErrorKind::CheckFailed)).at("model")?;
    let components = Components::new(&model);
    let mut replay = Replay {
        components: &components,
        riemann_roch: RiemannRoch::new(&model),
        closure: Closure::zero(&components),
        claims_done: 0,
        shared_formulas: BTreeSet::new(),
    };
    replay.closure.unload(&Rational::default(), &proof.start).map_err(flaw).at("start")?;

    let mut checked = CheckedModel { title: model.title.clone(), ..CheckedModel::default() };
    for (position, claim) in proof.supercandidates.iter().enumerate() {
        let value = read_rational(&claim.value).at(format_args!("supercandidates[{position}]"))?;
        let place = format!("supercandidates[{position}], λ = {value}");
        ensure(value <= *up_to, "it is above `up_to`").at(&place)?;
        replay.claim(&value, claim).map_err(flaw).at(&place)?;
        match claim.verdict {
            Verdict::Jumps => checked.jumps.push((value, claim.multiplicity.clone())),
            Verdict::Refuted => checked.refuted.push(value),
            Verdict::Undecided => checked.undecided.push(value),
        }
    }
    let next = replay.closure.next_supercandidate();
    ensure(next > *up_to, &format!("the list ends too early: the supercandidate {next} is missing"))?;
    ensure(proof.complete == checked.undecided.is_empty(), "`complete` contradicts the verdicts")?;
    checked.shared_formulas.extend(replay.shared_formulas);
    Ok(checked)
}

struct Replay<'a> {
    components: &'a Components<'a>,
    riemann_roch: RiemannRoch<'a>,
    closure: Closure<'a>,
    claims_done: usize,
    shared_formulas: BTreeSet<&'static str>,
}

impl Replay<'_> {
    fn claim(&mut self, value: &Rational, claim: &Claim) -> Checked {
        deadline::tick();
        let next = self.closure.next_supercandidate();
        evidence::ensure(*value == next, &format!("the next supercandidate is {next}"))?;
        let candidate = Candidate::new(self.components.model, next);
        let before = &self.closure.divisor;
        let minimal: Vec<usize> = (0..before.len()).filter(|&i| candidate.floor[i] > before[i]).collect();
        let claimed = self.components.indices(&claim.minimal_jumping_divisor)?;
        evidence::ensure(claimed == minimal, "the minimal jumping divisor is wrong")?;

        let case = Case {
            components: self.components,
            before: &self.closure,
            candidate: &candidate,
            minimal: &minimal,
            is_first: self.claims_done == 0,
            characteristic: self.riemann_roch.characteristic(&candidate),
            monomials: OnceCell::new(),
        };
        case.check(claim, &mut self.shared_formulas)?;
        self.claims_done += 1;

        self.closure.unload(value, &claim.closure_proof)?;
        self.closure.compare(claim)
    }
}
