//! One step towards a root.

use crate::algebra::{Fraction, Monomial, Polynomial, Sum, Tower};
use crate::base::work;
use crate::valuation::arcs::{GenericArc, S, Z, checked_order, weighted_order};
use num_traits::One;

/// The substitution `s → scale·s^b`, `Z → s^a·(shift + Z)/denominator`, which leads to the roots that begin alike.
pub struct Substitution {
    pub a: u64,
    pub b: u64,
    scale: Polynomial,
    shift: Polynomial,
    denominator: Polynomial,
    pub tower: Tower,
}

impl Substitution {
    /// To the roots of the order `a/b` whose first coefficients have `root` as their `b`-th power.
    pub fn towards(a: u64, b: u64, root: Fraction) -> Self {
        if a == 0 { Self::translation(root) } else { Self::along_edge(a, b, root) }
    }

    fn translation(root: Fraction) -> Self {
        Self {
            a: 0,
            b: 1,
            scale: Polynomial::one(),
            shift: root.numerator,
            denominator: root.denominator,
            tower: root.tower,
        }
    }

    /// Duval's scaling of `s` needs no `b`-th root, and takes up the denominator.
    fn along_edge(a: u64, b: u64, root: Fraction) -> Self {
        let Fraction { tower, numerator, denominator } = root;
        work::spend(b);
        let u = (0..b)
            .find(|&u| (1 + u128::from(u) * u128::from(a)).is_multiple_of(b.into()))
            .expect("a and b are coprime");
        let w = ((1 + u128::from(u) * u128::from(a)) / u128::from(b)) as u64;
        let scale = tower.power(&numerator, u) * denominator.pow(b - u);
        let shift = tower.power(&numerator, w) * denominator.pow(a - w);
        Self { a, b, scale, shift, denominator: Polynomial::one(), tower }
    }

    pub fn weight(&self, monomial: &Monomial) -> u128 {
        weighted_order(self.a, self.b, monomial.exponent(S), monomial.exponent(Z))
    }

    /// The terms of `f` after the substitution, divided by `s^order` and by `scale^least`.
    pub fn substitute(&self, f: &Polynomial, order: u64, least: u64) -> Polynomial {
        let tower = &self.tower;
        let mut scaled = Sum::default();
        let (mut power, mut reached) = (Polynomial::one(), least);
        for (exponent, part) in f.by_powers_of(S) {
            power = tower.multiply(&power, &tower.power(&self.scale, exponent - reached));
            reached = exponent;
            scaled.add_product(
                &part.map_monomials(|m| {
                    Some(m.with(S, checked_order(self.weight(&m.with(S, exponent)) - u128::from(order))))
                }),
                &power,
            );
        }
        let (parts, moved) = (tower.reduce(scaled.finish()).by_powers_of(Z), &self.shift + Polynomial::variable(Z));
        let (mut sum, degree) = (Sum::default(), parts.keys().next_back().copied().unwrap_or(0));
        (power, reached) = (Polynomial::one(), 0);
        for (exponent, part) in parts {
            for _ in reached..exponent {
                power = tower.multiply(&power, &moved);
            }
            reached = exponent;
            if self.denominator.is_one() {
                sum.add_product(&part, &power);
            } else {
                sum.add_product(&(part * self.denominator.pow(degree - exponent)), &power);
            }
        }
        tower.reduce(sum.finish())
    }

    /// The arc with this step taken. `variable` is the coordinate that holds `Z`.
    pub fn move_arc(&self, arc: &GenericArc, variable: usize) -> GenericArc {
        let mut moved = GenericArc { tower: self.tower.clone(), ..arc.clone() };
        if self.a == 0 {
            moved.numerators[variable] = &self.shift + Polynomial::variable(Z);
            moved.denominators[variable] = self.denominator.clone();
        } else {
            moved.numerators = arc.numerators.iter().map(|x| self.substitute(x, 0, 0)).collect();
        }
        moved
    }
}
