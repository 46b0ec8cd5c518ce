//! Products of matrices, minors and Pfaffians by expansion along a row, and matrices of variables.

use std::collections::HashMap;

use num_traits::One;

use super::arithmetic::Arithmetic;
use super::value::Matrix;
use crate::algebra::{Polynomial, Product};
use crate::base::{Error, Limit, Result};
use crate::exact::{choices, subsets};
use crate::read::dialect::Shape;

/// Larger determinants would recurse too deeply, and only the sparsest stay within the limit on terms.
const LARGEST: usize = 64;

/// Determinants and Pfaffians of submatrices, each of which is computed once.
struct Expansion<'a, 'b> {
    arithmetic: &'a mut Arithmetic<'b>,
    entries: Vec<Vec<Polynomial>>,
    /// By rows and columns. A Pfaffian has no rows.
    known: HashMap<(Vec<usize>, Vec<usize>), Polynomial>,
    size: usize,
}

impl<'a, 'b> Expansion<'a, 'b> {
    fn new(arithmetic: &'a mut Arithmetic<'b>, matrix: &Matrix, size: usize, count: u64) -> Result<Self> {
        arithmetic.limits.check(Limit::Terms, count, "minors")?;
        if size > LARGEST && count > 0 {
            return Err(Error::unsupported(format!("no determinant can have more than {LARGEST} rows")));
        }
        let entries = arithmetic.entries(matrix)?;
        Ok(Self { arithmetic, entries, known: HashMap::new(), size: 0 })
    }

    /// The determinant on these rows and columns, or with no rows, the Pfaffian on the columns.
    fn value(&mut self, rows: &[usize], columns: &[usize]) -> Result<Polynomial> {
        let Some(&first) = rows.first().or(columns.first()) else { return Ok(Polynomial::one()) };
        let key = (rows.to_vec(), columns.to_vec());
        if let Some(value) = self.known.get(&key) {
            return Ok(value.clone());
        }
        let (rows, columns) = if rows.is_empty() { (rows, &columns[1..]) } else { (&rows[1..], columns) };
        let mut terms = Vec::new();
        for (position, &column) in columns.iter().enumerate() {
            if !self.entries[first][column].is_zero() {
                let cofactor = self.value(rows, &[&columns[..position], &columns[position + 1..]].concat())?;
                let term = self.arithmetic.multiply(&self.entries[first][column], &cofactor)?;
                terms.push(if position % 2 == 0 { term } else { -term });
            }
        }
        let value = self.arithmetic.sum(terms)?;
        self.size += value.len().max(1);
        self.arithmetic.limits.check(Limit::Terms, self.size, "terms in the minors")?;
        self.known.insert(key, value.clone());
        Ok(value)
    }
}

impl Arithmetic<'_> {
    fn entries(&mut self, matrix: &Matrix) -> Result<Vec<Vec<Polynomial>>> {
        matrix.rows.iter().map(|row| self.expand_all(row.clone())).collect()
    }

    /// The sizes must fit.
    pub fn matrix_product(&mut self, left: &Matrix, right: &Matrix) -> Result<Matrix> {
        let columns = self.entries(&right.transposed())?;
        let mut entries = Vec::new();
        for row in self.entries(left)? {
            for column in &columns {
                let terms = row.iter().zip(column).map(|(a, b)| self.multiply(a, b)).collect::<Result<_>>()?;
                entries.push(self.sum(terms)?.into());
                self.check_size(entries.len())?;
            }
        }
        Ok(Matrix::by_rows(&entries, columns.len().max(1)))
    }

    pub fn minors(&mut self, matrix: &Matrix, size: usize) -> Result<Vec<Product>> {
        let (height, width) = (matrix.rows.len(), matrix.columns());
        let count = choices(height as u64, size as u64).saturating_mul(choices(width as u64, size as u64));
        let mut expansion = Expansion::new(self, matrix, size, count)?;
        let mut minors = Vec::new();
        for rows in subsets(height, size).take(count as usize) {
            for columns in subsets(width, size) {
                minors.push(expansion.value(&rows, &columns)?.into());
            }
        }
        Ok(minors)
    }

    /// `None` unless the matrix is skew-symmetric.
    pub fn pfaffians(&mut self, matrix: &Matrix, size: usize) -> Result<Option<Vec<Product>>> {
        let n = matrix.rows.len();
        let mut expansion = Expansion::new(self, matrix, size, choices(n as u64, size as u64))?;
        let entries = &expansion.entries;
        if matrix.columns() != n || !(0..n).all(|i| (0..=i).all(|j| (&entries[i][j] + &entries[j][i]).is_zero())) {
            return Ok(None);
        }
        subsets(n, size).map(|columns| Ok(expansion.value(&[], &columns)?.into())).collect::<Result<_>>().map(Some)
    }
}

/// Macaulay2's matrices of variables, if there are enough. A general one is filled by columns, the others by rows.
pub fn generic(shape: Shape, variables: &[usize], height: usize, width: usize) -> Option<Matrix> {
    let area = height.checked_mul(width)?;
    let needed = match shape {
        Shape::General => area,
        Shape::Symmetric => area.checked_add(height)? / 2,
        Shape::Skew => (area - height) / 2,
    };
    let variables = variables.get(..needed).filter(|_| area > 0)?;
    let first_row = |column: usize| match shape {
        Shape::General => 0,
        Shape::Symmetric => column,
        Shape::Skew => column + 1,
    };
    let places = (0..width).flat_map(|j| (first_row(j)..height).map(move |i| (i, j)));
    let mut rows = vec![vec![Product::from(Polynomial::default()); width]; height];
    for ((i, j), &index) in places.zip(variables) {
        let variable = Polynomial::variable(index);
        if shape != Shape::General {
            rows[j][i] = variable.clone().into();
        }
        rows[i][j] = if shape == Shape::Skew { -variable } else { variable }.into();
    }
    Some(Matrix { rows, is_oriented: true })
}
