//! Polynomials in one variable over a prime field.

use crate::base::work;
use crate::exact::Modular;

/// Coefficients, the constant first. The last is not zero.
pub type Dense = Vec<u64>;

/// The work of multiplying two residues and adding a third.
pub const STEP: u64 = 2;

pub fn trimmed(mut f: Dense) -> Dense {
    while f.last() == Some(&0) {
        f.pop();
    }
    f
}

impl Modular {
    /// `target += factor · source`, on as many coefficients as both have.
    #[inline]
    pub fn add_multiple(self, target: &mut [u64], factor: u64, source: &[u64]) {
        for (x, &y) in target.iter_mut().zip(source) {
            *x = self.plus(*x, self.times(factor, y));
        }
    }

    /// `f + factor · g`.
    pub fn combination(self, mut f: Dense, factor: u64, g: &[u64]) -> Dense {
        work::spend(STEP * g.len() as u64 + 10);
        f.resize(f.len().max(g.len()), 0);
        self.add_multiple(&mut f, factor, g);
        trimmed(f)
    }

    pub fn scaled(self, f: &[u64], factor: u64) -> Dense {
        self.combination(Dense::new(), factor, f)
    }

    pub fn monic(self, f: &[u64]) -> Dense {
        f.last().map_or(Dense::new(), |&lead| self.scaled(f, self.inverse(lead)))
    }

    pub fn product(self, f: &[u64], g: &[u64]) -> Dense {
        work::spend(STEP * (f.len() * g.len()) as u64 + 30);
        let mut product = vec![0; f.len() + g.len()];
        for (shift, &coefficient) in f.iter().enumerate().filter(|(_, coefficient)| **coefficient != 0) {
            self.add_multiple(&mut product[shift..], coefficient, g);
        }
        trimmed(product)
    }

    /// Quotient and remainder.
    pub fn divide(self, mut f: Dense, divisor: &[u64]) -> (Dense, Dense) {
        let (&lead, lower) = divisor.split_last().expect("the divisor is not zero");
        if f.len() < divisor.len() {
            return (Dense::new(), f);
        }
        let inverse = if lead == 1 { 1 } else { self.inverse(lead) };
        for top in (lower.len()..f.len()).rev() {
            if f[top] != 0 {
                work::spend(STEP * divisor.len() as u64 + 10);
                f[top] = self.times(f[top], inverse);
                let factor = self.0 - f[top];
                self.add_multiple(&mut f[top - lower.len()..top], factor, lower);
            }
        }
        let quotient = f.split_off(lower.len());
        (quotient, trimmed(f))
    }

    pub fn remainder(self, f: Dense, divisor: &[u64]) -> Dense {
        self.divide(f, divisor).1
    }

    /// The monic greatest common divisor.
    pub fn gcd(self, mut f: Dense, mut g: Dense) -> Dense {
        while !g.is_empty() {
            (f, g) = (g.clone(), self.remainder(f, &g));
        }
        self.monic(&f)
    }

    /// Moves on to the next remainder. Each stands with its cofactor.
    fn euclid_step(self, previous: &mut (Dense, Dense), current: &mut (Dense, Dense)) {
        let (rest, cofactor) = std::mem::take(previous);
        let (quotient, remainder) = self.divide(rest, &current.0);
        let cofactor = self.combination(cofactor, self.0 - 1, &self.product(&quotient, &current.1));
        *previous = std::mem::replace(current, (remainder, cofactor));
    }

    /// The monic denominator of a fraction that is `f` modulo `modulus`, and so short that this is no accident.
    pub fn denominator(self, f: &[u64], modulus: &[u64]) -> Option<Dense> {
        let mut previous = (modulus.to_vec(), Dense::new());
        let mut current = (f.to_vec(), vec![1]);
        while current.0.len() + current.1.len() >= modulus.len() {
            self.euclid_step(&mut previous, &mut current);
            if current.0.is_empty() {
                return None;
            }
        }
        Some(self.monic(&current.1))
    }

    /// The inverse of `f` modulo another polynomial, if they are coprime.
    pub fn inverse_modulo(self, f: &[u64], modulus: &[u64]) -> Option<Dense> {
        let mut previous = (modulus.to_vec(), Dense::new());
        let mut current = (self.remainder(f.to_vec(), modulus), vec![1]);
        while current.0.len() > 1 {
            self.euclid_step(&mut previous, &mut current);
        }
        Some(self.scaled(&current.1, self.inverse(*current.0.first()?)))
    }

    pub fn derivative(self, f: &[u64]) -> Dense {
        trimmed(f.iter().zip(0..).skip(1).map(|(&coefficient, k)| self.times(coefficient, k % self.0)).collect())
    }

    pub fn value(self, f: &[u64], point: u64) -> u64 {
        work::spend(2 * STEP * f.len() as u64);
        f.iter().rev().fold(0, |value, &coefficient| self.plus(self.times(value, point), coefficient))
    }

    /// Sylvester's determinant, as a fraction, for the degrees that the lengths give. The leading coefficients may
    /// be zero. Both polynomials are overwritten.
    pub fn resultant<'a>(self, mut f: &'a mut [u64], mut g: &'a mut [u64]) -> (u64, u64) {
        let (mut top, mut bottom) = (1, 1);
        loop {
            let (m, n) = (f.len() - 1, g.len() - 1);
            if n == 0 {
                return (self.times(top, self.pow(g[0], m as u64)), bottom);
            }
            let lead = g[n];
            if m < n {
                top = if m * n % 2 == 1 { self.minus(0, top) } else { top };
                (f, g) = (g, f);
            } else if lead == 0 {
                top = self.times(top, f[m]);
                g = &mut g[..n];
            } else {
                // Cancel the leading term of f, without a division.
                let factor = self.minus(0, f[m]);
                if factor != 0 {
                    for x in &mut f[..m] {
                        *x = self.times(*x, lead);
                    }
                    self.add_multiple(&mut f[m - n..m], factor, &g[..n]);
                    bottom = self.times(bottom, self.pow(lead, n as u64));
                }
                top = self.times(top, if n % 2 == 1 { self.0 - lead } else { lead });
                f = &mut f[..m];
            }
        }
    }

    /// Replaces each residue by its inverse, with one inversion for all. None may be zero.
    pub fn invert_all(self, values: &mut [u64]) {
        let mut before = Vec::with_capacity(values.len());
        let mut product = 1;
        for &value in values.iter() {
            before.push(product);
            product = self.times(product, value);
        }
        let mut inverse = self.inverse(product);
        for (value, before) in values.iter_mut().zip(before).rev() {
            (*value, inverse) = (self.times(inverse, before), self.times(inverse, *value));
        }
    }
}

/// Newton's interpolation of several polynomials at the same points, a point at a time.
pub struct Interpolation {
    field: Modular,
    /// It vanishes at the points so far.
    pub modulus: Dense,
    pub polynomials: Vec<Dense>,
}

impl Interpolation {
    pub fn new(field: Modular) -> Self {
        Self { field, modulus: vec![1], polynomials: Vec::new() }
    }

    /// Takes in a new point, and says whether any polynomial had to change. Further values begin further polynomials.
    pub fn add(&mut self, point: u64, values: &[u64]) -> bool {
        let field = self.field;
        let (weight, mut changed) = (field.inverse(field.value(&self.modulus, point)), false);
        self.polynomials.resize(values.len(), Dense::new());
        for (polynomial, &value) in self.polynomials.iter_mut().zip(values) {
            let error = field.minus(value, field.value(polynomial, point));
            if error != 0 {
                *polynomial = field.combination(std::mem::take(polynomial), field.times(error, weight), &self.modulus);
                changed = true;
            }
        }
        self.modulus = field.product(&[field.minus(0, point), 1], &self.modulus);
        changed
    }
}
