//! The real points of a finite set.
//!
//! The minimal polynomial of a linear form θ modulo the ideal comes from linear algebra on its powers. If each variable
//! is a polynomial in θ, the real points are the real roots of that polynomial. Otherwise its factors split the set, or
//! remove nilpotents, or else θ was badly chosen. For `x^2 = 2, y^2 = 3`, the form `x + y` serves at once.

use num_traits::One;

use super::RealPoint;
use super::roots::isolate_one;
use super::system::{factors, variables_of};
use crate::algebra::groebner::{Basis, Order};
use crate::algebra::{Monomial, Polynomial, Span, Tower};
use crate::base::Random;

/// An ideal by its Gröbner basis.
pub struct Ideal {
    variables: Vec<usize>,
    order: Order,
    basis: Basis,
}

impl Ideal {
    /// In the variables that occur.
    pub fn new(generators: &[Polynomial]) -> Self {
        Self::in_variables(generators, variables_of(generators))
    }

    pub fn in_variables(generators: &[Polynomial], variables: Vec<usize>) -> Self {
        let order = Order::blocks(vec![variables.clone()]);
        let basis = Basis::of(&order, generators.iter().map(|f| order.encode(f)));
        Self { variables, order, basis }
    }

    pub fn generators(&self) -> Vec<Polynomial> {
        self.basis.elements.iter().map(|f| self.order.decode(f)).collect()
    }

    /// For a polynomial in the ideal's variables.
    pub fn contains(&self, f: &Polynomial) -> bool {
        self.basis.reduce(self.order.encode(f)).is_zero()
    }

    /// Variables, as many as can be added one by one, in which alone no leading term lies. There are none exactly if
    /// the ideal has finitely many zeros.
    pub fn free_variables(&self) -> Vec<usize> {
        let lead = |f: &Polynomial| Polynomial::from(self.order.decode_monomial(f.leading_term().0)).variables();
        let leads: Vec<Vec<usize>> = self.basis.elements.iter().map(lead).collect();
        let mut free = Vec::new();
        for &variable in self.variables.iter().rev() {
            free.push(variable);
            if leads.iter().any(|lead| lead.iter().all(|i| free.contains(i))) {
                free.pop();
            }
        }
        free
    }

    fn normal_form(&self, f: &Polynomial) -> Polynomial {
        // No element reduces a term in another position, so this one shows by what the remainder was scaled.
        let gauge = Monomial::power(0, 1);
        let remainder = self.basis.reduce(self.order.encode(f) + Polynomial::from(gauge.clone()));
        self.order.decode(&remainder.coefficient_of(0, 0)).scaled(&remainder.coefficient(&gauge).recip())
    }

    /// One real point from each set of conjugate zeros that has one, with `width` coordinates. The zeros must be
    /// finitely many. The coordinates of other variables are 0.
    pub fn real_points(&self, width: usize, random: &mut Random) -> Vec<RealPoint> {
        if self.contains(&Polynomial::one()) {
            return Vec::new();
        }
        for size in 1.. {
            let term = |&i: &usize| Polynomial::variable(i) * (random.non_zero(size) as i32).into();
            let form: Polynomial = self.variables.iter().map(term).sum();
            let (minimal, coordinates) = self.in_terms_of(&form, width);
            let mut relations = factors(&minimal);
            if let Some(coordinates) = coordinates {
                return relations.iter().filter_map(|relation| RealPoint::at_root(relation, &coordinates)).collect();
            }
            relations.retain(|relation| isolate_one(relation).is_some());
            if relations != [minimal] {
                let mut points = Vec::new();
                for relation in relations {
                    let mut generators = self.generators();
                    generators.push(self.value_at(&relation, &form));
                    points.extend(Self::in_variables(&generators, self.variables.clone()).real_points(width, random));
                }
                return points;
            }
        }
        unreachable!("a general form separates the points, and shows any nilpotent")
    }

    /// The normal form of a polynomial in θ, by Horner's rule.
    fn value_at(&self, f: &Polynomial, form: &Polynomial) -> Polynomial {
        let step = |value: Polynomial, k: u64| self.normal_form(&(&value * form + f.coefficient_of(0, k)));
        (0..=f.degree_in(0)).rev().fold(Polynomial::default(), step)
    }

    /// The primitive minimal polynomial of a form, and each variable as a polynomial in the form if all are.
    fn in_terms_of(&self, form: &Polynomial, width: usize) -> (Polynomial, Option<Vec<Polynomial>>) {
        // A vector is a normal form times variable 0, with a tag in the next two that says whose normal form it is.
        const POWER: usize = 1;
        const COORDINATE: usize = 2;
        let mut numbers = vec![0; self.variables.last().map_or(0, |last| last + 1)];
        for (place, &variable) in self.variables.iter().enumerate() {
            numbers[variable] = COORDINATE + 1 + place;
        }
        let vector = |normal: &Polynomial, tag: Monomial| {
            normal.renumbered(&numbers).shifted(&Monomial::power(0, 1)) + Polynomial::from(tag)
        };
        let in_theta = |tags: &Polynomial| tags.coefficient_of(COORDINATE, 0).renumbered(&[0, 0]);

        let (mut span, mut power, mut exponent) = (Span::new(Tower::default()), Polynomial::one(), 0);
        let minimal = loop {
            let rest = span.reduce(vector(&power, Monomial::power(POWER, exponent)));
            if !rest.holds(0) {
                break in_theta(&rest);
            }
            span.add_reduced(&rest);
            power = self.normal_form(&(&power * form));
            exponent += 1;
        };
        let mut coordinates = vec![Polynomial::default(); width.max(numbers.len())];
        for &variable in &self.variables {
            let tag = Monomial::power(COORDINATE, 1);
            let rest = span.reduce(vector(&self.normal_form(&Polynomial::variable(variable)), tag.clone()));
            if rest.holds(0) {
                return (minimal, None);
            }
            coordinates[variable] = in_theta(&rest).scaled(&-rest.coefficient(&tag).recip());
        }
        coordinates.truncate(width);
        (minimal, Some(coordinates))
    }
}
