//! Greatest common divisors in one variable over a tower.
//!
//! The gcd of an image modulo a prime has at least the true degree. So an image of degree 0 proves coprimality, and a
//! common divisor with the degree of an image is the gcd.

use num_traits::One;

use super::Tower;
use super::image::{Coordinates, Image};
use crate::algebra::gcd::gcd_of_two;
use crate::algebra::modular::{Interpolation, Remainders};
use crate::algebra::{Monomial, Polynomial};
use crate::base::Random;
use crate::exact::Modular;

/// After this many images with a zero divisor, the tower is taken to have one itself.
const MOST_FAILURES: usize = 3;

impl Tower {
    /// The gcd of two polynomials in `variable`, normalised. Every other variable counts as a generator.
    pub fn gcd_in(&self, f: &Polynomial, g: &Polynomial, variable: usize) -> Polynomial {
        if f.is_zero() || g.is_zero() {
            return self.normalised(&(f + g), variable);
        }
        if !f.holds(variable) || !g.holds(variable) {
            return Polynomial::one();
        }
        let tower = self.part_for([f, g]);
        tower.modular_gcd(f, g, variable).unwrap_or_else(|| {
            let (mut f, mut g) = (f.clone(), g.clone());
            if tower.is_free() {
                return tower.normalised(&gcd_of_two(&f, &g), variable);
            }
            while !g.is_zero() {
                let remainder = tower.without_content(&tower.pseudo_divide(f, &g, variable).1, variable);
                f = std::mem::replace(&mut g, remainder);
            }
            tower.normalised(&f, variable)
        })
    }

    /// A quick proof that an element of the tower has an inverse.
    pub(super) fn is_unit_modulo_a_prime(&self, element: &Polynomial) -> bool {
        let unknown = Polynomial::variable(0);
        self.part_for([element]).surely_coprime(&(element * &unknown), &Polynomial::one(), 0)
    }

    /// Whether an element is zero at no point of the tower, which need not be a field.
    pub fn is_invertible(&self, element: &Polynomial) -> bool {
        !element.is_zero()
            && (!self.holds_root(element)
                || self.is_unit_modulo_a_prime(element)
                || !self.rationalise(element).0.is_zero())
    }

    /// A quick proof that two polynomials in `variable` have no common root at any point of the tower. False means
    /// that they most likely have one.
    pub fn surely_coprime(&self, f: &Polynomial, g: &Polynomial, variable: usize) -> bool {
        let all = || [f, g].into_iter().chain(self.relations());
        let width = all().map(Polynomial::width).fold(variable + 1, usize::max);
        let Some(field) = Modular::large_primes().next() else { return false };
        let Some(images) = all().map(|f| field.image(f)).collect::<Option<Vec<_>>>() else { return false };
        let whole = images[0].len() == f.len();
        let mut sampler = Sampler { tower: self, variable, width, random: Random(4), failures: 0, images };
        whole && sampler.sample(field).is_some_and(|(_, gcd)| self.degree() == gcd.len().into())
    }

    /// `None` if the tower seems to have zero divisors, or if a gcd other than 1 would have to be interpolated in two
    /// or more transcendental generators. Neither polynomial may be zero.
    pub(super) fn modular_gcd(&self, f: &Polynomial, g: &Polynomial, variable: usize) -> Option<Polynomial> {
        let all = || [f, g].into_iter().chain(self.relations());
        let width = all().map(Polynomial::width).fold(variable + 1, usize::max);
        let is_parameter = |&i: &usize| i != variable && !self.is_root(i) && all().any(|f| f.holds(i));
        let parameters: Vec<usize> = (0..width).filter(is_parameter).collect();
        let (mut known, mut shape) = (Remainders::default(), None);
        let mut sampler = Sampler { tower: self, variable, width, random: Random(4), failures: 0, images: Vec::new() };
        for field in Modular::large_primes() {
            let Some(images) = all().map(|f| field.image(f)).collect::<Option<Vec<_>>>() else { continue };
            if images[0].len() < f.len() {
                continue;
            }
            sampler.images = images;
            let (_, first) = sampler.sample(field)?;
            let degree = first.len() as u64 / self.degree().to_u64()? - 1;
            let image = match parameters[..] {
                _ if degree == 0 => return Some(Polynomial::one()),
                [] => sampler.polynomial(first.into_iter().map(|value| vec![value]), variable),
                [parameter] => sampler.interpolate(field, parameter, &first)?,
                _ => return None,
            };
            // The degree and the denominator show whether this prime and the earlier ones can belong together.
            let own = Some((degree, image.leading_coefficient_in(variable).degree(width)));
            if own != shape {
                (known, shape) = (Remainders::default(), own);
            }
            known.add(field, &image);
            if let Some(candidate) = known.fractions().map(|candidate| self.without_content(&candidate, variable))
                && candidate.degree_in(variable) == degree
                && [g, f].into_iter().all(|f| self.pseudo_divide(f.clone(), &candidate, variable).1.is_zero())
            {
                return Some(candidate);
            }
        }
        None
    }
}

/// Computes gcds at random values of the transcendental generators.
struct Sampler<'a> {
    tower: &'a Tower,
    variable: usize,
    width: usize,
    random: Random,
    failures: usize,
    /// The two polynomials and then the tower's relations, modulo the present prime.
    images: Vec<Polynomial<u64>>,
}

impl Sampler<'_> {
    /// A point, and the monic gcd there.
    fn sample(&mut self, field: Modular) -> Option<(Vec<u64>, Coordinates)> {
        while self.failures < MOST_FAILURES {
            let point: Vec<u64> = (0..self.width).map(|_| self.random.below(field.0)).collect();
            let image = Image::new(field, self.tower, &self.images[2..], point.clone());
            let [f, g] = [0, 1].map(|i| image.polynomial(&self.images[i], self.variable));
            match image.gcd(f, g) {
                Some(gcd) => return Some((point, gcd)),
                None => self.failures += 1,
            }
        }
        None
    }

    /// The gcd times the common denominator of its coordinates, which are fractions in one parameter.
    fn interpolate(&mut self, field: Modular, parameter: usize, first: &[u64]) -> Option<Polynomial<u64>> {
        // A random combination of the coordinates has that denominator.
        let weights: Vec<u64> = first.iter().map(|_| self.random.below(field.0)).collect();
        let (mut mixture, mut samples) = (Interpolation::new(field), Vec::new());
        let denominator = loop {
            for _ in 0..3 + samples.len() / 3 {
                let (point, gcd) = self.sample(field).filter(|(_, gcd)| gcd.len() == first.len())?;
                let mixed = gcd.iter().zip(&weights).fold(0, |sum, (&a, &b)| field.plus(sum, field.times(a, b)));
                mixture.add(point[parameter], &[mixed]);
                samples.push((point[parameter], gcd));
            }
            if let Some(denominator) = field.denominator(&mixture.polynomials[0], &mixture.modulus) {
                break denominator;
            }
        };
        let mut numerators = Interpolation::new(field);
        for (point, gcd) in samples {
            let scale = field.value(&denominator, point);
            if !numerators.add(point, &gcd.iter().map(|&value| field.times(value, scale)).collect::<Vec<_>>()) {
                break;
            }
        }
        Some(self.polynomial(numerators.polynomials, parameter))
    }

    /// From coordinates that are polynomials in one parameter.
    fn polynomial(&self, coordinates: impl IntoIterator<Item = Vec<u64>>, parameter: usize) -> Polynomial<u64> {
        let (basis, mut terms) = (self.tower.basis(), Vec::new());
        for (place, coordinate) in coordinates.into_iter().enumerate() {
            let monomial = basis[place % basis.len()].with(self.variable, (place / basis.len()) as u64);
            let powers = coordinate.into_iter().zip(0..).filter(|(value, _)| *value != 0);
            terms.extend(powers.map(|(value, k)| (monomial.times(&Monomial::power(parameter, k)), value)));
        }
        Polynomial::from_distinct(terms)
    }
}
