//! The plan for an equation that has no resolution: structure where there is some, and projection for the rest.

use num_traits::One;

use super::{Route, Singularity};
use crate::algebra::{Equations, Polynomial, Product};
use crate::base::{Limits, Random, Result, progress, work};
use crate::exact::Rational;
use crate::structure::{
    Arrangement, Change, Determinantal, Splitting, fedder_prime, has_node, simplifying_change, split,
};
use crate::valuation::arcs::Ring;
use crate::valuation::projection::{Orders, Projection};

/// In up to three variables and up to this degree, projection is quick and gives witnesses, so no structure is sought.
const SMALL_DEGREE: u64 = 30;
/// The work that may go into looking for one kind of structure.
const SEARCH: u64 = 500_000_000;
/// The work that may go into the threshold on a linear subspace.
const SECTION: u64 = 50_000_000;
/// The dimension of the subspace on which a threshold of 1 is sought.
pub(super) const SECTION_DIMENSION: usize = 3;

pub(super) enum Plan {
    Projection(Projection),
    /// The threshold is 1.
    LogCanonical,
    Arrangement(Arrangement),
    Minors(Determinantal),
    /// A power of a polynomial.
    Power(Singularity, u64),
    /// The same ideal in other coordinates, of which it may need fewer.
    Changed(Part),
    /// A sum of ideals or of polynomials in separate variables.
    Sum([Part; 2]),
    Product([Part; 2]),
}

/// A smaller problem, which takes its own best route.
pub(super) struct Part {
    pub singularity: Singularity,
    /// Its variables, in those of the whole.
    pub images: Vec<Polynomial>,
}

impl Part {
    fn new(Change { equations, images }: Change, limits: &Limits) -> Self {
        Self { singularity: Singularity::at_origin(equations, Route::Auto, limits), images }
    }
}

impl Plan {
    pub fn choose(equations: &Equations, limits: &Limits) -> Result<Self> {
        let n = equations.dimension();
        let is_small = n <= 3 && equations.generators.iter().all(|f| f.degree(n) <= SMALL_DEGREE);
        match if is_small { None } else { Self::structure(equations, limits)? } {
            Some(plan) => Ok(plan),
            None => Projection::new(equations, Orders::Any, limits).map(Self::Projection),
        }
    }

    /// The first kind of structure that applies.
    pub fn structure(equations: &Equations, limits: &Limits) -> Result<Option<Self>> {
        progress::phase(|| "looking for structure".into());
        let (ring, budget) = (Ring::new(&equations.field), SEARCH.min(limits.get(crate::base::Limit::Work)));
        let search = |find: &dyn Fn() -> Option<Self>| work::attempt(budget, find).flatten();
        if let Some(plan) = search(&|| Self::as_given(equations, &ring, limits)) {
            return Ok(Some(plan));
        }
        let Some(factored) = work::attempt(budget, || equations.factored()) else { return Ok(None) };
        if let Some(plan) = search(&|| Self::from_parts(&factored, limits)) {
            return Ok(Some(plan));
        }
        let [f] = &factored.generators[..] else { return Ok(None) };
        if let Some(arrangement) =
            work::limited(limits, "list the flats of the arrangement", || Arrangement::new(&ring, f))?
        {
            return Ok(Some(Self::Arrangement(arrangement)));
        }
        let is_canonical = ring.dimension > SECTION_DIMENSION
            && f.order(ring.dimension) <= SECTION_DIMENSION as u64
            && threshold_on_section(&factored, SECTION_DIMENSION, limits).is_some_and(|value| value.is_one());
        Ok(is_canonical.then_some(Self::LogCanonical))
    }

    /// The kinds that need no factoring.
    fn as_given(equations: &Equations, ring: &Ring, limits: &Limits) -> Option<Self> {
        let is_repeated = |(factor, exponent): &(Polynomial, u64)| *exponent > 1 && ring.vanishes_at_origin(factor);
        match &equations.generators[..] {
            _ if !equations.field.is_free() => None,
            [f] if f.order(ring.dimension) > ring.dimension as u64 || f.factors.iter().any(is_repeated) => None,
            [_] => {
                let f = equations.expanded(limits).ok()?.remove(0);
                (has_node(&f, ring.dimension) || fedder_prime(&f, ring.dimension).is_some())
                    .then_some(Self::LogCanonical)
            }
            _ => Determinantal::new(ring, &equations.variables, &equations.expanded(limits).ok()?).map(Self::Minors),
        }
    }

    fn from_parts(factored: &Equations, limits: &Limits) -> Option<Self> {
        if let [f] = &factored.generators[..] {
            let exponent = f.factors.iter().fold(0, |gcd, (_, exponent)| num_integer::gcd(gcd, *exponent));
            if exponent > 1 {
                let root = Product {
                    factors: f.factors.iter().map(|(factor, own)| (factor.clone(), own / exponent)).collect(),
                };
                let root = Equations { generators: vec![root], ..factored.clone() };
                return Some(Self::Power(Singularity::at_origin(root, Route::Auto, limits), exponent));
            }
        }
        if let Some(change) = simplifying_change(factored, limits) {
            return Some(Self::Changed(Part::new(change, limits)));
        }
        let parts = |changes: [Change; 2]| changes.map(|change| Part::new(change, limits));
        Some(match split(factored, limits)? {
            Splitting::Sum(changes) => Self::Sum(parts(changes)),
            Splitting::Product(changes) => Self::Product(parts(changes)),
        })
    }
}

/// The equations on a linear subspace of a given dimension, and the values of the variables there.
pub(super) fn section(equations: &Equations, dimension: usize) -> (Equations, Vec<Polynomial>) {
    let (field, mut random) = (equations.field.moved_to(dimension), Random(8));
    let mut form = |_| (0..dimension).map(|i| Polynomial::variable(i) * (random.non_zero(9) as i32).into()).sum();
    let forms: Vec<Polynomial> = (0..equations.dimension()).map(&mut form).collect();
    let values: Vec<Polynomial> =
        forms.iter().cloned().chain((dimension..field.next_variable()).map(Polynomial::variable)).collect();
    let restricted = equations.generators.iter().map(|f| f.map(|factor| factor.compose(&values)));
    let generators = restricted.filter(|f| !f.is_zero()).collect();
    let variables = equations.variables[..dimension].to_vec();
    (Equations { variables, field, constants: equations.constants.clone(), generators }, forms)
}

/// The threshold on such a subspace, if it is cheap. It is a lower bound of the threshold.
pub(super) fn threshold_on_section(equations: &Equations, dimension: usize, limits: &Limits) -> Option<Rational> {
    let threshold = || {
        let (section, _) = section(equations, dimension);
        (!section.generators.is_empty()).then(|| Projection::new(&section, Orders::Any, limits).ok()?.lct().ok())?
    };
    work::attempt(SECTION, threshold).flatten()
}
