//! Minimal generators in the local ring: a basis of `I/mI`.

use crate::algebra::groebner::Basis;
use crate::algebra::{Monomial, Polynomial, Span};
use crate::valuation::arcs::Ring;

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
        let low = generators.iter().filter(|f| f.degree(n) < degree);
        let multiples = ring.with_relations(low.flat_map(|f| ring.coordinates().map(move |x| &x * f)));
        let encoded = multiples.iter().map(|f| ring.order.encode(f));
        let basis = if graded { Basis::up_to(&ring.order, encoded, degree) } else { Basis::of(&ring.order, encoded) };

        let span = Span::new(ring.field.moved_to(ring.dimension + 2));
        let mut fibre = Self { ring, basis, degree, span, minimal: Vec::new() };
        for (position, f) in generators.iter().enumerate() {
            let class = fibre.tagged_class(f, fibre.minimal.len() as u64);
            if class.leading_term().0.exponent(0) > 0 {
                fibre.span.add_reduced(&class);
                fibre.minimal.push(position);
            }
        }
        fibre
    }

    /// The class of `f` with a tag, reduced by the minimal generators so far. Variable 0 marks the terms of the class,
    /// the exponent of variable 1 is the tag, and the ring's variables follow.
    fn tagged_class(&self, f: &Polynomial, tag: u64) -> Polynomial {
        // The constant 1, in another position of a module, records the multiple that reduction takes.
        let marker = Polynomial::from(Monomial::power(0, 1));
        let reduced = self
            .basis
            .reduce(self.ring.order.encode(&f.filter(|m| m.degree(self.ring.dimension) <= self.degree)) + marker);
        let scale = reduced.coefficient(&Monomial::power(0, 1));
        let class = self.ring.order.decode(&reduced.coefficient_of(0, 0));
        let class = class.map_monomials(|m| Some(Monomial::new([1, 0].into_iter().chain(m.exponents()))));
        self.span.reduce(class + Polynomial::term(Monomial::power(1, tag), scale))
    }

    /// The coordinates of a member of the ideal in the minimal generators. That of generator `j` is the coefficient
    /// of the `j`-th power of variable 0, and the field's generators follow that variable.
    pub fn coordinates(&self, f: &Polynomial) -> Polynomial {
        let own = Monomial::power(1, self.minimal.len() as u64);
        let relation = self.tagged_class(f, self.minimal.len() as u64);
        assert_eq!(relation.leading_term().0, &own, "the polynomial lies in the ideal");
        let moved = |m: &Monomial| {
            (*m != own)
                .then(|| Monomial::new([m.exponent(1)].into_iter().chain(m.exponents().skip(self.ring.dimension + 2))))
        };
        relation.map_monomials(moved).scaled(&-relation.coefficient(&own).recip())
    }
}

/// The positions of some generators that generate the ideal minimally at the origin. Earlier ones are preferred.
pub fn minimal_generators(ring: &Ring, generators: &[Polynomial]) -> Vec<usize> {
    if generators.len() == 1 {
        return vec![0];
    }
    Fibre::new(ring, generators).minimal
}
