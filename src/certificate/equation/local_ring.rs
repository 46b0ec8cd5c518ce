//! Equations up to units at the origin, compared by division alone.
//!
//! If `g` divides `f` and both have the same order at the origin, then `f/g` is a unit there. So `(1 + x)·y^2` and
//! `y^2` are the same equation, and nothing has to be factored to see it.

use crate::algebra::{Equations, Monomial, Polynomial, Product, Tower};
use crate::base::{Limits, Result, work};
use crate::certificate::flaw::{ensure, flaw};

/// How often each of some factors divides a product, and what is left.
pub struct Division {
    pub counts: Vec<u64>,
    pub rest: Product,
}

/// Divides the written factors of `f`, one by one. None of `factors` may be constant.
pub fn divide_out(field: &Tower, f: &Product, factors: &[Polynomial]) -> Division {
    let mut counts = vec![0u64; factors.len()];
    let mut rest = f.clone();
    for (part, exponent) in &mut rest.factors {
        for (factor, count) in factors.iter().zip(&mut counts) {
            let in_power = work::fitting(divide_repeatedly(field, part, factor).checked_mul(*exponent));
            *count = work::fitting(count.checked_add(in_power));
        }
    }
    Division { counts, rest }
}

/// Divides as often as it goes, and says how often.
fn divide_repeatedly(field: &Tower, f: &mut Polynomial, divisor: &Polynomial) -> u64 {
    // A variable can divide millions of times.
    if divisor.len() == 1 && divisor.degree(usize::MAX) == 1 {
        let variable = divisor.width() - 1;
        let times = f.order_in(variable);
        *f = f.over(&Monomial::power(variable, times));
        return times;
    }
    let mut times = 0;
    while let Some(quotient) = field.quotient(f, divisor) {
        *f = quotient;
        times += 1;
    }
    times
}

/// The local ring at the origin in which some equations lie.
pub struct LocalRing<'a> {
    pub equations: &'a Equations,
    pub limits: &'a Limits,
}

impl LocalRing<'_> {
    pub fn limited<T>(&self, task: impl FnOnce() -> T) -> Result<T> {
        work::limited(self.limits, "check a hypothesis", task)
    }

    fn expanded(&self, f: &Product) -> Result<Polynomial> {
        f.expanded_over(&self.equations.field, self.limits)
    }

    /// Generators from a ring over the same field or the rationals, with these polynomials for its variables.
    pub fn images(&self, generators: &[Product], values: &[Polynomial]) -> Result<Vec<Product>> {
        let field = &self.equations.field;
        let constants = (field.first_variable()..field.next_variable()).map(Polynomial::variable);
        let values: Vec<Polynomial> = values.iter().cloned().chain(constants).collect();
        let image = |f: &Product| f.map(|factor| field.reduce(factor.compose(&values)));
        self.limited(|| generators.iter().map(image).collect())
    }

    /// Whether `f` is `g` times a polynomial that does not vanish at the origin.
    pub fn is_unit_times(&self, f: &Product, g: &Product) -> Result<bool> {
        let field = &self.equations.field;
        let n = self.equations.dimension();
        if f.is_zero() || g.is_zero() || f.order(n) != g.order(n) {
            return Ok(false);
        }
        let local = self.equations.local_part(g).collected();
        let (factors, exponents): (Vec<_>, Vec<_>) = local.factors.iter().cloned().unzip();
        if self.limited(|| divide_out(field, f, &factors).counts == exponents)? {
            return Ok(true);
        }
        // The two are written with different factors.
        let dividend = self.expanded(f)?;
        let divisor = self.expanded(&local)?;
        self.limited(|| field.quotient(&dividend, &divisor).is_some())
    }

    /// Checks that each of the generators is a unit times one of the others, and that none of the others is left over.
    pub fn same_ideal(&self, generators: &[Product], others: &[Product]) -> Result<()> {
        let mut are_used = vec![false; others.len()];
        for f in generators {
            let mut is_matched = false;
            for (g, is_used) in others.iter().zip(&mut are_used) {
                let could_help = !is_matched || !*is_used;
                if could_help && self.is_unit_times(f, g)? {
                    is_matched = true;
                    *is_used = true;
                }
            }
            ensure(is_matched, "its parts do not give the equations")?;
        }
        ensure(are_used.iter().all(|&is_used| is_used), "its parts give more than the equations")
    }

    /// The only `a·f + b·g` of which `whole` can be a unit multiple, for `f` and `g` in separate variables. A constant
    /// changes no multiplier ideal, so a part need not be scaled as its summand is.
    pub fn sum_as_in(&self, whole: &Product, f: &Product, g: &Product) -> Result<Product> {
        let whole = self.expanded(&self.equations.local_part(whole))?;
        Ok((self.scaled_as_in(&whole, f)? + self.scaled_as_in(&whole, g)?).into())
    }

    /// The multiple of a part whose lowest monomial has the coefficient that it has in `whole`.
    fn scaled_as_in(&self, whole: &Polynomial, part: &Product) -> Result<Polynomial> {
        let field = &self.equations.field;
        let part = self.expanded(part)?;
        let coefficients = |f: &Polynomial| f.grouped(|monomial| monomial.split(self.equations.dimension()));
        let scaled = self.limited(|| {
            let (lowest, own) = coefficients(&part).pop_first()?;
            let wanted = coefficients(whole).remove(&lowest)?;
            Some(field.multiply(&part, &field.multiply(&wanted, &field.inverse(&own))))
        })?;
        scaled.ok_or_else(|| flaw("its parts do not give the equations"))
    }
}
