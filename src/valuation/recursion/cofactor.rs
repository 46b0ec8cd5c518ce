//! An ideal that valuations define, kept as a reduced Gröbner basis and cut down one order at a time.

use num_traits::One;

use crate::algebra::groebner::{self, remainder};
use crate::algebra::{Monomial, Multiplicity, Polynomial, Span, Sum};
use crate::exact::Int;
use crate::valuation::arcs::{GenericArc, Ring, S, Valuation, Z};

#[derive(Clone)]
struct Generator {
    plain: Polynomial,
    /// The same for the ring's order.
    encoded: Polynomial,
}

impl Generator {
    fn new(ring: &Ring, encoded: Polynomial) -> Self {
        Self { plain: ring.order.decode(&encoded), encoded }
    }

    fn lead(&self) -> &Monomial {
        self.encoded.leading_term().0
    }
}

/// What is left of a multiplier ideal when the powers of its affine components are divided out.
#[derive(Clone)]
pub struct Cofactor {
    /// By increasing leading term. The relations of the ring's field are left out.
    generators: Vec<Generator>,
    pub colength: Multiplicity,
}

/// The coefficients of one power of `s` in the generators, of which at least one is not zero.
pub(super) struct InitialForms(Vec<Polynomial>);

impl Cofactor {
    pub fn whole_ring(ring: &Ring) -> Self {
        Self { generators: vec![Generator::new(ring, Polynomial::one())], colength: Multiplicity::ZERO }
    }

    /// The functions that have at least the given order on each valuation.
    pub fn of_conditions(ring: &Ring, conditions: impl IntoIterator<Item = (Valuation, u64)>) -> Self {
        let mut ideal = Self::whole_ring(ring);
        for (mut valuation, wanted) in conditions {
            ideal.impose(ring, &mut valuation, 0, wanted);
        }
        ideal
    }

    /// Keeps the part that has at least the order `wanted`, and returns the length that is lost. The ideal's order must
    /// not be below `from`.
    pub fn impose(&mut self, ring: &Ring, valuation: &mut Valuation, from: u64, wanted: u64) -> Multiplicity {
        let (mut order, mut lost) = (self.next_order(valuation, from), Multiplicity::ZERO);
        while order < wanted {
            if let Some(forms) = self.initial_forms(valuation, order) {
                lost = lost.plus(&self.cut(ring, valuation, order, forms));
            }
            order = self.next_order(valuation, order + 1);
        }
        lost
    }

    /// The ideal's order if that is below `limit`, and else a lower bound that is not. It must not be below `from`.
    pub fn order_below(&self, valuation: &mut Valuation, from: u64, limit: u64) -> u64 {
        let mut order = from;
        while order < limit && self.initial_forms(valuation, order).is_none() {
            order = self.next_order(valuation, order + 1);
        }
        order
    }

    /// Whether these polynomials are a Gröbner basis of the ideal.
    pub fn has_basis<'a>(&self, ring: &Ring, polynomials: impl Iterator<Item = &'a Polynomial>) -> bool {
        let relations: Vec<Polynomial> =
            ring.field.relations().map(|f| ring.order.encode(f).into_primitive()).collect();
        let mut is_matched = vec![false; self.generators.len()];
        for f in polynomials {
            if let Some(position) = self.generators().position(|own| own == f) {
                is_matched[position] = true;
                continue;
            }
            let encoded = ring.order.encode(f).into_primitive();
            let reducers = self.generators.iter().map(|own| &own.encoded).chain(&relations);
            if encoded.is_zero() || !remainder(encoded.clone(), reducers).is_zero() {
                return false;
            }
            for (own, is_matched) in self.generators.iter().zip(&mut is_matched) {
                *is_matched |= encoded.leading_term().0.divides(own.lead());
            }
        }
        is_matched.iter().all(|&is_matched| is_matched)
    }

    pub fn generators(&self) -> impl Iterator<Item = &Polynomial> + Clone {
        self.generators.iter().map(|generator| &generator.plain)
    }

    /// The least order, from this one on, that a generator could have.
    pub(super) fn next_order(&self, valuation: &Valuation, from: u64) -> u64 {
        let mut least = u64::MAX;
        for generator in self.generators() {
            least = least.min(valuation.series.next_possible(generator, from).unwrap_or(u64::MAX));
            if least == from {
                break;
            }
        }
        least
    }

    /// `None` if the ideal's order is above this one. It must not be below.
    pub(super) fn initial_forms(&self, valuation: &mut Valuation, order: u64) -> Option<InitialForms> {
        let clearing = valuation.series.clearing(self.generators());
        let forms: Vec<Polynomial> =
            self.generators().map(|f| valuation.series.coefficient(f, order, &clearing)).collect();
        forms.iter().any(|form| !form.is_zero()).then_some(InitialForms(forms))
    }

    /// The shortest generator that has exactly the order of the forms.
    pub(super) fn witness(&self, forms: &InitialForms) -> &Polynomial {
        let leaving = self.generators().zip(&forms.0).filter(|(_, form)| !form.is_zero());
        leaving.map(|(generator, _)| generator).min_by_key(|generator| generator.len()).expect("some form is not zero")
    }

    /// Keeps the part on which the initial form vanishes, and returns the length that is lost. The valuation's centre
    /// must pass through the origin.
    pub(super) fn cut(
        &mut self,
        ring: &Ring,
        valuation: &mut Valuation,
        order: u64,
        forms: InitialForms,
    ) -> Multiplicity {
        let lost = if valuation.arc.is_compact() {
            Multiplicity::Finite(self.cut_at_origin(ring, &valuation.arc, forms))
        } else {
            let mut left = Some(forms);
            while let Some(forms) = left {
                self.cut_along_centre(ring, valuation, &forms);
                left = self.initial_forms(valuation, order);
            }
            Multiplicity::Infinite
        };
        self.colength = self.colength.plus(&lost);
        lost
    }

    /// The maximal ideal kills the initial forms, so the new ideal is a kernel plus the maximal ideal times the pivots.
    /// Taking the generators in increasing order keeps their leading terms, and so needs no S-pairs.
    fn cut_at_origin(&mut self, ring: &Ring, arc: &GenericArc, forms: InitialForms) -> Int {
        let (constants, end) =
            (GenericArc::FIRST_GENERATOR..GenericArc::FIRST_GENERATOR + ring.constants(), arc.tower.next_variable());
        let constants_last: Vec<usize> =
            (0..end).map(|i| if constants.contains(&i) { end + i - constants.start } else { i }).collect();
        let mut span = Span::new(ring.field.moved_to(end));
        let (mut kept, mut pivots) = (Vec::new(), Vec::new());
        for (j, form) in forms.0.into_iter().enumerate() {
            if form.is_zero() {
                kept.push((j, None));
                continue;
            }
            let form = if constants.is_empty() { form } else { form.renumbered(&constants_last) };
            let tagged = form.shifted(&Monomial::power(S, 1)) + Polynomial::from(Monomial::power(Z, j as u64));
            let rest = span.reduce(tagged);
            if rest.leading_term().0.exponent(S) > 0 {
                span.add_reduced(&rest);
                pivots.push(j);
            } else {
                kept.push((j, Some(self.combination(ring, &rest, end))));
            }
        }

        let shifts: Vec<Monomial> =
            (0..ring.dimension).map(|i| ring.order.encode_monomial(&Monomial::power(i, 1))).collect();
        let mut multiples: Vec<(Monomial, usize, &Monomial)> = pivots
            .iter()
            .flat_map(|&j| shifts.iter().map(move |shift| (j, shift)))
            .map(|(j, shift)| (self.generators[j].lead().times(shift), j, shift))
            .collect();
        multiples.sort_by_key(|(lead, j, _)| (lead.clone(), self.generators[*j].plain.len()));
        let mut old: Vec<Option<Generator>> = std::mem::take(&mut self.generators).into_iter().map(Some).collect();
        self.generators = kept.into_iter().filter_map(|(j, changed)| changed.or_else(|| old[j].take())).collect();
        let relations: Vec<Polynomial> =
            ring.field.relations().map(|f| ring.order.encode(f).into_primitive()).collect();
        for (lead, j, shift) in multiples {
            if let Some(pivot) =
                old[j].as_ref().filter(|_| !self.generators.iter().any(|other| other.lead().divides(&lead)))
            {
                let reducers = self.generators.iter().map(|other| &other.encoded).chain(&relations);
                self.generators.push(Generator::new(ring, remainder(pivot.encoded.shifted(shift), reducers)));
            }
        }
        self.generators.sort_by(|a, b| a.lead().cmp(b.lead()));
        pivots.len().into()
    }

    /// The combination of the generators that the tags give. Their coefficients' variables begin at `first`.
    fn combination(&self, ring: &Ring, tags: &Polynomial, first: usize) -> Generator {
        let mut sum = Sum::default();
        for (monomial, coefficient) in tags.terms() {
            let scalar = Monomial::new((0..ring.dimension).map(|_| 0).chain(monomial.exponents().skip(first)));
            sum.add_shifted(&scalar, coefficient, &self.generators[monomial.exponent(Z) as usize].plain);
        }
        Generator::new(ring, ring.order.encode(&ring.field.reduce(sum.finish())).into_primitive())
    }

    /// Imposes one linear condition over the centre's coordinate ring, by syzygies.
    fn cut_along_centre(&mut self, ring: &Ring, valuation: &mut Valuation, forms: &InitialForms) {
        let tower = valuation.arc.tower.clone();
        let centre = valuation.centre(ring);
        let images = centre
            .condition(&forms.0, &tower)
            .into_iter()
            .zip(self.generators())
            .map(|(image, f)| vec![image, f.clone()]);
        let on_centre = centre.ideal.iter().map(|f| vec![f.clone(), Polynomial::default()]);
        let in_field = ring.field.relations().map(|f| vec![Polynomial::default(), f.clone()]);
        let kernel =
            groebner::vanishing_part(&on_centre.chain(in_field).chain(images).collect::<Vec<_>>(), 1, &ring.order);
        let proper = kernel.iter().flatten().filter(|f| f.degree(ring.dimension) > 0);
        self.generators = proper.map(|f| Generator::new(ring, ring.order.encode(f))).collect();
    }
}
