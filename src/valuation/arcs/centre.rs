//! The centre of a valuation, and initial forms as vectors over its coordinate ring.

use num_traits::One;

use super::{GenericArc, Ring, Z};
use crate::algebra::groebner::{Basis, Order};
use crate::algebra::{Monomial, Polynomial, Tower};
use crate::base::work;

/// Up to this many terms, a condition is taken as it comes.
const SHORT_CONDITION: usize = 40;

/// The closure of an arc's point at `s = 0`.
///
/// The generators of the tower that this point needs are *outer*. They are variables here, after the ring's own. The
/// tower is free over them, with the monomials in the other generators as a basis.
pub struct Centre {
    /// Generators of its prime ideal, with the relations of the ring's field.
    pub ideal: Vec<Polynomial>,
    pub dimension: usize,
    /// For each variable of the arc, its number here if it is outer or a constant.
    numbers: Vec<Option<usize>>,
    outer: usize,
    /// The variable, after all others, whose exponent tells entries apart.
    tag: usize,
    /// The outer generators come first.
    order: Order,
    /// Of the relations between the outer generators and the coordinates.
    basis: Basis,
}

impl Centre {
    /// `known` are polynomials that vanish on the centre. They only shorten the elimination.
    pub fn new(arc: &GenericArc, ring: &Ring, known: &[Polynomial]) -> Self {
        let (start, first) = (arc.start().collect::<Vec<_>>(), ring.field.next_variable());
        let denominators =
            || arc.denominators.iter().zip(&start).filter(|(_, x)| !x.is_zero()).map(|(bottom, _)| bottom);
        let tower = arc.tower.part_for(start.iter().chain(denominators()));
        let (mut numbers, mut next) = (vec![None; arc.tower.next_variable()], first);
        for (variable, number) in numbers.iter_mut().enumerate().skip(GenericArc::FIRST_GENERATOR) {
            if variable - GenericArc::FIRST_GENERATOR < ring.constants() {
                *number = Some(ring.dimension + variable - GenericArc::FIRST_GENERATOR);
            } else if start.iter().chain(denominators()).chain(tower.relations()).any(|f| f.holds(variable)) {
                *number = Some(next);
                next += 1;
            }
        }
        let moved =
            |f: &Polynomial| f.renumbered(&numbers.iter().map(|number| number.unwrap_or(0)).collect::<Vec<_>>());

        let mut relations = ring.with_relations(tower.relations().map(moved).chain(known.iter().cloned()));
        for ((coordinate, top), bottom) in ring.coordinates().zip(&start).zip(&arc.denominators) {
            relations.push(if top.is_zero() { coordinate } else { coordinate * moved(bottom) - moved(top) });
        }
        // Without an inverse of the denominators, the points where they vanish would add components.
        let product = denominators().fold(Polynomial::one(), |product, bottom| product * moved(bottom));
        if product.width() > 0 {
            let radical = ring
                .field
                .square_free_pieces(&product)
                .into_iter()
                .fold(Polynomial::one(), |all, (piece, _)| all * piece);
            relations.push(radical * Polynomial::variable(next) - Polynomial::one());
            next += 1;
        }
        let order =
            Order::blocks([vec![(first..next).rev().collect()], Ring::blocks(&ring.field), vec![vec![next]]].concat());
        let basis = Basis::of(&order, relations.iter().map(|f| order.encode(f)));
        let mut centre =
            Self { ideal: Vec::new(), dimension: 0, numbers, outer: next - first, tag: next, order, basis };

        let mut leads = Vec::new();
        for f in &centre.basis.elements {
            if centre.outer_part(f.leading_term().0).is_one() {
                leads.push(centre.order.decode_monomial(f.leading_term().0).split(ring.dimension).0);
                centre.ideal.push(centre.order.decode(f));
            }
        }
        leads.retain(|lead| !lead.is_one());
        centre.dimension = ring.dimension - least_cover(&leads);
        centre
    }

    pub fn holds_origin(&self, ring: &Ring) -> bool {
        self.ideal.iter().all(|f| ring.vanishes_at_origin(&ring.field.reduce(f.clone())))
    }

    /// The part of an encoded monomial in the outer generators.
    fn outer_part(&self, encoded: &Monomial) -> Monomial {
        if self.outer == 0 { Monomial::default() } else { encoded.split(self.outer + 2).0 }
    }

    /// One linear condition over the coordinate ring, of those that say that a combination of the forms is zero.
    /// Some form must not be zero.
    pub fn condition(&self, forms: &[Polynomial], tower: &Tower) -> Vec<Polynomial> {
        let is_here = |variable: usize| self.numbers[variable].is_some();
        let split = |m: &Monomial| {
            let here =
                Monomial::new(m.exponents().enumerate().map(|(i, exponent)| if is_here(i) { exponent } else { 0 }));
            (m.over(&here), here)
        };
        let mut numbers: Vec<usize> = self.numbers.iter().map(|number| number.unwrap_or(0)).collect();
        numbers[Z] = self.tag;
        let parts: Vec<_> = forms.iter().map(|form| form.grouped(split)).collect();
        let size =
            |inner: &&Monomial| parts.iter().filter_map(|part| part.get(*inner)).map(Polynomial::len).sum::<usize>();
        let inner = parts.iter().flat_map(|part| part.keys()).min_by_key(size).expect("some form is not zero");

        let entry = |(part, j): (&std::collections::BTreeMap<Monomial, Polynomial>, u64)| {
            part.get(inner).map(|f| f.shifted(&Monomial::power(Z, j)))
        };
        let mut entries: Polynomial = parts.iter().zip(0..).filter_map(entry).sum();
        // Only the ratios matter. A long common factor would come from the way in which the arc was found.
        if entries.len() > SHORT_CONDITION && tower.is_invertible(&entries.leading_coefficient_in(Z)) {
            entries = tower.normalised(&entries, Z);
        }
        let all = self.normal_form(self.order.encode(&entries.renumbered(&numbers)));
        let row = all
            .grouped(|m| (self.outer_part(m), m.over(&self.outer_part(m))))
            .into_values()
            .min_by_key(Polynomial::len);
        let row = self.order.decode(&row.expect("a non-zero element of a field has a non-zero coordinate"));
        (0..forms.len() as u64).map(|j| row.coefficient_of(self.tag, j)).collect()
    }

    /// The functions on the centre by which a normal form is multiplied.
    pub fn divisors(&self) -> Vec<Polynomial> {
        let lead = |g: &Polynomial| {
            let outer = self.outer_part(g.leading_term().0);
            (!outer.is_one()).then(|| self.order.decode(&g.filter(|m| self.outer_part(m) == outer).over(&outer)))
        };
        self.basis.elements.iter().filter_map(lead).collect()
    }

    /// A multiple of the normal form over the centre's function field, in which the outer generators that remain are
    /// linearly independent.
    fn normal_form(&self, f: Polynomial) -> Polynomial {
        let coefficient = |f: &Polynomial, outer: &Monomial| f.filter(|m| self.outer_part(m) == *outer).over(outer);
        let reducers: Vec<(Monomial, &Polynomial)> = self
            .basis
            .elements
            .iter()
            .map(|g| (self.outer_part(g.leading_term().0), g))
            .filter(|(outer, _)| !outer.is_one())
            .collect();
        let mut f = self.basis.reduce(f);
        loop {
            work::spend(20 * (f.len() * reducers.len()) as u64);
            let reducible =
                |m: &Monomial| Some((self.outer_part(m), reducers.iter().find(|(outer, _)| outer.divides(m))?));
            let Some((outer, (own, reducer))) = f.monomials().rev().find_map(reducible) else { return f };
            let multiple = coefficient(&f, &outer).shifted(&outer.over(own));
            f = self.basis.reduce(&f * &coefficient(reducer, own) - &multiple * reducer);
        }
    }
}

/// The fewest variables of which each monomial holds one: the codimension of the monomial ideal.
fn least_cover(monomials: &[Monomial]) -> usize {
    let support = |m: &Monomial| (0..m.width()).filter(|&i| m.exponent(i) > 0).collect::<Vec<_>>();
    let Some(shortest) = monomials.iter().map(support).min_by_key(Vec::len) else { return 0 };
    let without = |variable: usize| monomials.iter().filter(|m| m.exponent(variable) == 0).cloned().collect::<Vec<_>>();
    work::spend(50 * monomials.len() as u64);
    1 + shortest.into_iter().map(|variable| least_cover(&without(variable))).min().unwrap_or(0)
}
