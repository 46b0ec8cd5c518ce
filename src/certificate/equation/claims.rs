//! The claimed list of jumping numbers, against which each proved number is held in turn.

use super::layout::Theorem;
use crate::algebra::Multiplicity;
use crate::base::{Context, Result, deadline};
use crate::certificate::flaw::{ensure, flaw};
use crate::certificate::notation::read_rational;
use crate::exact::Rational;
use crate::valuation::recursion::Spectrum;

pub struct Claims {
    pub up_to: Rational,
    list: Spectrum,
    confirmed: usize,
}

impl Claims {
    pub fn new(theorem: &Theorem) -> Result<Self> {
        let up_to = read_rational(&theorem.up_to).at("up_to")?;
        ensure(!up_to.numer().is_negative(), "`up_to` is negative")?;
        let mut list = Spectrum::new();
        for (i, number) in theorem.jumping_numbers.iter().enumerate() {
            let value = read_rational(&number.value).at(format_args!("jumping_numbers[{i}]"))?;
            list.push((value, number.multiplicity.clone()));
        }
        Ok(Self { up_to, list, confirmed: 0 })
    }

    /// Takes the next number that is proved to jump, with its multiplicity.
    pub fn confirm(&mut self, value: &Rational, multiplicity: &Multiplicity) -> Result<()> {
        deadline::tick();
        let position = self.confirmed;
        let cause = match self.list.get(position) {
            Some((claimed, own)) if claimed == value && own == multiplicity => {
                self.confirmed += 1;
                return Ok(());
            }
            Some((claimed, own)) if claimed == value => {
                format!("{value} has the multiplicity {multiplicity}, not {own}")
            }
            Some((claimed, _)) if claimed < value => format!("{claimed} does not jump"),
            _ => format!("the jumping number {value} is missing"),
        };
        Err(flaw(format!("jumping_numbers[{position}]: {cause}")))
    }

    /// The list, once the proof has no more numbers to give.
    pub fn finish(self) -> Result<Spectrum> {
        match self.list.get(self.confirmed) {
            Some((value, _)) => Err(flaw(format!("jumping_numbers[{}]: nothing proves {value}", self.confirmed))),
            None => Ok(self.list),
        }
    }
}
