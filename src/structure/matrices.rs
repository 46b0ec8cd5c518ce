//! Generic matrices, and whether a list of generators spans the minors of one.
//!
//! Forms of one degree generate the ideal of the minors of that size exactly if they span the same vector space. So
//! nothing is taken on trust: each way to fill a matrix is tried against the generators. Three variables fill the
//! symmetric matrix with the rows `(a, b)` and `(b, c)`, and a skew one with three rows.

use std::collections::HashMap;

use num_traits::One;

use crate::algebra::{Polynomial, Span, Tower};
use crate::base::work;
use crate::exact::subsets;

const WORK_PER_SUBSET: u64 = 100;

#[derive(Clone, Copy, PartialEq)]
pub enum Symmetry {
    None,
    Symmetric,
    /// Its "minors" of size `r` are the Pfaffians of `2r` rows.
    Skew,
}

/// A matrix whose entries are the variables, as freely as its symmetry allows.
pub struct GenericMatrix {
    pub symmetry: Symmetry,
    pub rows: usize,
    pub columns: usize,
    entries: Vec<Vec<Polynomial>>,
}

/// The subsets of one size, with their work counted.
fn listed_subsets(count: usize, size: usize) -> Vec<Vec<usize>> {
    subsets(count, size).inspect(|_| work::spend(WORK_PER_SUBSET * count as u64)).collect()
}

#[derive(Clone, Copy)]
enum Triangle {
    Upper,
    Lower,
}

impl GenericMatrix {
    /// Every way to fill a matrix or one of its triangles, row by row, with the variables in this order.
    pub fn all(variables: &[usize]) -> Vec<Self> {
        let count = variables.len();
        let mut all = Vec::new();
        for rows in (2..count).filter(|&rows| count.is_multiple_of(rows)) {
            let columns = count / rows;
            let entries = variables.chunks(columns).map(|row| row.iter().copied().map(Polynomial::variable).collect());
            all.push(Self { symmetry: Symmetry::None, rows, columns, entries: entries.collect() });
        }
        for side in (2..count).filter(|side| side * (side + 1) / 2 == count) {
            for (symmetry, rows) in [(Symmetry::Symmetric, side), (Symmetry::Skew, side + 1)] {
                for triangle in [Triangle::Upper, Triangle::Lower] {
                    all.push(Self::from_triangle(symmetry, rows, triangle, variables));
                }
            }
        }
        all
    }

    fn from_triangle(symmetry: Symmetry, rows: usize, triangle: Triangle, variables: &[usize]) -> Self {
        let mut entries = vec![vec![Polynomial::default(); rows]; rows];
        let mut places = Vec::new();
        for i in 0..rows {
            let columns = match triangle {
                Triangle::Upper => i..rows,
                Triangle::Lower => 0..i + 1,
            };
            places.extend(columns.filter(|&j| j != i || symmetry == Symmetry::Symmetric).map(|j| (i, j)));
        }
        for ((i, j), &variable) in places.into_iter().zip(variables) {
            let entry = Polynomial::variable(variable);
            entries[j][i] = if symmetry == Symmetry::Skew { -&entry } else { entry.clone() };
            entries[i][j] = entry;
        }
        Self { symmetry, rows, columns: rows, entries }
    }

    /// The size of the largest minors.
    pub fn rank(&self) -> usize {
        if self.symmetry == Symmetry::Skew { self.rows / 2 } else { self.rows.min(self.columns) }
    }

    /// The rows and columns of each minor of a size. A Pfaffian has no columns.
    fn places(&self, size: usize) -> Vec<(Vec<usize>, Vec<usize>)> {
        if self.symmetry == Symmetry::Skew {
            return listed_subsets(self.rows, 2 * size).into_iter().map(|rows| (rows, Vec::new())).collect();
        }
        let columns = listed_subsets(self.columns, size);
        let mut places = Vec::new();
        for rows in listed_subsets(self.rows, size) {
            work::spend(WORK_PER_SUBSET * columns.len() as u64);
            let wanted = columns.iter().filter(|columns| self.symmetry == Symmetry::None || rows <= **columns);
            places.extend(wanted.map(|columns| (rows.clone(), columns.clone())));
        }
        places
    }

    /// The minors of a size, as they are needed.
    pub fn minors(&self, size: usize) -> impl Iterator<Item = Polynomial> {
        let mut known = HashMap::new();
        self.places(size).into_iter().map(move |(rows, columns)| self.minor(rows, columns, &mut known))
    }

    /// By expansion along the first row.
    fn minor(
        &self,
        rows: Vec<usize>,
        columns: Vec<usize>,
        known: &mut HashMap<(Vec<usize>, Vec<usize>), Polynomial>,
    ) -> Polynomial {
        let Some((&first, rest)) = rows.split_first() else { return Polynomial::one() };
        if let Some(minor) = known.get(&(rows.clone(), columns.clone())) {
            return minor.clone();
        }
        let partners = if self.symmetry == Symmetry::Skew { rest } else { &columns };
        let mut sum = Polynomial::default();
        for (k, &partner) in partners.iter().enumerate() {
            let others = [&partners[..k], &partners[k + 1..]].concat();
            let smaller = match self.symmetry {
                Symmetry::Skew => self.minor(others, Vec::new(), known),
                _ => self.minor(rest.to_vec(), others, known),
            };
            let term = &self.entries[first][partner] * &smaller;
            sum = if k % 2 == 0 { sum + term } else { sum - term };
        }
        known.insert((rows, columns), sum.clone());
        sum
    }

    /// Whether forms of one degree span the same space as the minors of that size.
    pub fn is_spanned_by(&self, forms: &[Polynomial], size: usize) -> bool {
        let mut given = Span::new(Tower::default());
        let dimension = forms.iter().filter(|f| given.insert((*f).clone())).count();
        let mut own = Span::new(Tower::default());
        let mut found = 0;
        for minor in self.minors(size) {
            if !given.reduce(minor.clone()).is_zero() {
                return false;
            }
            found += usize::from(own.insert(minor));
        }
        found == dimension
    }
}
