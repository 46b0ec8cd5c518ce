//! What relations hide: functions that vanish identically, or along a boundary divisor.
//!
//! A function `f` vanishes near a point exactly when `u·f` is in the ideal of the relations, for some `u` that is a
//! unit there. With `a^2 = 1 + s`, near `a = 1`, the function `a - 1` vanishes along `s = 0`: `(a + 1)·(a - 1) = s`.

use num_traits::One;

use crate::algebra::groebner::{self, Order, System};
use crate::algebra::{Polynomial, Tower};
use crate::base::Random;
use crate::valuation::charts::geometry::{Frame, at_zero, factors};
use crate::valuation::charts::kernel::{Chart, Move};

/// An identity `multiplier·f = Σ cofactors·relations`.
pub struct Identity {
    pub multiplier: Polynomial,
    cofactors: Vec<Polynomial>,
}

/// Moves that show a factor of the ideal to be zero, or a multiple of a boundary coordinate, on a part of the region.
pub fn revealing_moves(chart: &Chart) -> Option<Vec<Move>> {
    let (frame, region) = (chart.frame(), chart.region());
    for relation in &frame.relations {
        if let [(first, _), _, ..] = &factors(&relation.equation)[..] {
            return Some(vec![Move::Split { zeros: Vec::new(), units: vec![first.polynomial()] }]);
        }
    }
    let mut dependent = chart.ideal().factors();
    dependent.retain(|factor| frame.has_dependent_in(factor));
    for slice in [Vec::new()].into_iter().chain(chart.boundary().keys().map(|&s| vec![s])) {
        for factor in &dependent {
            if slice.iter().any(|s| !frame.coordinates_of(factor).contains(s)) {
                continue;
            }
            let mut found = identities(&frame.sliced(&slice), &at_zero(factor, &slice));
            let on_slice = region.with_flat(slice.iter().copied());
            found.retain(|identity| !on_slice.seems_to_lie_in(&identity.multiplier));
            let best =
                found.into_iter().min_by_key(|own| (!region.seems_to_have_unit(&own.multiplier), own.multiplier.len()));
            if let Some(Identity { multiplier, cofactors }) = best {
                let split = Move::Split { zeros: Vec::new(), units: vec![multiplier.clone()] };
                return Some(vec![split, Move::Rewrite { factor: factor.polynomial(), unit: multiplier, cofactors }]);
            }
        }
    }
    None
}

/// Functions, off whose common zeros all these polynomials vanish identically.
pub fn annihilators<'a>(frame: &Frame, polynomials: impl IntoIterator<Item = &'a Polynomial>) -> Vec<Polynomial> {
    let mut random = Random(6);
    let general = polynomials.into_iter().map(|f| f * &Polynomial::from(random.below(1000) + 1)).sum();
    identities(frame, &general).into_iter().map(|identity| identity.multiplier).collect()
}

/// Enough identities that one multiplier is a unit at each point near which `f` vanishes.
fn identities(frame: &Frame, f: &Polynomial) -> Vec<Identity> {
    let places = frame.relations_behind(f);
    let relations: Vec<&Polynomial> = places.iter().map(|&k| &frame.relations[k].equation).collect();
    let identity = |multiplier: Polynomial, own: Vec<Polynomial>| {
        let mut cofactors = vec![Polynomial::default(); frame.relations.len()];
        for (&place, cofactor) in places.iter().zip(own) {
            cofactors[place] = cofactor;
        }
        Identity { multiplier, cofactors }
    };
    match relations[..] {
        _ if f.is_zero() => vec![identity(Polynomial::one(), Vec::new())],
        [] => Vec::new(),
        [relation] => {
            let common = Tower::default().common_divisor(f, relation);
            let quotients = relation.divided_by(&common).zip(f.divided_by(&common)).filter(|_| !common.is_one());
            quotients.into_iter().map(|(multiplier, cofactor)| identity(multiplier, vec![cofactor])).collect()
        }
        _ if !has_zero_over_general_point(frame, f, &relations) => Vec::new(),
        _ => syzygies(f, &relations).into_iter().map(|mut own| identity(own.remove(0), own)).collect(),
    }
}

fn has_zero_over_general_point(frame: &Frame, f: &Polynomial, relations: &[&Polynomial]) -> bool {
    let mut random = Random(7);
    let mut equations: Vec<Polynomial> = relations.iter().copied().chain([f]).cloned().collect();
    for x in frame.coordinates_of(f) {
        let value = Polynomial::from(random.below(60) + 2);
        equations = equations.iter().map(|equation| equation.substitute(x, &value)).collect();
    }
    System::new(&equations, &[]).seems_to_have_zero()
}

/// The vectors `(u, q_1, ..., q_k)` with `u·f = Σ q_j·relations[j]` and `u` not zero, which generate all such `u`.
fn syzygies(f: &Polynomial, relations: &[&Polynomial]) -> Vec<Vec<Polynomial>> {
    let mut vectors = Vec::new();
    for (place, first) in [-f].into_iter().chain(relations.iter().copied().cloned()).enumerate() {
        let mut vector = vec![Polynomial::default(); relations.len() + 2];
        vector[0] = first;
        vector[place + 1] = Polynomial::one();
        vectors.push(vector);
    }
    let mut variables: Vec<usize> = vectors.iter().flat_map(|vector| vector[0].variables()).collect();
    variables.sort_unstable();
    variables.dedup();
    let mut found = groebner::vanishing_part(&vectors, 1, &Order::blocks(vec![variables]));
    found.retain(|vector| !vector[0].is_zero());
    found
}
