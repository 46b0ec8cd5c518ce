//! The values that a sweep runs over.

use std::str::FromStr;

use crate::base::{Argument, Error, Limit, Limits, Remedy, Result, bad_input};
use crate::exact::Int;
use crate::lattice::model::{Parameter, json};

/// One parameter's values: `d=5`, `d=3..200`, `d=3..200:7`, `d=3,5,8`, or `d=3..` for a closed form.
#[derive(Clone, Debug)]
pub struct Axis {
    pub name: String,
    /// The first value, the step and the length of each run.
    runs: Vec<(Int, Int, Int)>,
    /// Whether the one run goes on for ever.
    is_endless: bool,
}

impl FromStr for Axis {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let (name, values) = text.split_once('=').ok_or_else(|| bad_input!("write NAME=VALUE, as in d=5"))?;
        if let Some(first) = values.trim_end().strip_suffix("..") {
            let runs = vec![(first.trim().parse()?, Int::ONE, Int::ONE)];
            return Ok(Self { name: name.trim().into(), runs, is_endless: true });
        }
        let run = |text: &str| {
            let text = text.replace("..=", "..").replace("step", ":").replace("by", ":");
            let Some((first, rest)) = text.split_once("..") else {
                return Ok((text.trim().parse()?, Int::ONE, Int::ONE));
            };
            let (last, step) = rest.split_once(':').or_else(|| rest.split_once("..")).unwrap_or((rest, "1"));
            let [first, last, step] = [first, last, step].map(|number| number.trim().parse::<Int>());
            let (first, last, step) = (first?, last?, step?);
            if !step.is_positive() || last < first {
                return Err(bad_input!("the range `{text}` must go upwards, with a positive step"));
            }
            let length = (last - &first) / &step + Int::ONE;
            Ok((first, step, length))
        };
        Ok(Self {
            name: name.trim().into(),
            runs: values.split(',').map(run).collect::<Result<_>>()?,
            is_endless: false,
        })
    }
}

impl Axis {
    pub fn range(name: &str, first: &Int, last: &Int) -> Self {
        Self { name: name.into(), runs: vec![(first.clone(), Int::ONE, last - first + Int::ONE)], is_endless: false }
    }

    /// Fails if two axes are for one parameter.
    pub fn check_distinct(axes: &[Self]) -> Result<()> {
        json::repeated(axes.iter().map(|axis| axis.name.as_str()))
            .map_or(Ok(()), |name| Err(bad_input!("`{name}` is set twice").about(Argument::Parameters)))
    }

    fn len(&self) -> Int {
        self.runs.iter().map(|(.., length)| length).sum()
    }

    fn value(&self, mut index: Int) -> Int {
        for (first, step, length) in &self.runs {
            if index < *length {
                return first + index * step;
            }
            index -= length;
        }
        unreachable!("the index is below the length")
    }

    /// The value, if there is only one.
    pub fn single(&self) -> Option<Int> {
        (self.len().is_one() && !self.is_endless).then(|| self.value(Int::ZERO))
    }

    /// The values as the range of a closed form.
    pub fn interval(&self) -> Result<Parameter> {
        match &self.runs[..] {
            [(first, step, length)] if step.is_one() => {
                Ok(Parameter { min: first.clone(), max: (!self.is_endless).then(|| first + length - Int::ONE) })
            }
            _ => Err(bad_input!("a closed form takes a range such as {0}=3.. or {0}=3..9", self.name)
                .about(Argument::Parameters)
                .with_remedy(Remedy::AskForSweep)),
        }
    }
}

/// Part `I/N` of a sweep, counted from 1: every N-th value, from the I-th on. It is parsed from that text.
#[derive(Clone, Copy, Debug)]
pub struct Shard {
    index: u64,
    count: u64,
}

impl Default for Shard {
    fn default() -> Self {
        Self { index: 1, count: 1 }
    }
}

impl FromStr for Shard {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let numbers =
            text.split_once('/').and_then(|(index, count)| index.trim().parse().ok().zip(count.trim().parse().ok()));
        let shard =
            numbers.filter(|(index, count)| (1..=*count).contains(index)).map(|(index, count)| Self { index, count });
        shard.ok_or_else(|| bad_input!("write I/N with I from 1 to N, as in 2/8"))
    }
}

/// A shard of the product of some axes. The last axis runs fastest.
pub struct Grid {
    axes: Vec<Axis>,
    shard: Shard,
    length: u64,
}

impl Grid {
    pub fn new(axes: Vec<Axis>, shard: Shard, limits: &Limits) -> Result<Self> {
        Axis::check_distinct(&axes)?;
        if let Some(axis) = axes.iter().find(|axis| axis.is_endless) {
            return Err(bad_input!("the range of `{}` needs a last value", axis.name)
                .about(Argument::Parameters)
                .with_remedy(Remedy::AskForClosedForm));
        }
        let total = axes.iter().fold(Int::ONE, |product, axis| product * axis.len());
        let length = (total - Int::from(shard.index - 1)).ceil_div(&shard.count.into()).to_u64().unwrap_or(u64::MAX);
        limits.check(Limit::Results, length, "values in the sweep")?;
        Ok(Self { axes, shard, length })
    }

    pub fn len(&self) -> u64 {
        self.length
    }

    pub fn names(&self) -> Vec<&str> {
        self.axes.iter().map(|axis| axis.name.as_str()).collect()
    }

    pub fn settings(&self, position: u64) -> Vec<(String, Int)> {
        let mut rest = Int::from(position) * Int::from(self.shard.count) + Int::from(self.shard.index - 1);
        let mut settings = Vec::new();
        for axis in self.axes.iter().rev() {
            settings.insert(0, (axis.name.clone(), axis.value(&rest % axis.len())));
            rest /= axis.len();
        }
        settings
    }
}
