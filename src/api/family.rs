//! An input with parameters, and the values that they take.

use std::path::Path;

use crate::base::{Context, Result, bad_input};
use crate::engine::{ReadOptions, Singularity};
use crate::exact::Int;
use crate::lattice::model::json;
use crate::read::{Input, Reading};
use crate::sweep::Axis;

/// The values of one parameter.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Values {
    /// These, in this order.
    List(Vec<Int>),
    /// From `first` up to `last` at most.
    Range {
        /// The first value.
        first: Int,
        /// The bound, which is included.
        last: Int,
        /// The difference of two neighbours.
        step: Int,
    },
    /// Every integer from this one on, for a closed form.
    From(Int),
}

impl From<i64> for Values {
    fn from(value: i64) -> Self {
        Self::List(vec![value.into()])
    }
}

impl From<std::ops::RangeInclusive<i64>> for Values {
    fn from(range: std::ops::RangeInclusive<i64>) -> Self {
        Self::Range { first: (*range.start()).into(), last: (*range.end()).into(), step: Int::ONE }
    }
}

impl From<std::ops::RangeFrom<i64>> for Values {
    fn from(range: std::ops::RangeFrom<i64>) -> Self {
        Self::From(range.start.into())
    }
}

impl Values {
    fn axis(&self, name: &str) -> Result<Axis> {
        let text = match self {
            Self::List(values) if values.is_empty() => return Err(bad_input!("`{name}` is given no value")),
            Self::List(values) => values.iter().map(Int::to_string).collect::<Vec<_>>().join(","),
            Self::Range { first, last, step } => format!("{first}..{last}:{step}"),
            Self::From(first) => format!("{first}.."),
        };
        format!("{name}={text}").parse::<Axis>().at(name)
    }
}

/// An equation, a model or a blow-up script with parameters, and the values that they take.
///
/// A name in an equation's exponents is a parameter even if it is given no values. It is then at least 1.
///
/// ```
/// let family = jumpnum::Family::parse("x^a + y^b", &[], &Default::default())?;
/// assert_eq!(family.parameters(), ["a", "b"]);
/// let cusp = family.member(&[("a".into(), 3.into()), ("b".into(), 2.into())])?;
/// assert_eq!(cusp.lct()?.unwrap().to_string(), "5/6");
/// # Ok::<(), jumpnum::Error>(())
/// ```
pub struct Family {
    pub(crate) input: Input,
    pub(crate) axes: Vec<Axis>,
    pub(crate) options: ReadOptions,
}

impl Family {
    /// Reads what [`Singularity::parse`] reads. The parameters in `options` have one value each.
    pub fn parse(text: &str, values: &[(&str, Values)], options: &ReadOptions) -> Result<Self> {
        Self::read(values, options, |reading| Input::from_text(text, reading))
    }

    /// The same, from a file.
    pub fn from_file(path: impl AsRef<Path>, values: &[(&str, Values)], options: &ReadOptions) -> Result<Self> {
        Self::read(values, options, |reading| Input::from_path(path.as_ref(), reading))
    }

    fn read(
        values: &[(&str, Values)],
        options: &ReadOptions,
        read: impl FnOnce(Reading) -> Result<Input>,
    ) -> Result<Self> {
        let mut axes: Vec<Axis> =
            options.parameters.iter().map(|(name, value)| Axis::range(name, value, value)).collect();
        for (name, values) in values {
            axes.push(values.axis(name)?);
        }
        Axis::check_distinct(&axes)?;
        let names: Vec<&str> = axes.iter().map(|axis| axis.name.as_str()).collect();
        let input = read(Reading { finds_parameters: true, ..options.reading(&names) })?;
        Ok(Self { input, axes, options: options.clone() })
    }

    /// The names of the parameters.
    pub fn parameters(&self) -> Vec<&str> {
        self.input.parameters()
    }

    /// The member with these values. A parameter that has just one value may be left out.
    pub fn member(&self, values: &[(String, Int)]) -> Result<Singularity> {
        let mut settings = self.fixed();
        settings.retain(|(name, _)| values.iter().all(|(given, _)| given != name));
        settings.extend_from_slice(values);
        self.input.instantiate(&settings, &self.options)
    }

    /// How an equation was read, and in which variables, for the user to check.
    pub fn reading(&self) -> Option<String> {
        self.input.reading(&self.fixed(), &self.options.limits)
    }

    /// The text of a `jumpnum-model/1` file, in which the parameters without a single value stay free.
    pub fn model_json(&self) -> Result<String> {
        match self.input.first_member(&self.fixed(), &self.options)? {
            (Some(family), _) => Ok(json::pretty(&family.to_file())),
            (None, singularity) => singularity.model_json(),
        }
    }

    /// The parameters that have one value.
    pub(super) fn fixed(&self) -> Vec<(String, Int)> {
        self.axes.iter().filter_map(|axis| Some((axis.name.clone(), axis.single()?))).collect()
    }
}
