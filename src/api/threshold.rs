//! Thresholds: at the point, of a function, and on all of affine space.

use serde_json::json;

use super::{Report, Singularity, Style};
use crate::base::{Argument, Error, Result, bad_input};
use crate::engine::{self, Bounds, Outcome, Place, Target};
use crate::exact::Rational;
use crate::report::{Record, bounds_answer, off_the_variety};

/// Which threshold is asked for. By default, the smallest jumping number at the point.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ThresholdOptions {
    /// Asks for the least λ at which this polynomial is not in `J(λ)`.
    pub of: Option<String>,
    /// Asks for the least threshold on all of affine space.
    pub global: bool,
}

/// A threshold, or the bounds on it that were proved when a limit was reached.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Threshold {
    /// The threshold, unless it was `stopped`. `None` is infinity, which is the value where the ideal has no zero.
    pub at_least: Option<Rational>,
    /// The same as `at_least`, unless it was `stopped`.
    pub at_most: Option<Rational>,
    /// The limit that was reached.
    pub stopped: Option<Error>,
    /// For the least threshold on affine space, equations of a locus on which it is reached.
    pub locus: Option<Vec<String>>,
    /// What a reader should know about it.
    pub note: Option<String>,
    is_global: bool,
}

/// The least threshold on all of affine space.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct GlobalThreshold {
    /// The threshold.
    pub value: Rational,
    /// Equations of a locus on which it is reached.
    pub locus: Vec<String>,
}

impl Threshold {
    fn exactly(value: Option<Rational>, options: &ThresholdOptions) -> Self {
        Self {
            at_least: value.clone(),
            at_most: value,
            stopped: None,
            locus: None,
            note: None,
            is_global: options.global,
        }
    }

    fn between(bounds: Bounds, error: Error, options: &ThresholdOptions) -> Self {
        Self { at_most: bounds.at_most, stopped: Some(error), ..Self::exactly(Some(bounds.at_least), options) }
    }

    /// What is known if a limit is reached while the input is read: the threshold lies between 0 and infinity.
    pub fn unknown(error: Error, options: &ThresholdOptions) -> Self {
        Self::between(Bounds::default(), error, options)
    }

    fn bounds(&self) -> Bounds {
        Bounds { at_least: self.at_least.clone().unwrap_or_default(), at_most: self.at_most.clone() }
    }

    /// The threshold, where `None` is infinity. If it was stopped, the error says so and gives the bounds.
    pub fn value(&self) -> Result<Option<Rational>> {
        match &self.stopped {
            None => Ok(self.at_least.clone()),
            Some(error) => Err(self.bounds().added_to(error.clone())),
        }
    }

    /// Writes it as the command line does. Bounds are never written where a program expects the value.
    pub fn report(&self, style: impl Into<Style>) -> Report {
        let style = style.into();
        let value = match self.value() {
            Ok(value) => value.map(|value| value.to_string()),
            Err(error) => {
                let shortfall = (style.wording)(&error);
                let text = bounds_answer(&self.bounds(), &shortfall, style.format, style.screen());
                return Report { text, shortfall: Some(shortfall) };
            }
        };
        let mut data = json!({ "lct": value });
        if self.is_global {
            data["locus"] = json!(self.locus);
        }
        let record = Record { data, lines: vec![value.unwrap_or("infinity".into())] };
        Report { text: record.render(style.format, style.screen()), shortfall: None }
    }
}

impl Singularity {
    /// Any of the thresholds. A limit is no error here, and leaves the bounds that are proved.
    ///
    /// ```
    /// use jumpnum::{Limit, ReadOptions, Singularity};
    ///
    /// let mut reading = ReadOptions::default();
    /// reading.limits.set(Limit::Work, 1);
    /// let found = Singularity::parse_with("(x*y - z*w)^2 + x^5 + y^5", &reading)?.threshold(&Default::default())?;
    /// assert!(found.stopped.is_some());
    /// assert_eq!(found.at_least.unwrap().to_string(), "1/4");
    /// # Ok::<(), jumpnum::Error>(())
    /// ```
    pub fn threshold(&self, options: &ThresholdOptions) -> Result<Threshold> {
        let outcome = match (&options.of, options.global) {
            (None, false) => engine::threshold(&self.engine, Target::AtPoint)?,
            (None, true) => {
                self.equations().map_err(|error| error.about(Argument::Global))?;
                engine::threshold(&self.engine, Target::Global)?
            }
            (Some(text), false) => {
                let (function, extended) = self.function(text).map_err(|error| error.about(Argument::Function))?;
                let extended = extended.map(|problem| self.engine.for_variant(problem));
                engine::threshold(extended.as_ref().unwrap_or(&self.engine), Target::OfFunction(&function))?
            }
            (Some(_), true) => {
                return Err(bad_input!("it is for the ideal alone, and no function").about(Argument::Global));
            }
        };
        Ok(match outcome {
            Outcome::Stopped(bounds, error) => Threshold::between(bounds, error, options),
            Outcome::Infinite => {
                let empty = "the variety is empty, so there are no jumping numbers";
                let note =
                    if options.global { empty.into() } else { off_the_variety(self.engine.problem.point.as_deref()) };
                Threshold { note: Some(note), ..Threshold::exactly(None, options) }
            }
            Outcome::Proved(value, Place::Locus(locus)) => {
                let note = format!("it is reached where {} = 0", locus.join(" = "));
                Threshold { note: Some(note), locus: Some(locus), ..Threshold::exactly(Some(value), options) }
            }
            Outcome::Proved(value, Place::Point) => {
                let note =
                    "the space is not log terminal, so J(0) is already proper; this is the smallest jumping number";
                let is_needed = self.engine.built_model().is_some_and(|model| !model.is_log_terminal());
                Threshold { note: is_needed.then(|| note.into()), ..Threshold::exactly(Some(value), options) }
            }
        })
    }

    /// The smallest jumping number: on a log terminal space, the log canonical threshold. `None` for a unit.
    pub fn lct(&self) -> Result<Option<Rational>> {
        self.threshold(&ThresholdOptions::default())?.value()
    }

    /// The least λ at which a polynomial is not in `J(λ)`. `None` if there is none, as for a unit.
    ///
    /// ```
    /// let cusp = jumpnum::Singularity::parse("y^2 - x^3")?;
    /// assert_eq!(cusp.lct_of("x")?.unwrap().to_string(), "1");
    /// # Ok::<(), jumpnum::Error>(())
    /// ```
    pub fn lct_of(&self, polynomial: &str) -> Result<Option<Rational>> {
        self.threshold(&ThresholdOptions { of: Some(polynomial.into()), ..ThresholdOptions::default() })?.value()
    }

    /// The least threshold on all of affine space over the complex numbers. `None` if the ideal has no zeros.
    ///
    /// ```
    /// let worst = jumpnum::Singularity::parse("y^2 - (x^2 - 2)^3")?.global_lct()?.unwrap();
    /// assert_eq!((worst.value.to_string(), worst.locus), ("5/6".into(), vec!["y".into(), "x^2 - 2".into()]));
    /// # Ok::<(), jumpnum::Error>(())
    /// ```
    pub fn global_lct(&self) -> Result<Option<GlobalThreshold>> {
        let found = self.threshold(&ThresholdOptions { global: true, ..ThresholdOptions::default() })?;
        Ok(found.value()?.zip(found.locus).map(|(value, locus)| GlobalThreshold { value, locus }))
    }
}
