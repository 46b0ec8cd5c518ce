//! Minimal generators in the local ring: a basis of `I/mI`.
//!
//! By Nakayama's lemma, functions generate `I` minimally at the origin exactly if their classes are a basis of `I/mI`.
//! A class is a normal form by a Gröbner basis of `mI`. Of `x`, `y^2` and `x + x·y + y^2`, the third has the sum of the
//! first two classes, and is dropped.

use crate::algebra::groebner::Basis;
use crate::algebra::{Monomial, Polynomial, Span};
use crate::valuation::arcs::Ring;

/// In a tagged class, this variable marks the terms of the class.
const MARK: usize = 0;
/// The exponent of this one is the position of a generator.
const TAG: usize = 1;
/// The ring's variables follow these two.
const OWN_VARIABLES: usize = 2;

/// The space `I/mI`. It is supported at the origin, so the polynomial ring computes it as well as the local ring.
pub(super) struct Fibre<'a> {
    ring: &'a Ring,
    /// Of `mI`.
    basis: Basis,
    /// The basis is complete up to this degree, and every form of the ideal above it lies in `mI`.
    degree: u64,
    /// The classes of the minimal generators, each tagged with its position among them.
    span: Span,
    /// The positions of the minimal generators among the given ones.
    pub minimal: Vec<usize>,
}

impl<'a> Fibre<'a> {
    /// Earlier generators are preferred.
    pub fn new(ring: &'a Ring, generators: &[Polynomial]) -> Self {
        let n = ring.dimension;
        let graded = ring.constants() == 0 && generators.iter().all(|f| f.is_homogeneous(n));
        let degree = if graded { generators.iter().map(|f| f.degree(n)).max().unwrap_or(0) } else { u64::MAX };
        let mut multiples = Vec::new();
        for f in generators.iter().filter(|f| f.degree(n) < degree) {
            multiples.extend(ring.coordinates().map(|x| &x * f));
        }
        let multiples = ring.with_relations(multiples);
        let encoded = multiples.iter().map(|f| ring.order.encode(f));
        let basis = if graded { Basis::up_to(&ring.order, encoded, degree) } else { Basis::of(&ring.order, encoded) };

        let span = Span::new(ring.field.moved_to(OWN_VARIABLES + ring.dimension));
        let mut fibre = Self { ring, basis, degree, span, minimal: Vec::new() };
        for (position, f) in generators.iter().enumerate() {
            let class = fibre.tagged_class(f, fibre.minimal.len() as u64);
            if class.leading_term().0.exponent(MARK) > 0 {
                fibre.span.add_reduced(&class);
                fibre.minimal.push(position);
            }
        }
        fibre
    }

    /// The class of `f` with a tag, reduced by the minimal generators so far.
    fn tagged_class(&self, f: &Polynomial, tag: u64) -> Polynomial {
        let order = &self.ring.order;
        let low_terms = f.filter(|m| m.degree(self.ring.dimension) <= self.degree);
        // The first entry of an encoded monomial is its position in a module. The constant 1, in another position,
        // records the multiple that reduction takes.
        let other_position = Monomial::power(0, 1);
        let reduced = self.basis.reduce(order.encode(&low_terms) + Polynomial::from(other_position.clone()));
        let scale = reduced.coefficient(&other_position);
        let class = order.decode(&reduced.coefficient_of(0, 0));

        let marked = class.map_monomials(|m| Some(Monomial::new([1, 0].into_iter().chain(m.exponents()))));
        self.span.reduce(marked + Polynomial::term(Monomial::power(TAG, tag), scale))
    }

    /// The coordinates of a member of the ideal in the minimal generators. That of generator `j` is the coefficient
    /// of the `j`-th power of variable 0, and the field's generators follow that variable.
    pub fn coordinates(&self, f: &Polynomial) -> Polynomial {
        let own_tag = Monomial::power(TAG, self.minimal.len() as u64);
        let relation = self.tagged_class(f, own_tag.exponent(TAG));
        assert_eq!(relation.leading_term().0, &own_tag, "the polynomial lies in the ideal");
        let moved = |m: &Monomial| {
            let in_field = m.exponents().skip(OWN_VARIABLES + self.ring.dimension);
            Monomial::new(std::iter::once(m.exponent(TAG)).chain(in_field))
        };
        let others = relation.map_monomials(|m| (*m != own_tag).then(|| moved(m)));
        others.scaled(&-relation.coefficient(&own_tag).recip())
    }
}

/// The positions of some generators that generate the ideal minimally at the origin. Earlier ones are preferred.
pub fn minimal_generators(ring: &Ring, generators: &[Polynomial]) -> Vec<usize> {
    if generators.len() == 1 {
        return vec![0];
    }
    Fibre::new(ring, generators).minimal
}
