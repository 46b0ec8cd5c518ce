//! Polynomials on an arc, one power of `s` at a time.
//!
//! Most questions need only the first few coefficients of the monomials, so each is computed when it is first asked for.

use num_traits::One;

use super::arc::{GenericArc, S};
use super::order::{capped_order, checked_order};
use super::ring::Ring;
use crate::algebra::{Monomial, MonomialMap, Polynomial, Sum, Tower};
use crate::base::work;

/// What stands for one variable: `s^weight` times a polynomial in `s` with these non-zero coefficients.
struct Value {
    weight: u64,
    coefficients: Vec<(usize, Polynomial)>,
}

impl Value {
    fn new(f: &Polynomial) -> Self {
        let weight = if f.is_zero() { 0 } else { f.order_in(S) };
        let relative = |(exponent, coefficient)| (work::fitting(usize::try_from(exponent - weight).ok()), coefficient);
        Self { weight, coefficients: f.by_powers_of(S).into_iter().map(relative).collect() }
    }

    fn length(&self) -> u64 {
        self.coefficients.last().map_or(0, |(last, _)| *last as u64)
    }
}

pub struct Series {
    tower: Tower,
    /// For the coordinates, the ring's constants, and then the denominators.
    values: Vec<Value>,
    /// Each coordinate that has a denominator, and the variable that stands for it.
    fractions: Vec<(usize, usize)>,
    /// For each monomial, its first coefficients after its weight.
    known: MonomialMap<Vec<Polynomial>>,
    terms_known: u64,
}

impl Series {
    pub fn new(arc: &GenericArc, ring: &Ring) -> Self {
        let constants =
            (0..ring.constants()).map(|i| Value::new(&Polynomial::variable(GenericArc::FIRST_GENERATOR + i)));
        let mut values: Vec<Value> = arc.numerators.iter().map(Value::new).chain(constants).collect();
        let mut fractions = Vec::new();
        for (coordinate, denominator) in arc.denominators.iter().enumerate().filter(|(_, f)| !f.is_one()) {
            fractions.push((coordinate, values.len()));
            values.push(Value::new(denominator));
        }
        Self { tower: arc.tower.clone(), values, fractions, known: MonomialMap::default(), terms_known: 0 }
    }

    /// The order of a monomial on the arc, capped.
    #[inline]
    fn weight(&self, monomial: &Monomial) -> u64 {
        self.capped_sum(monomial, |value| value.weight)
    }

    /// The number of powers of `s` by which a monomial reaches beyond its weight, capped.
    #[inline]
    fn length(&self, monomial: &Monomial) -> u64 {
        self.capped_sum(monomial, Value::length)
    }

    #[inline]
    fn capped_sum(&self, monomial: &Monomial, amount: impl Fn(&Value) -> u64) -> u64 {
        let mut sum = 0u128;
        for (variable, value) in self.values.iter().enumerate() {
            sum = sum.saturating_add(u128::from(amount(value)) * u128::from(monomial.exponent(variable)));
        }
        capped_order(sum)
    }

    /// A lower bound of the powers of `s`, from `order` on, that can occur in `f`. `None` if `f` ends before it.
    pub fn next_possible(&self, f: &Polynomial, order: u64) -> Option<u64> {
        work::spend(16 * f.len() as u64);
        let within = |monomial: &Monomial| {
            let weight = self.weight(monomial);
            (order <= weight + self.length(monomial)).then_some(weight.max(order))
        };
        f.monomials().filter_map(within).min()
    }

    /// The power of the denominators that clears all these polynomials.
    pub fn clearing<'a>(&self, polynomials: impl IntoIterator<Item = &'a Polynomial> + Clone) -> Monomial {
        let degree = |coordinate| polynomials.clone().into_iter().map(|f| f.degree_in(coordinate)).max().unwrap_or(0);
        self.fractions
            .iter()
            .fold(Monomial::default(), |power, &(coordinate, variable)| power.with(variable, degree(coordinate)))
    }

    /// The coefficient of `s^order` in `f` times `clearing`.
    pub fn coefficient(&mut self, f: &Polynomial, order: u64, clearing: &Monomial) -> Polynomial {
        work::spend(8 * f.len() as u64 + 10);
        // Below the cap, every weight that matters is exact.
        let order = checked_order(order.into());
        let mut sum = Sum::default();
        for (monomial, coefficient) in f.terms() {
            let Some(index) = order.checked_sub(self.weight(monomial)) else { continue };
            let cleared = self.fractions.iter().fold(monomial.clone(), |cleared, &(coordinate, variable)| {
                cleared.with(variable, clearing.exponent(variable) - monomial.exponent(coordinate))
            });
            if let Some(found) = self.of_monomial(&cleared, index) {
                sum.add_shifted(&Monomial::default(), coefficient, found);
            }
        }
        sum.finish()
    }

    /// The order of `f`, if it is below `limit`.
    pub fn order_below(&mut self, f: &Polynomial, limit: u64) -> Option<u64> {
        let (clearing, mut order) = (self.clearing([f]), 0);
        loop {
            order = self.next_possible(f, order).filter(|&order| order < limit)?;
            if !self.coefficient(f, order, &clearing).is_zero() {
                return Some(order);
            }
            order += 1;
        }
    }

    /// The coefficient of a monomial, `index` places after its weight. `None` is zero.
    fn of_monomial(&mut self, monomial: &Monomial, index: u64) -> Option<&Polynomial> {
        let is_ready = |known: &MonomialMap<Vec<Polynomial>>, m: &Monomial| {
            known.get(m).is_some_and(|list| list.len() as u64 > index)
        };
        if !is_ready(&self.known, monomial) {
            if index > self.length(monomial) {
                return None;
            }
            let (mut missing, mut current) = (Vec::new(), monomial.clone());
            while !is_ready(&self.known, &current) {
                work::spend(50);
                let step = self.last_step(&current);
                let lower =
                    step.as_ref().map(|(variable, exponent)| current.over(&Monomial::power(*variable, *exponent)));
                missing.push((current, step));
                work::reserve(200 * missing.len() as u64);
                let Some(lower) = lower else { break };
                current = lower;
            }
            let length = work::fitting(usize::try_from(index + 1).ok());
            for (monomial, step) in missing.into_iter().rev() {
                self.extend(monomial, step, length);
            }
        }
        Some(&self.known[monomial][index as usize]).filter(|found| !found.is_zero())
    }

    /// The power of a variable by which a monomial is reached from a lower one. The shortest value comes last, so
    /// that the costly products are shared, and a value with a single coefficient is taken to its whole power.
    fn last_step(&self, monomial: &Monomial) -> Option<(usize, u64)> {
        let size =
            |&variable: &usize| self.values[variable].coefficients.iter().map(|(_, part)| part.len()).sum::<usize>();
        let variable = (0..monomial.width()).filter(|&variable| monomial.exponent(variable) > 0).min_by_key(size)?;
        Some((variable, if size(&variable) == 1 { monomial.exponent(variable) } else { 1 }))
    }

    fn extend(&mut self, monomial: Monomial, step: Option<(usize, u64)>, length: usize) {
        work::reserve(self.terms_known.saturating_add(length as u64).saturating_mul(100));
        let mut list = self.known.remove(&monomial).unwrap_or_default();
        for index in list.len()..length {
            work::spend(20);
            let Some((variable, exponent)) = step else {
                list.push(u64::from(index == 0).into());
                continue;
            };
            let lower = &self.known[&monomial.over(&Monomial::power(variable, exponent))];
            let coefficient = match &self.values[variable].coefficients[..] {
                [_] if lower[index].is_zero() => Polynomial::default(),
                [(_, only)] => &lower[index] * &self.tower.power(only, exponent),
                coefficients => {
                    let mut sum = Sum::default();
                    for (own, coefficient) in coefficients.iter().take_while(|(own, _)| *own <= index) {
                        sum.add_product(coefficient, &lower[index - own]);
                    }
                    sum.finish()
                }
            };
            self.terms_known += 1 + coefficient.len() as u64;
            list.push(self.tower.reduce(coefficient));
        }
        self.known.insert(monomial, list);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::{ErrorKind, Limits};

    #[test]
    fn an_order_is_exact_or_a_limit() {
        let ring = Ring::new(&Tower::new(2));
        let mut arc = GenericArc::origin(&ring);
        arc.numerators = vec![Monomial::power(S, 1 << 60).into(), Polynomial::variable(S)];
        let order_of = |f: Polynomial| {
            work::limited(&Limits::default(), "find it", || Series::new(&arc, &ring).order_below(&f, u64::MAX))
        };
        let power_of_x = |exponent: u64| Polynomial::from(Monomial::power(0, exponent));
        assert_eq!(order_of(power_of_x(3)).unwrap(), Some(3 << 60));
        assert_eq!(order_of(power_of_x(100) + Polynomial::variable(1)).unwrap(), Some(1));

        // Both orders are past a word, and must not be taken for equal or for infinite.
        let error = order_of(power_of_x(16) - power_of_x(17)).unwrap_err();
        assert_eq!((error.kind(), error.remedy()), (ErrorKind::Limit, None));
    }
}
