//! The revised simplex method, fraction-free, for `A x = b`, `x >= 0`.
//!
//! By Farkas's lemma, either there is a solution, or a functional is `>= 0` on every column and `< 0` on `b`. The first
//! phase finds one of the two, by minimising the sum of artificial variables. The inverse of the basis is kept times its
//! determinant, so that every division is exact.
//!
//! For the columns (1, 0) and (1, 1), the target (3, 1) has the solution (2, 1). The functional (1, -1) excludes (1, 3).

use super::{Int, Rational, vector};
use crate::base::deadline;

/// Pivots without progress after which Bland's rule, which cannot cycle, replaces the largest coefficient rule.
const PATIENCE: usize = 40;

/// A vertex of a non-empty polyhedron `{x >= 0 : Σ x[j] columns[j] = b}`.
#[derive(Clone, Debug)]
pub struct Simplex {
    columns: Vec<Vec<Int>>,
    /// `denominator · B⁻¹ [I | b]`, for the basis `B`.
    rows: Vec<Vec<Int>>,
    /// The column of each row. Those past the last are the artificial variables of the first phase.
    basis: Vec<usize>,
    denominator: Int,
}

/// A minimum with its proof: `scale · cost[j] >= multipliers · columns[j]` for every `j`, and
/// `value = multipliers · b / scale`.
#[derive(Clone, Debug)]
pub struct Optimum {
    pub value: Rational,
    pub multipliers: Vec<Int>,
    pub scale: Int,
}

impl Simplex {
    /// Finds a vertex, or else a Farkas functional: `>= 0` on every column and `< 0` on `b`.
    pub fn new(columns: &[Vec<Int>], b: &[Int]) -> Result<Self, Vec<Int>> {
        let height = b.len();
        let count = columns.len();
        let mut rows = vec![vector::zeros(height + 1); height];
        for (i, (row, target)) in rows.iter_mut().zip(b).enumerate() {
            row[i] = Int::new(if target.is_negative() { -1 } else { 1 });
            row[height] = target.abs();
        }
        let basis = (count..count + height).collect();
        let mut simplex = Self { columns: columns.to_vec(), rows, basis, denominator: Int::ONE };
        let mut prices = vector::combination(height + 1, &vec![Int::new(-1); height], &simplex.rows);
        simplex.descend(None, &mut prices);
        if !prices[height].is_zero() {
            prices.pop();
            return Err(vector::primitive(prices));
        }
        // An artificial variable left in the basis is zero. Replace it, unless its equation is redundant.
        for i in 0..height {
            if simplex.basis[i] >= count
                && let Some(j) = columns.iter().position(|column| !vector::dot(&simplex.rows[i], column).is_zero())
            {
                simplex.pivot(i, j, simplex.entries(j), &mut prices, Int::ZERO);
            }
        }
        Ok(simplex)
    }

    /// Moves to a vertex of least cost. `None` if the cost is unbounded below.
    pub fn minimise(&mut self, cost: &[Int]) -> Option<Optimum> {
        let basic: Vec<Int> = self.basis.iter().map(|&j| cost.get(j).map_or(Int::ZERO, |c| -c)).collect();
        let mut prices = vector::combination(self.rows.len() + 1, &basic, &self.rows);
        if !self.descend(Some(cost), &mut prices) {
            return None;
        }
        let value = Rational::new(-prices.pop()?, self.denominator.clone());
        Some(Optimum { value, multipliers: vector::negated(&prices), scale: self.denominator.clone() })
    }

    /// The present vertex.
    pub fn point(&self) -> Vec<Rational> {
        let mut point = vec![Rational::default(); self.columns.len()];
        for (row, &j) in self.rows.iter().zip(&self.basis).filter(|(_, j)| **j < self.columns.len()) {
            point[j] = Rational::new(row[row.len() - 1].clone(), self.denominator.clone());
        }
        point
    }

    /// Column `j` in the present basis, times the denominator.
    fn entries(&self, j: usize) -> Vec<Int> {
        self.rows.iter().map(|row| vector::dot(row, &self.columns[j])).collect()
    }

    /// Pivots until no reduced cost is negative. False if the cost is unbounded. `prices` holds the negated
    /// multipliers and value. Without a cost, this is the first phase, which ends at the value 0.
    fn descend(&mut self, cost: Option<&[Int]>, prices: &mut [Int]) -> bool {
        let last = self.rows.len();
        let mut stalled = 0;
        while cost.is_some() || !prices[last].is_zero() {
            let reduced = |(j, column): (usize, &Vec<Int>)| {
                let mut reduced = vector::dot(prices, column);
                if let Some(cost) = cost {
                    reduced.add_product(&cost[j], &self.denominator);
                }
                reduced.is_negative().then_some((reduced, j))
            };
            let mut improving = self.columns.iter().enumerate().filter_map(reduced);
            let entering = if stalled < PATIENCE { improving.min() } else { improving.next() };
            let Some((reduced, j)) = entering else { break };
            let entries = self.entries(j);
            let Some(i) = self.leaving_row(&entries) else { return false };
            stalled = if self.rows[i][last].is_zero() { stalled + 1 } else { 0 };
            self.pivot(i, j, entries, prices, reduced);
        }
        true
    }

    /// The row whose variable reaches 0 first as a column with these entries comes in. The least index wins a tie.
    fn leaving_row(&self, entries: &[Int]) -> Option<usize> {
        let last = self.rows.len();
        let by_ratio =
            |a: usize, b: usize| (&self.rows[a][last] * &entries[b]).cmp(&(&self.rows[b][last] * &entries[a]));
        let falling = (0..last).filter(|&i| entries[i].is_positive());
        falling.min_by(|&a, &b| by_ratio(a, b).then(self.basis[a].cmp(&self.basis[b])))
    }

    /// Column `j`, with these entries and this reduced cost, takes the place of row `i`'s column.
    fn pivot(&mut self, i: usize, j: usize, entries: Vec<Int>, prices: &mut [Int], reduced: Int) {
        let mut pivot_row = std::mem::take(&mut self.rows[i]);
        let pivot = entries[i].abs();
        if entries[i].is_negative() {
            pivot_row = vector::negated(&pivot_row);
        }
        let same_scale = pivot == self.denominator;
        let rows = self.rows.iter_mut().map(Vec::as_mut_slice).zip(entries).chain([(prices, reduced)]);
        for (row, factor) in rows.filter(|(_, factor)| !(same_scale && factor.is_zero())) {
            deadline::tick();
            for (x, y) in row.iter_mut().zip(&pivot_row) {
                let stays = y.is_zero() && (same_scale || x.is_zero());
                if !stays {
                    *x = Int::cross(x, &pivot, &factor, y, &self.denominator);
                }
            }
        }
        self.rows[i] = pivot_row;
        self.basis[i] = j;
        self.denominator = pivot;
    }
}
