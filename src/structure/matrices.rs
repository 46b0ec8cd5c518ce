//! Generic matrices, and whether a list of generators spans the minors of one.

use std::collections::HashMap;

use num_traits::One;

use crate::algebra::{Polynomial, Span, Tower};
use crate::base::work;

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

/// The subsets of one size, each in increasing order.
fn subsets(count: usize, size: usize) -> Vec<Vec<usize>> {
    let mut all = vec![Vec::new()];
    for chosen in 0..size {
        let longer = |subset: &Vec<usize>| {
            let next = subset.last().map_or(0, |last| last + 1)..(count + chosen + 1).saturating_sub(size);
            next.map(|i| [&subset[..], &[i]].concat()).collect::<Vec<_>>()
        };
        work::spend(100 * (all.len() * count) as u64);
        all = all.iter().flat_map(longer).collect();
    }
    all
}

impl GenericMatrix {
    /// Every way to fill a matrix or one of its triangles, row by row, with the variables in this order.
    pub fn all(variables: &[usize]) -> Vec<Self> {
        let (count, mut all) = (variables.len(), Vec::new());
        for rows in (2..count).filter(|&rows| count.is_multiple_of(rows)) {
            let entries =
                variables.chunks(count / rows).map(|row| row.iter().copied().map(Polynomial::variable).collect());
            all.push(Self { symmetry: Symmetry::None, rows, columns: count / rows, entries: entries.collect() });
        }
        for side in (2..count).filter(|side| side * (side + 1) / 2 == count) {
            for (symmetry, rows) in [(Symmetry::Symmetric, side), (Symmetry::Skew, side + 1)] {
                let places = || {
                    (0..rows)
                        .flat_map(|i| (0..rows).map(move |j| (i, j)))
                        .filter(|(i, j)| i != j || symmetry == Symmetry::Symmetric)
                };
                for triangle in
                    [places().filter(|(i, j)| i <= j).collect::<Vec<_>>(), places().filter(|(i, j)| i >= j).collect()]
                {
                    let mut entries = vec![vec![Polynomial::default(); rows]; rows];
                    for (&(i, j), &variable) in triangle.iter().zip(variables) {
                        let entry = Polynomial::variable(variable);
                        entries[j][i] = if symmetry == Symmetry::Skew { -&entry } else { entry.clone() };
                        entries[i][j] = entry;
                    }
                    all.push(Self { symmetry, rows, columns: rows, entries });
                }
            }
        }
        all
    }

    /// The size of the largest minors.
    pub fn rank(&self) -> usize {
        if self.symmetry == Symmetry::Skew { self.rows / 2 } else { self.rows.min(self.columns) }
    }

    /// The rows and columns of each minor of a size. A Pfaffian has no columns.
    fn places(&self, size: usize) -> Vec<(Vec<usize>, Vec<usize>)> {
        if self.symmetry == Symmetry::Skew {
            return subsets(self.rows, 2 * size).into_iter().map(|rows| (rows, Vec::new())).collect();
        }
        let (columns, mut places) = (subsets(self.columns, size), Vec::new());
        for rows in subsets(self.rows, size) {
            work::spend(100 * columns.len() as u64);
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
        let (partners, mut sum) =
            (if self.symmetry == Symmetry::Skew { rest } else { &columns }, Polynomial::default());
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
        let (mut given, mut own) = (Span::new(Tower::default()), Span::new(Tower::default()));
        let dimension = forms.iter().filter(|f| given.insert((*f).clone())).count();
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
