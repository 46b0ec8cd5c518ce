//! Proves that a polynomial is non-degenerate for all values of its parameters, or says where that is in doubt.
//!
//! At a singular point of a face in the torus, the values of its terms are an affine relation among its exponents. So
//! an exponent that is in no relation settles every face that holds it. Terms with equal exponents count as related,
//! and if they cancel, the face is singular: where nothing is in doubt, the polyhedron is that of all the terms.
//!
//! The exponents of `x^a + 2·x^b·y^b + y^a` are related only where `a = 2b`. There it is a square, so that region is in doubt.

use num_traits::Zero;

use super::circuit::{is_unbalanced, singular_trinomials};
use super::facets::{Simplex, Vector, projected};
use super::regions::check_count;
use super::system::Region;
use crate::algebra::{Monomial, Polynomial};
use crate::base::{Limits, Result};
use crate::closed_form::adjugate::adjugate;
use crate::exact::{Int, Rational};
use crate::lattice::resolve::toric::Toric;

/// A member with a higher exponent is not tested, so that sums of exponents cannot overflow.
const HIGHEST_EXPONENT: u64 = (1 << 40) - 1;
/// With no more terms, a test that fails has found a singular point, and has not just given up.
const MOST_TERMS_DECIDED: usize = 3;

/// The faces of some terms that a test looks at.
#[derive(Clone, Copy)]
pub(super) enum Faces {
    Compact,
    /// All faces of their convex hull.
    All,
}

/// A region on which some terms may be degenerate.
pub(super) struct Doubt {
    pub region: Region,
    pub terms: Vec<usize>,
    /// Whether they are known to be singular in the torus, or to cancel.
    pub is_singular: bool,
}

pub(super) struct Terms<'a> {
    pub points: &'a [Vector],
    pub coefficients: &'a [Rational],
    pub limits: &'a Limits,
}

/// A multiple of each of some exponents, with `Σ a_j (P_j, 1) = 0`.
type Relation = Vec<(usize, Polynomial)>;

/// A region on which some exponents are affinely independent, and others depend on them.
#[derive(Clone)]
struct Span {
    region: Region,
    independent: Vec<usize>,
    /// The coordinates of a minor that is not zero.
    rows: Vec<usize>,
    relations: Vec<Relation>,
}

impl Terms<'_> {
    /// Every compact face lies in a facet, or is the origin.
    pub fn doubts(&self, facets: &[(Region, Simplex)], domain: &Region) -> Result<Vec<Doubt>> {
        let mut doubts = Vec::new();
        let degree = |j: usize| self.points[j].iter().cloned().sum();
        for (region, terms) in self.by_zeros(domain, degree)? {
            if !terms.is_empty() && terms.iter().map(|&j| &self.coefficients[j]).sum::<Rational>().is_zero() {
                doubts.push(Doubt { region, terms, is_singular: true });
            }
        }
        for (region, simplex) in facets {
            let height = |j: usize| {
                Polynomial::dot(&simplex.normal, &projected(&self.points[j], &simplex.axes)) - &simplex.level
            };
            for (region, terms) in self.by_zeros(region, height)? {
                if terms.len() > simplex.vertices.len() {
                    for (region, terms) in self.without_multiples(region, terms)? {
                        doubts.extend(self.doubts_on_face(region, &terms)?);
                    }
                }
                check_count(doubts.len())?;
            }
        }
        Ok(doubts)
    }

    /// Parts of a region, each with the terms at which a function that is never negative is zero.
    fn by_zeros(&self, region: &Region, function: impl Fn(usize) -> Polynomial) -> Result<Vec<(Region, Vec<usize>)>> {
        let mut parts = vec![(region.clone(), Vec::new())];
        for j in 0..self.points.len() {
            let value = function(j);
            for (region, terms) in std::mem::take(&mut parts) {
                parts.extend(region.where_positive(&value).into_iter().map(|part| (part, terms.clone())));
                parts.extend(region.where_zero(&value).into_iter().map(|part| (part, [&terms[..], &[j]].concat())));
            }
            check_count(parts.len())?;
        }
        Ok(parts)
    }

    /// A proper multiple of another term lies on no compact face.
    fn without_multiples(&self, region: Region, terms: Vec<usize>) -> Result<Vec<(Region, Vec<usize>)>> {
        let mut parts = vec![(region, terms.clone())];
        for (&multiple, &divisor) in
            terms.iter().flat_map(|a| terms.iter().map(move |b| (a, b))).filter(|(a, b)| a != b)
        {
            let mut excess: Vector =
                self.points[multiple].iter().zip(&self.points[divisor]).map(|(a, b)| a - b).collect();
            excess.push(excess.iter().cloned().sum::<Polynomial>() - Polynomial::from(1));
            for (region, kept) in std::mem::take(&mut parts) {
                let mut outside = vec![region.clone()];
                if kept.contains(&multiple) && kept.contains(&divisor) {
                    for inside in region.with(&excess).into_iter().filter(|part| !part.is_empty()) {
                        outside = outside.iter().flat_map(|part| part.without(&inside)).collect();
                        parts.push((inside, kept.iter().copied().filter(|&j| j != multiple).collect()));
                    }
                }
                parts.extend(outside.into_iter().map(|part| (part, kept.clone())));
            }
            check_count(parts.len())?;
        }
        Ok(parts)
    }

    fn doubts_on_face(&self, region: Region, terms: &[usize]) -> Result<Vec<Doubt>> {
        let mut spans = vec![Span { region, independent: Vec::new(), rows: Vec::new(), relations: Vec::new() }];
        for &term in terms {
            spans = spans.into_iter().flat_map(|span| self.extended(span, term)).collect();
            check_count(spans.len())?;
        }
        let mut doubts = Vec::new();
        for Span { region, relations, .. } in spans {
            for group in connected(relations) {
                doubts.extend(self.doubts_on_relations(&region, &group));
            }
        }
        Ok(doubts)
    }

    /// One step of elimination: the parts on which a new exponent is independent, and those with its relation.
    fn extended(&self, span: Span, term: usize) -> Vec<Span> {
        let entry = |j: usize, row: usize| self.points[j].get(row).cloned().unwrap_or(1.into());
        let column = |j: usize| span.rows.iter().map(|&row| entry(j, row)).collect::<Vector>();
        let (minor, inverse) = adjugate(&span.independent.iter().map(|&j| column(j)).collect::<Vec<_>>())
            .expect("it is not zero on the region");
        let weights = inverse.iter().map(|row| Polynomial::dot(row, &column(term)));
        let relation: Relation = span.independent.iter().copied().zip(weights).chain([(term, -minor)]).collect();
        let mut spans = Vec::new();
        let mut dependent = vec![span.region.clone()];
        for row in (0..=self.points[0].len()).rev().filter(|row| !span.rows.contains(row)) {
            let larger_minor = relation.iter().map(|(j, weight)| weight * &entry(*j, row)).sum();
            for (region, sign) in std::mem::take(&mut dependent).iter().flat_map(|region| region.by_sign(&larger_minor))
            {
                if sign == 0 {
                    dependent.push(region);
                } else {
                    let independent = [&span.independent[..], &[term]].concat();
                    let rows = [&span.rows[..], &[row]].concat();
                    spans.push(Span { region, independent, rows, relations: span.relations.clone() });
                }
            }
        }
        // Each weight gets one sign, and the exponents that take no part are left out.
        let mut parts: Vec<(Region, Relation)> = dependent.into_iter().map(|region| (region, Vec::new())).collect();
        for (j, weight) in &relation {
            for (region, so_far) in std::mem::take(&mut parts) {
                for (part, sign) in region.by_sign(weight) {
                    let own = if sign == 0 { Vec::new() } else { vec![(*j, weight.clone())] };
                    parts.push((part, [so_far.clone(), own].concat()));
                }
            }
        }
        for (region, relation) in parts {
            spans.push(Span { region, relations: [span.relations.clone(), vec![relation]].concat(), ..span.clone() });
        }
        spans
    }

    /// The doubts on all faces of some exponents, given a basis of their relations whose weights keep their signs.
    fn doubts_on_relations(&self, region: &Region, relations: &[Relation]) -> Vec<Doubt> {
        let mut terms: Vec<usize> = relations.iter().flatten().map(|(j, _)| *j).collect();
        terms.sort();
        terms.dedup();
        let doubt = |region: Region, is_singular: bool| Doubt { region, terms: terms.clone(), is_singular };
        if let Some(sample) =
            region.sample().filter(|sample| relations.iter().all(|relation| is_constant(relation, region, sample)))
        {
            // Faces and their singular points depend on the relations alone, so one member speaks for all.
            let faces = if self.only_translate(&terms, region) { Faces::Compact } else { Faces::All };
            if self.is_sound_at(&terms, &sample, faces) {
                return Vec::new();
            }
            return vec![doubt(region.clone(), terms.len() <= MOST_TERMS_DECIDED)];
        }
        let singular = match relations {
            [relation] => self.singular_parts(region, relation),
            _ => None,
        };
        match singular {
            Some(parts) => parts.into_iter().map(|part| doubt(part, true)).collect(),
            None => vec![doubt(region.clone(), false)],
        }
    }

    /// The parts of a region on which a circuit is singular. `None` if that cannot be told.
    fn singular_parts(&self, region: &Region, relation: &Relation) -> Option<Vec<Region>> {
        let side = |sign: i32| {
            relation.iter().filter(|(_, weight)| region.is_positive(&(weight * &sign.into()))).collect::<Vec<_>>()
        };
        let (positive, negative) = (side(1), side(-1));
        if positive.len() + negative.len() < relation.len() {
            return None;
        }
        let coefficients =
            |side: &[&(usize, Polynomial)]| side.iter().map(|(j, _)| self.coefficients[*j].clone()).collect::<Vec<_>>();
        if is_unbalanced(&coefficients(&positive), &coefficients(&negative)) {
            return Some(Vec::new());
        }
        let (([first, second], [middle]) | ([middle], [first, second])) = (&positive[..], &negative[..]) else {
            return None;
        };
        let ends = [first, second].map(|(j, _)| &self.coefficients[*j]);
        let mut walls = Vec::new();
        for (a, b) in singular_trinomials(ends, &self.coefficients[middle.0])? {
            walls.extend(region.where_zero(&(&first.1 * &b.into() - &second.1 * &a.into())));
        }
        Some(walls)
    }

    /// Whether the differences of these exponents do not move.
    fn only_translate(&self, terms: &[usize], region: &Region) -> bool {
        let is_fixed = |(a, b): (&Polynomial, &Polynomial)| region.restrict(&(a - b)).width() == 0;
        terms.iter().all(|&j| self.points[j].iter().zip(&self.points[terms[0]]).all(is_fixed))
    }

    /// Whether none of these terms cancel in one member, and they are non-degenerate on these faces.
    pub fn is_sound_at(&self, terms: &[usize], member: &[Int], faces: Faces) -> bool {
        let exponent =
            |entry: &Polynomial| entry.evaluate(member).to_integer().to_u64().filter(|&e| e <= HIGHEST_EXPONENT);
        let exponents = |&j: &usize| self.points[j].iter().map(exponent).collect();
        let Some(points) = terms.iter().map(exponents).collect::<Option<Vec<Vec<u64>>>>() else { return false };
        // One more variable keeps constants away, and can make the terms homogeneous, so that every face is compact.
        let top = points.iter().map(|point| point.iter().sum::<u64>()).max().unwrap_or(0);
        let lifted = |point: &Vec<u64>| {
            let last = match faces {
                Faces::All => 1 + top - point.iter().sum::<u64>(),
                Faces::Compact => 1,
            };
            Monomial::new(point.iter().copied().chain([last]))
        };
        let f: Polynomial =
            points.iter().map(lifted).zip(terms.iter().map(|&j| self.coefficients[j].clone())).collect();
        let cancels = points.iter().any(|point| f.coefficient(&lifted(point)).is_zero());
        let variables: Vec<String> = (0..=self.points[0].len()).map(|i| format!("x{i}")).collect();
        !cancels && Toric::new(&variables, &[f], self.limits).is_ok()
    }
}

/// Whether a relation is, throughout a region, a multiple of what it is at one point of it.
fn is_constant(relation: &Relation, region: &Region, sample: &[Int]) -> bool {
    let (_, last) = &relation[relation.len() - 1];
    relation.iter().all(|(_, weight)| {
        region.is_zero(&(weight.scaled(&last.evaluate(sample)) - last.scaled(&weight.evaluate(sample))))
    })
}

/// Relations that share no exponent, even through others, can be tested apart.
fn connected(relations: Vec<Relation>) -> Vec<Vec<Relation>> {
    let mut groups: Vec<Vec<Relation>> = Vec::new();
    for relation in relations {
        let touches =
            |group: &Vec<Relation>| group.iter().flatten().any(|(j, _)| relation.iter().any(|(other, _)| other == j));
        let (touched, apart): (Vec<_>, Vec<_>) = groups.into_iter().partition(touches);
        groups = apart;
        groups.push([touched.concat(), vec![relation]].concat());
    }
    groups
}
