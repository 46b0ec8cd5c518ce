//! Systems of polynomial inequalities in integer parameters, and the search for their solutions.
//!
//! An inequality in one parameter is solved exactly, and becomes a range. With several, no method decides every
//! system, so the search says whether it is complete. It cuts off one value at a time, and drops a part if a linear
//! programme writes -1 as a sum of polynomials that are `>= 0` on it.
//!
//! `a - b - 1 >= 0` and `b - a >= 0` add up to `-1 >= 0`, so that region is empty.

use std::collections::{BTreeSet, VecDeque};

use num_traits::Signed;

use super::intervals;
use crate::algebra::{Monomial, Polynomial};
use crate::base::work;
use crate::exact::{Int, Rational, Simplex};
use crate::lattice::model::Parameter;

/// The integer points within some ranges at which some polynomials are `>= 0`.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Region {
    pub ranges: Vec<Parameter>,
    /// Each has integer coefficients, and holds two or more parameters that are not fixed.
    pub conditions: Vec<Polynomial>,
}

/// The points of a region that a search has found.
pub(super) struct Points {
    pub found: Vec<Vec<Int>>,
    /// Whether it is proved that there are no others.
    pub is_complete: bool,
}

/// The steps from a corner that are tried before any search, since most regions are large.
const STEPS: [i64; 8] = [0, 1, 2, 3, 5, 11, 101, 10_007];
const GUESSES: usize = 64;
/// Knuth's linear congruential generator picks the steps, by its top three bits.
const MULTIPLIER: u64 = 6_364_136_223_846_793_005;
const INCREMENT: u64 = 1_442_695_040_888_963_407;
/// Cutting off values ends only with so few parameters. With more, the linear programme must do.
const MOST_CUT_PARAMETERS: usize = 4;
/// The cuts that a proof of emptiness may take for each parameter, and those that the search for a sample may.
const CUTS_PER_PARAMETER: usize = 12;
const CUTS_FOR_A_SAMPLE: usize = 2_000;
/// What counts towards the limit on work, for a term that is rewritten and for an entry in a pivot.
const WORK_PER_TERM: u64 = 500;
const WORK_PER_ENTRY: u64 = 5;
/// The largest linear programme that is tried, in monomials.
const MOST_MONOMIALS: usize = 200;

/// The same inequality on the integers, with no common factor in the coefficients of the parameters.
fn tightened(f: &Polynomial) -> Polynomial {
    let rest = f.filter(|monomial| !monomial.is_one());
    let scale = rest.content().recip();
    rest.scaled(&scale) + Polynomial::from((f.constant_term() * scale).floor())
}

impl Region {
    pub fn whole(ranges: Vec<Parameter>) -> Self {
        Self { ranges, conditions: Vec::new() }
    }

    pub fn point(values: &[Int]) -> Self {
        Self::whole(values.iter().map(|value| Parameter { min: value.clone(), max: Some(value.clone()) }).collect())
    }

    /// The least value of each parameter.
    pub fn corner(&self) -> Vec<Int> {
        self.ranges.iter().map(|range| range.min.clone()).collect()
    }

    pub fn is_fixed(&self, parameter: usize) -> bool {
        self.ranges[parameter].max.as_ref() == Some(&self.ranges[parameter].min)
    }

    pub fn contains(&self, point: &[Int]) -> bool {
        work::spend(WORK_PER_TERM * self.conditions.len() as u64);
        let in_range = |(range, value): (&Parameter, &Int)| {
            *value >= range.min && range.max.as_ref().is_none_or(|max| value <= max)
        };
        self.ranges.iter().zip(point).all(in_range) && self.conditions.iter().all(|f| !f.evaluate(point).is_negative())
    }

    /// A polynomial with the values of the fixed parameters put in.
    pub fn restrict(&self, f: &Polynomial) -> Polynomial {
        let fixed = (0..self.ranges.len()).filter(|&i| self.is_fixed(i) && f.degree_in(i) > 0);
        fixed.fold(f.clone(), |f, i| f.substitute(i, &self.ranges[i].min.clone().into()))
    }

    /// The polynomial in the distances of the parameters from their least values.
    fn shifted(&self, f: &Polynomial) -> Polynomial {
        work::spend(WORK_PER_TERM * (f.len() * f.width()) as u64);
        let shift = |f: Polynomial, i: usize| {
            f.substitute(i, &(Polynomial::variable(i) + Polynomial::from(self.ranges[i].min.clone())))
        };
        f.variables().into_iter().fold(f.clone(), shift)
    }

    /// All its inequalities: those of the ranges, then the others.
    pub fn inequalities(&self) -> Vec<Polynomial> {
        let mut all = Vec::new();
        for (i, Parameter { min, max }) in self.ranges.iter().enumerate() {
            all.push(Polynomial::variable(i) - Polynomial::from(min.clone()));
            if let Some(max) = max {
                all.push(Polynomial::from(max.clone()) - Polynomial::variable(i));
            }
        }
        all.extend(self.conditions.iter().cloned());
        all
    }

    /// Disjoint regions, perhaps empty ones, that make up the part where all these polynomials are `>= 0`.
    pub fn with(&self, more: &[Polynomial]) -> Vec<Self> {
        let mut region = Self::whole(self.ranges.clone());
        let all: Vec<Polynomial> = self.conditions.iter().chain(more).map(|f| tightened(&self.restrict(f))).collect();
        for (position, f) in all.iter().enumerate() {
            let shifted = self.shifted(f);
            if shifted.terms().all(|(_, coefficient)| coefficient.is_positive()) {
                continue;
            }
            if shifted.constant_term().is_negative()
                && shifted.terms().all(|(_, coefficient)| coefficient.is_negative())
            {
                return Vec::new();
            }
            if let [parameter] = f.variables()[..] {
                let alone = f.map_monomials(|monomial| Some(Monomial::power(0, monomial.exponent(parameter))));
                let others = [&region.conditions[..], &all[position + 1..]].concat();
                let mut parts = Vec::new();
                for range in intervals::nonnegative(&alone, &self.ranges[parameter]) {
                    let mut part = Self::whole(self.ranges.clone());
                    part.ranges[parameter] = range;
                    parts.extend(part.with(&others));
                }
                return parts;
            }
            if !region.conditions.contains(f) {
                region.conditions.push(f.clone());
            }
        }
        vec![region]
    }

    /// Whether it is proved to hold no point.
    pub fn is_empty(&self) -> bool {
        if self.guess().is_some() {
            return false;
        }
        let involved = self.involved().len();
        let budget = if involved > MOST_CUT_PARAMETERS { 1 } else { CUTS_PER_PARAMETER * involved.max(1) };
        let points = self.search(1, budget);
        points.is_complete && points.found.is_empty()
    }

    /// The parameters that occur in its conditions.
    fn involved(&self) -> BTreeSet<usize> {
        self.conditions.iter().flat_map(Polynomial::variables).collect()
    }

    /// One of its points, if one is found.
    pub fn sample(&self) -> Option<Vec<Int>> {
        self.guess().or_else(|| self.search(1, CUTS_FOR_A_SAMPLE).found.pop())
    }

    /// One of its points, if one of a few near its corner is.
    pub fn guess(&self) -> Option<Vec<Int>> {
        let mut state = 0u64;
        let mut step = || {
            let step = STEPS[(state >> 61) as usize];
            state = state.wrapping_mul(MULTIPLIER).wrapping_add(INCREMENT);
            Int::new(step)
        };

        let mut near = |range: &Parameter| range.max.iter().cloned().fold(&range.min + step(), Int::min);
        let others = (0..GUESSES).map(|_| self.ranges.iter().map(&mut near).collect());
        std::iter::once(self.corner()).chain(others).find(|point: &Vec<Int>| self.contains(point))
    }

    /// Looks for up to `most` points, by cutting off one value of one parameter at a time, at most `budget` times.
    pub fn search(&self, most: usize, budget: usize) -> Points {
        let mut found = Vec::new();
        let mut pending = VecDeque::from([(self.clone(), true)]);
        for _ in 0..budget {
            let Some((region, is_new)) = pending.pop_front().filter(|_| found.len() < most) else { break };
            if is_new && region.is_contradictory() {
                continue;
            }
            let free = (0..region.ranges.len()).filter(|&i| !region.is_fixed(i));
            let is_idle = |i: usize| region.conditions.iter().all(|f| f.degree_in(i) == 0);
            let Some(parameter) = free.min_by_key(|&i| (is_idle(i), &region.ranges[i].min - &self.ranges[i].min))
            else {
                found.push(region.corner());
                continue;
            };
            let above = Polynomial::variable(parameter) - Polynomial::from(region.ranges[parameter].min.clone());
            for slice in region.with(&[-&above]) {
                pending.push_front((slice, true));
            }
            for rest in region.with(&[above - Polynomial::from(1)]) {
                pending.push_back((rest, false));
            }
        }
        Points { is_complete: pending.is_empty() && found.len() < most, found }
    }

    /// Whether -1 is a sum of non-negative multiples of the inequalities, their products with a shifted parameter,
    /// and monomials in the shifted parameters.
    fn is_contradictory(&self) -> bool {
        if self.conditions.is_empty() {
            return false;
        }
        let mut known: Vec<Polynomial> = self.inequalities().iter().map(|f| self.shifted(&self.restrict(f))).collect();
        known.retain(|f| f.terms().any(|(_, c)| c.is_negative()));
        let mut products = known.clone();
        if known.iter().any(|f| f.degree(self.ranges.len()) > 1) {
            for parameter in self.involved() {
                products.extend(known.iter().map(|f| f * &Polynomial::variable(parameter)));
            }
        }
        let monomials = products.iter().flat_map(Polynomial::monomials).cloned().chain([Monomial::default()]);
        let monomials: BTreeSet<Monomial> = monomials.collect();
        if monomials.len() > MOST_MONOMIALS {
            return false;
        }
        products.extend(monomials.iter().cloned().map(Polynomial::from));
        work::spend(WORK_PER_ENTRY * (monomials.len().pow(2) * products.len()) as u64);
        let column = |f: &Polynomial| {
            monomials.iter().map(|monomial| Rational::to_integer(&f.coefficient(monomial))).collect::<Vec<Int>>()
        };
        Simplex::new(&products.iter().map(column).collect::<Vec<_>>(), &column(&Polynomial::from(-1))).is_ok()
    }
}
