//! The branches of a closed form, as formulas in an index and the parameter.

use num_traits::One;
use schemars::JsonSchema;
use serde::Serialize;

use super::cell::slope;
use super::region::Region;
use super::rules::Family;
use super::statement::Statement;
use super::{D, M};
use crate::algebra::{Monomial, Polynomial, gcd};
use crate::exact::{Int, Rational};
use crate::lattice::model::json::Entries;

/// The jumping numbers `value`, at the integers that satisfy all of `when`.
#[derive(Clone, Debug, Default, Serialize, JsonSchema)]
pub struct Branch {
    pub value: String,
    /// A formula, "infinite", or null where the model cannot tell.
    pub multiplicity: Option<String>,
    /// The integers that the branch runs over, in place of the one index. Equal values add their multiplicities.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub indices: Vec<String>,
    pub when: Vec<String>,
    /// Null unless it is the same on the whole branch.
    pub contributed_by: Option<Vec<String>>,
    /// Null unless one formula is proved on the whole branch.
    pub closure: Option<Entries<String>>,
    /// The parts of the branch, where the closure or the contributing divisor is not the same throughout.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub pieces: Vec<Piece>,
    /// The conditions of each part of the branch on which no closure is proved.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub closure_unproved: Vec<Vec<String>>,
}

/// A part of a branch.
#[derive(Clone, Debug, Serialize, JsonSchema)]
pub struct Piece {
    pub when: Vec<String>,
    pub contributed_by: Option<Vec<String>>,
    pub closure: Option<Entries<String>>,
}

pub(super) struct Printer<'a> {
    pub model: &'a Family,
    /// The index, then the parameter.
    pub names: [&'a str; 2],
    /// The least value of the parameter.
    pub first: &'a Int,
}

/// Puts the index before the parameter, which is how formulas are usually written.
fn swapped(f: &Polynomial) -> Polynomial {
    f.map_monomials(|term| Some(Monomial::new([term.exponent(M), term.exponent(D)])))
}

impl<'a> Printer<'a> {
    pub fn parameter(&self) -> &'a str {
        self.names[1]
    }

    /// A branch with the details of its pieces, in the index of its own region.
    pub fn branch(
        &self,
        denominator: &Polynomial,
        region: &Region,
        statement: &Statement,
        pieces: &[(Region, Statement)],
    ) -> Branch {
        let numerator = if region.is_line() {
            region.lower.clone()
        } else {
            Polynomial::variable(M).scaled(&region.moduli[M].clone().into())
                + Polynomial::from(region.residues[M].clone())
        };
        let formula = |f: &Polynomial| swapped(&f.substitute(M, &numerator));
        let names = |divisor: &Vec<usize>| divisor.iter().map(|&i| self.model.name(i).into()).collect();
        let coefficients = |closure: &Vec<Polynomial>| {
            self.model.names().zip(closure.iter().map(|x| formula(x).text(&self.names))).collect()
        };
        let piece = |(part, statement): &(Region, Statement)| Piece {
            when: self.conditions(part, region),
            contributed_by: statement.contributed_by.as_ref().map(names),
            closure: statement.closure.as_ref().map(coefficients),
        };
        let mut pieces: Vec<Piece> = pieces.iter().map(piece).collect();
        let contributed_by = common(pieces.iter().map(|piece| &piece.contributed_by));
        let closure = common(pieces.iter().map(|piece| &piece.closure));
        let when = self.conditions(region, region);
        let closure_unproved = if pieces.iter().any(|piece| piece.closure.is_some()) {
            pieces.iter().filter(|piece| piece.closure.is_none()).map(|piece| piece.when.clone()).collect()
        } else {
            vec![when.clone()]
        };
        // Only the pieces that say more than the branch does.
        pieces.retain(|piece| {
            piece.closure.is_some() != closure.is_some() || piece.contributed_by.is_some() != contributed_by.is_some()
        });
        let denominator =
            if region.single { denominator.substitute(D, &region.least.clone().into()) } else { denominator.clone() };
        let multiplicity =
            statement.multiplicity.as_ref().map(|multiplicity| formula(multiplicity).factored_text(&self.names));
        Branch {
            value: self.fraction(&swapped(&numerator), &swapped(&denominator)),
            multiplicity: multiplicity.or(statement.infinite.then(|| "infinite".into())),
            indices: Vec::new(),
            when,
            contributed_by,
            closure,
            pieces,
            closure_unproved,
        }
    }

    fn fraction(&self, top: &Polynomial, bottom: &Polynomial) -> String {
        let factor = gcd(&[top.clone(), bottom.clone()]).unwrap_or_else(Polynomial::one);
        let [top, bottom] = [top, bottom].map(|f| f.divided_by(&factor).unwrap_or_default());
        let ratio = top.content() / bottom.content();
        let top = top.scaled(&(top.content().recip() * ratio.numer()));
        let bottom = bottom.scaled(&(bottom.content().recip() * ratio.denom()));
        let bracketed = |f: &Polynomial, also: &[char]| match f.text(&self.names) {
            text if text.contains(' ') || text.contains(also) => format!("({text})"),
            text => text,
        };
        if bottom.is_one() {
            top.text(&self.names)
        } else {
            format!("{}/{}", bracketed(&top, &[]), bracketed(&bottom, &['*']))
        }
    }

    /// The conditions that pick `part` out, in the index of `whole`. A line has the one index 0.
    fn conditions(&self, part: &Region, whole: &Region) -> Vec<String> {
        let [n, d] = self.names;
        // The numerator is start + step·n.
        let step = &whole.moduli[M];
        let start = &whole.residues[M];
        let bound = |line: &Polynomial, relation: &str, round: fn(&Rational) -> Rational| {
            let line = (line - Polynomial::from(start.clone())).scaled(&Rational::new(Int::ONE, step.clone()));
            let scale = Rational::from(slope(&line).denom().clone());
            let line = line.scaled(&scale);
            let line = line.filter(|term| !term.is_one()) + Polynomial::from(round(&line.constant_term()));
            format!("{} {relation} {}", Polynomial::variable(0).scaled(&scale).text(&[n]), line.text(&[d]))
        };
        let mut conditions = match (whole.is_line(), part.is_line()) {
            (true, _) => vec![format!("{n} == 0")],
            (_, true) => vec![bound(&part.lower, "==", Rational::clone)],
            _ => vec![bound(&part.lower, ">=", Rational::ceil), bound(&part.upper, "<=", Rational::floor)],
        };
        let mut congruence = |name: &str, residue: Int, modulus: Int| {
            if !modulus.is_one() {
                conditions.push(format!("{name} % {modulus} == {}", residue.modulo(&modulus)));
            }
        };
        if !part.is_line() {
            // A piece's residue class need not refine the branch's, whose points it is then restricted to.
            let modulus = &part.moduli[M] / part.moduli[M].gcd(step);
            let mut residue = Int::ZERO;
            while residue < modulus && !(&residue * step + start - &part.residues[M]).divisible_by(&part.moduli[M]) {
                residue += Int::ONE;
            }
            congruence(n, residue, modulus);
        }
        congruence(d, part.residues[D].clone(), part.moduli[D].clone());
        if part.single || part.least > *self.first {
            conditions.push(format!("{d} {} {}", if part.single { "==" } else { ">=" }, part.least));
        }
        conditions
    }
}

/// The value, if all have the same.
fn common<'a, T: Clone + PartialEq + 'a>(mut values: impl Iterator<Item = &'a Option<T>>) -> Option<T> {
    let first = values.next()?;
    values.all(|value| value == first).then(|| first.clone())?
}
