//! Runs a singularity through its method, an entry at a time.

use std::io::Write;

use super::arbiter::Arbiter;
use super::plan::Plan;
use super::route::Method;
use super::second_routes::{CrossChecks, SecondRoutes};
use super::structure::Sink;
use super::{Route, Singularity};
use crate::algebra::{Kind, Multiplicity};
use crate::base::{Error, ErrorKind, Limit, Result, deadline};
use crate::certificate::CertificateWriter;
use crate::exact::{Int, Rational};
use crate::lattice::effectivity::{Statistics, Strategy};
use crate::lattice::model::{LogResolution, Verdict};
use crate::lattice::resolve::Resolved;
use crate::lattice::unloading::{PoincareSeries, Recursion, Supercandidate};
use crate::valuation::recursion::Spectrum;

/// What to compute.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The largest number of interest. By default 1 for a divisor, and the dimension for an ideal.
    pub up_to: Option<Rational>,
    /// How to decide effectivity. Naming one makes a toric input use its resolution.
    pub strategy: Option<Strategy>,
    /// Whether to compare with a second route: Riemann-Roch, Howald's formula, or valuations.
    pub cross_check: bool,
}

/// A computation that is ready to start.
pub struct Run<'a> {
    pub singularity: &'a Singularity,
    /// `None` if no resolution is used.
    pub resolved: Option<&'a Resolved>,
    pub up_to: Rational,
    options: &'a Options,
    proofs: bool,
}

/// What is known when a run has ended.
#[derive(Clone, Debug, Default)]
pub struct Summary {
    /// The smallest jumping number, if it is known. It may be above the bound.
    pub lct: Option<Rational>,
    pub jumping: u64,
    pub refuted: u64,
    pub undecided: u64,
    /// The last entry. If the run was stopped, nothing up to it is missing.
    pub reached: Rational,
    /// The limit that ended the run early.
    pub stopped: Option<Error>,
    pub poincare_series: Option<PoincareSeries>,
    pub cross_checks: CrossChecks,
    pub statistics: Statistics,
    pub certified: Certified,
}

/// What a run wrote into its certificate.
#[derive(Clone, Debug, Default)]
pub enum Certified {
    /// What was written is no whole file.
    #[default]
    Nothing,
    /// The proof from a model, or from the equations if the input has some.
    Whole,
    /// The proof from the model, since the error ended the one from the equations.
    ModelOnly(Error),
    /// Nothing, since the error ended the proof from the equations, and there is no model.
    Failed(Error),
}

impl Summary {
    pub fn stopped_by(error: Error) -> Self {
        Self { stopped: Some(error), ..Self::default() }
    }

    pub fn is_complete(&self) -> bool {
        self.undecided == 0 && self.stopped.is_none()
    }

    /// A word for how the run ended.
    pub fn status(&self) -> &'static str {
        match self.stopped.as_ref().map(Error::kind) {
            None if self.undecided == 0 => "complete",
            None => "undecided",
            Some(ErrorKind::Limit | ErrorKind::Cancelled) => "stopped",
            Some(ErrorKind::Unsupported) => "unsupported",
            Some(_) => "error",
        }
    }

    fn count(&mut self, entry: &Supercandidate) {
        if entry.verdict == Verdict::Jumps && self.jumping + self.undecided == 0 {
            self.lct = Some(entry.value.clone());
        }
        *match entry.verdict {
            Verdict::Jumps => &mut self.jumping,
            Verdict::Refuted => &mut self.refuted,
            Verdict::Undecided => &mut self.undecided,
        } += 1;
        self.reached.clone_from(&entry.value);
        if let Some(series) = self.poincare_series.take() {
            self.poincare_series = series.with(entry);
        }
    }
}

impl Singularity {
    pub(crate) fn bound(&self, options: &Options) -> Rational {
        options.up_to.clone().unwrap_or_else(|| self.kind.default_bound(self.dimension))
    }

    /// Runs `work` on a run. A limit that is met before the run begins ends in the summary too.
    pub(super) fn summarised(&self, options: &Options, work: impl FnOnce(&Run) -> Result<Summary>) -> Result<Summary> {
        match deadline::catch(|| work(&self.run(options, false)?)) {
            Err(error) if error.is_incomplete() => Ok(Summary::stopped_by(error)),
            ended => ended,
        }
    }

    /// With `proofs`, the entries carry them.
    pub(crate) fn run<'a>(&'a self, options: &'a Options, proofs: bool) -> Result<Run<'a>> {
        let up_to = self.bound(options);
        // With each jumping number, that number plus 1 is one too.
        let least = (up_to.to_integer() - Int::from(self.dimension)).max(Int::ZERO).to_u64().unwrap_or(u64::MAX);
        self.limits.check(Limit::Results, if self.is_unit() { 0 } else { least }, "jumping numbers")?;
        let named = options.strategy.is_some() && self.route != Route::Howald;
        let wanted = proofs || options.cross_check || named || self.route == Route::Toric;
        let resolved = match self.method()? {
            Method::Lattices(resolved) => Some(&**resolved),
            Method::Toric(_) if wanted => Some(self.resolution()?),
            _ => None,
        };
        Ok(Run { singularity: self, resolved, up_to, options, proofs })
    }

    /// Details are worth a resolution that the numbers do not need, if it is small. A strategy asks for it.
    pub(crate) fn ask_for_details(&self, options: &mut Options) {
        if self.cheap_model().is_some() {
            options.strategy.get_or_insert_default();
        }
    }

    /// The model, with all that the geometry has to say about the classes that its jumping numbers depend on.
    pub(crate) fn full_model(&self) -> Result<LogResolution> {
        let resolved = self.resolution()?;
        if resolved.geometry.is_none() {
            return Ok(resolved.model.clone());
        }
        let mut recursion = Recursion::new(&resolved.model, resolved.effectivity(None), false)?;
        let bound = self.kind.default_bound(self.dimension);
        while recursion.next_up_to(&bound)?.is_some() {}
        recursion.unloader().effectivity.learned()
    }
}

impl Run<'_> {
    pub fn model(&self) -> Option<&LogResolution> {
        self.resolved.map(|resolved| &resolved.model)
    }

    /// Gives each supercandidate to `sink`, in order. A limit ends the run early, and is no error.
    pub fn stream(&self, certificate: Option<&mut dyn Write>, sink: Sink) -> Result<Summary> {
        let singularity = self.singularity;
        let on_surface = singularity.dimension == 2 && self.model().is_none_or(|model| model.is_rational_surface());
        let has_series =
            on_surface && singularity.kind == Kind::Ideal && !singularity.is_unit() && self.up_to >= Int::new(2).into();
        let mut summary = Summary { poincare_series: has_series.then(PoincareSeries::default), ..Summary::default() };
        let most = singularity.limits.get(Limit::Results);
        let mut writer = certificate.map(CertificateWriter::new);
        let (is_proved_again, mut spectrum) = (writer.is_some() && singularity.equations.is_some(), Spectrum::new());
        let mut counted = |summary: &mut Summary, entry: &Supercandidate| {
            if summary.jumping + summary.refuted + summary.undecided >= most {
                return Err(singularity.limits.exceeded(Limit::Results, "jumping numbers"));
            }
            if is_proved_again && entry.verdict != Verdict::Refuted {
                spectrum.push((entry.value.clone(), entry.multiplicity.clone()));
            }
            sink(entry).map(|()| summary.count(entry))
        };
        let ended = deadline::catch(|| match (self.resolved, singularity.method()?) {
            (Some(resolved), _) => self.unload(resolved, writer.as_mut(), &mut summary, &mut counted),
            (None, Method::Toric(toric)) => {
                toric.jumping_numbers(&self.up_to, &mut |entry| counted(&mut summary, entry))?;
                summary.lct.get_or_insert_with(|| toric.lct());
                Ok(())
            }
            (None, Method::Valuations(plan, _)) => self.follow(plan, &mut summary, &mut counted),
            (None, _) => Ok(()),
        });
        if let Some(writer) = writer.filter(|_| !singularity.is_unit()) {
            summary.certified = self.finish_certificate(writer, spectrum, &ended, &summary)?;
        }
        match ended {
            Ok(()) => Ok(summary),
            Err(error) if error.is_incomplete() => {
                Ok(Summary { stopped: Some(error), poincare_series: None, ..summary })
            }
            Err(error) if error.kind() == ErrorKind::Contradiction && self.options.cross_check => {
                Err(Error::new(ErrorKind::CheckFailed, format!("cross-check failed: {error}")))
            }
            Err(error) => Err(error),
        }
    }

    /// Adds the proof from the equations, where there are some and the run has ended.
    fn finish_certificate(
        &self,
        writer: CertificateWriter<&mut dyn Write>,
        spectrum: Spectrum,
        ended: &Result<()>,
        summary: &Summary,
    ) -> Result<Certified> {
        let has_model = matches!(summary.certified, Certified::Whole);
        let reach = if ended.is_ok() { &self.up_to } else { &summary.reached };
        if self.singularity.equations.is_none() {
            return if has_model { writer.finish(reach).map(|()| Certified::Whole) } else { Ok(Certified::Nothing) };
        }
        let is_open = spectrum.iter().any(|(_, multiplicity)| *multiplicity == Multiplicity::Unknown);
        let keys = match ended {
            Err(error) => Err(error.clone()),
            Ok(()) if is_open => Err(Error::unsupported("a number or a multiplicity is undecided")),
            Ok(()) => deadline::catch(|| self.singularity.certify(spectrum, &self.up_to)),
        };
        match keys {
            Ok(keys) => writer.finish_with(&keys).map(|()| Certified::Whole),
            Err(error) if has_model => writer.finish(reach).map(|()| Certified::ModelOnly(error)),
            Err(error) => Ok(Certified::Failed(error)),
        }
    }

    fn second_routes(&self) -> Result<Option<SecondRoutes<'_>>> {
        self.options.cross_check.then(|| SecondRoutes::new(self.singularity, self.model(), &self.up_to)).transpose()
    }

    fn follow(
        &self,
        plan: &Plan,
        summary: &mut Summary,
        sink: &mut dyn FnMut(&mut Summary, &Supercandidate) -> Result<()>,
    ) -> Result<()> {
        let mut checks = self.second_routes()?;
        plan.jumping_numbers(self.singularity, &self.up_to, &mut |entry| {
            if let Some(checks) = &mut checks {
                checks.compare(&entry.value, Some(entry))?;
            }
            sink(summary, entry)
        })?;
        if let Some(mut checks) = checks {
            checks.compare(&self.up_to, None)?;
            summary.cross_checks = checks.report();
        }
        if summary.lct.is_none() {
            // The list is complete without a threshold that lies above its bound.
            summary.lct = plan.lct(self.singularity).ok();
        }
        Ok(())
    }

    fn unload(
        &self,
        resolved: &Resolved,
        mut writer: Option<&mut CertificateWriter<&mut dyn Write>>,
        summary: &mut Summary,
        sink: &mut dyn FnMut(&mut Summary, &Supercandidate) -> Result<()>,
    ) -> Result<()> {
        let model = &resolved.model;
        let mut recursion = Recursion::new(model, resolved.effectivity(self.options.strategy), self.proofs)?;
        let jumps_first = model.is_log_terminal()
            || (model.is_rational_surface() && recursion.unloader().undecided().next().is_none());
        summary.lct = jumps_first.then(|| recursion.peek().clone());
        if let Some(writer) = &mut writer {
            writer.start(recursion.start())?;
        }
        let (mut checks, mut arbiter) = (self.second_routes()?, Arbiter::new(self.singularity, &self.up_to));
        let ended = deadline::catch(|| {
            while let Some(entry) = recursion.next_up_to(&self.up_to)? {
                if let Some(checks) = &mut checks {
                    checks.compare(&entry.value, Some(entry))?;
                }
                sink(summary, &arbiter.completed(entry))?;
                if let Some(writer) = &mut writer
                    && let Some(claim) = entry.claim(model)
                {
                    writer.claim(&claim)?;
                }
            }
            checks.as_mut().map_or(Ok(()), |checks| checks.compare(&self.up_to, None))
        });
        let effectivity = &recursion.unloader().effectivity;
        summary.statistics = effectivity.statistics();
        if let Some(writer) = writer.filter(|_| ended.as_ref().err().is_none_or(Error::is_incomplete)) {
            writer.model(&effectivity.learned()?.to_file())?;
            summary.certified = Certified::Whole;
        }
        ended?;
        summary.cross_checks = checks.map(SecondRoutes::report).unwrap_or_default();
        Ok(())
    }
}
