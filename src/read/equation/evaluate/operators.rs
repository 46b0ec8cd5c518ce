//! What `+`, `*`, `/`, `^` and `∩` mean for each type.

use num_traits::{Signed, Zero};

use super::Evaluator;
use super::arithmetic::Sum;
use super::value::{Ideal, Value, size};
use crate::algebra::{Polynomial, Product};
use crate::base::{Limit, Result};
use crate::exact::{Rational, ratio};
use crate::syntax::{Expression, Node};

/// What arithmetic acts on.
enum Operand {
    Polynomial(Product),
    Ideal(Ideal),
}

impl<'a> Evaluator<'a> {
    fn operand(&self, value: Value, place: &Expression) -> Result<Operand> {
        match value {
            Value::Polynomial(product) => Ok(Operand::Polynomial(product)),
            // It may be a point, or a number with a decimal comma.
            Value::Tuple(entries) if entries.iter().all(|entry| entry.number().is_some()) => {
                self.refuse(place, "a list of numbers takes no arithmetic")
            }
            Value::Ideal(_) | Value::Tuple(_) => Ok(Operand::Ideal(self.ideal_of(value, place)?)),
            other => self.mistyped(place, "a polynomial or an ideal", &other),
        }
    }

    fn is_bracketed(&self, expression: &Expression) -> bool {
        self.source.0[expression.offset..].starts_with(['(', '（'])
    }

    /// Beside an ideal, `(f) + (g)` may be one polynomial or a sum of two principal ideals.
    fn check_beside_ideal(&self, operand: &Expression) -> Result<()> {
        self.check_defined(operand)?;
        let base = if let Node::Power(base, _) = &operand.node { base } else { operand };
        match &base.node {
            Node::Sum(terms)
                if terms.len() > 1 && terms.iter().all(|(minus, term)| !minus && self.is_bracketed(term)) =>
            {
                self.refuse(&terms[1].1, AMBIGUOUS_SUM)
            }
            _ => Ok(()),
        }
    }

    pub(super) fn sum(&mut self, terms: &'a [(bool, Expression)]) -> Result<Value> {
        let mut sum = Sum::default();
        for (i, (minus, term)) in terms.iter().enumerate() {
            let value = self.value(term)?;
            let product = match self.operand(value, term)? {
                Operand::Polynomial(product) => product,
                Operand::Ideal(ideal) => return self.sum_of_ideals(terms, i, sum.total(), ideal),
            };
            if terms.len() == 1 {
                return Ok(Value::Polynomial(self.arithmetic.negative(product)?));
            }
            let expanded = self.arithmetic.expand(product)?;
            self.arithmetic.add(&mut sum, if *minus { -expanded } else { expanded })?;
        }
        Ok(sum.total().into())
    }

    /// Goes on with a sum whose first ideal is at `first`. The polynomials before it add up to one generator.
    fn sum_of_ideals(
        &mut self,
        terms: &'a [(bool, Expression)],
        first: usize,
        before: Polynomial,
        mut sum: Ideal,
    ) -> Result<Value> {
        if let Some((_, term)) = terms[first..].iter().find(|(minus, _)| *minus) {
            return self.refuse(term, "an ideal cannot be subtracted, nor anything from it");
        }
        for (minus, term) in &terms[..first] {
            self.check_beside_ideal(term)?;
            if first > 1 && !minus && self.is_bracketed(term) {
                return self.refuse(term, AMBIGUOUS_SUM);
            }
        }
        if first > 0 {
            sum.generators.insert(0, before.into());
        }
        let (mut follows_polynomial, mut held) = (false, sum.generators.iter().map(size).sum());
        for pair in terms[first..].windows(2) {
            let (previous, term) = (&pair[0].1, &pair[1].1);
            let value = self.value(term)?;
            held += value.size();
            self.arithmetic.check_size(held)?;
            let is_polynomial = matches!(value, Value::Polynomial(_));
            let follows_bare_call = || {
                previous.parts().any(|part| matches!(&part.node, Node::Call(call) if call.is_bare))
                    && !self.is_bracketed(previous)
            };
            if is_polynomial && (follows_polynomial || follows_bare_call()) {
                return self.refuse(term, AMBIGUOUS_SUM);
            }
            follows_polynomial = is_polynomial;
            match self.operand(value, term)? {
                Operand::Polynomial(product) => {
                    self.check_beside_ideal(term)?;
                    sum.generators.push(product);
                }
                Operand::Ideal(ideal) => {
                    sum.generators.extend(ideal.generators);
                    sum.is_as_typed &= ideal.is_as_typed;
                }
            }
        }
        Ok(Value::Ideal(sum))
    }

    pub(super) fn product(&mut self, factors: &'a [(bool, Expression)]) -> Result<Value> {
        if let [(false, left), (false, right)] = factors
            && let Some(generators) =
                [(left, right), (right, left)].iter().find(|(ring, _)| self.is_ring(ring)).map(|pair| pair.1)
        {
            let value = self.value(generators)?;
            return Ok(Value::Ideal(self.ideal_of(value, generators)?));
        }
        let (mut scalars, mut places, mut held, mut ideal) = (Vec::new(), Vec::new(), 0, None::<Vec<Product>>);
        for (i, (divides, factor)) in factors.iter().enumerate() {
            let value = self.value(factor)?;
            held += value.size();
            self.arithmetic.check_size(held / 2)?;
            if *divides {
                scalars.push((self.reciprocal(value, factor)?, 1));
                if ideal.is_none() {
                    self.check_integer_division(&factors[..=i], &scalars)?;
                }
                continue;
            }
            match (self.operand(value, factor)?, &ideal) {
                (Operand::Polynomial(product), _) => {
                    scalars.extend(product.factors);
                    places.push(factor);
                }
                (Operand::Ideal(next), None) => ideal = Some(next.generators),
                (Operand::Ideal(next), Some(so_far)) => {
                    ideal = Some(self.arithmetic.ideal_product(so_far, &next.generators)?)
                }
            }
        }
        let scalar = self.arithmetic.product(scalars)?;
        let Some(ideal) = ideal else { return Ok(Value::Polynomial(scalar)) };
        for place in places {
            // A letter among the ideal's own variables is one here too.
            let occurs = |name: &str| {
                let index = self.variables.iter().position(|other| other == name);
                index.is_some_and(|index| {
                    ideal.iter().flat_map(|g| &g.factors).any(|(factor, _)| factor.degree_in(index) > 0)
                })
            };
            if matches!(place.node, Node::Sum(_)) || !place.names().all(occurs) {
                self.check_beside_ideal(place)?;
            }
        }
        Ok(Value::computed_ideal(self.arithmetic.ideal_product(&[scalar], &ideal)?))
    }

    /// Singular rounds a quotient in which one of its `int`s takes part.
    fn check_integer_division(&self, factors: &[(bool, Expression)], values: &[(Polynomial, u64)]) -> Result<()> {
        if self.integers.is_empty()
            || !factors.iter().flat_map(|(_, factor)| factor.names()).any(|name| self.integers.contains(name))
        {
            return Ok(());
        }
        match values.iter().map(|(value, _)| value.as_constant()).product::<Option<Rational>>() {
            Some(quotient) if !quotient.is_integer() => self.refuse(
                &factors[factors.len() - 1].1,
                "Singular would round this quotient of integers; write its value",
            ),
            _ => Ok(()),
        }
    }

    fn is_ring(&self, expression: &Expression) -> bool {
        expression.name().is_some_and(|name| {
            !self.values.contains_key(name)
                && !self.variables.iter().any(|other| other == name)
                && self.script.rings.iter().any(|ring| ring.name.as_deref() == Some(name))
        })
    }

    fn reciprocal(&self, divisor: Value, place: &Expression) -> Result<Polynomial> {
        let field = &self.arithmetic.field;
        match &divisor {
            Value::Polynomial(product) if product.is_zero() => self.refuse(place, "division by zero"),
            Value::Polynomial(Product { factors }) if factors.len() == 1 && field.contains(&factors[0].0) => {
                Ok(field.inverse(&factors[0].0))
            }
            _ => self.refuse(place, "not a polynomial: only a number can divide"),
        }
    }

    pub(super) fn power(&mut self, base: &'a Expression, exponent: &'a Expression) -> Result<Value> {
        let power = self.polynomial(exponent)?;
        let power = self.arithmetic.expand(power)?;
        let value = self.value(base)?;
        let Some(n) = power.as_constant() else { return self.free_power(value, &power, exponent) };
        if !n.is_integer() {
            return match value.number() {
                Some(number) if n == ratio(1, 2) => self.square_root(&number, base),
                Some(_) => self.refuse(exponent, "the exponent is a fraction; of roots, only sqrt is read"),
                None => self.refuse(exponent, "not a polynomial: the exponent is a fraction"),
            };
        }
        let value = match value {
            _ if !n.is_negative() => value,
            Value::Polynomial(ref product)
                if product.factors.iter().all(|(factor, _)| self.arithmetic.field.contains(factor)) =>
            {
                self.reciprocal(value, base)?.into()
            }
            _ => return self.refuse(exponent, "not a polynomial: the exponent is negative"),
        };
        Ok(match self.operand(value, base)? {
            Operand::Polynomial(product) => Value::Polynomial(self.arithmetic.power(product, &n.numer().abs())?),
            Operand::Ideal(_)
                if ["[", "{(", "{["].iter().any(|mark| self.source.0[exponent.offset..].starts_with(mark)) =>
            {
                return self.refuse(exponent, "symbolic powers and bracket powers are not read");
            }
            Operand::Ideal(ideal) => Value::computed_ideal(self.arithmetic.ideal_power(&ideal.generators, n.numer())?),
        })
    }

    fn free_power(&mut self, base: Value, exponent: &Polynomial, place: &Expression) -> Result<Value> {
        let Some(free) = &mut self.free else {
            return self.refuse(place, "an exponent must be a number; a parameter gets its value from --set");
        };
        self.arithmetic.limits.check(Limit::Rank, free.count(), "powers with a parameter")?;
        let base = if let Value::Polynomial(product) = base {
            self.arithmetic.expand(product)?
        } else {
            Polynomial::default()
        };
        free.power(&base, exponent).map(Value::from).map_err(|cause| self.unsupported(place, cause))
    }

    pub(super) fn square_root(&mut self, radicand: &Rational, place: &Expression) -> Result<Value> {
        if radicand.is_zero() {
            return Ok(Polynomial::default().into());
        }
        self.needs_values(place, "a square root")?;
        self.arithmetic.field.square_root(radicand).map(Value::from).or_else(|cause| self.refuse(place, cause))
    }

    pub(super) fn cap(&mut self, parts: &'a [Expression]) -> Result<Value> {
        let values = self.values(parts)?;
        // Between the names of two curves, the sign means the sum of their ideals.
        match parts
            .iter()
            .zip(&values)
            .find(|(part, value)| matches!(value, Value::Polynomial(_)) && !self.is_bracketed(part))
        {
            Some((part, value)) => self.mistyped(part, "an ideal, such as (f)", value),
            None => self.intersection(values, &parts[0]),
        }
    }

    pub(super) fn intersection(&mut self, values: Vec<Value>, place: &Expression) -> Result<Value> {
        let mut common: Option<Vec<Product>> = None;
        for value in values {
            let generators = match self.operand(value, place)? {
                Operand::Polynomial(product) => vec![product],
                Operand::Ideal(ideal) => ideal.generators,
            };
            common = Some(match common {
                None => generators,
                Some(so_far) => self.arithmetic.intersection(&so_far, &generators)?,
            });
        }
        Ok(Value::computed_ideal(common.unwrap_or_default()))
    }
}

const AMBIGUOUS_SUM: &str =
    "beside an ideal, these terms could be one generator or several; list the generators, as in (f, g) + I";
