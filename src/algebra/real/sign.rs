//! Whether an irreducible polynomial changes sign.
//!
//! It does exactly when it has a simple real root on some line parallel to an axis. Such a root persists on all lines
//! nearby, so its real zeros are then dense in its complex ones, and no other polynomial can vanish on them all.
//! Otherwise each real zero is an extremum, and so a singular point. `x^2 + y^2 - 1` changes sign; `x^2 + y^2` does not.

use num_traits::Signed;

use super::cells::{cheapest_variable, on_line, projection, samples};
use super::roots::{isolate_one, separators};
use super::squares::squared_parts;
use super::system::{Effort, powers};
use crate::algebra::{Polynomial, square_free_parts};
use crate::base::{Random, work};
use crate::exact::{Int, Rational, ratio};

/// Lines that are tried at random.
const RANDOM_LINES: u64 = 12;
/// In so many variables the cells count as a quick step.
const FEW_VARIABLES: usize = 2;

/// The line through a point in the direction of one variable.
pub struct Line {
    pub variable: usize,
    pub point: Vec<Rational>,
}

impl Line {
    /// This line, and then lines that come ever closer to it and in the end avoid any hypersurface.
    pub fn approximations(&self) -> impl Iterator<Item = Self> {
        let mut random = Random(5);
        (0..).map(move |step: u64| {
            work::spend(100 * self.point.len() as u64);
            let denominator = Int::new(2).pow(step);
            let point = self.point.iter().map(|x| x + ratio(random.within(step), denominator.clone())).collect();
            Self { variable: self.variable, point }
        })
    }

    pub fn restrict(&self, f: &Polynomial) -> Polynomial {
        on_line(f, self.variable, &self.point)
    }

    fn has_simple_root(&self, f: &Polynomial) -> bool {
        let section = self.restrict(f);
        let is_simple_and_real = |(part, exponent): &(Polynomial, u64)| *exponent == 1 && isolate_one(part).is_some();
        section.width() > 0 && square_free_parts(&section).iter().any(is_simple_and_real)
    }
}

pub enum Sign {
    /// It has a simple real root on this line.
    Changes(Line),
    Constant,
    Unknown,
}

/// For a primitive irreducible polynomial. A line has `width` coordinates.
pub fn sign_of(f: &Polynomial, width: usize, effort: Effort) -> Sign {
    if squared_parts(f).is_some() {
        return Sign::Constant;
    }
    let variables = f.variables();
    if variables.len() > 1
        && let Some(line) = random_lines(f, width).find(|line| line.has_simple_root(f))
    {
        return Sign::Changes(line);
    }
    let variable = cheapest_variable(std::slice::from_ref(f)).expect("it is not constant");
    if f.degree_in(variable) == 2 {
        return sign_of_quadratic(f, variable, width, effort);
    }
    if effort == Effort::Quick && variables.len() > FEW_VARIABLES {
        return Sign::Unknown;
    }
    let points = samples(&projection(std::slice::from_ref(f), variable), width);
    let mut lines = points.into_iter().map(|point| Line { variable, point });
    lines.find(|line| line.has_simple_root(f)).map_or(Sign::Constant, Sign::Changes)
}

/// A direction of odd degree comes first, since nearly every such line has a root.
fn random_lines(f: &Polynomial, width: usize) -> impl Iterator<Item = Line> {
    let mut directions = f.variables();
    directions.sort_by_key(|&variable| (f.degree_in(variable) % 2 == 0, f.degree_in(variable)));
    let mut random = Random(7);
    (0..RANDOM_LINES).zip(directions.into_iter().cycle()).map(move |(step, variable)| {
        let mut coordinate = || ratio(random.within(2 + step), 1 + random.below(1 + step));
        Line { variable, point: (0..width).map(|_| coordinate()).collect() }
    })
}

/// A quadratic changes sign exactly when its discriminant is somewhere positive. Each factor of that is asked alone,
/// which spares their resultants.
fn sign_of_quadratic(f: &Polynomial, variable: usize, width: usize, effort: Effort) -> Sign {
    let [c, b, a] = [0, 1, 2].map(|k| f.coefficient_of(variable, k));
    let discriminant = &b * &b - a * c * 4.into();
    let positive_near = |line: &Line| {
        let point = line.approximations().find_map(|near| positive_point(&discriminant, near));
        Sign::Changes(Line { variable, point: point.expect("the approximations do not end") })
    };
    let mut answer = Sign::Constant;
    for (factor, _) in powers(&discriminant).into_iter().filter(|(_, exponent)| exponent % 2 == 1) {
        match sign_of(&factor.into_primitive(), width, effort) {
            Sign::Changes(line) => return positive_near(&line),
            Sign::Unknown => answer = Sign::Unknown,
            Sign::Constant => {}
        }
    }
    // If the discriminant keeps one sign, that is the sign of its leading term.
    if matches!(answer, Sign::Constant) && discriminant.leading_term().1.is_positive() {
        return positive_near(&Line { variable, point: vec![Rational::default(); width] });
    }
    answer
}

/// A point of the line where the polynomial is positive.
fn positive_point(f: &Polynomial, line: Line) -> Option<Vec<Rational>> {
    let section = Some(line.restrict(f)).filter(|section| !section.is_zero())?;
    let radical = square_free_parts(&section).into_iter().fold(1.into(), |product, (part, _)| product * part);
    let is_positive = |x: &Rational| section.substitute(line.variable, &x.clone().into()).constant_term().is_positive();
    let mut point = line.point.clone();
    point[line.variable] = separators(&radical).into_iter().find(is_positive)?;
    Some(point)
}
