//! The complete test for several equations: cut the set into smooth pieces, and look at critical points on each.
//!
//! **A smooth piece.** Where a minor `m` of the Jacobian of some of the equations is not zero, those define a manifold.
//! The minors that border `m` are the derivatives of the other equations along it. If they all lie in the ideal, with
//! `m` inverted, then so do all higher derivatives, and the set is a union of components of the manifold. Otherwise one
//! of them, `h`, is the next minor, and the points with `h = 0` are left over. They have a larger ideal, so this ends.
//! Neither a radical nor the dimension is needed.
//!
//! **A real point on it.** Let `u` be the product of `m` and the units. The function `|x - a|^2 - log u^2` tends to
//! infinity at both ends of the piece, where `x` is large and where `u` is small. So if the piece has a real point, the
//! function has a minimum there, at which `u·(x - a) - grad u` is normal to the piece. That holds for every centre `a`.
//! For most centres such points are finitely many, which the Gröbner basis shows. The method is that of Aubry, Rouillier
//! and Safey El Din, with a barrier in place of one more coordinate.

use num_traits::One;

use super::RealPoint;
use super::finite::Ideal;
use super::system::{System, distinct, factors, variables_of};
use crate::algebra::Polynomial;
use crate::base::Random;

/// The steps of a fraction-free elimination on a Jacobian matrix: each a row, and the column of its pivot.
#[derive(Default)]
struct Pivots(Vec<(Vec<Polynomial>, usize)>);

impl Pivots {
    fn minor(&self) -> Polynomial {
        self.0.last().map_or_else(Polynomial::one, |(row, column)| row[*column].clone())
    }

    /// The minors that border the last pivot with one more row. They vanish where that row is normal to the manifold.
    fn bordered(&self, mut row: Vec<Polynomial>) -> Vec<Polynomial> {
        let mut previous = &Polynomial::one();
        for (pivot_row, column) in &self.0 {
            let entry = |(own, above): (&Polynomial, &Polynomial)| {
                let multiple = own * &pivot_row[*column] - above * &row[*column];
                multiple.divided_by(previous).expect("by Sylvester's identity it is a minor")
            };
            row = row.iter().zip(pivot_row).map(entry).collect();
            previous = &pivot_row[*column];
        }
        row
    }
}

/// The set where the equations vanish and the last pivot does not. It is smooth.
pub struct Piece {
    system: System,
    pivots: Pivots,
    width: usize,
}

/// A smooth piece of the set unless it has no point, and systems with larger ideals that cover the rest.
pub fn smooth_piece(system: &System, width: usize) -> (Option<Piece>, Vec<System>) {
    let (mut pivots, mut rest) = (Pivots::default(), Vec::new());
    loop {
        let ideal = Ideal::new(&with_inverse(&system.zeros, &radical(&[pivots.minor()]), width));
        if ideal.contains(&Polynomial::one()) {
            return (None, rest);
        }
        let gradient = |f: &Polynomial| (0..width).map(|i| f.derivative(i)).collect();
        let rows: Vec<Vec<Polynomial>> = system.zeros.iter().map(|f| pivots.bordered(gradient(f))).collect();
        let mut places: Vec<(usize, usize)> = (0..rows.len()).flat_map(|i| (0..width).map(move |j| (i, j))).collect();
        places.sort_by_key(|&(i, j)| (rows[i][j].degree(width), rows[i][j].len()));
        let Some((i, j)) = places.into_iter().find(|&(i, j)| !ideal.contains(&rows[i][j])) else {
            return (Some(Piece { system: system.clone(), pivots, width }), rest);
        };
        let mut left_over = system.clone();
        left_over.zeros.push(rows[i][j].clone());
        left_over.units.push(pivots.minor());
        rest.push(left_over);
        pivots.0.push((rows[i].clone(), j));
    }
}

impl Piece {
    /// A real point of the piece where no unit vanishes, if there is one.
    pub fn real_point(&self, random: &mut Random) -> Option<RealPoint> {
        // A unit raises the degree, so it joins the barrier only once it has spoilt a point.
        let mut barrier = vec![self.pivots.minor()];
        loop {
            let points = self.critical_points(&radical(&barrier), random);
            let spoiler = |point: &RealPoint| self.system.units.iter().find(|unit| point.is_zero_of(unit));
            if let Some(point) = points.iter().find(|point| spoiler(point).is_none()) {
                return Some(point.clone());
            }
            barrier.extend(spoiler(points.first()?).cloned());
        }
    }

    /// Real points of the piece off the zeros of `unit`, and at least one if there is any.
    fn critical_points(&self, unit: &Polynomial, random: &mut Random) -> Vec<RealPoint> {
        let on_piece = with_inverse(&self.system.zeros, unit, self.width);
        let variables = variables_of(&on_piece);
        for size in 2.. {
            let mut direction = vec![Polynomial::default(); self.width];
            for &i in variables.iter().filter(|&&i| i < self.width) {
                let from_centre = Polynomial::variable(i) - Polynomial::from(random.within(size) as i32);
                direction[i] = unit * &from_centre - unit.derivative(i);
            }
            let equations = [on_piece.clone(), self.pivots.bordered(direction)].concat();
            let ideal = Ideal::in_variables(&equations, variables.clone());
            if ideal.free_variables().is_empty() {
                return ideal.real_points(self.width, random);
            }
        }
        unreachable!("the normal bundle has the dimension of the space of centres")
    }
}

/// The product of the distinct irreducible factors.
fn radical(polynomials: &[Polynomial]) -> Polynomial {
    distinct(polynomials.iter().flat_map(factors).collect()).into_iter().fold(Polynomial::one(), |a, b| a * b)
}

/// The equations, and one that makes a spare variable the inverse of a unit.
fn with_inverse(zeros: &[Polynomial], unit: &Polynomial, spare: usize) -> Vec<Polynomial> {
    let inverse = unit * &Polynomial::variable(spare) - Polynomial::one();
    zeros.iter().cloned().chain([inverse]).collect()
}
