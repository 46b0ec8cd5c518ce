//! Derives F, K and every lattice from the steps of a script.
//!
//! For each step, `centre.rs` reads the centre, `blow_up.rs` applies the rules, and `crossings.rs` notes what must hold if
//! the step is possible. At the end, `effective.rs` adds the effective cones. Every number is a polynomial in the script's
//! parameters.

use std::collections::{BTreeMap, HashMap};

use super::ScriptFile;
use super::surface::{Class, Surface, WEAK, scaled, sum};
use crate::algebra::Polynomial;
use crate::base::{Context, Limit, Limits, Result, bad_input, deadline, suggestion};
use crate::exact::Int;
use crate::lattice::model::{Component, Model, Reader, Template};

pub(super) struct Builder<'a> {
    pub script: &'a ScriptFile,
    pub reader: Reader<'a>,
    /// Without their lattices, which are in `surfaces` until the end.
    pub components: Vec<Component<Polynomial, Polynomial>>,
    pub surfaces: BTreeMap<usize, Surface>,
    /// The number of connected components of the intersection of two exceptional orbits, the older first.
    pub pieces: HashMap<[usize; 2], Polynomial>,
    /// For a non-compact component and a compact one: how often their common curve counts in the fibre of the first.
    pub fibre_multiplicities: HashMap<[usize; 2], Polynomial>,
    conditions: Vec<(Polynomial, String)>,
    /// What an unmet condition is blamed on.
    pub place: String,
    pub limits: &'a Limits,
}

impl ScriptFile {
    /// The model that the blow-ups give.
    pub fn template(&self, limits: &Limits) -> Result<Template> {
        limits.check(Limit::Components, self.affine.0.len() + self.steps.len(), "components")?;
        let reader = Reader::new(&self.parameters, limits)?;
        let affine = |(name, number): &(String, _)| {
            Ok(Component::affine(name, reader.number(number).at(format_args!("affine.{name}"))?))
        };
        let components = self.affine.0.iter().map(affine).collect::<Result<_>>()?;
        let mut builder = Builder {
            script: self,
            reader,
            components,
            surfaces: BTreeMap::new(),
            pieces: HashMap::new(),
            fibre_multiplicities: HashMap::new(),
            conditions: Vec::new(),
            place: String::new(),
            limits,
        };
        for (position, step) in self.steps.iter().enumerate() {
            deadline::tick();
            builder.place = format!("steps[{position}] ({})", step.name);
            builder.blow_up(step).at(&builder.place)?;
        }
        builder.require_normal_crossings();
        builder.finish()
    }
}

impl Builder<'_> {
    pub fn index_of(&self, name: &str) -> Result<usize> {
        let names = || self.components.iter().map(|component| &component.name);
        let index = names().rposition(|other| other == name);
        index.ok_or_else(|| bad_input!("no component `{name}` exists yet{}", suggestion(name, names())))
    }

    pub fn name(&self, index: usize) -> &str {
        self.components.get(index).map_or("the weak transform", |component| &component.name)
    }

    pub fn is_compact(&self, index: usize) -> bool {
        self.components.get(index).is_some_and(|component| component.compact)
    }

    /// Whether a polynomial is proved `>= 0` for all values of the parameters.
    pub fn is_nonnegative(&self, value: &Polynomial) -> bool {
        let least: Vec<Int> = self.script.parameters.0.iter().map(|(_, range)| range.min.clone()).collect();
        value.is_nonnegative_from(&least)
    }

    /// Notes that `value >= 0` must hold, which is checked when the parameters get their values.
    pub fn require(&mut self, value: Polynomial, fault: impl FnOnce(&Self) -> String) {
        if !self.is_nonnegative(&value) {
            self.conditions.push((value, format!("{}: {}", self.place, fault(self))));
        }
    }

    /// Whether each copy of one meets each copy of the other in a connected set, if at all.
    pub fn meet_connectedly(&self, a: usize, b: usize) -> bool {
        let Some(count) = self.pieces.get(&[a.min(b), a.max(b)]) else { return false };
        *count == self.components[a].copies || *count == self.components[b].copies
    }

    /// `K_T = (K + T)|_T`.
    pub fn canonical_class(&self, on: usize) -> Class {
        let surface = &self.surfaces[&on];
        let mut canonical = surface.class_of(on);
        for (&i, class) in surface.restrictions.iter().filter(|(i, _)| **i != WEAK) {
            canonical = sum(&canonical, &scaled(class, &self.components[i].discrepancy));
        }
        canonical
    }

    fn finish(mut self) -> Result<Template> {
        for (name, _) in &self.script.cones.0 {
            if !self.is_compact(self.index_of(name).at("cones")?) {
                return Err(bad_input!("cones: {name} is not a compact exceptional component"));
            }
        }
        let lattices = self.surfaces.keys().map(|&i| Ok((i, self.lattice(i)?))).collect::<Result<Vec<_>>>()?;
        let mut disconnected = Vec::new();
        for (&a, surface) in &self.surfaces {
            for &b in surface.restrictions.keys() {
                if a < b && self.is_compact(a) && self.is_compact(b) && !self.meet_connectedly(a, b) {
                    disconnected.push([a, b]);
                }
            }
        }
        for (i, lattice) in lattices {
            self.components[i].picard = Some(lattice);
        }
        let principal_fibre = self.components.iter().any(|component| component.compact);
        let model = Model {
            title: self.script.title.clone(),
            principal_fibre,
            disconnected,
            ..Model::new(3, self.script.kind, self.components)
        };
        Ok(Template { parameters: self.script.parameters.clone(), model, conditions: self.conditions })
    }
}
