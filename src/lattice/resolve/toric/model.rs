//! The model of a toric resolution, from a regular fan that refines the normal fan of the Newton polyhedron.
//!
//! A ray `v` has `e = min <v, m>` over the monomials, and `k = |v| - 1`. Its component is compact if `v` is positive. The
//! rays beside it span its Picard group, modulo the divisors of characters, and they generate every effective class.
//!
//! For `(x², y³)`, the ray (3, 2) has `e = 6` and `k = 4`. Its neighbours (2, 1) and (1, 1) add up to it, so `E² = -1`.

use std::collections::{BTreeMap, BTreeSet};

use nalgebra::DMatrix;

use super::fan::Fan;
use crate::algebra::Kind;
use crate::base::{Limit, Limits, Result, deadline};
use crate::exact::{Int, vector};
use crate::lattice::model::json::repeated;
use crate::lattice::model::{Component, LogResolution, Model, PicardLattice};
use crate::lattice::resolve::names::exceptional_name;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Input {
    Monomials,
    /// Its strict transform is a component without a ray.
    Polynomial,
}

/// The components are the strict transform if there is one, the coordinate hyperplanes, then the other rays.
pub(super) fn build(
    fan: &Fan,
    multiplicities: &[Int],
    variables: &[String],
    kind: Kind,
    input: Input,
    limits: &Limits,
) -> Result<LogResolution> {
    let strict = input == Input::Polynomial;
    let n = variables.len();
    let name = |ray: usize| if ray < n { format!("D_{}", variables[ray]) } else { exceptional_name(ray - n) };
    let builder = Builder { fan, multiplicities, names: (0..fan.rays.len()).map(name).collect(), strict, limits };
    let mut containing = vec![Vec::new(); fan.rays.len()];
    for (index, cone) in fan.cones.iter().enumerate() {
        for &ray in cone {
            containing[ray].push(index);
        }
    }

    let mut components = Vec::new();
    if strict {
        components.push(Component::affine("D", Int::ONE));
    }
    for (index, ray) in fan.rays.iter().enumerate() {
        deadline::tick();
        let mut component = Component::affine(name(index), multiplicities[index].clone());
        component.ray = Some(ray.clone());
        if index >= n {
            component.compact = ray.iter().all(Int::is_positive);
            component.discrepancy = (ray.iter().sum::<Int>() - Int::ONE).into();
            component.picard = Some(builder.lattice(index, &fan.star(index, &containing[index]))?);
        }
        components.push(component);
    }
    LogResolution::new(Model { principal_fibre: fan.principalises_origin(), ..Model::new(n, kind, components) })
}

struct Builder<'a> {
    fan: &'a Fan,
    multiplicities: &'a [Int],
    /// Of the rays.
    names: Vec<String>,
    /// Whether a strict transform stands before the rays.
    strict: bool,
    limits: &'a Limits,
}

impl Builder<'_> {
    /// The lattice of an exceptional ray. Its neighbours generate the effective classes.
    fn lattice(&self, own: usize, star: &BTreeSet<Vec<usize>>) -> Result<PicardLattice> {
        let (basis, classes) = classes(self.fan, star);
        self.limits.check(Limit::Rank, basis.len(), "basis vectors in a Picard lattice")?;
        let mut lattice = PicardLattice::new(self.basis_names(&basis));
        let neighbours: BTreeSet<&Vec<Int>> =
            classes.iter().filter(|(ray, _)| **ray != own).map(|(_, class)| class).collect();
        lattice.effective = neighbours.into_iter().rev().cloned().collect();
        lattice.complete = true;
        let ray = &self.fan.rays[own];
        if ray.len() <= 3 && ray.iter().all(Int::is_positive) {
            let form = if ray.len() == 2 { DMatrix::identity(1, 1) } else { surface_form(self.fan, own, star, &basis) };
            lattice.form = Some(form);
            lattice.chi = Some(Int::ONE);
        }
        lattice.restrictions = self.restrictions(basis.len(), classes);
        Ok(lattice)
    }

    /// The rays' names in lower case, unless two would then be the same.
    fn basis_names(&self, basis: &[usize]) -> Vec<String> {
        let names: Vec<String> = basis.iter().map(|&ray| self.names[ray].clone()).collect();
        let lowered: Vec<String> = names.iter().map(|name| name.to_lowercase()).collect();
        if repeated(lowered.iter().map(String::as_str)).is_some() { names } else { lowered }
    }

    /// The classes by component. That of the strict transform makes F restrict to 0.
    fn restrictions(&self, rank: usize, classes: BTreeMap<usize, Vec<Int>>) -> Vec<(usize, Vec<Int>)> {
        let mut restrictions = Vec::new();
        if self.strict {
            let mut transform = vector::zeros(rank);
            for (&ray, class) in &classes {
                vector::add_multiple(&mut transform, &-&self.multiplicities[ray], class);
            }
            restrictions.push((0, transform));
        }
        restrictions.extend(classes.into_iter().map(|(ray, class)| (ray + usize::from(self.strict), class)));
        restrictions.retain(|(_, class)| !vector::is_zero(class));
        restrictions
    }
}

/// A basis of the Picard group, and the class of each ray of the star in it. The rays off one cone are the basis; the
/// characters dual to that cone give the classes of its own rays.
fn classes(fan: &Fan, star: &BTreeSet<Vec<usize>>) -> (Vec<usize>, BTreeMap<usize, Vec<Int>>) {
    let chart = star.first().expect("a ray lies in a cone");
    let others: BTreeSet<usize> = star.iter().flatten().copied().filter(|ray| !chart.contains(ray)).collect();
    let basis = Vec::from_iter(others);
    let solver = fan.solver(chart);
    let mut classes = BTreeMap::new();
    for (&ray, character) in chart.iter().zip(&solver.duals) {
        let coordinate = |&other: &usize| -(vector::dot(character, &fan.rays[other]) / &solver.denominator);
        classes.insert(ray, basis.iter().map(coordinate).collect());
    }
    for (i, &ray) in basis.iter().enumerate() {
        classes.insert(ray, vector::unit(basis.len(), i));
    }
    (basis, classes)
}

/// On a toric surface neighbouring curves meet once, and `before + after = -(C²)·ray` modulo the surface's own ray.
fn surface_form(fan: &Fan, own: usize, star: &BTreeSet<Vec<usize>>, basis: &[usize]) -> DMatrix<Int> {
    let beside = |ray: usize| -> Vec<usize> {
        let cones = star.iter().filter(|cone| cone.contains(&ray));
        cones.flatten().copied().filter(|&other| other != ray && other != own).collect()
    };
    let sides: Vec<Vec<usize>> = basis.iter().map(|&ray| beside(ray)).collect();
    DMatrix::from_fn(basis.len(), basis.len(), |i, j| {
        if i == j {
            -vector::dot(&fan.solver(&[basis[i], own, sides[i][0]]).duals[0], &fan.rays[sides[i][1]])
        } else {
            i32::from(sides[i].contains(&basis[j])).into()
        }
    })
}
