//! A tower modulo a prime, at one value of each transcendental generator.

use super::Tower;
use crate::algebra::modular::{STEP, trimmed, zeros};
use crate::algebra::{Monomial, Polynomial};
use crate::base::work;
use crate::exact::Modular;

/// Coordinates in the basis of a tower. A polynomial is the coordinates of its coefficients, one after another, so
/// an element is also a polynomial in the last generator over the tower below.
pub(super) type Coordinates = Vec<u64>;

/// A finite algebra. It is seldom a field, but most of its elements have an inverse.
pub(super) struct Image<'a> {
    pub field: Modular,
    tower: &'a Tower,
    point: Vec<u64>,
    /// The dimension with no generator, with the first, with the first two, ...
    sizes: Vec<usize>,
    relations: Vec<Coordinates>,
}

impl<'a> Image<'a> {
    /// `relations` are the tower's modulo the prime. The point's entries for algebraic generators are ignored.
    pub fn new(field: Modular, tower: &'a Tower, relations: &[Polynomial<u64>], mut point: Vec<u64>) -> Self {
        for root in &tower.roots {
            point[root.variable] = 1;
        }
        let mut image = Self { field, tower, point, sizes: vec![1], relations: Vec::new() };
        for (root, relation) in tower.roots.iter().zip(relations) {
            image.relations.push(image.polynomial(relation, root.variable));
            image.sizes.push(image.size() * root.degree as usize);
        }
        image
    }

    pub fn size(&self) -> usize {
        self.sizes[self.sizes.len() - 1]
    }

    /// The image of a polynomial in `variable`. Its leading coefficient may have become zero.
    pub fn polynomial(&self, f: &Polynomial<u64>, variable: usize) -> Coordinates {
        let mut target = zeros((f.degree_in(variable) + 1).saturating_mul(self.size() as u64) - 1);
        let generators = || self.tower.roots.iter().zip(&self.sizes[..self.sizes.len() - 1]);
        let place = |m: &Monomial| {
            let inside: usize = generators().map(|(root, size)| m.exponent(root.variable) as usize * size).sum();
            m.exponent(variable) as usize * self.size() + inside
        };
        let mut point = self.point.clone();
        point[variable] = 1;
        self.field.evaluate_into(f, &point, &mut target, place);
        target
    }

    /// The monic gcd. `None` if Euclid's algorithm meets a zero divisor, or the first polynomial has lost its degree.
    pub fn gcd(&self, f: Coordinates, g: Coordinates) -> Option<Coordinates> {
        let level = self.relations.len();
        self.inverse(level, &f[f.len() - self.size()..])?;
        let (mut f, mut g) = (f, self.tidy(level, g));
        while !g.is_empty() {
            let divisor = self.product(level, &g, &self.inverse(level, &g[g.len() - self.size()..])?);
            g = self.divide(level, f, &divisor).1;
            f = divisor;
        }
        Some(self.product(level, &f, &self.inverse(level, &f[f.len() - self.size()..])?))
    }

    /// Drops leading coefficients that are zero.
    fn tidy(&self, level: usize, f: Coordinates) -> Coordinates {
        let mut f = trimmed(f);
        f.resize(f.len().next_multiple_of(self.sizes[level]), 0);
        f
    }

    /// Of two elements with `level` generators. Zeros at the end are left out.
    fn times(&self, level: usize, a: &[u64], b: &[u64]) -> Coordinates {
        match level {
            0 => vec![self.field.times(a[0], b[0])],
            1 => self.field.remainder(self.field.product(a, b), &self.relations[0]),
            _ => self.divide(level - 1, self.product(level - 1, a, b), &self.relations[level - 1]).1,
        }
    }

    /// Of two polynomials over the algebra with `level` generators.
    fn product(&self, level: usize, f: &[u64], g: &[u64]) -> Coordinates {
        if level == 0 {
            return self.field.product(f, g);
        }
        let (size, mut product) = (self.sizes[level], vec![0; f.len() + g.len()]);
        for (i, a) in f.chunks(size).enumerate().filter(|(_, a)| a.iter().any(|&x| x != 0)) {
            work::spend(STEP * g.len() as u64);
            for (j, b) in g.chunks(size).enumerate() {
                self.field.add_multiple(&mut product[(i + j) * size..], 1, &self.times(level, a, b));
            }
        }
        self.tidy(level, product)
    }

    /// Quotient and remainder by a monic divisor.
    fn divide(&self, level: usize, mut f: Coordinates, divisor: &[u64]) -> (Coordinates, Coordinates) {
        if level == 0 {
            return self.field.divide(f, divisor);
        }
        let (size, length) = (self.sizes[level], divisor.len() - self.sizes[level]);
        for top in (length..f.len()).step_by(size).rev() {
            let multiple = self.product(level, &f[top..top + size], &divisor[..length]);
            self.field.add_multiple(&mut f[top - length..top], self.field.0 - 1, &multiple);
        }
        let quotient = f.split_off(length.min(f.len()));
        (quotient, self.tidy(level, f))
    }

    fn inverse(&self, level: usize, element: &[u64]) -> Option<Coordinates> {
        let Some(below) = level.checked_sub(1) else {
            return (element[0] != 0).then(|| vec![self.field.inverse(element[0])]);
        };
        let size = self.sizes[below];
        // Each remainder is its cofactor times the element.
        let mut previous = (self.relations[below].clone(), Coordinates::new());
        let mut current = (self.tidy(below, element.to_vec()), self.tidy(below, vec![1]));
        loop {
            let scale = self.inverse(below, current.0.rchunks(size).next()?)?;
            current = (self.product(below, &current.0, &scale), self.product(below, &current.1, &scale));
            if current.0.len() == size {
                return Some(self.tidy(level, current.1));
            }
            let (quotient, remainder) = self.divide(below, previous.0, &current.0);
            let cofactor =
                self.field.combination(previous.1, self.field.0 - 1, &self.product(below, &quotient, &current.1));
            previous = std::mem::replace(&mut current, (remainder, self.tidy(below, cofactor)));
        }
    }
}
