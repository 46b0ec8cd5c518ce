//! Effective and nef classes on a script's components, as far as they can be proved.
//!
//! The other components cut out effective classes, and a count of constants gives more. An irreducible curve with
//! `C² >= 0` is nef, and each nef class is a necessary inequality. The generators are complete if they are a basis, and
//! those inequalities cut out their cone.
//!
//! On the plane blown up in one point, `e` and `l - e` are effective, and `l` and `l - e` are nef. So it is complete.

use nalgebra::DMatrix;
use num_traits::One;

use super::builder::Builder;
use super::script::Declared;
use super::surface::{Class, Shape, Surface, WEAK, difference, scaled, sum};
use crate::algebra::{Polynomial, gcd};
use crate::base::{Context, Result};
use crate::exact::{Int, Simplex, SquareSolver, vector};
use crate::lattice::effectivity::is_sum;
use crate::lattice::model::{ClassText, PicardLattice};

/// On a larger lattice only the classes whose number is linear in the rank are derived, and none is pruned.
const SMALL_RANK: usize = 8;
/// Nef classes beyond which no more are derived.
const MOST_NEF: usize = 60;
/// How often each negative curve is used to derive more, on a small lattice.
const NEF_ROUNDS: usize = 2;

impl Builder<'_> {
    /// The double curves on a component that are irreducible, or orbits of disjoint irreducible curves.
    fn double_curves(&self, on: usize) -> Vec<Class> {
        let mut curves = Vec::new();
        for (&other, class) in &self.surfaces[&on].restrictions {
            if other != on && other != WEAK && self.meet_connectedly(on, other) {
                curves.push(class.clone());
            }
        }
        curves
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
        for _ in 0..rounds {
            for (curve, square) in curves.iter().zip(&squares) {
                if nef.len() >= MOST_NEF || !self.is_nonnegative(&-square) {
                    continue;
                }
                for known in 0..nef.len() {
                    let degree = surface.product(&nef[known], curve);
                    let class = sum(&scaled(&nef[known], &-square), &scaled(curve, &degree));
                    add_new(&mut nef, self.shortened(class));
                }
            }
        }
        nef
    }

    /// Divides out a common factor that is proved positive.
    fn shortened(&self, class: Class) -> Class {
        let factor = match Polynomial::as_integers(&class) {
            Some(integers) => Some(vector::content(&integers).into()),
            None => gcd(&class),
        };
        let Some(factor) = factor.filter(|factor| self.is_nonnegative(&(factor - Polynomial::one()))) else {
            return class;
        };
        class.iter().map(|x| x.divided_by(&factor)).collect::<Option<Class>>().unwrap_or(class)
    }

    /// The finished lattice of an exceptional component.
    pub(super) fn lattice(&self, index: usize) -> Result<PicardLattice<Polynomial>> {
        let surface = &self.surfaces[&index];
        let name = self.name(index);
        let restrictions =
            surface.restrictions.iter().filter(|(i, _)| **i != WEAK).map(|(&i, class)| (i, class.clone())).collect();
        let bare = PicardLattice { restrictions, ..PicardLattice::new(surface.basis.clone()) };
        if surface.shape == Shape::Fibre {
            return Ok(PicardLattice { effective: vec![surface.unit(0)], complete: true, ..bare });
        }
        let declared = self.script.cones.0.iter().find(|(other, _)| other == name);
        let declared = declared.map_or_else(Declared::default, |(_, facts)| facts.clone());
        let read = |key: &str, classes: &[ClassText]| {
            let class =
                |(i, class)| self.reader.class(class, &surface.basis).at(format_args!("cones.{name}.{key}[{i}]"));
            classes.iter().enumerate().map(class).collect::<Result<Vec<Class>>>()
        };
        let curves = [self.double_curves(index), read("curves", &declared.curves)?].concat();
        let small = surface.rank() <= SMALL_RANK;
        let rounds = if small { NEF_ROUNDS } else { 0 };
        let nef = [self.nef_from(surface, &curves, rounds), read("nef", &declared.nef)?].concat();
        let mut necessary = Vec::new();
        for class in nef.iter() {
            add_new(&mut necessary, self.shortened(surface.paired(class)));
        }
        let mut effective = Vec::new();
        let others = surface.restrictions.iter().filter(|(i, _)| **i != index).map(|(_, class)| class.clone());
        let listed = [curves, read("effective", &declared.effective)?, evident_classes(surface), others.collect()];
        for class in listed.into_iter().flatten() {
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
fn evident_classes(surface: &Surface) -> Vec<Class> {
    let rank = surface.rank();
    let less = |class: &Class, i: usize| difference(class, &surface.unit(i));
    // The number of points that a basis vector stands for, unless it depends on a parameter.
    let count = |i: usize| (-&surface.form[i][i]).as_integer().and_then(|count| count.to_u64());
    if surface.shape == Shape::Ruled {
        let mut classes: Vec<Class> = (1..rank).map(|i| surface.unit(i)).collect();
        let fibre = surface.unit(1);
        classes.extend((2..rank).filter(|&i| count(i) == Some(1)).map(|i| less(&fibre, i)));
        return classes;
    }
    let mut classes: Vec<Class> = (0..rank).map(|i| surface.unit(i)).collect();
    for i in 1..rank {
        let Some(points) = count(i) else { continue };
        // The least degree t with (t + 1)(t + 2)/2 > points.
        let degree = ((8 * u128::from(points) + 1).isqrt() as u64 - 1) / 2;
        let through = less(&scaled(&surface.unit(0), &degree.into()), i);
        if points == 1 && rank <= SMALL_RANK {
            // The lines through two points.
            classes.extend((1..i).filter(|&j| count(j) == Some(1)).map(|j| less(&through, j)));
        }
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
