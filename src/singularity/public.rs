//! The library's questions about a singularity, and their answers.

use super::{Options, ReadOptions, Singularity};
use crate::base::{Error, Result, bad_input};
use crate::exact::Rational;
use crate::jumping::Supercandidate;
use crate::model::{Divisor, Model, Multiplicity, Reason, Verdict, json};
use crate::read::Input;

/// The supercandidates up to a bound, by verdict. Every jumping number is in `jumping_numbers` or `undecided`.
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
}

/// A supercandidate, with what is known of it. The divisors are empty where no resolution was built.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct JumpingNumber {
    /// The number λ.
    pub value: Rational,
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
    /// Reads a polynomial, the generators of an ideal, the text of an input file, or `@name` for a bundled model.
    pub fn parse(text: &str) -> Result<Self> {
        Self::parse_with(text, &ReadOptions::default())
    }

    /// The same, with variables, parameters, a route or limits.
    ///
    /// ```
    /// let mut options = jumpnum::ReadOptions::default();
    /// options.parameters.push(("d".into(), 5.into()));
    /// let surface = jumpnum::Singularity::parse_with("@example2", &options)?;
    /// assert_eq!(surface.lct()?.unwrap().to_string(), "3/10");
    /// # Ok::<(), jumpnum::Error>(())
    /// ```
    pub fn parse_with(text: &str, options: &ReadOptions) -> Result<Self> {
        let names: Vec<&str> = options.parameters.iter().map(|(name, _)| name.as_str()).collect();
        Input::from_text(text, options.reading(&names))?.instantiate(&options.parameters, options)
    }

    /// The jumping numbers up to a bound. Reaching a limit is an error here.
    pub fn jumping_numbers(&self, options: &Options) -> Result<JumpingNumbers> {
        let run = self.run(options, false)?;
        let mut found =
            JumpingNumbers { up_to: run.up_to.clone(), jumping_numbers: vec![], refuted: vec![], undecided: vec![] };
        let summary = run.stream(None, &mut |entry| {
            let list = match entry.verdict {
                Verdict::Jumps => &mut found.jumping_numbers,
                Verdict::Refuted => &mut found.refuted,
                Verdict::Undecided => &mut found.undecided,
            };
            list.push(JumpingNumber::new(entry, run.model().map(|model| &**model)));
            Ok(())
        })?;
        summary.stopped.map_or(Ok(found), Err)
    }

    /// The text of a certificate for the jumping numbers, which [`verify`](crate::verify) checks.
    ///
    /// ```
    /// let text = jumpnum::Singularity::parse("y^2 - x^3")?.certificate(&Default::default())?;
    /// assert_eq!(jumpnum::verify(&text, &Default::default())?.jumping_numbers.len(), 2);
    /// # Ok::<(), jumpnum::Error>(())
    /// ```
    pub fn certificate(&self, options: &Options) -> Result<String> {
        self.resolution()?;
        let mut bytes = Vec::new();
        let summary = self.run(options, true)?.stream(Some(&mut bytes), &mut |_| Ok(()))?;
        summary.stopped.map_or_else(|| Ok(String::from_utf8_lossy(&bytes).into_owned()), Err)
    }

    /// The names of the resolution's components.
    pub fn components(&self) -> Result<Vec<String>> {
        Ok(self.resolution()?.model.names().map(str::to_owned).collect())
    }

    /// The antieffective closure of a divisor on the resolution. It is an error if the cones do not prove it.
    ///
    /// ```
    /// use jumpnum::{Divisor, Singularity};
    ///
    /// let closure = Singularity::parse("@example1")?.closure(&Divisor::from_iter([0, 0, 1, 0, 1, 0, 0]))?;
    /// assert_eq!(closure, Divisor::from_iter([0, 1, 1, 2, 3, 1, 1]));
    /// # Ok::<(), jumpnum::Error>(())
    /// ```
    pub fn closure(&self, divisor: &Divisor) -> Result<Divisor> {
        let resolved = self.resolution()?;
        let count = resolved.model.components.len();
        if divisor.len() != count {
            return Err(bad_input!("the divisor has {} coefficients, but there are {count} components", divisor.len()));
        }
        match resolved.close(divisor.clone())? {
            (closure, true) => Ok(closure),
            _ => Err(Error::unsupported("the model's cones do not decide the closure")),
        }
    }

    /// The resolution, as the text of a `jumpnum-model/1` file.
    pub fn model_json(&self) -> Result<String> {
        Ok(json::pretty(&self.full_model()?.to_file()))
    }
}
