//! The model of a toric resolution.

use std::collections::{BTreeMap, BTreeSet};

use nalgebra::DMatrix;

use super::fan::Fan;
use crate::base::{Limit, Limits, Result, deadline};
use crate::exact::{Int, vector};
use crate::model::{Component, Kind, LogResolution, Model, PicardLattice};
use crate::resolve::exceptional_name;

/// The components are the strict transform if there is one, the coordinate hyperplanes, then the other rays.
pub(super) fn build(
    fan: &Fan,
    multiplicities: &[Int],
    variables: &[String],
    kind: Kind,
    strict: bool,
    limits: &Limits,
) -> Result<LogResolution> {
    let (n, offset) = (variables.len(), usize::from(strict));
    let name = |ray: usize| if ray < n { format!("D_{}", variables[ray]) } else { exceptional_name(ray - n) };
    let mut containing = vec![Vec::new(); fan.rays.len()];
    fan.cones.iter().enumerate().for_each(|(index, cone)| cone.iter().for_each(|&ray| containing[ray].push(index)));

    let mut components: Vec<Component> = strict.then(|| Component::affine("D", Int::ONE)).into_iter().collect();
    for (index, ray) in fan.rays.iter().enumerate() {
        deadline::tick();
        let mut component =
            Component { ray: Some(ray.clone()), ..Component::affine(name(index), multiplicities[index].clone()) };
        if index >= n {
            let star = fan.star(index, &containing[index]);
            let (basis, classes) = classes(fan, &star);
            limits.check(Limit::Rank, basis.len(), "basis vectors in a Picard lattice")?;
            let mut lattice = PicardLattice::new(basis.iter().map(|&ray| name(ray).to_lowercase()).collect());
            if crate::model::json::repeated(lattice.basis.iter().map(String::as_str)).is_some() {
                lattice.basis = basis.iter().map(|&ray| name(ray)).collect();
            }
            let neighbours: BTreeSet<&Vec<Int>> =
                classes.iter().filter(|(ray, _)| **ray != index).map(|(_, class)| class).collect();
            lattice.effective = neighbours.into_iter().rev().cloned().collect();
            lattice.complete = true;
            component.compact = ray.iter().all(Int::is_positive);
            if component.compact && n <= 3 {
                lattice.form =
                    Some(if n == 2 { DMatrix::identity(1, 1) } else { surface_form(fan, index, &star, &basis) });
                lattice.chi = Some(Int::ONE);
            }
            let mut transform = vector::zeros(basis.len());
            classes
                .iter()
                .for_each(|(&ray, class)| vector::add_multiple(&mut transform, &-&multiplicities[ray], class));
            let shifted = classes.into_iter().map(|(ray, class)| (ray + offset, class));
            lattice.restrictions = strict
                .then_some((0, transform))
                .into_iter()
                .chain(shifted)
                .filter(|(_, c)| !vector::is_zero(c))
                .collect();
            component.discrepancy = (ray.iter().sum::<Int>() - Int::ONE).into();
            component.picard = Some(lattice);
        }
        components.push(component);
    }
    LogResolution::new(Model { principal_fibre: fan.principalises_origin(), ..Model::new(n, kind, components) })
}

/// A basis of the Picard group, and the class of each ray of the star in it. The rays off one cone are the basis; the
/// characters dual to that cone give the classes of its own rays.
fn classes(fan: &Fan, star: &BTreeSet<Vec<usize>>) -> (Vec<usize>, BTreeMap<usize, Vec<Int>>) {
    let chart = star.first().expect("a ray lies in a cone");
    let basis: Vec<usize> = star
        .iter()
        .flatten()
        .copied()
        .filter(|ray| !chart.contains(ray))
        .collect::<BTreeSet<_>>()
        .into_iter()
        .collect();
    let solver = fan.solver(chart);
    let class =
        |dual: &Vec<Int>| basis.iter().map(|&ray| -(vector::dot(dual, &fan.rays[ray]) / &solver.denominator)).collect();
    let own = chart.iter().copied().zip(solver.duals.iter().map(class));
    let classes = own.chain(basis.iter().enumerate().map(|(i, &ray)| (ray, vector::unit(basis.len(), i)))).collect();
    (basis, classes)
}

/// On a toric surface neighbouring curves meet once, and `before + after = -(C²)·ray` modulo the surface's own ray.
fn surface_form(fan: &Fan, own: usize, star: &BTreeSet<Vec<usize>>, basis: &[usize]) -> DMatrix<Int> {
    let beside = |ray: usize| -> Vec<usize> {
        star.iter()
            .filter(|cone| cone.contains(&ray))
            .flatten()
            .copied()
            .filter(|&other| other != ray && other != own)
            .collect()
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
