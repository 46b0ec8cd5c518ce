//! The library's questions about divisors on the resolution.

use super::Singularity;
use crate::base::{Error, Result, bad_input};
use crate::engine::resolution;
use crate::exact::{Int, Rational};
use crate::lattice::effectivity::{Answer, Effectiveness, Strategy};
use crate::lattice::model::{Divisor, DivisorClass, PicardLattice, read_class};
use crate::report::names;

/// The result of unloading a divisor. It defines the same ideal as that divisor.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Unloaded {
    /// Its coefficients, in the order of [`Singularity::components`].
    pub divisor: Divisor,
    /// Whether it is proved to be the antieffective closure.
    pub closure_proved: bool,
}

impl Singularity {
    /// The names of the resolution's components.
    pub fn components(&self) -> Result<Vec<String>> {
        Ok(resolution(&self.engine)?.model.names().map(str::to_owned).collect())
    }

    /// For each affine component of an equation's resolution, a sentence that says which factor it is.
    pub fn affine_components(&self) -> Result<Vec<String>> {
        resolution(&self.engine)?;
        Ok(names::factors(&self.engine))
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
        match self.unload(divisor)? {
            Unloaded { divisor, closure_proved: true } => Ok(divisor),
            _ => Err(Error::unsupported("the model's cones do not decide the closure")),
        }
    }

    /// Unloads a divisor as far as the cones decide.
    pub fn unload(&self, divisor: &Divisor) -> Result<Unloaded> {
        self.check_length(divisor)?;
        let (divisor, closure_proved) = resolution(&self.engine)?.close(divisor.clone())?;
        Ok(Unloaded { divisor, closure_proved })
    }

    pub(super) fn check_length(&self, divisor: &Divisor) -> Result<()> {
        let count = resolution(&self.engine)?.model.components.len();
        if divisor.len() != count {
            return Err(bad_input!("the divisor has {} coefficients, but there are {count} components", divisor.len()));
        }
        Ok(())
    }

    /// F, the pull-back of the divisor or the ideal.
    ///
    /// ```
    /// use jumpnum::{Divisor, Singularity};
    ///
    /// let cusp = Singularity::parse("y^2 - x^3")?;
    /// assert_eq!(cusp.components()?, ["D", "E1", "E2", "E3"]);
    /// assert_eq!(cusp.total_transform()?, Divisor::from_iter([1, 2, 3, 6]));
    /// assert_eq!(cusp.relative_canonical_divisor()?[3].to_string(), "4");
    /// # Ok::<(), jumpnum::Error>(())
    /// ```
    pub fn total_transform(&self) -> Result<Divisor> {
        Ok(resolution(&self.engine)?.model.total())
    }

    /// The coefficients of K. They are integers if the space is smooth.
    pub fn relative_canonical_divisor(&self) -> Result<Vec<Rational>> {
        Ok(resolution(&self.engine)?.model.components.iter().map(|component| component.discrepancy.clone()).collect())
    }

    /// Reads a divisor such as `E2 + 3*E4`.
    pub fn parse_divisor(&self, text: &str) -> Result<Divisor> {
        resolution(&self.engine)?.model.read_divisor(text, &self.engine.problem.settings, &self.engine.problem.limits)
    }

    /// The place of an exceptional component, and its lattice.
    fn lattice(&self, component: &str) -> Result<(usize, &PicardLattice)> {
        let model = &resolution(&self.engine)?.model;
        let index = model.index_of(component)?;
        let lattice = model.components[index].picard.as_ref();
        Ok((index, lattice.ok_or_else(|| bad_input!("{} is affine, and has no Picard lattice", model.name(index)))?))
    }

    /// The names of the basis of an exceptional component's Picard lattice.
    pub fn picard_basis(&self, component: &str) -> Result<&[String]> {
        Ok(&self.lattice(component)?.1.basis)
    }

    /// Reads a class on an exceptional component, such as `l - e2`.
    pub fn parse_class(&self, component: &str, text: &str) -> Result<DivisorClass> {
        read_class(text, self.picard_basis(component)?, &self.engine.problem.settings, &self.engine.problem.limits)
            .map(DivisorClass)
    }

    /// The class of -D on an exceptional component, for this divisor D.
    pub fn negated_class(&self, component: &str, divisor: &Divisor) -> Result<DivisorClass> {
        self.check_length(divisor)?;
        Ok(self.lattice(component)?.1.negated(divisor))
    }

    /// Whether a class on an exceptional component is effective, and the effective classes that a witness counts.
    ///
    /// ```
    /// use jumpnum::{Effectiveness, Singularity, Strategy};
    ///
    /// let cusp = Singularity::parse("y^2 - x^3")?;
    /// // E1 meets E3, so -E1 has negative degree on it.
    /// let class = cusp.negated_class("E3", &cusp.parse_divisor("E1")?)?;
    /// assert_eq!(cusp.effective("E3", &class, Strategy::Auto)?.0, Effectiveness::NotEffective);
    /// # Ok::<(), jumpnum::Error>(())
    /// ```
    pub fn effective(
        &self,
        component: &str,
        class: &DivisorClass,
        strategy: Strategy,
    ) -> Result<(Effectiveness, Vec<DivisorClass>)> {
        let (lattice, answer, mut witness) = self.decide_on(component, class, Some(strategy))?;
        let verdict = match answer {
            Answer::Effective => {
                witness.resize(lattice.effective.len(), Int::ZERO);
                Effectiveness::Effective(witness)
            }
            Answer::NotEffective(_) => Effectiveness::NotEffective,
            Answer::Undecided => Effectiveness::Undecided,
        };
        Ok((verdict, lattice.effective.into_iter().map(DivisorClass).collect()))
    }

    /// The lattice with what was learned on the way, the answer, and the witness if that is yes.
    pub(super) fn decide_on(
        &self,
        component: &str,
        class: &DivisorClass,
        strategy: Option<Strategy>,
    ) -> Result<(PicardLattice, Answer, Vec<Int>)> {
        let (index, lattice) = self.lattice(component)?;
        if class.len() != lattice.rank() {
            return Err(bad_input!("the basis {} has rank {}", lattice.basis.join(", "), lattice.rank()));
        }
        let mut effectivity = resolution(&self.engine)?.effectivity(strategy);
        let answer = effectivity.decide(index, class);
        Ok((effectivity.learned_lattice(index), answer, effectivity.witness().to_vec()))
    }
}
