//! Cells of lattice points `(d, m)`, for large `d`, and the ways to split them.
//!
//! A question is asked of a whole cell. If the answer is not the same throughout, it names a split, and is asked again of
//! the parts. For `⌊m/2⌋` on `1 <= m <= 2d`, the parts are the odd and the even `m`, with the answers `(m - 1)/2` and `m/2`.

use num_traits::Zero;

use super::signs::Signs;
use super::{D, M};
use crate::algebra::{Monomial, Polynomial};
use crate::exact::{Int, Rational};

/// The most lines that one strip is taken apart into.
const MOST_LINES: u64 = 5_000;
/// The most residue classes of `(d, m)`.
const MOST_RESIDUES: u64 = 20_000;
/// The most cells that one question is asked on.
const MOST_CELLS: usize = 30_000;

/// A sample lies so many periods out, and so far across its cell. Odd fractions keep it off the lines that matter.
const SAMPLE_PERIODS: i64 = 1_000_003 * 1_000_003;
const SAMPLE_ACROSS: (i64, i64) = (53, 101);

/// The points with `d ≡ residue` modulo `period`, and `m` from `lower(d)` to `upper(d)` in steps of `stride`.
///
/// The bounds are linear. Either they are equal, and the cell is a line, or they diverge, and it is a wedge.
#[derive(Clone, Debug)]
pub(super) struct Cell {
    pub residue: Int,
    pub period: Int,
    pub stride: Int,
    pub lower: Polynomial,
    pub upper: Polynomial,
    /// How many cuts made it.
    pub cuts: u32,
}

/// Why a question has no one answer on a cell.
#[derive(Clone, Debug)]
pub(super) enum Stop {
    /// It has one on each residue class of `d`, modulo so many periods.
    Period(Int),
    /// It has one on each residue class of `m`, modulo so many strides.
    Stride(Int),
    /// The points up to this line and those above it should be taken separately.
    Cut(Polynomial),
    /// No split will help. The text says which step is left open.
    Open(String),
}

pub(super) type Uniform<T> = Result<T, Stop>;

/// The coefficient of `d`.
pub(super) fn slope(line: &Polynomial) -> Rational {
    line.coefficient(&Monomial::power(D, 1))
}

impl Cell {
    /// All values of the parameter, at `m = 0`.
    pub fn axis() -> Self {
        let (lower, upper) = Default::default();
        Self { residue: Int::ZERO, period: Int::ONE, stride: Int::ONE, lower, upper, cuts: 0 }
    }

    pub fn is_line(&self) -> bool {
        self.lower == self.upper
    }

    /// `m`, which on a line is a function of `d`.
    pub fn numerator(&self) -> Polynomial {
        if self.is_line() { self.lower.clone() } else { Polynomial::variable(M) }
    }

    /// A point far out, near the middle. It guides choices, and proves nothing.
    pub fn sample(&self) -> [Int; 2] {
        let d = Int::new(SAMPLE_PERIODS) * &self.period + &self.residue;
        let [lower, upper] =
            [&self.lower, &self.upper].map(|bound| bound.evaluate(std::slice::from_ref(&d)).to_integer());
        let m = (upper - &lower) * Int::new(SAMPLE_ACROSS.0) / Int::new(SAMPLE_ACROSS.1) + lower;
        [d, m]
    }

    /// The polynomial that differs from `f` by a constant in `[0, 1)` and is an integer on the whole cell.
    pub fn integer_part(&self, f: &Polynomial) -> Uniform<Polynomial> {
        let scaled = |variable: usize, step: &Int| Polynomial::term(Monomial::power(variable, 1), step.clone().into());
        // In these coordinates, the cell's points are integer points.
        let local = f
            .substitute(M, &(&self.lower + scaled(M, &self.stride)))
            .substitute(D, &(scaled(D, &self.period) + Polynomial::from(self.residue.clone())));
        match local.terms().find(|(monomial, coefficient)| !monomial.is_one() && !coefficient.is_integer()) {
            Some((monomial, coefficient)) if monomial.exponent(M) == 0 => {
                Err(Stop::Period(coefficient.denom().clone()))
            }
            Some((_, coefficient)) => Err(Stop::Stride(coefficient.denom().clone())),
            None => Ok(f - Polynomial::from(local.constant_term() - local.constant_term().floor())),
        }
    }

    /// The points from `lower` up to the last one not above `top`, as one wedge or as lines.
    pub fn between(&self, lower: Polynomial, top: &Polynomial, stride: &Int, signs: &mut Signs) -> Uniform<Vec<Self>> {
        let step = Rational::from(stride.clone());
        let steps = self.integer_part(&(top - &lower).scaled(&step.recip()))?;
        let cell = |lower: Polynomial, upper: Polynomial| Self { lower, upper, stride: stride.clone(), ..self.clone() };
        if !slope(&steps).is_zero() {
            signs.eventually(&steps);
            return Ok(vec![cell(lower.clone(), lower + steps.scaled(&step))]);
        }
        let count = (steps.constant_term().to_integer() + Int::ONE).max(Int::ZERO);
        let Some(count) = count.to_u64().filter(|&count| count <= MOST_LINES) else {
            return Err(Stop::Open(format!("it would take more than {MOST_LINES} single cases")));
        };
        let lines = (0..count).map(|k| &lower + Polynomial::from(stride * Int::from(k)));
        Ok(lines.map(|line| cell(line.clone(), line)).collect())
    }

    /// The parts that a stop asks for.
    pub fn split(&self, stop: &Stop, signs: &mut Signs) -> Result<Vec<Self>, String> {
        let residues = |count: &Int| match (count * &self.period * &self.stride).to_u64() {
            Some(modulus) if modulus <= MOST_RESIDUES => Ok((0..count.to_u64().unwrap_or(0)).map(Int::from)),
            _ => Err(format!("it would take more than {MOST_RESIDUES} residue classes")),
        };
        let parts = match stop {
            Stop::Open(step) => return Err(step.clone()),
            Stop::Period(count) => {
                let part = |k: Int| Self {
                    residue: &self.residue + k * &self.period,
                    period: &self.period * count,
                    ..self.clone()
                };
                return Ok(residues(count)?.map(part).collect());
            }
            Stop::Stride(count) => {
                let part = |k: Int| {
                    let first = &self.lower + Polynomial::from(k * &self.stride);
                    self.between(first, &self.upper, &(&self.stride * count), signs)
                };
                residues(count)?.map(part).collect::<Uniform<Vec<_>>>().map(|parts| parts.concat())
            }
            Stop::Cut(line) => self.cut(line, signs),
        };
        let first = match parts {
            Ok(parts) => return Ok(parts),
            Err(first) => first,
        };
        // The split needs another one before it.
        let mut parts = Vec::new();
        for part in self.split(&first, signs)? {
            parts.extend(part.split(stop, signs)?);
        }
        Ok(parts)
    }

    /// The line must lie at or above the lower bound, and below the upper.
    fn cut(&self, line: &Polynomial, signs: &mut Signs) -> Uniform<Vec<Self>> {
        let whole = Self { cuts: self.cuts + 1, ..self.clone() };
        let below = whole.between(self.lower.clone(), line, &self.stride, signs)?;
        let next = below.last().map_or(self.lower.clone(), |last| &last.upper + Polynomial::from(self.stride.clone()));
        Ok([below, whole.between(next, &self.upper, &self.stride, signs)?].concat())
    }
}

/// For each cell its answer, or the step that is left open there.
pub(super) type Answers<T> = Vec<(Cell, Result<T, String>)>;

/// Asks a question on each cell, splitting until it has one answer there.
pub(super) fn explore<T>(
    mut cells: Vec<Cell>,
    signs: &mut Signs,
    mut ask: impl FnMut(&Cell, &mut Signs) -> Uniform<T>,
) -> Answers<T> {
    let mut answers = Vec::new();
    let mut asked = 0;
    while let Some(cell) = cells.pop() {
        asked += 1;
        let answer = if asked + cells.len() > MOST_CELLS {
            Err(Stop::Open("it would take too many cases".into()))
        } else {
            ask(&cell, signs)
        };
        match answer {
            Ok(answer) => answers.push((cell, Ok(answer))),
            Err(stop) => match cell.split(&stop, signs) {
                Ok(parts) => cells.extend(parts),
                Err(step) => answers.push((cell, Err(step))),
            },
        }
    }
    answers
}
