//! Effective and nef classes on a script's components, as far as they can be proved.

use nalgebra::DMatrix;
use num_traits::One;

use super::builder::Builder;
use super::script::Declared;
use super::surface::{Class, Shape, Surface, WEAK, scaled, sum};
use crate::algebra::Polynomial;
use crate::base::{Context, Result};
use crate::exact::{Int, Simplex, SquareSolver, vector};
use crate::lattice::effectivity::is_sum;
use crate::lattice::model::{ClassText, PicardLattice};

/// On a larger lattice only the classes whose number is linear in the rank are derived, and none is pruned.
const SMALL_RANK: usize = 8;
/// Nef classes beyond which no more are derived.
const MOST_NEF: usize = 60;

impl Builder<'_> {
    /// The double curves on a component that are irreducible, or orbits of disjoint irreducible curves.
    fn double_curves(&self, on: usize) -> Vec<Class> {
        let restrictions = self.surfaces[&on].restrictions.iter();
        restrictions
            .filter(|(i, _)| **i != on && **i != WEAK && self.meet_connectedly(on, **i))
            .map(|(_, class)| class.clone())
            .collect()
    }

    /// An irreducible curve with `C² >= 0` is nef. This must be noted before a blow-up lowers its square.
    pub(super) fn note_moving_curves(&mut self, on: usize) {
        let surface = &self.surfaces[&on];
        if surface.rank() <= SMALL_RANK {
            let nef = self.nef_from(surface, &self.double_curves(on), 0);
            self.surfaces.entry(on).and_modify(|surface| surface.nef = nef);
        }
    }

    /// More nef classes: for `H` nef and an irreducible `C` with `C² < 0`, so is `-C²·H + (H·C)·C`.
    fn nef_from(&self, surface: &Surface, curves: &[Class], rounds: usize) -> Vec<Class> {
        let squares: Vec<Polynomial> = curves.iter().map(|curve| surface.product(curve, curve)).collect();
        let mut nef = surface.nef.clone();
        for (curve, _) in curves.iter().zip(&squares).filter(|(_, square)| self.is_nonnegative(square)) {
            add_new(&mut nef, curve.clone());
        }
        for (curve, square) in
            (0..rounds).flat_map(|_| curves.iter().zip(&squares)).filter(|(_, square)| self.is_nonnegative(&-*square))
        {
            for known in 0..if nef.len() < MOST_NEF { nef.len() } else { 0 } {
                let class = sum(&scaled(&nef[known], &-square), &scaled(curve, &surface.product(&nef[known], curve)));
                add_new(&mut nef, self.shortened(class));
            }
        }
        nef
    }

    /// Divides out a common factor that is proved positive.
    fn shortened(&self, class: Class) -> Class {
        let integers = Polynomial::as_integers(&class);
        let factor = integers.map(|integers| vector::content(&integers).into()).or_else(|| crate::algebra::gcd(&class));
        let factor = factor.filter(|factor| self.is_nonnegative(&(factor - Polynomial::one())));
        factor.and_then(|factor| class.iter().map(|x| x.divided_by(&factor)).collect()).unwrap_or(class)
    }

    /// The finished lattice of an exceptional component.
    pub(super) fn lattice(&self, index: usize) -> Result<PicardLattice<Polynomial>> {
        let (surface, name) = (&self.surfaces[&index], self.name(index));
        let restrictions =
            surface.restrictions.iter().filter(|(i, _)| **i != WEAK).map(|(&i, class)| (i, class.clone())).collect();
        let bare = PicardLattice { restrictions, ..PicardLattice::new(surface.basis.clone()) };
        if surface.shape == Shape::Fibre {
            return Ok(PicardLattice { effective: vec![surface.unit(0)], complete: true, ..bare });
        }
        let declared = self
            .script
            .cones
            .0
            .iter()
            .find(|(other, _)| other == name)
            .map_or_else(Declared::default, |(_, facts)| facts.clone());
        let read = |key: &str, classes: &[ClassText]| {
            let class =
                |(i, class)| self.reader.class(class, &surface.basis).at(format_args!("cones.{name}.{key}[{i}]"));
            classes.iter().enumerate().map(class).collect::<Result<Vec<Class>>>()
        };
        let curves = [self.double_curves(index), read("curves", &declared.curves)?].concat();
        let small = surface.rank() <= SMALL_RANK;
        let nef = [self.nef_from(surface, &curves, if small { 2 } else { 0 }), read("nef", &declared.nef)?].concat();
        let mut necessary = Vec::new();
        for class in nef.iter() {
            add_new(&mut necessary, self.shortened(surface.paired(class)));
        }
        let mut effective = Vec::new();
        let others = surface.restrictions.iter().filter(|(i, _)| **i != index).map(|(_, class)| class.clone());
        let all = curves
            .into_iter()
            .chain(read("effective", &declared.effective)?)
            .chain(evident_classes(surface, small))
            .chain(others);
        for class in all {
            add_new(&mut effective, class);
        }
        if small {
            prune(&mut effective, is_sum);
            prune(&mut necessary, is_in_cone);
        }
        Ok(PicardLattice {
            complete: declared.complete || (small && cuts_out(&necessary, &effective)),
            effective,
            necessary,
            // Over a curve of positive genus, the fibres are only numerically equivalent.
            numerical: !surface.chi.is_one(),
            form: Some(DMatrix::from_fn(surface.rank(), surface.rank(), |i, j| surface.form[i][j].clone())),
            chi: Some(surface.chi.clone()),
            ..bare
        })
    }
}

fn add_new(list: &mut Vec<Class>, class: Class) {
    if !list.contains(&class) && !class.iter().all(Polynomial::is_zero) {
        list.push(class);
    }
}

/// Exceptional curves, lines and fibres, and the plane curves through few points that a count of constants gives.
fn evident_classes(surface: &Surface, with_pairs: bool) -> Vec<Class> {
    let mut classes: Vec<Class> =
        (usize::from(surface.shape == Shape::Ruled)..surface.rank()).map(|i| surface.unit(i)).collect();
    let less = |class: &Class, i: usize| sum(class, &scaled(&surface.unit(i), &(-1).into()));
    let count = |i: usize| (-&surface.form[i][i]).as_integer().and_then(|count| count.to_u64());
    if surface.shape == Shape::Ruled {
        classes.extend((2..surface.rank()).filter(|&i| count(i) == Some(1)).map(|i| less(&surface.unit(1), i)));
        return classes;
    }
    for (i, points) in (1..surface.rank()).filter_map(|i| Some((i, count(i)?))) {
        // The least degree t with (t + 1)(t + 2)/2 > points.
        let degree = ((8 * u128::from(points) + 1).isqrt() as u64 - 1) / 2;
        let through = less(&scaled(&surface.unit(0), &degree.into()), i);
        classes.extend((1..i).filter(|&j| with_pairs && points == 1 && count(j) == Some(1)).map(|j| less(&through, j)));
        classes.push(through);
    }
    classes
}

/// The classes, if no parameter occurs in them.
fn numbers(classes: &[Class]) -> Option<Vec<Vec<Int>>> {
    classes.iter().map(|class| Polynomial::as_integers(class)).collect()
}

/// Drops the classes without parameters that the others without parameters imply.
fn prune(classes: &mut Vec<Class>, implied: fn(&[Vec<Int>], &[Int]) -> bool) {
    let mut plain: Vec<Option<Vec<Int>>> = classes.iter().map(|class| Polynomial::as_integers(class)).collect();
    for i in (0..classes.len()).rev() {
        let own = plain.remove(i);
        if own.as_ref().is_some_and(|own| implied(&plain.iter().flatten().cloned().collect::<Vec<_>>(), own)) {
            classes.remove(i);
        } else {
            plain.insert(i, own);
        }
    }
}

fn is_in_cone(generators: &[Vec<Int>], class: &[Int]) -> bool {
    Simplex::new(generators, class).is_ok()
}

/// Whether the generators are a basis of the lattice, and the inequalities imply those of their cone. Then no
/// effective class is missing.
fn cuts_out(necessary: &[Class], effective: &[Class]) -> bool {
    let Some((necessary, effective)) = numbers(necessary).zip(numbers(effective)) else { return false };
    SquareSolver::new(effective[0].len(), &effective).is_some_and(|solver| {
        solver.equations.is_empty()
            && solver.denominator.is_one()
            && solver.duals.iter().all(|dual| is_in_cone(&necessary, dual))
    })
}
