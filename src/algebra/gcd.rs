//! Greatest common divisors and square-free decomposition over the rationals.

use num_traits::One;

use super::{Monomial, Polynomial};
use crate::base::deadline;
use crate::exact::{Int, Modular};

/// The highest degree at which dense polynomials modulo a prime are used.
const DENSE_DEGREE: u64 = 30_000;
/// The most bits of the integers to which polynomials are evaluated.
const EVALUATED_BITS: u64 = 3_000_000;

/// The primitive greatest common divisor. `None` if the degrees are too high to compute it.
pub fn gcd(polynomials: &[Polynomial]) -> Option<Polynomial> {
    let polynomials: Vec<&Polynomial> = polynomials.iter().filter(|polynomial| !polynomial.is_zero()).collect();
    let Some(monomial) = polynomials.iter().map(|p| p.monomial_factor()).reduce(|a, b| a.zip(&b, u64::min)) else {
        return Some(Polynomial::default());
    };
    let parts: Vec<Polynomial> =
        polynomials.iter().map(|polynomial| polynomial.without_monomial_factor().primitive()).collect();
    if (0..parts[0].width()).all(|variable| share_no_factor_in(&parts, variable)) {
        return Some(monomial.into());
    }
    let common = parts[1..].iter().try_fold(parts[0].clone(), |common, part| by_evaluation(&common, part))?;
    Some(common.primitive() * monomial.into())
}

/// Proves, modulo a prime and at one value of the other variables, that no common factor holds this variable.
fn share_no_factor_in(parts: &[Polynomial], variable: usize) -> bool {
    let field = Modular::PRIMES[0];
    let dense = |part: &Polynomial| {
        let mut coefficients = vec![0u32; part.degree_in(variable) as usize + 1];
        for (monomial, coefficient) in part.terms() {
            let others = monomial.exponents().iter().enumerate().filter(|(i, _)| *i != variable);
            let value = others.fold(field.reduce(coefficient.numer()), |v, (i, &e)| {
                v * field.pow(48_271 + 9_973 * i as u64, e) % field.0
            });
            let slot = &mut coefficients[monomial.exponent(variable) as usize];
            *slot = ((u64::from(*slot) + value) % field.0) as u32;
        }
        // With the leading coefficient alive, a common factor keeps its degree.
        Some(coefficients).filter(|coefficients| coefficients.last() != Some(&0))
    };
    let mut common: Vec<u32> = Vec::new();
    for mut other in parts.iter().filter(|part| part.degree_in(variable) <= DENSE_DEGREE).filter_map(dense) {
        while let Some(&lead) = other.last() {
            let inverse = field.inverse(lead.into());
            while let Some(shift) = common.len().checked_sub(other.len()) {
                deadline::tick();
                let factor = u64::from(common[common.len() - 1]) * inverse % field.0;
                field.subtract_multiple(&mut common[shift..], factor, &other);
                while common.last() == Some(&0) {
                    common.pop();
                }
            }
            std::mem::swap(&mut common, &mut other);
        }
    }
    common.len() == 1
}

/// The heuristic gcd of Char, Geddes and Gonnet, for integer coefficients: evaluate a variable at a large integer,
/// recurse, and read the digits. The point is large enough that a common divisor found so is the greatest.
fn by_evaluation(a: &Polynomial, b: &Polynomial) -> Option<Polynomial> {
    if a.is_zero() || b.is_zero() {
        return Some(a + b);
    }
    let content = a.content().numer().gcd(b.content().numer());
    let (a, b) = (a.primitive(), b.primitive());
    if a.width().min(b.width()) == 0 {
        return Some(content.into());
    }
    let variable = a.width().max(b.width()) - 1;
    let height = |p: &Polynomial| p.terms().map(|(_, coefficient)| coefficient.numer().abs()).max();
    let mut point = Int::new(2) * height(&a).min(height(&b))? + Int::new(29);
    while point.bits().saturating_mul(a.degree_in(variable).max(b.degree_in(variable))) <= EVALUATED_BITS {
        let at = |polynomial: &Polynomial| polynomial.substitute(variable, &point.clone().into());
        let mut candidate = Polynomial::default();
        for (monomial, coefficient) in by_evaluation(&at(&a), &at(&b))?.terms() {
            let (mut rest, mut exponent) = (coefficient.to_integer(), 0);
            while !rest.is_zero() {
                deadline::tick();
                let quotient = rest.round_div(&point);
                candidate.add_term(monomial.with(variable, exponent), (rest - &quotient * &point).into());
                (rest, exponent) = (quotient, exponent + 1);
            }
        }
        let candidate = candidate.primitive();
        if a.divided_by(&candidate).is_some() && b.divided_by(&candidate).is_some() {
            return Some(candidate.scaled(&content.into()));
        }
        point = &point * Int::new(2).pow(point.bits() / 4 + 1) + Int::ONE;
    }
    None
}

/// The coprime square-free `g` with their exponents, increasing, whose product is `f` up to a constant.
///
/// Where the degrees are too high, only monomial factors are split off, and a part may not be square-free.
pub fn square_free_parts(f: &Polynomial) -> Vec<(Polynomial, u64)> {
    let rest = f.without_monomial_factor().primitive();
    let mut parts = musser(&rest).unwrap_or_else(|| vec![(rest, 1)]);
    for (variable, &exponent) in
        f.monomial_factor().exponents().iter().enumerate().filter(|(_, exponent)| **exponent > 0)
    {
        let factor = Polynomial::from(Monomial::power(variable, 1));
        match parts.iter_mut().find(|(_, other)| *other == exponent) {
            Some((part, _)) => *part = &*part * &factor,
            None => parts.push((factor, exponent)),
        }
    }
    parts.sort_by_key(|(_, exponent)| *exponent);
    parts
}

fn musser(f: &Polynomial) -> Option<Vec<(Polynomial, u64)>> {
    let mut repeated =
        gcd(&(0..f.width()).map(|variable| f.derivative(variable)).chain([f.clone()]).collect::<Vec<_>>())?;
    let (mut radical, mut parts, mut exponent) = (f.divided_by(&repeated)?, Vec::new(), 1);
    while !radical.primitive().is_one() {
        if let Some(quotient) = repeated.divided_by(&radical) {
            repeated = quotient;
            exponent += 1;
        } else {
            let higher = gcd(&[radical.clone(), repeated.clone()])?;
            parts.push((radical.divided_by(&higher)?.primitive(), exponent));
            radical = higher;
        }
    }
    Some(parts)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::syntax::read_polynomial;

    fn read(text: &str) -> Polynomial {
        read_polynomial(text, &["x", "y", "z"], &Default::default()).unwrap().primitive()
    }

    #[test]
    fn planted_factors_are_found() {
        let common = "x*(3*x^2*y - z^3 + 5)";
        let pair = [read(&format!("{common}*(x + y)^2")), read(&format!("{common}*x*(x - y + 7*z)"))];
        assert_eq!(gcd(&pair), Some(read(common)));
        let parts = square_free_parts(&read("y^4*(y^2 - x^3)*(x + 1)^4*(x - y)^2"));
        assert_eq!(parts, [(read("y^2 - x^3"), 1), (read("x - y"), 2), (read("x*y + y"), 4)]);
    }
}
