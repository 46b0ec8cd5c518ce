//! Lifting: the valuations over one of the level below, by Newton and Puiseux.
//!
//! Over a valuation of the base, the roots of a level's polynomials form a tree. There is a valuation wherever two or
//! more of them part.

use super::edges::{Edge, edges};
use super::relevance::Relevance;
use std::collections::BTreeMap;
use std::rc::Rc;

use num_traits::Zero;

use super::germ::{EXACT, Germ};
use super::levels::{Level, Scope};
use super::record::{Node, Place};
use super::roots::multiple_roots;
use super::substitution::Substitution;
use crate::algebra::{Fraction, Monomial, Polynomial};
use crate::exact::{Int, Rational, ratio};
use crate::valuation::arcs::{GenericArc, Ring, S, Series, Z, checked_order};

/// The first precision in `s` that is tried.
const FIRST_MARGIN: u64 = 6;

/// A valuation of the variables of the first few levels. The other coordinates of its arc are zero.
pub struct Lifted {
    pub arc: GenericArc,
    /// 0 for the trivial valuation.
    pub log_discrepancy: u64,
    /// Its orders on the polynomials of the last of those levels.
    pub orders: Vec<u64>,
    /// The position of its node. The trivial valuation has none, and says 0.
    pub node: usize,
}

/// Roots that agree so far.
struct Cluster {
    /// Its coordinate in the level's variable holds `Z`.
    arc: GenericArc,
    /// Those of the valuation that has a transcendental for `Z`.
    log_discrepancy: u64,
    orders: Vec<u64>,
    /// Of the polynomials that have a root here, with their positions.
    germs: Vec<(usize, Germ)>,
    /// The precision that a germ is given, at most.
    margin: u64,
    path: Option<Rc<Path>>,
    /// The node that it comes after, and which of its roots it follows.
    after: (usize, Option<usize>),
}

/// The steps that led to a cluster, the last first.
struct Path {
    step: Substitution,
    /// The power of `s` that the step took out of each polynomial that has a root in the cluster.
    orders: BTreeMap<usize, u64>,
    before: Option<Rc<Path>>,
}

impl Drop for Path {
    /// A long path must not be freed by recursion.
    fn drop(&mut self) {
        while let Some(mut before) = self.before.take().and_then(Rc::into_inner) {
            self.before = before.before.take();
        }
    }
}

pub struct Lifter<'a> {
    pub ring: &'a Ring,
    pub scope: Scope,
    pub level: &'a Level,
    /// Those of each polynomial, in the level's variable. At the top level some polynomials may be free of it.
    pub coefficients: Vec<BTreeMap<u64, Polynomial>>,
    /// Present at the top level.
    pub relevance: Option<Relevance>,
    pub found: Vec<Lifted>,
    pub nodes: Vec<Node>,
}

impl Lifter<'_> {
    /// Adds the valuations over `base` to those that were found.
    pub fn lift(&mut self, base: &Lifted) {
        let (variable, mut series) = (self.level.variable, Series::new(&base.arc, self.ring));
        let mut arc = base.arc.clone();
        arc.numerators[variable] = Polynomial::variable(Z);
        let log_discrepancy = base.log_discrepancy;
        let (orders, germs, after) = (Vec::new(), Vec::new(), (self.nodes.len(), None));
        let mut all = Cluster { arc, log_discrepancy, orders, germs, margin: FIRST_MARGIN, path: None, after };
        if log_discrepancy == 0 {
            return self.lift_trivial(&all, &mut series);
        }

        // Where no coordinate has two terms, nothing has to be multiplied out, and nothing is worth dropping.
        let precision = if base.arc.numerators.iter().all(|x| x.len() <= 1) { EXACT } else { 1 };
        all.germs = self.coefficients.iter().map(|f| Germ::on_arc(f, &mut series, precision)).enumerate().collect();
        all.orders = all.germs.iter().map(|(_, germ)| germ.order).collect();
        self.note(&all, (0, 1), all.orders.clone());

        // Over the origin a root of order 0 matters only if it varies. Its centre is then the whole axis.
        let only_zero = self.scope == Scope::Origin && self.level.regular && base.arc.is_compact();
        let at_start: Vec<Polynomial> = all.germs.iter().map(|(_, germ)| germ.f.coefficient_of(S, 0)).collect();
        let others: Vec<Polynomial> = at_start.iter().map(|f| f.over(&Monomial::power(Z, f.order_in(Z)))).collect();
        let mut waiting = Vec::new();
        let roots = if only_zero { Vec::new() } else { multiple_roots(&others, &base.arc.tower) };
        for (position, root) in roots.iter().enumerate() {
            let step = Substitution::towards(0, 1, base.arc.tower.adjoin(root, Z));
            waiting.extend(self.descend(&all, (step, position), all.orders.clone(), |_| true));
        }
        // Roots that are all numbers lie away from the origin, and need no record.
        let is_constant =
            |f: &Polynomial| base.arc.tower.parameters_in(&base.arc.tower.without_content(f, Z)).is_empty();
        let are_distant = !roots.is_empty() && waiting.is_empty() && others.iter().all(is_constant);
        self.nodes.push(Node { place: Place::Over(base.node), roots: if are_distant { Vec::new() } else { roots } });
        all.germs.retain(|(_, germ)| germ.roots() > 0);
        waiting.push(all);
        while let Some(cluster) = waiting.pop() {
            self.explore(cluster, &mut series, &mut waiting);
        }
    }

    /// Over the trivial valuation stand the trivial one again, and the order along each branch.
    fn lift_trivial(&mut self, all: &Cluster, series: &mut Series) {
        if self.relevance.is_some() {
            return;
        }
        self.note(all, (0, 1), Vec::new());
        for (position, branch) in self.level.branches.iter().enumerate() {
            let equation = Germ::on_arc(&branch.by_powers_of(self.level.variable), series, EXACT).f;
            let Fraction { tower, numerator, denominator } =
                all.arc.tower.adjoin(&all.arc.tower.normalised(&equation, Z), Z);
            let mut arc = GenericArc { tower, ..all.arc.clone() };
            arc.numerators[self.level.variable] = numerator + Polynomial::variable(S);
            arc.denominators[self.level.variable] = denominator;
            self.found.push(Lifted { arc, log_discrepancy: 1, orders: Vec::new(), node: self.nodes.len() });
            self.nodes.push(Node { place: Place::Along(position), roots: Vec::new() });
        }
    }

    /// Records the valuation `Z = t·s^(a/b)` of a cluster, unless it is irrelevant. Its node comes next.
    fn note(&mut self, cluster: &Cluster, (a, b): (u64, u64), orders: Vec<u64>) {
        let log_discrepancy = checked_order(u128::from(cluster.log_discrepancy) * u128::from(b) + u128::from(a));
        let mut value = Rational::zero();
        if let Some(relevance) = &self.relevance {
            let rate = relevance.rate(&orders);
            if &relevance.bound * &rate < Int::from(log_discrepancy).into() {
                return;
            }
            value = rate.recip() * Int::from(log_discrepancy);
        }
        let arc = cluster.arc.with_general_root(a, b);
        if let Some(relevance) = self.relevance.as_mut().filter(|relevance| relevance.falling)
            && (self.scope == Scope::Everywhere || arc.is_compact())
        {
            relevance.bound = value;
        }
        self.found.push(Lifted { arc, log_discrepancy, orders, node: self.nodes.len() });
    }

    /// Records where the roots of a cluster part, and hands on the smaller clusters.
    fn explore(&mut self, mut cluster: Cluster, series: &mut Series, waiting: &mut Vec<Cluster>) {
        if cluster.germs.iter().map(|(_, germ)| germ.roots()).sum::<u64>() < 2 || self.is_irrelevant(&cluster) {
            return;
        }
        let edges = loop {
            match edges(&cluster.germs) {
                Some(edges) => break edges,
                None => self.refine(&mut cluster, series),
            }
        };
        for Edge { slope: (a, b), spans } in edges {
            let mut orders: Vec<u64> =
                cluster.orders.iter().map(|&order| checked_order(u128::from(order) * u128::from(b))).collect();
            let mut residuals = Vec::new();
            for ((index, germ), &(weight, start, _)) in cluster.germs.iter().zip(&spans) {
                orders[*index] = checked_order(u128::from(orders[*index]) + weight);
                residuals.push(germ.residual((a, b), weight, start));
            }
            let has_root_here = |position: usize| spans[position].1 < spans[position].2;
            let mut smaller = Vec::new();
            let roots = multiple_roots(&residuals, &cluster.arc.tower);
            for (position, root) in roots.iter().enumerate() {
                let step = Substitution::towards(a, b, cluster.arc.tower.adjoin(root, Z));
                smaller.extend(self.descend(&cluster, (step, position), orders.clone(), has_root_here));
            }
            // The roots part unless all that are left go on together.
            let left: u64 = spans.iter().map(|span| span.2).sum();
            if !smaller
                .iter()
                .any(|next: &Cluster| next.germs.iter().map(|(_, germ)| germ.roots()).sum::<u64>() == left)
            {
                self.note(&cluster, (a, b), orders);
            }
            let (node, root) = std::mem::replace(&mut cluster.after, (self.nodes.len(), None));
            self.nodes.push(Node { place: Place::After { node, root, slope: (a, b) }, roots });
            waiting.extend(smaller);
        }
    }

    /// The cluster that a step towards a root of the next node leads to, unless it lies away from the origin.
    fn descend(
        &self,
        cluster: &Cluster,
        (step, root): (Substitution, usize),
        orders: Vec<u64>,
        may_have_root: impl Fn(usize) -> bool,
    ) -> Option<Cluster> {
        let arc = step.move_arc(&cluster.arc, self.level.variable);
        if step.a == 0 && self.scope == Scope::Origin {
            let start = arc.numerators.iter().map(|x| x.coefficient_of(Z, 0)).collect();
            if (GenericArc { numerators: start, ..arc.clone() }).is_plainly_distant() {
                return None;
            }
        }
        let (mut germs, mut taken_out) = (Vec::new(), BTreeMap::new());
        for (_, (index, germ)) in cluster.germs.iter().enumerate().filter(|(position, _)| may_have_root(*position)) {
            let start = germ.after(&step, 1);
            if start.roots() > 0 {
                taken_out.insert(*index, start.order);
                germs.push((*index, if start.precision > 1 { start } else { germ.after(&step, cluster.margin) }));
            }
        }
        let log_discrepancy =
            checked_order(u128::from(cluster.log_discrepancy) * u128::from(step.b) + u128::from(step.a));
        let path = Some(Rc::new(Path { step, orders: taken_out, before: cluster.path.clone() }));
        Some(Cluster {
            arc,
            log_discrepancy,
            orders,
            germs,
            margin: cluster.margin,
            path,
            after: (self.nodes.len(), Some(root)),
        })
    }

    /// Going deeper adds 1 to `A` for each unit of order, and at most the weight of the cluster's roots to the rate.
    fn is_irrelevant(&self, cluster: &Cluster) -> bool {
        let Some(relevance) = &self.relevance else { return false };
        let slack =
            Rational::from(Int::from(cluster.log_discrepancy)) - &relevance.bound * relevance.rate(&cluster.orders);
        let roots = relevance.weighted(cluster.germs.iter().map(|(index, germ)| (*index, germ.roots())));
        let gain = ratio(1, 1) - &relevance.bound * roots;
        let can_matter =
            slack.numer().is_negative() || gain.numer().is_negative() || (slack.is_zero() && gain.is_zero());
        !can_matter
    }

    /// Computes the cluster's germs again, from the base's arc on, with more precision.
    fn refine(&self, cluster: &mut Cluster, series: &mut Series) {
        let inexact = cluster.germs.iter().map(|(_, germ)| germ.precision).filter(|&precision| precision != EXACT);
        let least = inexact.min().unwrap_or(0);
        if least >= cluster.margin / 2 || cluster.path.as_ref().is_some_and(|path| path.before.is_some()) {
            cluster.margin = checked_order(u128::from(least.max(cluster.margin)) * 3 / 2);
        }
        let path: Vec<&Path> = std::iter::successors(cluster.path.as_deref(), |path| path.before.as_deref()).collect();
        for (index, germ) in cluster.germs.iter_mut().filter(|(_, germ)| germ.precision < cluster.margin) {
            let mut needed = vec![cluster.margin];
            for link in &path {
                let before = u128::from(needed[needed.len() - 1]) + u128::from(link.orders[index]);
                needed.push(checked_order(before.div_ceil(link.step.b.into())));
            }
            *germ = Germ::on_arc(&self.coefficients[*index], series, needed[path.len()]);
            for (link, &precision) in path.iter().zip(&needed).rev() {
                *germ = germ.after(&link.step, precision);
            }
        }
    }
}
