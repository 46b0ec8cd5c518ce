//! Surfaces that point blow-ups resolve.
//!
//! After a point is blown up, the strict transform cuts the new plane in its tangent cone. Only where that curve is
//! singular, or touches an older component, can normal crossings fail. If there are finitely many such points, they are
//! blown up in turn. If there is a curve of them, the input is refused.
//!
//! One blow-up resolves `x² + y² + z² + x³`. The tangent cone of `x² + y³ + z⁴` is a double line, so that is refused.

use super::ScriptFile;
use super::interpolation::{BlownUpPlane, Planes};
use super::script::{BlowUp, Centre};
use super::singular::{Excess, SingularPoints, abridged};
use crate::algebra::{Polynomial, Splits, square_free_parts};
use crate::base::{Error, Limit, Limits, Remedy, Result};

use crate::lattice::resolve::Resolved;
use crate::lattice::resolve::names::exceptional_name;
use crate::lattice::resolve::points::{Attempt, COORDINATES, Centres, Chain, Direction, Site, Transform, Walk};

/// How long point blow-ups go on, before the singularity is taken not to be isolated.
#[derive(Clone, Copy)]
pub enum Patience {
    Short,
    Long,
}

/// The blow-ups in a row that a short patience allows.
const SHORT_DEPTH: u64 = 4;
/// The terms of strict transforms that it allows.
const SHORT_BUDGET: u64 = 3_000;
/// A long patience allows this many blow-ups in a row, beyond the square of the degree.
const SPARE_DEPTH: u64 = 16;
/// One chain of blow-ups may take only one in so many of the components that the limit allows.
const COMPONENTS_PER_DEPTH: u64 = 4;

pub fn needs_curve(curve: &str) -> Error {
    Error::unsupported(format!("{curve} would have to be blown up, and only points are blown up from an equation"))
        .with_remedy(Remedy::WriteScript)
}

struct SurfaceCentres<'a> {
    points: SingularPoints,
    variables: &'a [String],
    /// Blow-ups in a row beyond which the singularity is taken not to be isolated.
    patience: usize,
    /// Terms of strict transforms that may still be computed.
    budget: u64,
    /// For each site, the number of singular points in the chain that leads to it.
    depths: Vec<usize>,
}

impl SurfaceCentres<'_> {
    fn has_given_up(&self) -> bool {
        self.budget == 0 || self.depths.last().is_some_and(|&depth| depth > self.patience)
    }
}

impl Centres for SurfaceCentres<'_> {
    /// The divisor has simple normal crossings where the strict transform is absent, or its equation is a coordinate
    /// together with those of the exceptional components.
    fn is_bad(&mut self, site: &Site, transforms: &[Transform]) -> Attempt<bool> {
        if site.orders[0] != 1 {
            return Ok(site.orders[0] > 1);
        }
        let off_exceptional =
            |form: Polynomial| form.filter(|term| (0..3).all(|j| site.on[j].is_none() || term.exponent(j) == 0));
        Ok(site.direction.tower.is_zero(&transforms[0].initial_forms(1).map(off_exceptional).sum())?)
    }

    fn suspects(
        &mut self,
        index: usize,
        site: &Site,
        transforms: &[Transform],
        splits: &Splits,
    ) -> Attempt<Vec<Direction>> {
        let name = exceptional_name(index);
        self.depths.truncate(index);
        self.depths.push(site.parent.map_or(0, |parent| self.depths[parent] + 1));
        self.budget = self.budget.saturating_sub(transforms[0].terms() as u64);
        if self.has_given_up() {
            return Err(Error::unsupported("the point blow-ups do not end").into());
        }
        let form: Polynomial = transforms[0].initial_forms(site.orders[0]).sum();
        let marked = [0, 1, 2].map(|j| site.on[j].is_some());
        let curve = match self.points.find(&form, &site.direction.tower, marked, splits)? {
            Ok(points) => return Ok(points),
            Err(Excess::Line(j)) => format!(
                "the line in which {name} meets {}, which lies on the strict transform,",
                exceptional_name(site.on[j].unwrap_or(0))
            ),
            Err(Excess::Repeated) => {
                let repeated = (form.width() <= COORDINATES).then(|| square_free_parts(&form).pop()).flatten();
                let chart = if index == 0 { "" } else { " (in the coordinates of its chart)" };
                let equation =
                    repeated.map_or(String::new(), |(part, _)| format!(" {}{chart}", abridged(&part, self.variables)));
                format!("the curve{equation} on {name}, a multiple component of the strict transform's trace,")
            }
        };
        Err(needs_curve(&curve).into())
    }
}

/// Resolves `f^exponent`, for a square-free `f`.
pub(super) fn resolve(
    f: &Polynomial,
    exponent: u64,
    variables: &[String],
    patience: Patience,
    limits: &Limits,
) -> Result<Option<Resolved>> {
    let depth = match patience {
        Patience::Short => SHORT_DEPTH,
        Patience::Long => f.degree(3).saturating_pow(2).saturating_add(SPARE_DEPTH),
    };
    let budget = match patience {
        Patience::Short => SHORT_BUDGET,
        Patience::Long => limits.get(Limit::Terms).saturating_mul(2),
    };
    let patience = depth.min(limits.get(Limit::Components) / COMPONENTS_PER_DEPTH) as usize;
    let mut centres =
        SurfaceCentres { points: SingularPoints::default(), variables, patience, budget, depths: Vec::new() };
    let mut walk = Walk::new(limits);
    let ended = walk.settle(|walk| walk.descend(&mut centres, Direction::origin(3), &[vec![f.clone()]]));
    if centres.has_given_up() {
        return Ok(None);
    }
    ended?;
    let sites = walk.sites;

    let mut steps = Vec::new();
    for (index, site) in sites.iter().enumerate() {
        let mut on: Vec<usize> = site.proximate().collect();
        on.sort_unstable();
        steps.push(BlowUp::numbered(
            index,
            Centre::Point,
            on.into_iter(),
            &site.direction.tower.degree(),
            &site.orders,
        ));
    }
    let script = ScriptFile::of_divisor(&[exponent], steps);
    let geometry = Planes { first: 1, planes: planes_of(&sites), sites: sites.clone() };
    Ok(Some(Resolved {
        model: script.template(limits)?.instantiate(&[])?,
        geometry: Some(Box::new(geometry)),
        factors: vec![f.clone()],
        chain: Some(Chain { sites, weak_generators: vec![1.into()] }),
        script: Some(script),
    }))
}

/// The exceptional plane of each site, with the later sites that lie on it.
fn planes_of(sites: &[Site]) -> Vec<BlownUpPlane> {
    let mut planes: Vec<BlownUpPlane> =
        sites.iter().map(|site| BlownUpPlane::new(site.direction.tower.clone())).collect();
    for (index, site) in sites.iter().enumerate() {
        for host in site.proximate() {
            let mut root = index;
            while sites[root].parent != Some(host) {
                root = sites[root].parent.expect("a point of a component descends from a point found on it");
            }
            let plane = &mut planes[host];
            plane.add(sites, index, root, sites[root].direction.homogeneous_coordinates(), plane.len() + 1);
        }
    }
    planes
}
