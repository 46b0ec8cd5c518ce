//! Effectivity of a class whose coordinates are polynomials, on a cell.
//!
//! It is not effective if one wall is negative on the whole cell. It is effective if its coordinates in some basis among
//! the generators are `>= 0`, and rounding them down leaves a constant sum of generators. Otherwise nothing is claimed.
//!
//! With the generators (1, 0) and (0, 1), the class `(m - 3, d - m)` is effective on the cell `3 <= m <= d`.

use num_traits::{One, Signed};

use super::cell::{Cell, Stop, Uniform};
use super::signs::Signs;
use crate::algebra::Polynomial;
use crate::closed_form::adjugate::adjugate;
use crate::exact::{Int, SquareSolver, ratio, subsets};
use crate::lattice::effectivity;
use crate::lattice::model::PicardLattice;

/// The most subsets of the generators that are tried as a basis.
const MOST_SUBSETS: usize = 3_000;

pub(super) type Class = Vec<Polynomial>;

/// Generators that are independent for large `d`. A class's coordinates are `duals · class / volume`.
struct Basis {
    members: Vec<usize>,
    duals: Vec<Class>,
    volume: Polynomial,
}

/// A lattice of a family, for all `d` from the threshold on.
pub(super) struct Cones<'a> {
    pub lattice: &'a PicardLattice<Polynomial>,
    /// Functionals that are `>= 0` on every effective class.
    pub walls: Vec<Class>,
    /// The unimodular ones first.
    bases: Vec<Basis>,
    /// Whether the generators span, and all their minors keep their signs, so that the cone keeps its shape.
    pub is_stable: bool,
}

impl<'a> Cones<'a> {
    pub fn new(lattice: &'a PicardLattice<Polynomial>, signs: &mut Signs) -> Self {
        let generators = &lattice.effective;
        let subsets: Vec<Vec<usize>> = subsets(generators.len(), lattice.rank()).take(MOST_SUBSETS).collect();
        let tried_all = subsets.len() < MOST_SUBSETS;
        let mut bases: Vec<Basis> =
            subsets.into_iter().filter_map(|members| Basis::new(generators, members, signs)).collect();
        bases.sort_by_key(|basis| (!basis.volume.is_one(), basis.volume.width()));
        let mut walls = lattice.necessary.clone();
        for dual in bases.iter().flat_map(|basis| &basis.duals).filter(|_| lattice.complete) {
            if !walls.contains(dual)
                && generators.iter().all(|generator| signs.eventually(&Polynomial::dot(dual, generator)).is_ge())
            {
                walls.push(dual.clone());
            }
        }
        Self { lattice, walls, is_stable: tried_all && !bases.is_empty(), bases }
    }

    /// `-D|_E`.
    pub fn negated(&self, divisor: &[Polynomial]) -> Class {
        let restrictions = &self.lattice.restrictions;
        let coordinate = |k: usize| {
            let entries = restrictions.iter().map(|(_, class)| &class[k]);
            let coefficients = restrictions.iter().map(|(i, _)| &divisor[*i]);
            -Polynomial::dot(entries, coefficients)
        };
        (0..self.lattice.rank()).map(coordinate).collect()
    }

    /// A wall that the class violates on the whole cell, unless it satisfies them all there.
    pub fn violated(&self, cell: &Cell, class: &[Polynomial], signs: &mut Signs) -> Uniform<Option<&Class>> {
        // A wall that is violated throughout spares the splits that the others would ask for.
        let mut stop = None;
        for wall in &self.walls {
            match signs.is_nonnegative(cell, &Polynomial::dot(wall, class)) {
                Ok(true) => {}
                Ok(false) => return Ok(Some(wall)),
                Err(split) => stop = stop.or(Some(split)),
            }
        }
        stop.map_or(Ok(None), Err)
    }

    pub fn is_effective(&self, cell: &Cell, class: &[Polynomial], signs: &mut Signs) -> Uniform<bool> {
        Ok(!self.lattice.numerical && self.is_sum(cell, class, signs)?)
    }

    /// Whether the class is proved to be a sum of generators on the whole cell.
    pub fn is_sum(&self, cell: &Cell, class: &[Polynomial], signs: &mut Signs) -> Uniform<bool> {
        if class.iter().all(Polynomial::is_zero) || self.lattice.effective.iter().any(|generator| generator == class) {
            return Ok(true);
        }
        let sample = cell.sample();
        for basis in &self.bases {
            let Some(coordinates) = basis.coordinates(class, &sample) else { continue };
            match self.is_sum_over(basis, cell, class, &coordinates, signs) {
                Ok(false) | Err(Stop::Open(_)) => {}
                answer => return answer,
            }
        }
        Ok(false)
    }

    fn is_sum_over(
        &self,
        basis: &Basis,
        cell: &Cell,
        class: &[Polynomial],
        coordinates: &[Polynomial],
        signs: &mut Signs,
    ) -> Uniform<bool> {
        let generators = &self.lattice.effective;
        let mut rest = class.to_vec();
        for (coordinate, &member) in coordinates.iter().zip(&basis.members) {
            if !signs.is_nonnegative(cell, coordinate)? {
                return Ok(false);
            }
            if !basis.volume.is_one() {
                let whole = signs.floor(cell, coordinate, &basis.volume)?.0;
                for (entry, step) in rest.iter_mut().zip(&generators[member]) {
                    *entry -= &(&whole * step);
                }
            }
        }
        if basis.volume.is_one() || rest.iter().all(Polynomial::is_zero) {
            return Ok(true);
        }
        let constant: Vec<Vec<Int>> = generators.iter().filter_map(|g| Polynomial::as_integers(g)).collect();
        Ok(Polynomial::as_integers(&rest).is_some_and(|rest| effectivity::is_sum(&constant, &rest)))
    }
}

impl Basis {
    fn new(generators: &[Class], members: Vec<usize>, signs: &mut Signs) -> Option<Self> {
        let vectors: Vec<Class> = members.iter().map(|&j| generators[j].clone()).collect();
        if let Some(vectors) = vectors.iter().map(|vector| Polynomial::as_integers(vector)).collect::<Option<Vec<_>>>()
        {
            let solver = SquareSolver::new(members.len(), &vectors)?;
            let duals = solver.duals.into_iter().map(|dual| dual.into_iter().map(Into::into).collect()).collect();
            return Some(Self { members, duals, volume: solver.denominator.into() });
        }
        let (volume, duals) = adjugate(&vectors)?;
        let sign = ratio(signs.eventually(&volume) as i32, 1);
        let duals = duals.iter().map(|dual| dual.iter().map(|x| x.scaled(&sign)).collect()).collect();
        Some(Self { members, duals, volume: volume.scaled(&sign) })
    }

    /// The coordinates of a class times the volume, unless one is negative at the sample.
    fn coordinates(&self, class: &[Polynomial], sample: &[Int]) -> Option<Class> {
        let mut coordinates = Vec::new();
        for dual in &self.duals {
            let coordinate = Polynomial::dot(dual, class);
            if coordinate.evaluate(sample).is_negative() {
                return None;
            }
            coordinates.push(coordinate);
        }
        Some(coordinates)
    }
}
