//! The values of one parameter.

use std::str::FromStr;

use crate::base::{Context, Error, Result, bad_input};
use crate::exact::Int;
use crate::sweep::{Axis, Progression};

/// The values of one parameter. They are parsed from `5`, `3,5,8`, `3..200`, `3..200:7` and `3..`.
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
    /// Lists and ranges, one after the other.
    Chain(Vec<Values>),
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

impl FromStr for Values {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        if let Some(first) = text.trim_end().strip_suffix("..") {
            return Ok(Self::From(first.trim().parse()?));
        }
        let mut pieces = text.split(',').map(value_or_range).collect::<Result<Vec<_>>>()?;
        let values = if pieces.len() == 1 { pieces.remove(0) } else { Self::Chain(pieces) };
        values.progressions()?;
        Ok(values)
    }
}

fn value_or_range(text: &str) -> Result<Values> {
    let text = text.replace("..=", "..").replace("step", ":").replace("by", ":");
    let Some((first, rest)) = text.split_once("..") else { return Ok(Values::List(vec![text.trim().parse()?])) };
    let (last, step) = rest.split_once(':').or_else(|| rest.split_once("..")).unwrap_or((rest, "1"));
    Ok(Values::Range { first: first.trim().parse()?, last: last.trim().parse()?, step: step.trim().parse()? })
}

impl Values {
    fn progressions(&self) -> Result<Vec<Progression>> {
        match self {
            Self::List(values) => values.iter().map(|value| Progression::new(value, value, &Int::ONE)).collect(),
            Self::Range { first, last, step } => Ok(vec![Progression::new(first, last, step)?]),
            Self::From(first) => Err(bad_input!("the range `{first}..` has no end, so it must stand alone")),
            Self::Chain(pieces) => Ok(pieces.iter().map(Self::progressions).collect::<Result<Vec<_>>>()?.concat()),
        }
    }

    pub(super) fn axis(&self, name: &str) -> Result<Axis> {
        if let Self::From(first) = self {
            return Ok(Axis::endless(name, first));
        }
        let progressions = self.progressions().at(name)?;
        if progressions.is_empty() {
            return Err(bad_input!("`{name}` is given no value"));
        }
        Ok(Axis::new(name, progressions))
    }
}
