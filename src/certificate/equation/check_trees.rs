//! Checks that the nodes of a level part all of its roots, and builds their arcs.
//!
//! On the arc `z = φ(s) + t·s^q`, the initial form of a polynomial has, as its degree in `t`, the number of roots that
//! agree with `φ` below `s^q`. So a node after a root of multiplicity `m` has skipped nothing if its forms have the
//! degree `m`. A tree is whole once each multiple root has such a node.
//!
//! Over `x = s`, the form of `y^2 - x^3` at the slope 0 is `t^2`, so the root 0 is double. At the slope 3/2 it is
//! `t^2 - 1`, which has the degree 2 and no multiple root. At the slope 2 it would have the degree 0, and be refused.

use std::collections::BTreeMap;
use std::rc::Rc;

use num_traits::{One, Zero};

use super::check_projection::Stage;
use super::forms::{Form, are_separable};
use super::layout::Node;
use crate::algebra::Polynomial;
use crate::base::{Context, Limits, Result};
use crate::certificate::flaw::{ensure, flaw};
use crate::certificate::notation::{Notation, read_rational};
use crate::exact::{Int, Rational, ratio};
use crate::valuation::arcs::{GenericArc, Ring, Series, Slope, Z};
use crate::valuation::projection::Substitution;

/// Orders stay below this, so that sums of a few of them fit a word.
const HIGHEST_ORDER: u64 = 1 << 60;

/// A valuation that the next level, or the recursion, has to use.
pub struct Divisor {
    pub arc: GenericArc,
    pub log_discrepancy: u64,
    /// On each factor of the level.
    pub orders: Vec<u64>,
}

/// On the first level, only valuations with `A <= bound·Σ weight·order` matter.
pub struct Reach<'a> {
    pub weights: &'a [Rational],
    pub bound: &'a Rational,
}

impl Reach<'_> {
    pub fn weighted(&self, amounts: &[u64]) -> Rational {
        let terms = self.weights.iter().zip(amounts).filter(|(_, amount)| **amount > 0);
        terms.map(|(weight, &amount)| weight * Int::from(amount)).sum()
    }

    /// Each unit of order beyond a node adds 1 to `A`, and at most one to the order for each root that is followed.
    fn ends_at(&self, node: &Divisor, roots: &[u64]) -> bool {
        let slack = ratio(node.log_discrepancy, 1) - self.bound * self.weighted(&node.orders);
        let gain = Rational::one() - self.bound * self.weighted(roots);
        slack >= Rational::zero() && gain >= Rational::zero() && slack + gain > Rational::zero()
    }
}

/// Roots that agree so far: an arc with `Z` in the level's variable, and the valuation that takes `Z` as general.
#[derive(Clone)]
struct Cluster {
    start: Rc<Divisor>,
    /// For each factor, its roots in the cluster.
    roots: Vec<u64>,
}

/// A multiple root: the position of its node, and its position in that node's list. `None` is the root 0.
type Root = (usize, Option<usize>);

/// A multiple root that still needs its node.
struct Open {
    cluster: Cluster,
    /// The next slope must be above this.
    slope: Rational,
    /// For each factor, its roots that are left.
    left: Vec<u64>,
}

/// A node whose arc and forms are known, and whose roots are still to be checked.
struct Branching<'a> {
    position: usize,
    divisor: Divisor,
    cluster: &'a Cluster,
    slope: Slope,
    /// One for each factor.
    forms: Vec<Form>,
}

pub struct Forest<'a> {
    ring: &'a Ring,
    stage: &'a Stage,
    /// Present on the first level.
    reach: Option<&'a Reach<'a>>,
    limits: &'a Limits,
    open: BTreeMap<Root, Open>,
    /// By the position of their nodes.
    divisors: BTreeMap<usize, Divisor>,
}

impl<'a> Forest<'a> {
    pub fn new(ring: &'a Ring, stage: &'a Stage, reach: Option<&'a Reach<'a>>, limits: &'a Limits) -> Self {
        Self { ring, stage, reach, limits, open: BTreeMap::new(), divisors: BTreeMap::new() }
    }

    /// The level's valuations, from those of the next. `general` is a general point of the next level's space.
    pub fn check(
        mut self,
        nodes: &[Node],
        mut bases: BTreeMap<usize, Divisor>,
        general: &GenericArc,
    ) -> Result<BTreeMap<usize, Divisor>> {
        let mut needs_node = self.stage.needs_node.clone();
        for (position, node) in nodes.iter().enumerate() {
            let checked = match node {
                Node::Along { factor } => self.along(position, *factor, general, &mut needs_node),
                Node::Over { node, roots } => self.over(position, bases.remove(node), roots),
                Node::After { node, root, slope, roots } => self.after(position, (*node, *root), slope, roots),
            };
            checked.at(format_args!("nodes[{position}]"))?;
        }
        if let Some(factor) = needs_node.iter().position(|&needed| needed) {
            return Err(flaw(format!("the node along factors[{factor}] is missing")));
        }
        if let Some(base) = bases.keys().next() {
            return Err(flaw(format!("the node over nodes[{base}] of the next level is missing")));
        }
        match self.open.keys().next() {
            Some((node, _)) => Err(flaw(format!("a multiple root of nodes[{node}] has no node after it"))),
            None => Ok(self.divisors),
        }
    }

    fn along(&mut self, position: usize, factor: usize, general: &GenericArc, needs_node: &mut [bool]) -> Result<()> {
        ensure(needs_node.get(factor) == Some(&true), "no such factor needs a node")?;
        needs_node[factor] = false;
        let tower = &general.tower;
        let mut point = general.numerators.clone();
        point[self.stage.variable] = Polynomial::variable(Z);
        point.extend(GenericArc::constants(self.ring).map(Polynomial::variable));
        let equation = tower.normalised(&tower.reduce(self.stage.factors[factor].compose(&point)), Z);
        ensure(are_separable(tower, &[&equation]), "the factor is not square-free")?;

        let arc = general.across_root(self.stage.variable, &equation);
        self.divisors.insert(position, Divisor { arc, log_discrepancy: 1, orders: Vec::new() });
        Ok(())
    }

    fn over(&mut self, position: usize, base: Option<Divisor>, roots: &[String]) -> Result<()> {
        let mut base = base.ok_or_else(|| flaw("no such node of the next level needs one over it"))?;
        base.arc.numerators[self.stage.variable] = Polynomial::variable(Z);
        let slope = Slope::ZERO;
        let arc = base.arc.with_general_root(slope);
        let mut series = Series::new(&arc, self.ring);
        let mut forms = Vec::new();
        for factor in &self.stage.factors {
            forms.push(Form::of(factor, &arc, &mut series, slope, HIGHEST_ORDER)?);
        }
        base.orders = forms.iter().map(|form| form.order).collect();
        let divisor = Divisor { arc, log_discrepancy: base.log_discrepancy, orders: base.orders.clone() };
        let cluster = Cluster { start: base.into(), roots: forms.iter().map(|form| form.zeros).collect() };
        self.branch(Branching { position, divisor, cluster: &cluster, slope, forms }, roots)
    }

    fn after(&mut self, position: usize, root: Root, slope: &str, roots: &[String]) -> Result<()> {
        let open = self.open.remove(&root).ok_or_else(|| flaw("no such root needs a node after it"))?;
        let slope = read_rational(slope).at("slope")?;
        let slope = open.admitted(&slope).ok_or_else(|| flaw("no root can have this slope"))?;
        let cluster = &open.cluster;
        let log_discrepancy = low_enough(slope.weight(cluster.start.log_discrepancy, 1))?;
        let arc = cluster.start.arc.with_general_root(slope);
        let mut series = Series::new(&arc, self.ring);
        let mut forms = Vec::new();
        for (j, factor) in self.stage.factors.iter().enumerate() {
            // The order is highest if all of the factor's roots in the cluster have at least this slope.
            let highest = low_enough(slope.weight(cluster.start.orders[j], cluster.roots[j]))?;
            let form = match cluster.roots[j] {
                0 => Form::constant(highest),
                _ => Form::of(factor, &arc, &mut series, slope, highest)?,
            };
            ensure(form.degree(slope) == open.left[j], "some roots part before this slope")?;
            forms.push(form);
        }
        ensure(forms.iter().any(|form| form.residual.holds(Z)), "no root has this slope")?;
        let divisor = Divisor { arc, log_discrepancy, orders: forms.iter().map(|form| form.order).collect() };
        self.branch(Branching { position, divisor, cluster, slope, forms }, roots)
    }

    /// Checks the list of a node's multiple roots, and opens those that must be followed.
    fn branch(&mut self, node: Branching, roots: &[String]) -> Result<()> {
        let Branching { position, divisor, cluster, slope, mut forms } = node;
        let tower = &cluster.start.arc.tower;
        let roots = Notation::of_roots(tower, self.limits).polynomials(roots, "roots")?;
        let degree: u64 = forms.iter().map(|form| form.degree(slope)).sum();
        // At the slope 0, a root that is a number lies away from the origin.
        let is_distant = |f: &Polynomial| slope == Slope::ZERO && tower.parameters_in(f).is_empty();
        let is_followed = |counts: &[u64]| !self.reach.is_some_and(|reach| reach.ends_at(&divisor, counts));

        // A node at which no roots part gives no valuation.
        let mut is_idle = false;
        for (i, root) in roots.iter().enumerate() {
            let has_plain_lead = root.holds(Z) && !tower.holds_root(&root.leading_coefficient_in(Z));
            ensure(has_plain_lead, &format!("roots[{i}] is constant, or has an algebraic leading coefficient"))?;
            let counts: Vec<u64> = forms.iter_mut().map(|form| form.remove_root(tower, root)).collect();
            let multiplicity: u64 = counts.iter().sum();
            ensure(multiplicity > 1, &format!("roots[{i}] is no multiple root"))?;
            is_idle |= slope != Slope::ZERO && multiplicity == degree;
            if !is_distant(root) && is_followed(&counts) {
                let step = Substitution::towards(slope, tower.adjoin(root, Z));
                let arc = step.move_arc(&cluster.start.arc, self.stage.variable);
                let start = Divisor { arc, log_discrepancy: divisor.log_discrepancy, orders: divisor.orders.clone() };
                let cluster = Cluster { start: start.into(), roots: counts.clone() };
                self.open.insert((position, Some(i)), Open { cluster, slope: Rational::zero(), left: counts });
            }
        }
        let unlisted = forms.iter().map(|form| &form.residual);
        let all: Vec<&Polynomial> = roots.iter().chain(unlisted).filter(|f| f.holds(Z)).collect();
        ensure(all.iter().all(|f| is_distant(f)) || are_separable(tower, &all), "a multiple root is not listed")?;

        // Within a cluster, the roots are followed to the end once the cluster matters.
        let zeros: Vec<u64> = forms.iter().map(|form| form.zeros).collect();
        if zeros.iter().sum::<u64>() > 1 && (slope != Slope::ZERO || is_followed(&zeros)) {
            self.open.insert((position, None), Open { cluster: cluster.clone(), slope: slope.value(), left: zeros });
        }
        if !is_idle {
            self.divisors.insert(position, divisor);
        }
        Ok(())
    }
}

impl Open {
    /// The slope, if some of the roots could have it. Its denominator is the number of conjugates of such a root.
    fn admitted(&self, value: &Rational) -> Option<Slope> {
        let slope = Slope { a: value.numer().to_u64()?, b: value.denom().to_u64()? };
        (*value > self.slope && slope.b <= self.left.iter().sum()).then_some(slope)
    }
}

fn low_enough(order: u128) -> Result<u64> {
    u64::try_from(order).ok().filter(|&order| order < HIGHEST_ORDER).ok_or_else(|| flaw("an order is too high"))
}
