//! The simplex method on a fraction-free tableau, for `A x = b`, `x >= 0`.

use super::{Int, Rational, vector};
use crate::base::deadline;

/// Pivots without progress after which Bland's rule, which cannot cycle, replaces the largest coefficient rule.
const PATIENCE: usize = 40;

/// A vertex of a non-empty polyhedron `{x >= 0 : Σ x[j] columns[j] = b}`.
#[derive(Clone, Debug)]
pub struct Simplex {
    /// `denominator · B⁻¹ [A | I | b]`, for the basis `B`. The identity block yields the multipliers.
    rows: Vec<Vec<Int>>,
    basis: Vec<usize>,
    denominator: Int,
    columns: usize,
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
        let (height, count) = (b.len(), columns.len());
        let mut rows = vector::transposed(height, columns);
        for (i, row) in rows.iter_mut().enumerate() {
            row.extend(vector::unit(height, i));
            row.push(b[i].clone());
            if b[i].is_negative() {
                *row = vector::negated(row);
            }
        }
        let mut costs = vector::zeros(count + height + 1);
        rows.iter().for_each(|row| vector::add_multiple(&mut costs, &Int::new(-1), row));
        let mut simplex =
            Self { rows, basis: (count..count + height).collect(), denominator: Int::ONE, columns: count };
        simplex.descend(&mut costs, true);
        if !costs[count + height].is_zero() {
            return Err(vector::primitive(costs[count..count + height].to_vec()));
        }
        // An artificial variable left in the basis is zero. Replace it, unless its equation is redundant.
        for i in 0..height {
            if simplex.basis[i] >= count
                && let Some(j) = (0..count).find(|&j| !simplex.rows[i][j].is_zero())
            {
                simplex.pivot(i, j, &mut costs);
            }
        }
        Ok(simplex)
    }

    /// Moves to a vertex of least cost. `None` if the cost is unbounded below.
    pub fn minimise(&mut self, cost: &[Int]) -> Option<Optimum> {
        let mut costs: Vec<Int> = cost.iter().map(|c| c * &self.denominator).collect();
        costs.resize(self.columns + self.rows.len() + 1, Int::ZERO);
        for (row, &j) in self.rows.iter().zip(&self.basis).filter(|(_, j)| cost.get(**j).is_some_and(|c| !c.is_zero()))
        {
            vector::add_multiple(&mut costs, &-&cost[j], row);
        }
        if !self.descend(&mut costs, false) {
            return None;
        }
        let value = Rational::new(-costs.pop()?, self.denominator.clone());
        Some(Optimum { value, multipliers: vector::negated(&costs[self.columns..]), scale: self.denominator.clone() })
    }

    /// The present vertex.
    pub fn point(&self) -> Vec<Rational> {
        let mut point = vec![Rational::default(); self.columns];
        for (row, &j) in self.rows.iter().zip(&self.basis).filter(|(_, j)| **j < self.columns) {
            point[j] = Rational::new(row[row.len() - 1].clone(), self.denominator.clone());
        }
        point
    }

    /// Pivots until no reduced cost is negative, or the cost is zero if that is enough. False if it is unbounded.
    fn descend(&mut self, costs: &mut [Int], zero_is_enough: bool) -> bool {
        let last = costs.len() - 1;
        let mut stalled = 0;
        while !(zero_is_enough && costs[last].is_zero()) {
            let mut improving = (0..self.columns).filter(|&j| costs[j].is_negative());
            let entering = if stalled < PATIENCE { improving.min_by_key(|&j| &costs[j]) } else { improving.next() };
            let Some(j) = entering else { break };
            let leaving = (0..self.rows.len()).filter(|&i| self.rows[i][j].is_positive()).min_by(|&a, &b| {
                let (p, q) = (&self.rows[a], &self.rows[b]);
                (&p[last] * &q[j]).cmp(&(&q[last] * &p[j])).then(self.basis[a].cmp(&self.basis[b]))
            });
            let Some(i) = leaving else { return false };
            stalled = if self.rows[i][last].is_zero() { stalled + 1 } else { 0 };
            self.pivot(i, j, costs);
        }
        true
    }

    fn pivot(&mut self, i: usize, j: usize, costs: &mut [Int]) {
        let mut pivot_row = std::mem::take(&mut self.rows[i]);
        if pivot_row[j].is_negative() {
            pivot_row = vector::negated(&pivot_row);
        }
        let pivot = pivot_row[j].clone();
        let same_scale = pivot == self.denominator;
        for row in self.rows.iter_mut().map(Vec::as_mut_slice).filter(|row| !row.is_empty()).chain([costs]) {
            deadline::tick();
            let factor = row[j].clone();
            if same_scale && factor.is_zero() {
                continue;
            }
            for (x, y) in row.iter_mut().zip(&pivot_row).filter(|(x, y)| !y.is_zero() || !(same_scale || x.is_zero())) {
                *x = Int::cross(x, &pivot, &factor, y, &self.denominator);
            }
        }
        self.rows[i] = pivot_row;
        self.basis[i] = j;
        self.denominator = pivot;
    }
}
