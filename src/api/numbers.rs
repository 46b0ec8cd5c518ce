//! The jumping numbers, as the library hands them out.

use std::ops::ControlFlow;

use super::Singularity;
use crate::algebra::Multiplicity;
use crate::base::{Error, Result, deadline};
use crate::engine::{Options, Proofs, Run, Summary};
use crate::exact::Rational;
use crate::lattice::model::{Divisor, Model, Reason, Verdict};
use crate::lattice::unloading::Supercandidate;

/// The supercandidates up to a bound, by verdict.
///
/// Unless the computation was `stopped`, every jumping number is in `jumping_numbers` or `undecided`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct JumpingNumbers {
    /// The bound.
    pub up_to: Rational,
    /// The numbers that are proved to jump, in increasing order.
    pub jumping_numbers: Vec<JumpingNumber>,
    /// The supercandidates that are proved not to jump.
    pub refuted: Vec<JumpingNumber>,
    /// The supercandidates that no rule decides.
    pub undecided: Vec<JumpingNumber>,
    /// The smallest jumping number, if it is known. It may be above the bound.
    pub lct: Option<Rational>,
    /// What ended the computation before the bound. Nothing is missing below the last entry.
    pub stopped: Option<Error>,
    /// Whether a cross-check was asked for, and covered the whole list.
    pub cross_checked: bool,
    /// The Poincaré series, of an ideal of finite colength on a surface.
    pub poincare_series: Option<String>,
}

impl JumpingNumbers {
    /// Whether the list reaches the bound with nothing undecided.
    pub fn is_complete(&self) -> bool {
        self.stopped.is_none() && self.undecided.is_empty()
    }
}

/// A supercandidate, with what is known of it. The divisors are empty where no resolution was built.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct JumpingNumber {
    /// The number λ.
    pub value: Rational,
    /// Whether it jumps.
    pub verdict: Verdict,
    /// The dimension of `J(λ-ε)/J(λ)`.
    pub multiplicity: Multiplicity,
    /// The rule that decided it.
    pub reason: Reason,
    /// The names of the components of `G_λ`.
    pub minimal_jumping_divisor: Vec<String>,
    /// The names of the components of a divisor that contributes λ, or of the valuations that do.
    pub contributed_by: Vec<String>,
    /// A divisor that defines `J(λ)`, in the order of [`Singularity::components`].
    pub closure: Divisor,
    /// Whether that divisor is proved to be the antieffective closure of `⌊λF - K⌋`.
    pub closure_proved: bool,
    /// A polynomial in `J(λ-ε)` that is not in `J(λ)`, where the valuations decided.
    pub witness: Option<String>,
}

impl JumpingNumber {
    fn new(entry: &Supercandidate, model: Option<&Model>) -> Self {
        let divisors = entry.divisors.clone().unwrap_or_default();
        let names = |indices: &[usize]| indices.iter().filter_map(|&i| Some(model?.name(i).to_owned())).collect();
        Self {
            value: entry.value.clone(),
            verdict: entry.verdict,
            multiplicity: entry.multiplicity.clone(),
            reason: entry.reason,
            minimal_jumping_divisor: names(&divisors.minimal),
            contributed_by: match &entry.witness {
                Some(witness) => witness.names().into_iter().map(str::to_owned).collect(),
                None => names(divisors.contributed_by()),
            },
            witness: entry.witness.as_ref().map(|witness| witness.polynomial.clone()),
            closure: divisors.closure,
            closure_proved: divisors.closure_proved,
        }
    }
}

impl Singularity {
    /// Runs `work` on a run. A limit that is met before the run begins ends in the summary too.
    pub(super) fn summarised(&self, options: &Options, work: impl FnOnce(&Run) -> Result<Summary>) -> Result<Summary> {
        match deadline::catch(|| work(&Run::new(&self.engine, options, Proofs::Dropped)?)) {
            Err(error) if error.is_incomplete() => Ok(Summary::stopped_by(error)),
            ended => ended,
        }
    }

    /// The jumping numbers up to a bound. Reaching a limit is an error here.
    pub fn jumping_numbers(&self, options: &Options) -> Result<JumpingNumbers> {
        let mut found = self.partial_jumping_numbers(options)?;
        found.stopped.take().map_or(Ok(found), Err)
    }

    /// The same, where a limit, a cancellation or an input that is beyond us leaves what was proved until then.
    ///
    /// ```
    /// use jumpnum::{Limit, ReadOptions, Singularity};
    ///
    /// let mut reading = ReadOptions::default();
    /// reading.limits.set(Limit::Results, 2);
    /// let found = Singularity::parse_with("y^2 - x^7", &reading)?.partial_jumping_numbers(&Default::default())?;
    /// assert_eq!(found.jumping_numbers[1].value.to_string(), "11/14");
    /// assert!(found.stopped.is_some());
    /// # Ok::<(), jumpnum::Error>(())
    /// ```
    pub fn partial_jumping_numbers(&self, options: &Options) -> Result<JumpingNumbers> {
        let mut found = JumpingNumbers {
            up_to: self.engine.problem.bound(options.up_to.as_ref()),
            jumping_numbers: Vec::new(),
            refuted: Vec::new(),
            undecided: Vec::new(),
            lct: None,
            stopped: None,
            cross_checked: false,
            poincare_series: None,
        };
        let summary = self.summarised(options, |run| {
            run.stream(None, &mut |entry| {
                let list = match entry.verdict {
                    Verdict::Jumps => &mut found.jumping_numbers,
                    Verdict::Refuted => &mut found.refuted,
                    Verdict::Undecided => &mut found.undecided,
                };
                list.push(JumpingNumber::new(entry, run.model().map(|model| &**model)));
                Ok(())
            })
        })?;
        Ok(JumpingNumbers {
            lct: summary.lct,
            stopped: summary.stopped,
            cross_checked: summary.cross_checks.complete,
            poincare_series: summary.poincare_series.map(|series| series.text()),
            ..found
        })
    }

    /// Gives each supercandidate to `receive` as soon as it is found, in increasing order, until that breaks off.
    ///
    /// Only those with [`Verdict::Jumps`] are proved jumping numbers. What was received before an error of the kind
    /// `Limit`, `Cancelled` or `Unsupported` stands.
    ///
    /// ```
    /// use jumpnum::{Singularity, Verdict};
    /// use std::ops::ControlFlow;
    ///
    /// let mut first = Vec::new();
    /// Singularity::parse("y^2 - x^1001")?.stream(&Default::default(), |entry| {
    ///     if entry.verdict == Verdict::Jumps {
    ///         first.push(entry.value.to_string());
    ///     }
    ///     if first.len() < 2 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    /// })?;
    /// assert_eq!(first, ["1003/2002", "1005/2002"]);
    /// # Ok::<(), jumpnum::Error>(())
    /// ```
    pub fn stream(&self, options: &Options, mut receive: impl FnMut(JumpingNumber) -> ControlFlow<()>) -> Result<()> {
        let mut broken_off = false;
        let summary = self.summarised(options, |run| {
            run.stream(None, &mut |entry| {
                broken_off =
                    broken_off || receive(JumpingNumber::new(entry, run.model().map(|model| &**model))).is_break();
                if broken_off { Err(deadline::cancelled()) } else { Ok(()) }
            })
        })?;
        summary.stopped.filter(|_| !broken_off).map_or(Ok(()), Err)
    }
}
