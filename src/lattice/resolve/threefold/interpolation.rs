//! Effectivity on a plane blown up in known points: is there a curve of this degree with these multiplicities?
//!
//! The multiplicities are linear conditions on the coefficients of a form. If there are fewer conditions than
//! coefficients, there is a curve. If they have full rank modulo a prime, there is none. Otherwise the kernel is computed
//! exactly. So `l - e1 - e2 - e3` is effective exactly if the three points lie on a line.

use crate::algebra::{Monomial, Polynomial, Tower};
use crate::exact::{Echelon, Int, Modular, vector};
use crate::lattice::effectivity::Geometry;
use crate::lattice::resolve::points::{Site, Vanishing, pull_back};

/// With more unknown coefficients than this, a question stays undecided.
const MOST_UNKNOWNS: u64 = 2_500;
/// The same, where a rank modulo a prime does not settle it.
const MOST_EXACT_UNKNOWNS: usize = 250;

/// A point that was blown up on a plane, perhaps infinitely near to others.
#[derive(Clone)]
struct BasePoint {
    site: usize,
    /// The site of the plane itself that it lies over, and the plane's homogeneous coordinates there.
    root: usize,
    frame: Vec<Polynomial>,
    /// Its coordinate in the Picard lattice.
    column: usize,
    /// The earlier points on whose exceptional curves it lies.
    proximate: Vec<usize>,
}

#[derive(Clone)]
pub(super) struct BlownUpPlane {
    /// The plane stands for a copy at each of this tower's points.
    tower: Tower,
    points: Vec<BasePoint>,
}

/// The planes of a resolution, which are the components from `first` on.
pub(super) struct Planes {
    pub first: usize,
    pub planes: Vec<BlownUpPlane>,
    pub sites: Vec<Site>,
}

impl Geometry for Planes {
    fn is_effective(&self, component: usize, class: &[Int]) -> Option<bool> {
        self.planes.get(component.checked_sub(self.first)?)?.is_effective(&self.sites, class)
    }
}

/// The monomials of a degree in three variables, in increasing order.
fn forms(degree: u64) -> Vec<Monomial> {
    (0..=degree).flat_map(|a| (0..=degree - a).map(move |b| Monomial::new([a, b, degree - a - b]))).collect()
}

impl BlownUpPlane {
    pub fn new(tower: Tower) -> Self {
        Self { tower, points: Vec::new() }
    }

    pub fn len(&self) -> usize {
        self.points.len()
    }

    pub fn add(&mut self, sites: &[Site], site: usize, root: usize, frame: Vec<Polynomial>, column: usize) {
        let position = |earlier: usize| self.points.binary_search_by_key(&earlier, |point| point.site).ok();
        let proximate = sites[site].proximate().filter_map(position).collect();
        self.points.push(BasePoint { site, root, frame, column, proximate });
    }

    /// The conditions that a form has at least these orders along the points' exceptional curves.
    fn conditions(&self, sites: &[Site], orders: &[Int]) -> Option<Vec<Vanishing>> {
        let condition = |(point, order): (&BasePoint, &Int)| {
            let order = order.to_u64()?;
            let images = pull_back(sites, point.root, point.site, point.frame.clone(), order);
            Some(Vanishing::new(images, sites[point.site].direction.tower.clone(), order))
        };
        self.points.iter().zip(orders).filter(|(_, order)| order.is_positive()).map(condition).collect()
    }

    /// How many conditions multiplicities impose on one copy, at most.
    fn length(&self, sites: &[Site], multiplicities: &[Int]) -> Int {
        let length = |(point, b): (&BasePoint, &Int)| {
            sites[point.site].direction.tower.degree() * b * (b + Int::ONE) / Int::new(2)
        };
        self.points.iter().zip(multiplicities).map(length).sum::<Int>() / self.tower.degree()
    }

    /// `None` if the system is too large, or has solutions on some copies only.
    fn is_effective(&self, sites: &[Site], class: &[Int]) -> Option<bool> {
        let degree = &class[0];
        let multiplicities: Vec<Int> = self.points.iter().map(|point| -&class[point.column]).collect();
        let dimension = (degree + Int::ONE) * (degree + Int::new(2)) / Int::new(2);
        if degree.is_negative() {
            return Some(false);
        }
        if dimension > self.length(sites, &multiplicities) {
            return Some(true);
        }
        if dimension * self.tower.degree() > Int::from(MOST_UNKNOWNS) {
            return None;
        }
        // The order of the form along each exceptional curve.
        let mut orders: Vec<Int> = Vec::new();
        for (point, multiplicity) in self.points.iter().zip(multiplicities) {
            orders.push(multiplicity + point.proximate.iter().map(|&earlier| &orders[earlier]).sum::<Int>());
        }
        let scalars = self.tower.basis();
        let unknowns: Vec<Monomial> =
            forms(degree.to_u64()?).iter().flat_map(|form| scalars.iter().map(|scalar| form.times(scalar))).collect();
        let field = Modular::PRIMES[0];
        let mut rows = Vec::new();
        let mut residues = Echelon::new(field, unknowns.len());
        for row in self.conditions(sites, &orders)?.iter_mut().flat_map(|condition| condition.rows(&unknowns)) {
            if residues.insert(field.row(&row)) && residues.is_full() {
                return Some(false);
            }
            rows.push(vector::primitive(row));
        }
        if unknowns.len() > MOST_EXACT_UNKNOWNS {
            return None;
        }
        let solutions = Echelon::of(unknowns.len(), rows).kernel();
        if solutions.is_empty() {
            return Some(false);
        }
        // The solutions' coefficients span an ideal of the tower, which is all of it if every copy has a solution.
        let coefficients = solutions.iter().flat_map(|solution| solution.chunks(scalars.len()).map(<[Int]>::to_vec));
        Echelon::of(scalars.len(), coefficients).is_full().then_some(true)
    }
}
