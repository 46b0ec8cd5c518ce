//! The engine's rules, run on a whole cell of candidates at once.

use num_traits::One;

use super::cell::{Cell, Stop, Uniform};
use super::lattice::{Class, Cones};
use super::signs::Signs;
use super::statement::Statement;
use crate::algebra::Polynomial;
use crate::base::deadline;
use crate::exact::ratio;
use crate::lattice::model::Model;

/// Rounds over the components after which symbolic unloading is given up.
const MOST_ROUNDS: usize = 60;

pub(super) type Family = Model<Polynomial, Polynomial>;

pub(super) struct Rules<'a> {
    pub model: &'a Family,
    pub cones: Vec<Option<Cones<'a>>>,
    /// The components of `F`. A number belongs to the first for which it is a candidate.
    pub owners: Vec<usize>,
    /// [`Model::readers`], which every unloading needs.
    pub readers: Vec<Vec<usize>>,
    /// Whether every discrepancy stays above -1.
    pub log_terminal: bool,
}

/// The rules at work on one cell.
struct Run<'a> {
    rules: &'a Rules<'a>,
    cell: &'a Cell,
    signs: &'a mut Signs,
    /// `⌊λF - K⌋`.
    floor: Class,
    maximal: Vec<usize>,
}

impl Rules<'_> {
    /// The denominator of an owner's candidates, such that their numerators are integers.
    pub fn denominator(&self, owner: usize) -> Polynomial {
        let component = &self.model.components[owner];
        component.multiplicity.scaled(&component.discrepancy.content().denom().clone().into())
    }

    /// What holds of the numbers `m / denominator` on the cell. `None` if they do not jump, or are not this owner's.
    /// Without `details`, unloading is left out where Riemann-Roch decides.
    pub fn decide(&self, owner: usize, cell: &Cell, details: bool, signs: &mut Signs) -> Uniform<Option<Statement>> {
        let (numerator, denominator) = (cell.numerator(), self.denominator(owner));
        let components = &self.model.components;
        let mut run =
            Run { rules: self, cell, signs, floor: vec![Polynomial::default(); components.len()], maximal: Vec::new() };
        let rank = self.owners.iter().position(|&i| i == owner);
        for (position, i) in
            self.owners.iter().copied().chain((0..components.len()).filter(|i| !self.owners.contains(i))).enumerate()
        {
            let value = &numerator * &components[i].multiplicity - &components[i].discrepancy * &denominator;
            let (floor, remainder) = run.signs.floor(cell, &value, &denominator)?;
            let candidate = position < self.owners.len() && !run.signs.is_positive(cell, &remainder)?;
            if Some(position) <= rank && candidate != (i == owner) {
                return Ok(None);
            }
            run.floor[i] = floor;
            if candidate {
                run.maximal.push(i);
            }
        }
        run.maximal.sort_unstable();
        run.decide(details)
    }
}

impl<'a> Run<'a> {
    fn cones(&self, index: usize) -> &'a Cones<'a> {
        self.rules.cones[index].as_ref().expect("an exceptional component")
    }

    /// `⌊λF - K⌋ - G`.
    fn lowered(&self, reduced: &[usize]) -> Class {
        let mut divisor = self.floor.clone();
        for &i in reduced {
            divisor[i] -= &Polynomial::one();
        }
        divisor
    }

    /// `L(G)|_E`.
    fn class(&self, on: usize, reduced: &[usize]) -> Class {
        self.cones(on).negated(&self.lowered(reduced))
    }

    fn decide(&mut self, details: bool) -> Uniform<Option<Statement>> {
        let model = self.rules.model;
        let affine = self.maximal.iter().copied().find(|&i| model.components[i].is_affine());
        let chi = if affine.is_none() { self.characteristic() } else { None };
        let positive = match &chi {
            Some(chi) if !chi.is_zero() && !self.signs.is_positive(self.cell, chi)? => {
                return Err(Stop::Open("Riemann-Roch is negative, so the model is inconsistent".into()));
            }
            chi => chi.as_ref().is_some_and(|chi| !chi.is_zero()),
        };
        let exact = chi.is_some() && self.maximal.iter().all(|&i| model.components[i].compact);
        let statement = match affine {
            Some(index) => {
                let multiplicity = (model.dimension == 1).then(Polynomial::one);
                Statement {
                    infinite: multiplicity.is_none(),
                    multiplicity,
                    contributed_by: Some(vec![index]),
                    closure: None,
                }
            }
            None if exact && !positive => return Ok(None),
            None if exact && !details => Statement { multiplicity: chi, ..Statement::default() },
            None => match self.by_unloading(chi, positive)? {
                Some(statement) => statement,
                None if positive => {
                    return Err(Stop::Open("the cones and Riemann-Roch disagree, so the model is inconsistent".into()));
                }
                None => return Ok(None),
            },
        };
        if !details {
            return Ok(Some(statement));
        }
        let (closure, open) = self.close(self.floor.clone())?;
        Ok(Some(Statement { closure: open.is_empty().then_some(closure), ..statement }))
    }

    /// The rules for a minimal jumping divisor without affine components, in the engine's order.
    fn by_unloading(&mut self, chi: Option<Polynomial>, positive: bool) -> Uniform<Option<Statement>> {
        let (model, cell) = (self.rules.model, self.cell);
        let (before, open) = self.close(self.lowered(&self.maximal))?;
        let (mut minimal, mut alone) = (Vec::new(), Vec::new());
        for i in self.maximal.clone() {
            if self.signs.is_positive(cell, &(&self.floor[i] - &before[i]))? {
                minimal.push(i);
                let class = self.class(i, &[i]);
                if self.cones(i).violated(cell, &class, self.signs)?.is_none()
                    && self.cones(i).is_effective(cell, &class, self.signs)?
                {
                    alone.push(i);
                }
            }
        }
        if minimal.is_empty() {
            return Ok(None);
        }
        let non_compact = |i: &usize| model.components[*i].is_non_compact();
        let finite = !minimal.iter().any(non_compact);
        let across_curve = !finite && model.dimension == 3 && self.rules.log_terminal && !open.iter().any(non_compact);
        let infinite = across_curve || alone.iter().any(non_compact);
        let multiplicity = chi.filter(|_| finite);
        if multiplicity.as_ref().is_some_and(Polynomial::is_zero) {
            return Ok(None);
        }
        let trivial = |pair: &Vec<usize>| pair.iter().all(|&on| self.class(on, pair).iter().all(Polynomial::is_zero));
        let mut pairs = minimal.iter().flat_map(|&a| {
            minimal.iter().filter(move |&&b| a < b && model.glue_simply(a, b)).map(move |&b| vec![a, b])
        });
        let whole = positive || across_curve || (model.is_rational_surface() && open.is_empty());
        let contributed_by =
            alone.first().map(|&i| vec![i]).or_else(|| pairs.find(trivial)).or_else(|| whole.then(|| minimal.clone()));
        // The rule `no-section` cannot apply: a wall that it would use has already been unloaded.
        match contributed_by {
            None => Err(Stop::Open("no rule decides whether these supercandidates jump".into())),
            _ => Ok(Some(Statement { infinite, multiplicity, contributed_by, closure: None })),
        }
    }

    /// Unloads, and returns the components on which the result is not proved antieffective.
    fn close(&mut self, mut divisor: Class) -> Uniform<(Class, Vec<usize>)> {
        let lattices = || self.rules.model.lattices();
        let mut changed = vec![true; divisor.len()];
        for _ in 0..MOST_ROUNDS {
            deadline::tick();
            for (i, lattice) in lattices() {
                let cones = self.cones(i);
                if !std::mem::take(&mut changed[i]) {
                    continue;
                }
                let class = cones.negated(&divisor);
                if let Some(wall) = cones.violated(self.cell, &class, self.signs)? {
                    let gain = -Polynomial::dot(wall, lattice.restriction(i).unwrap_or_default());
                    divisor[i] -= &self.signs.floor(self.cell, &Polynomial::dot(wall, &class), &gain)?.0;
                    for &reader in &self.rules.readers[i] {
                        changed[reader] = true;
                    }
                }
            }
            if lattices().all(|(i, _)| !changed[i]) {
                let mut open = Vec::new();
                for (i, _) in lattices() {
                    let cones = self.cones(i);
                    if !cones.is_effective(self.cell, &cones.negated(&divisor), self.signs)? {
                        open.push(i);
                    }
                }
                return Ok((divisor, open));
            }
        }
        Err(Stop::Open("unloading takes a number of steps that grows with the parameter".into()))
    }

    /// `χ(H, L)`, as in [`crate::lattice::model::RiemannRoch::characteristic`].
    fn characteristic(&self) -> Option<Polynomial> {
        let model = self.rules.model;
        let compact = |i: usize| model.components[i].compact;
        if !model.has_principal_fibre() && !self.maximal.iter().all(|&i| compact(i)) {
            return None;
        }
        let term = |j: usize| {
            let lattice = model.lattice(j);
            let (form, chi) = (lattice.form.as_ref()?, lattice.chi.as_ref()?);
            let class =
                self.class(j, &self.maximal.iter().copied().filter(|&i| i >= j || !compact(i)).collect::<Vec<_>>());
            let rest = if model.dimension == 2 {
                Polynomial::dot(form.iter(), &class)
            } else {
                let adjoint: Class = model
                    .components
                    .iter()
                    .enumerate()
                    .map(|(i, c)| &c.discrepancy + Polynomial::from(i32::from(i == j)))
                    .collect();
                let other: Class = class.iter().zip(self.cones(j).negated(&adjoint)).map(|(a, b)| a + b).collect();
                let paired: Class = form.column_iter().map(|column| Polynomial::dot(column.iter(), &other)).collect();
                Polynomial::dot(&class, &paired).scaled(&ratio(1, 2))
            };
            Some(&model.components[j].copies * &(chi + rest))
        };
        self.maximal.iter().copied().filter(|&j| compact(j)).map(term).sum()
    }
}
