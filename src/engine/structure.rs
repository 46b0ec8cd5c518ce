//! Carries out a [`Plan`]: its threshold, its jumping numbers and its multiplier ideals.

use num_traits::One;

use super::plan::{Part, Plan};
use super::witnesses::Names;
use super::{Options, Singularity};
use crate::algebra::{Equations, Kind, Multiplicity, Product};
use crate::base::{Error, Result, work};
use crate::exact::{Int, Rational};
use crate::lattice::model::{Reason, Verdict};
use crate::lattice::unloading::Supercandidate;
use crate::structure::{ideal_of_product, ideal_of_sum, spectrum_of_product, spectrum_of_sum, with_period_one};
use crate::valuation::arcs::Ring;
use crate::valuation::recursion::{Ideal, Spectrum};

pub(super) type Sink<'a> = &'a mut dyn FnMut(&Supercandidate) -> Result<()>;

impl Singularity {
    pub(super) fn own_equations(&self) -> &Equations {
        self.equations.as_ref().expect("only an equation has a plan")
    }

    /// Gives each jumping number of a part to `sink`. Anything short of the whole list is an error.
    fn each_jump(&self, bound: &Rational, sink: Sink) -> Result<()> {
        let options = Options { up_to: Some(bound.clone()), ..Options::default() };
        let summary = self.run(&options, false)?.stream(None, &mut |entry| match entry.verdict {
            Verdict::Refuted => Ok(()),
            Verdict::Jumps if entry.multiplicity != Multiplicity::Unknown => sink(entry),
            _ => Err(Error::unsupported(format!("{} is undecided on a part of the input", entry.value))),
        })?;
        summary.stopped.map_or(Ok(()), Err)
    }

    pub(super) fn spectrum(&self, bound: &Rational) -> Result<Spectrum> {
        let mut spectrum = Spectrum::new();
        self.each_jump(bound, &mut |entry| {
            spectrum.push((entry.value.clone(), entry.multiplicity.clone()));
            Ok(())
        })?;
        Ok(spectrum)
    }

    fn proper_lct(&self) -> Result<Rational> {
        Ok(self.lct()?.expect("a part vanishes at the origin"))
    }
}

impl Part {
    fn ideal(&self, at: &Rational, whole: &Singularity) -> Result<Ideal> {
        let (ideal, field) = (self.singularity.ideal_of_equations(at)?, &whole.own_equations().field);
        let moved = |f: &Product| f.map(|factor| field.reduce(factor.compose(&self.images)));
        let move_all = || Ideal {
            common: moved(&ideal.common),
            cofactors: ideal.cofactors.iter().map(moved).collect(),
            ..ideal.clone()
        };
        work::limited(&whole.limits, "change the coordinates back", move_all)
    }
}

impl Plan {
    pub fn lct(&self, whole: &Singularity) -> Result<Rational> {
        Ok(match self {
            Self::Projection(projection) => return projection.lct().or_else(|error| whole.lct_from_bounds(error)),
            Self::LogCanonical => Rational::one(),
            Self::Arrangement(arrangement) => arrangement.lct(),
            Self::Minors(minors) => minors.lct(),
            Self::Power(root, exponent) => root.proper_lct()? / Int::from(*exponent),
            Self::Changed(part) => part.singularity.proper_lct()?,
            Self::Sum([a, b]) => {
                let sum = a.singularity.proper_lct()? + b.singularity.proper_lct()?;
                if whole.kind == Kind::Divisor { sum.min(Rational::one()) } else { sum }
            }
            Self::Product([a, b]) => a.singularity.proper_lct()?.min(b.singularity.proper_lct()?),
        })
    }

    /// Gives the jumping numbers up to the bound to `sink`, in increasing order.
    pub fn jumping_numbers(&self, whole: &Singularity, bound: &Rational, sink: Sink) -> Result<()> {
        let limits = &whole.limits;
        let (spectrum, reason) = match self {
            Self::Projection(projection) => {
                let (mut names, mut started) = (Names::default(), false);
                let ended = projection.jumping_numbers(bound, &mut |jump| {
                    started = true;
                    sink(&names.entry(whole, jump))
                });
                return ended.map_err(|error| if started { error } else { whole.with_bounds(error) });
            }
            Self::Power(root, exponent) => {
                let exponent = Int::from(*exponent);
                return root.each_jump(&(bound * &exponent), &mut |entry| {
                    sink(&Supercandidate::bare(&entry.value / &exponent, Reason::Power, entry.multiplicity.clone()))
                });
            }
            Self::Changed(part) => {
                return part.singularity.each_jump(bound, &mut |entry| {
                    // A proof that names divisors or functions belongs to the other coordinates.
                    let reason = if entry.divisors.is_some() || entry.witness.is_some() {
                        Reason::Coordinates
                    } else {
                        entry.reason
                    };
                    let spreads = part.singularity.dimension < whole.dimension;
                    sink(&Supercandidate::bare(
                        entry.value.clone(),
                        reason,
                        if spreads { Multiplicity::Infinite } else { entry.multiplicity.clone() },
                    ))
                });
            }
            Self::LogCanonical => (Spectrum::new(), Reason::LogCanonical),
            Self::Arrangement(arrangement) => {
                (work::limited(limits, "count forms along the flats", || arrangement.spectrum())?, Reason::Arrangement)
            }
            Self::Minors(minors) => {
                (work::limited(limits, "list the partitions", || minors.spectrum(bound))?, Reason::Minors)
            }
            Self::Sum(parts) => (sum_spectrum(parts, whole, &period_bound(whole, bound))?, Reason::Sum),
            Self::Product([a, b]) => {
                let bound = period_bound(whole, bound);
                (spectrum_of_product(a.singularity.spectrum(&bound)?, b.singularity.spectrum(&bound)?), Reason::Product)
            }
        };
        let mut emit = |value: Rational, multiplicity: &Multiplicity| {
            sink(&Supercandidate::bare(value, reason, multiplicity.clone()))
        };
        if whole.kind == Kind::Divisor {
            return with_period_one(spectrum, whole.dimension, bound, emit);
        }
        for (value, multiplicity) in spectrum {
            emit(value, &multiplicity)?;
        }
        Ok(())
    }

    pub fn ideal(&self, whole: &Singularity, at: &Rational) -> Result<Ideal> {
        let (equations, limits) = (whole.own_equations(), &whole.limits);
        let of_period = |ideal: Ideal| match &equations.generators[..] {
            [f] => Ok(ideal.times(&equations.local_part(f), whole.exponent(&at.to_integer())?)),
            _ => Ok(ideal),
        };
        let reduced = if whole.kind == Kind::Divisor { at.fract() } else { at.clone() };
        match self {
            Self::Projection(projection) => projection.ideal(at),
            Self::LogCanonical => of_period(Ideal::whole_ring()),
            Self::Arrangement(arrangement) => {
                of_period(work::limited(limits, "compute the multiplier ideal", || arrangement.ideal(&reduced))?)
            }
            Self::Minors(minors) => work::limited(limits, "compute the multiplier ideal", || minors.ideal(at)),
            Self::Power(root, exponent) => root.ideal_of_equations(&(at * Int::from(*exponent))),
            Self::Changed(part) => {
                let mut ideal = part.ideal(at, whole)?;
                if part.singularity.dimension < whole.dimension && ideal.cofactor_colength != Multiplicity::ZERO {
                    ideal.cofactor_colength = Multiplicity::Infinite;
                }
                Ok(ideal)
            }
            Self::Sum(parts) => of_period(sum_ideal(parts, whole, &reduced)?),
            Self::Product([a, b]) => Ok(ideal_of_product(a.ideal(at, whole)?, b.ideal(at, whole)?)),
        }
    }
}

pub(super) fn period_bound(whole: &Singularity, bound: &Rational) -> Rational {
    if whole.kind == Kind::Divisor { bound.clone().min(Rational::one()) } else { bound.clone() }
}

/// Below 1, a sum of polynomials has the multiplier ideals of the ideal that the two generate.
fn sum_spectrum([a, b]: &[Part; 2], whole: &Singularity, bound: &Rational) -> Result<Spectrum> {
    let (a, b) = (&a.singularity, &b.singularity);
    let (first, second) = (a.proper_lct()?, b.proper_lct()?);
    if &first + &second > *bound {
        return Ok(Spectrum::new());
    }
    spectrum_of_sum(&a.spectrum(&(bound - second))?, &b.spectrum(&(bound - first))?, bound, &whole.limits)
}

/// The sum of `J(a^(s-ε))·J(b^(λ-s))` over the jumping numbers `s` of `a`.
fn sum_ideal(parts: &[Part; 2], whole: &Singularity, at: &Rational) -> Result<Ideal> {
    let spectrum = sum_spectrum(parts, whole, at)?;
    if spectrum.is_empty() {
        return Ok(Ideal::whole_ring());
    }
    let [a, b] = parts;
    let (mut pairs, mut before) = (Vec::new(), Ideal::whole_ring());
    for (value, _) in a.singularity.spectrum(&(at - b.singularity.proper_lct()?))? {
        pairs.push((std::mem::replace(&mut before, a.ideal(&value, whole)?), b.ideal(&(at - &value), whole)?));
    }
    pairs.push((before, Ideal::whole_ring()));
    let colength = spectrum.iter().fold(Multiplicity::ZERO, |sum, (_, multiplicity)| sum.plus(multiplicity));
    ideal_of_sum(&Ring::new(&whole.own_equations().field), pairs, colength, &whole.limits)
}
