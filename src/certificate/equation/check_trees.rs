//! Checks that the nodes of a level part all of its roots, and builds their arcs.
//!
//! On the arc `z = φ(s) + t·s^q`, the initial form of a polynomial has, as its degree in `t`, the number of roots that
//! agree with `φ` below `s^q`. So a node after a root of multiplicity `m` has skipped nothing if its forms have the
//! degree `m`. A tree is whole once each multiple root has such a node.

use std::collections::BTreeMap;
use std::rc::Rc;

use num_traits::{One, Zero};

use super::check_projection::Stage;
use super::layout::Node;
use crate::algebra::{Fraction, Monomial, Polynomial, Tower};
use crate::base::{Context, Limits, Result};
use crate::certificate::flaw::{ensure, flaw};
use crate::certificate::notation::{Notation, read_rational};
use crate::exact::{Int, Rational, ratio};
use crate::valuation::arcs::{GenericArc, Ring, S, Series, Z};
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

/// A multiple root that still needs its node.
struct Open {
    cluster: Cluster,
    /// The next slope must be above this.
    slope: Rational,
    /// For each factor, its roots that are left.
    left: Vec<u64>,
}

/// A factor's initial form at a node is a unit times `t^zeros·residual(t^b)`.
struct Form {
    zeros: u64,
    residual: Polynomial,
}

pub struct Forest<'a> {
    ring: &'a Ring,
    stage: &'a Stage,
    reach: Option<&'a Reach<'a>>,
    limits: &'a Limits,
    /// By the position of a node, and of the root in its list.
    open: BTreeMap<(usize, Option<usize>), Open>,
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
        let needed = needs_node.get_mut(factor).is_some_and(std::mem::take);
        ensure(needed, "no such factor needs a node")?;
        let (tower, mut point) = (&general.tower, general.numerators.clone());
        point[self.stage.variable] = Polynomial::variable(Z);
        point.extend((0..self.ring.constants()).map(|i| Polynomial::variable(GenericArc::FIRST_GENERATOR + i)));
        let equation = tower.normalised(&tower.reduce(self.stage.factors[factor].compose(&point)), Z);
        ensure(are_separable(tower, &[&equation]), "the factor is not square-free")?;

        let Fraction { tower, numerator, denominator } = tower.adjoin(&equation, Z);
        let mut arc = GenericArc { tower, ..general.clone() };
        arc.numerators[self.stage.variable] = numerator + Polynomial::variable(S);
        arc.denominators[self.stage.variable] = denominator;
        self.divisors.insert(position, Divisor { arc, log_discrepancy: 1, orders: Vec::new() });
        Ok(())
    }

    fn over(&mut self, position: usize, base: Option<Divisor>, roots: &[String]) -> Result<()> {
        let mut base = base.ok_or_else(|| flaw("no such node of the next level needs one over it"))?;
        base.arc.numerators[self.stage.variable] = Polynomial::variable(Z);
        let arc = base.arc.with_general_root(0, 1);
        let (mut series, mut forms) = (Series::new(&arc, self.ring), Vec::new());
        base.orders.clear();
        for factor in &self.stage.factors {
            let (order, form) = initial_form(&mut series, &arc, factor, HIGHEST_ORDER, 1)?;
            base.orders.push(order);
            forms.push(form);
        }
        let node = Divisor { arc, log_discrepancy: base.log_discrepancy, orders: base.orders.clone() };
        let cluster = Cluster { start: base.into(), roots: forms.iter().map(|form| form.zeros).collect() };
        self.branch(position, node, &cluster, (0, 1), forms, roots)
    }

    fn after(&mut self, position: usize, root: (usize, Option<usize>), slope: &str, roots: &[String]) -> Result<()> {
        let open = self.open.remove(&root).ok_or_else(|| flaw("no such root needs a node after it"))?;
        let (start, slope) = (&open.cluster.start, read_rational(slope).at("slope")?);
        let parts = slope.numer().to_u64().zip(slope.denom().to_u64());
        // The denominator is the number of conjugates of a root.
        let is_possible = |&(_, b): &(u64, u64)| slope > open.slope && b <= open.left.iter().sum();
        let (a, b) = parts.filter(is_possible).ok_or_else(|| flaw("no root can have this slope"))?;
        let at_most = |order: u64, roots: u64| {
            let total = Int::from(b) * Int::from(order) + Int::from(a) * Int::from(roots);
            total.to_u64().filter(|&total| total < HIGHEST_ORDER).ok_or_else(|| flaw("an order is too high"))
        };

        let (log_discrepancy, arc) = (at_most(start.log_discrepancy, 1)?, start.arc.with_general_root(a, b));
        let (mut series, mut orders, mut forms) = (Series::new(&arc, self.ring), Vec::new(), Vec::new());
        for (j, factor) in self.stage.factors.iter().enumerate() {
            let highest = at_most(start.orders[j], open.cluster.roots[j])?;
            let (order, form) = match open.cluster.roots[j] {
                0 => (highest, Form { zeros: 0, residual: Polynomial::one() }),
                _ => initial_form(&mut series, &arc, factor, highest, b)?,
            };
            ensure(form.zeros + b * form.residual.degree_in(Z) == open.left[j], "some roots part before this slope")?;
            orders.push(order);
            forms.push(form);
        }
        ensure(forms.iter().any(|form| form.residual.holds(Z)), "no root has this slope")?;
        self.branch(position, Divisor { arc, log_discrepancy, orders }, &open.cluster, (a, b), forms, roots)
    }

    /// Checks the list of a node's multiple roots, and opens those that must be followed.
    fn branch(
        &mut self,
        position: usize,
        node: Divisor,
        cluster: &Cluster,
        (a, b): (u64, u64),
        forms: Vec<Form>,
        roots: &[String],
    ) -> Result<()> {
        let tower = &cluster.start.arc.tower;
        let (zeros, mut rests): (Vec<u64>, Vec<Polynomial>) =
            forms.into_iter().map(|form| (form.zeros, form.residual)).unzip();
        let total: u64 = zeros.iter().zip(&rests).map(|(zeros, rest)| zeros + b * rest.degree_in(Z)).sum();
        // At the slope 0, a root that is a number lies away from the origin.
        let is_distant = |f: &Polynomial| a == 0 && tower.parameters_in(f).is_empty();
        let is_followed = |counts: &[u64]| !self.reach.is_some_and(|reach| reach.ends_at(&node, counts));
        let (roots, mut stay_together) = (Notation::of_roots(tower, self.limits).polynomials(roots, "roots")?, false);

        for (i, root) in roots.iter().enumerate() {
            let has_plain_lead = root.holds(Z) && !tower.holds_root(&root.leading_coefficient_in(Z));
            ensure(has_plain_lead, &format!("roots[{i}] is constant, or has an algebraic leading coefficient"))?;
            let counts: Vec<u64> = rests.iter_mut().map(|rest| divide_repeatedly(tower, rest, root)).collect();
            ensure(counts.iter().sum::<u64>() > 1, &format!("roots[{i}] is no multiple root"))?;
            stay_together |= a > 0 && counts.iter().sum::<u64>() == total;
            if !is_distant(root) && is_followed(&counts) {
                let substitution = Substitution::towards(a, b, tower.adjoin(root, Z));
                let arc = substitution.move_arc(&cluster.start.arc, self.stage.variable);
                let start = Divisor { arc, log_discrepancy: node.log_discrepancy, orders: node.orders.clone() };
                let cluster = Cluster { start: start.into(), roots: counts.clone() };
                self.open.insert((position, Some(i)), Open { cluster, slope: Rational::zero(), left: counts });
            }
        }
        let all: Vec<&Polynomial> = roots.iter().chain(&rests).filter(|f| f.holds(Z)).collect();
        ensure(all.iter().all(|f| is_distant(f)) || are_separable(tower, &all), "a multiple root is not listed")?;

        // Within a cluster, the roots are followed to the end once the cluster matters.
        if zeros.iter().sum::<u64>() > 1 && (a > 0 || is_followed(&zeros)) {
            self.open.insert((position, None), Open { cluster: cluster.clone(), slope: ratio(a, b), left: zeros });
        }
        if !stay_together {
            self.divisors.insert(position, node);
        }
        Ok(())
    }
}

/// The order of a factor on a node's arc, and its initial form. The arc's last generator is `t`.
fn initial_form(
    series: &mut Series,
    arc: &GenericArc,
    factor: &Polynomial,
    highest: u64,
    b: u64,
) -> Result<(u64, Form)> {
    let order =
        series.order_below(factor, highest + 1).ok_or_else(|| flaw("a factor vanishes too highly on its arc"))?;
    let (tower, t) = (&arc.tower, arc.tower.next_variable() - 1);
    let form = series.coefficient(factor, order, &series.clearing([factor]));
    let zeros = form.order_in(t);
    let in_root = |m: &Monomial| Some(m.with(t, 0).with(Z, (m.exponent(t) - zeros) / b));
    let residual = tower.without_content(&form.map_monomials(in_root), Z);
    let ends = [residual.coefficient_of(Z, 0), residual.leading_coefficient_in(Z)];
    ensure(ends.iter().all(|end| tower.is_invertible(end)), "the conjugates of its arc are not alike")?;
    Ok((order, Form { zeros, residual }))
}

/// Divides by a polynomial in `Z` as often as it goes, and says how often.
fn divide_repeatedly(tower: &Tower, f: &mut Polynomial, divisor: &Polynomial) -> u64 {
    let mut count = 0;
    while f.degree_in(Z) >= divisor.degree_in(Z) {
        let (quotient, remainder) = tower.pseudo_divide(f.clone(), divisor, Z);
        if !remainder.is_zero() {
            break;
        }
        (*f, count) = (quotient, count + 1);
    }
    count
}

/// Whether the product of the polynomials has no multiple root.
fn are_separable(tower: &Tower, polynomials: &[&Polynomial]) -> bool {
    let are_coprime = |f: &Polynomial, g: &Polynomial| tower.part_for([f, g]).surely_coprime(f, g, Z);
    polynomials.iter().enumerate().all(|(i, f)| {
        (f.degree_in(Z) == 1 || are_coprime(f, &f.derivative(Z))) && polynomials[..i].iter().all(|g| are_coprime(f, g))
    })
}
