//! Checks a theorem: the hypotheses of the shortcut that it names, and the numbers that follow.

use num_traits::One;

use super::check_ideal::divide_out;
use super::check_valuations::check_valuations;
use super::claims::Claims;
use super::layout::{Proof, Theorem};
use crate::algebra::{Equations, Expander, Kind, Multiplicity, Polynomial, Product};
use crate::base::{Context, Limits, Result, work};
use crate::certificate::flaw::{ensure, flaw};
use crate::certificate::notation::{Notation, read_rational, shown_name};
use crate::exact::{Echelon, Int, Modular, Rational};
use crate::lattice::resolve::toric::Toric;
use crate::structure::{
    Arrangement, Determinantal, has_node, is_f_pure, spectrum_of_product, spectrum_of_sum, with_period_one,
};
use crate::valuation::arcs::Ring;
use crate::valuation::recursion::Spectrum;

const HIGHEST_PRIME: u64 = 1 << 20;

/// The jumping numbers of a theorem whose equations have been read, if its proof holds.
pub fn check_theorem(theorem: &Theorem, equations: &Equations, limits: &Limits) -> Result<Spectrum> {
    ensure(!equations.is_unit(), "an equation does not vanish at the point")?;
    let mut claims = Claims::new(theorem)?;
    let whole = Whole { theorem, equations, ring: Ring::new(&equations.field), up_to: claims.up_to.clone(), limits };
    whole.check(&mut claims)?;
    claims.finish()
}

struct Whole<'a> {
    theorem: &'a Theorem,
    equations: &'a Equations,
    ring: Ring,
    up_to: Rational,
    limits: &'a Limits,
}

/// A smaller theorem that has been checked.
struct Part {
    equations: Equations,
    /// Up to the bound that was asked for.
    spectrum: Spectrum,
}

impl Whole<'_> {
    fn check(&self, claims: &mut Claims) -> Result<()> {
        let (equations, limits) = (self.equations, self.limits);
        let shortcut = match &self.theorem.proof {
            Proof::Valuations(proof) => return check_valuations(equations, proof, claims, limits),
            Proof::Howald => {
                let toric = Toric::new(&equations.variables, &self.rational_generators()?, limits)?;
                return toric
                    .jumping_numbers(&self.up_to, &mut |entry| claims.confirm(&entry.value, &entry.multiplicity));
            }
            Proof::Node => self.node(),
            Proof::Fedder { prime } => self.fedder(*prime),
            Proof::Section { values, part } => self.section(values, part),
            Proof::Arrangement { product } => self.arrangement(product),
            Proof::Minors => self.minors(),
            Proof::Power { exponent, part } => self.power(*exponent, part),
            Proof::Directions { forms, part } => self.directions(forms, part),
            Proof::Coordinate { variable, value, part } => self.coordinate(variable, value, part),
            Proof::Sum(parts) => self.sum(parts),
            Proof::Product(parts) => self.product(parts),
        };
        let spectrum = shortcut.at("proof")?;
        if equations.kind() == Kind::Divisor {
            return with_period_one(spectrum, self.ring.dimension, &self.up_to, |value, own| {
                claims.confirm(&value, own)
            });
        }
        for (value, multiplicity) in &spectrum {
            claims.confirm(value, multiplicity)?;
        }
        Ok(())
    }

    /// How far a shortcut has to reach. A polynomial's numbers have the period 1.
    fn bound(&self) -> Rational {
        if self.equations.kind() == Kind::Divisor {
            self.up_to.clone().min(Rational::one())
        } else {
            self.up_to.clone()
        }
    }

    fn limited<T>(&self, task: impl FnOnce() -> T) -> Result<T> {
        work::limited(self.limits, "check a hypothesis", task)
    }

    fn polynomial(&self) -> Result<&Product> {
        match &self.equations.generators[..] {
            [f] => Ok(f),
            _ => Err(flaw("this theorem is for one equation")),
        }
    }

    fn rational_generators(&self) -> Result<Vec<Polynomial>> {
        ensure(self.equations.field.is_free(), "this theorem is for rational coefficients")?;
        self.equations.expanded(self.limits)
    }

    fn part(&self, theorem: &Theorem, bound: &Rational) -> Result<Part> {
        ensure(theorem.field.is_empty() || theorem.field == self.theorem.field, "a part has another field")?;
        let equations = self.limited(|| theorem.read_equations(self.limits))?.at("part")?;
        let mut spectrum = check_theorem(theorem, &equations, self.limits).at("part")?;
        ensure(read_rational(&theorem.up_to)? >= *bound, &format!("a part must reach {bound}"))?;
        spectrum.retain(|(value, _)| value <= bound);
        Ok(Part { equations, spectrum })
    }

    /// A part's generators, with these polynomials for its variables.
    fn moved(&self, part: &Part, images: &[Polynomial]) -> Result<Vec<Product>> {
        let constants = (self.ring.dimension..self.ring.field.next_variable()).map(Polynomial::variable);
        let values: Vec<Polynomial> = images.iter().cloned().chain(constants).collect();
        let moved = |f: &Product| f.map(|factor| self.ring.field.reduce(factor.compose(&values)));
        self.limited(|| part.equations.generators.iter().map(moved).collect())
    }

    /// A part's generators, if its variables are among those of the whole.
    fn included(&self, part: &Part) -> Result<Vec<Product>> {
        let images = part.equations.variables.iter().map(|name| self.variable(name).map(Polynomial::variable));
        self.moved(part, &images.collect::<Result<Vec<_>>>()?)
    }

    fn variable(&self, name: &str) -> Result<usize> {
        let position = self.equations.variables.iter().position(|own| own == name);
        position.ok_or_else(|| flaw(format!("there is no variable {}", shown_name(name))))
    }

    fn expanded(&self, f: &Product) -> Result<Polynomial> {
        f.expanded_over(&self.ring.field, self.limits)
    }

    /// Whether `f` is `g` times a polynomial that does not vanish at the origin.
    fn is_unit_times(&self, f: &Product, g: &Product) -> Result<bool> {
        let (field, n) = (&self.ring.field, self.ring.dimension);
        if f.is_zero() || g.is_zero() || f.order(n) != g.order(n) {
            return Ok(false);
        }
        let local = self.equations.local_part(g).collected();
        let (factors, exponents): (Vec<_>, Vec<_>) = local.factors.iter().cloned().unzip();
        if self.limited(|| divide_out(field, f, &factors).0 == exponents)? {
            return Ok(true);
        }
        let (f, g) = (self.expanded(f)?, self.expanded(&local)?);
        self.limited(|| field.quotient(&f, &g).is_some())
    }

    /// Checks that each of the generators is a unit times one of the others, and that none of the others is left over.
    fn same_ideal(&self, generators: &[Product], others: &[Product]) -> Result<()> {
        let mut used = vec![false; others.len()];
        for f in generators {
            let mut found = false;
            for (g, used) in others.iter().zip(&mut used) {
                if (!found || !*used) && self.is_unit_times(f, g)? {
                    (found, *used) = (true, true);
                }
            }
            ensure(found, "its parts do not give the equations")?;
        }
        ensure(used.iter().all(|&used| used), "its parts give more than the equations")
    }

    fn node(&self) -> Result<Spectrum> {
        self.polynomial()?;
        ensure(
            has_node(&self.rational_generators()?[0], self.ring.dimension),
            "the quadratic part has a rank below 2",
        )?;
        Ok(Spectrum::new())
    }

    fn fedder(&self, prime: u64) -> Result<Spectrum> {
        self.polynomial()?;
        let f = self.rational_generators()?[0].primitive();
        let field = (2..HIGHEST_PRIME).contains(&prime).then(|| Modular::primes_from(prime).next()).flatten();
        let field = field.filter(|field| field.0 == prime).ok_or_else(|| flaw("it names no small prime"))?;
        ensure(self.limited(|| is_f_pure(&f, field))?, "Fedder's criterion fails")?;
        Ok(Spectrum::new())
    }

    /// The threshold on a subspace is a lower bound.
    fn section(&self, values: &[String], part: &Theorem) -> Result<Spectrum> {
        let (f, part) = (self.polynomial()?, self.part(part, &Rational::one())?);
        ensure(part.spectrum.iter().all(|(value, _)| value.is_one()), "the part has a number below 1")?;
        let mut values = Notation::of(&part.equations, self.limits).polynomials(values, "values")?;
        // A part with rational coefficients need not name the field.
        let m = part.equations.dimension();
        let field = &self.ring.field.moved_to(m);
        let section = Equations { field: field.clone(), constants: self.equations.constants.clone(), ..part.equations };
        ensure(values.len() == self.ring.dimension && rank(&values, m) == Some(m), "the values give no subspace")?;
        values.extend((m..field.next_variable()).map(Polynomial::variable));
        let restricted = self.limited(|| f.map(|factor| field.reduce(factor.compose(&values))))?;
        let on_section = Whole { equations: &section, ring: Ring::new(field), up_to: Rational::one(), ..*self };
        on_section.same_ideal(&[restricted], &section.generators)?;
        Ok(Spectrum::new())
    }

    fn arrangement(&self, product: &str) -> Result<Spectrum> {
        let product = Notation::of(self.equations, self.limits).product(product).at("product")?;
        let hyperplanes = product.map(Polynomial::primitive).collected();
        self.same_ideal(std::slice::from_ref(self.polynomial()?), std::slice::from_ref(&hyperplanes))?;
        let spectrum = self.limited(|| Arrangement::new(&self.ring, &hyperplanes).map(|found| found.spectrum()))?;
        spectrum.ok_or_else(|| flaw("a factor is no rational linear form"))
    }

    fn minors(&self) -> Result<Spectrum> {
        let generators = self.rational_generators()?;
        let minors = || Determinantal::new(&self.ring, &self.equations.variables, &generators);
        let spectrum = self.limited(|| minors().map(|minors| minors.spectrum(&self.bound())))?;
        spectrum.ok_or_else(|| flaw("the equations do not span the minors of a generic matrix"))
    }

    fn power(&self, exponent: u64, part: &Theorem) -> Result<Spectrum> {
        ensure(exponent > 1, "the exponent must be 2 or more")?;
        let part = self.part(part, &(self.bound() * Int::from(exponent)))?;
        ensure(part.equations.variables == self.equations.variables, "the part has other variables")?;
        ensure(part.equations.kind() == Kind::Divisor, "the part must have one equation")?;
        let power = self.included(&part)?.remove(0).pow(exponent, &Expander::new(self.limits))?;
        self.same_ideal(std::slice::from_ref(self.polynomial()?), &[power])?;
        Ok(part.spectrum.into_iter().map(|(value, multiplicity)| (value / Int::from(exponent), multiplicity)).collect())
    }

    fn directions(&self, forms: &[String], part: &Theorem) -> Result<Spectrum> {
        let (n, part) = (self.ring.dimension, self.part(part, &self.bound())?);
        let forms = Notation::of(self.equations, self.limits).polynomials(forms, "forms")?;
        let m = part.equations.dimension();
        ensure(
            m < n && forms.len() == m && rank(&forms, n) == Some(m),
            "the forms are not fewer independent coordinates",
        )?;
        self.same_ideal(&self.equations.generators, &self.moved(&part, &forms)?)?;
        Ok(part.spectrum.into_iter().map(|(value, _)| (value, Multiplicity::Infinite)).collect())
    }

    fn coordinate(&self, variable: &str, value: &str, part: &Theorem) -> Result<Spectrum> {
        let (variable, part) = (self.variable(variable)?, self.part(part, &self.bound())?);
        ensure(part.equations.variables == self.equations.variables, "the part has other variables")?;
        let value = Notation::of(self.equations, self.limits).polynomial(value).at("value")?;
        let (coordinate, mut is_equation) = (Product::from(Polynomial::variable(variable) - &value), false);
        for f in &self.equations.generators {
            is_equation = is_equation || self.is_unit_times(f, &coordinate)?;
        }
        ensure(is_equation && !value.holds(variable), "no equation gives the variable this value")?;

        let substituted = |f: &Product| f.map(|factor| self.ring.field.reduce(factor.substitute(variable, &value)));
        let mut generators: Vec<Product> =
            self.limited(|| self.equations.generators.iter().map(substituted).collect())?;
        generators.retain(|f| !f.is_zero());
        generators.push(Polynomial::variable(variable).into());
        self.same_ideal(&generators, &self.included(&part)?)?;
        Ok(part.spectrum)
    }

    /// Two parts that share out the variables, and their generators.
    fn separate(&self, parts: &[Theorem; 2]) -> Result<[(Spectrum, Vec<Product>); 2]> {
        let (a, b) = (self.part(&parts[0], &self.bound())?, self.part(&parts[1], &self.bound())?);
        let are_apart = a.equations.variables.iter().all(|name| !b.equations.variables.contains(name));
        let dimension = a.equations.dimension() + b.equations.dimension();
        ensure(are_apart && dimension == self.ring.dimension, "each variable must be in one of the parts")?;
        let (first, second) = (self.included(&a)?, self.included(&b)?);
        Ok([(a.spectrum, first), (b.spectrum, second)])
    }

    fn sum(&self, parts: &[Theorem; 2]) -> Result<Spectrum> {
        let [(a, first), (b, second)] = self.separate(parts)?;
        let generators = match (self.equations.kind(), &first[..], &second[..]) {
            (Kind::Divisor, [f], [g]) => {
                let whole = self.expanded(&self.equations.local_part(self.polynomial()?))?;
                vec![(self.summand_of(&whole, f)? + self.summand_of(&whole, g)?).into()]
            }
            _ => [first, second].concat(),
        };
        self.same_ideal(&self.equations.generators, &generators)?;
        spectrum_of_sum(&a, &b, &self.bound(), self.limits)
    }

    /// The multiple of a part that is a summand of `whole`, up to a unit. A constant changes no multiplier ideal, so a
    /// part need not be scaled as its summand is. The coefficients of its lowest monomial give the constant.
    fn summand_of(&self, whole: &Polynomial, part: &Product) -> Result<Polynomial> {
        let field = &self.ring.field;
        let part = self.expanded(part)?;
        let coefficients = |f: &Polynomial| f.grouped(|monomial| monomial.split(self.ring.dimension));
        let scaled = self.limited(|| {
            let (lowest, own) = coefficients(&part).pop_first()?;
            let wanted = coefficients(whole).remove(&lowest)?;
            Some(field.multiply(&part, &field.multiply(&wanted, &field.inverse(&own))))
        })?;
        scaled.ok_or_else(|| flaw("its parts do not give the equations"))
    }

    fn product(&self, parts: &[Theorem; 2]) -> Result<Spectrum> {
        let [(a, first), (b, second)] = self.separate(parts)?;
        let pairs = first.iter().flat_map(|f| second.iter().map(|g| f.clone().times(g.clone())));
        self.same_ideal(&self.equations.generators, &pairs.collect::<Vec<_>>())?;
        Ok(spectrum_of_product(a, b))
    }
}

/// The rank of rational linear forms in `dimension` variables. `None` if one is no such form.
fn rank(forms: &[Polynomial], dimension: usize) -> Option<usize> {
    let is_linear = |f: &Polynomial| f.width() <= dimension && f.monomials().all(|m| m.degree(dimension) == 1);
    let row = |f: &Polynomial| f.linear_row(dimension);
    forms.iter().all(is_linear).then(|| Echelon::of(dimension, forms.iter().map(row)).rank())
}
