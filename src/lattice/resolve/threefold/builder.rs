//! Derives F, K and every lattice from the steps of a script.

use std::collections::{BTreeMap, HashMap};

use num_traits::One;

use super::ScriptFile;
use super::script::{BlowUp, Centre};
use super::surface::{Class, Orders, Shape, Surface, WEAK, scaled, sum};
use crate::algebra::{Kind, Polynomial};
use crate::base::{Context, Limit, Limits, Result, bad_input, deadline, suggestion};
use crate::exact::{Int, ratio};
use crate::lattice::model::{Component, Model, Reader, Template};

pub(super) struct Builder<'a> {
    pub script: &'a ScriptFile,
    pub reader: Reader<'a>,
    /// Without their lattices, which are in `surfaces` until the end.
    pub components: Vec<Component<Polynomial, Polynomial>>,
    pub surfaces: BTreeMap<usize, Surface>,
    /// The number of connected components of the intersection of two exceptional orbits, the older first.
    pieces: HashMap<[usize; 2], Polynomial>,
    /// For a non-compact component and a compact one: how often their common curve counts in the fibre of the first.
    fibre_multiplicities: HashMap<[usize; 2], Polynomial>,
    conditions: Vec<(Polynomial, String)>,
    /// What an unmet condition is blamed on.
    pub place: String,
    limits: &'a Limits,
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
        let (surfaces, pieces, fibre_multiplicities, conditions, place) = Default::default();
        let mut builder = Builder {
            script: self,
            reader,
            components,
            surfaces,
            pieces,
            fibre_multiplicities,
            conditions,
            place,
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
        names()
            .rposition(|other| other == name)
            .ok_or_else(|| bad_input!("no component `{name}` exists yet{}", suggestion(name, names())))
    }

    pub fn name(&self, index: usize) -> &str {
        self.components.get(index).map_or("the weak transform", |component| &component.name)
    }

    fn is_compact(&self, index: usize) -> bool {
        self.components.get(index).is_some_and(|component| component.compact)
    }

    /// Whether a polynomial is proved `>= 0` for all values of the parameters.
    pub fn is_nonnegative(&self, value: &Polynomial) -> bool {
        value.is_nonnegative_from(
            &self.script.parameters.0.iter().map(|(_, range)| range.min.clone()).collect::<Vec<Int>>(),
        )
    }

    /// Notes that `value >= 0` must hold, which is checked when the parameters get their values.
    pub fn require(&mut self, value: Polynomial, fault: impl FnOnce(&Self) -> String) {
        if !self.is_nonnegative(&value) {
            self.conditions.push((value, format!("{}: {}", self.place, fault(self))));
        }
    }

    /// Whether each copy of one meets each copy of the other in a connected set, if at all.
    pub fn meet_connectedly(&self, a: usize, b: usize) -> bool {
        self.pieces
            .get(&[a.min(b), a.max(b)])
            .is_some_and(|count| [a, b].iter().any(|&i| *count == self.components[i].copies))
    }

    /// `K_T = (K + T)|_T`.
    pub fn canonical_class(&self, on: usize) -> Class {
        let surface = &self.surfaces[&on];
        let terms = surface.restrictions.iter().filter(|(i, _)| **i != WEAK);
        terms.fold(surface.class_of(on), |total, (&i, class)| {
            sum(&total, &scaled(class, &self.components[i].discrepancy))
        })
    }

    fn blow_up(&mut self, step: &BlowUp) -> Result<()> {
        if self.index_of(&step.name).is_ok() {
            return Err(bad_input!("name: `{}` is taken", step.name));
        }
        let orders = self.orders(step)?;
        let hosts: Vec<usize> = orders.keys().copied().filter(|i| self.surfaces.contains_key(i)).collect();
        let crossed = step.meets.as_ref().map(|name| self.index_of(name)).transpose().at("meets")?;
        self.check_position(step, &hosts, crossed)?;
        let (new, copies) = (self.components.len(), self.copies(step, &hosts, crossed)?);

        let known = || orders.iter().filter_map(|(&i, order)| Some((self.components.get(i)?, order)));
        let weak = orders.get(&WEAK).cloned().unwrap_or_default();
        let multiplicity = known().map(|(c, order)| order * &c.multiplicity).sum::<Polynomial>() + weak;
        let codimension = if step.blow_up == Centre::Point { 3 } else { 2 };
        let discrepancy =
            known().map(|(c, order)| order * &c.discrepancy).sum::<Polynomial>() + Polynomial::from(codimension - 1);
        let compact = step.blow_up != Centre::NonCompactCurve;
        self.components.push(Component {
            discrepancy,
            copies: copies.clone(),
            compact,
            ..Component::affine(&step.name, multiplicity)
        });

        for &host in hosts.iter().chain(&crossed) {
            self.note_moving_curves(host);
        }
        let surface = match step.blow_up {
            Centre::Point => {
                for &host in hosts.iter().filter(|&&host| self.components[host].compact).collect::<Vec<_>>() {
                    self.cross(host, &orders, &copies)?;
                }
                Surface::new(Shape::Plane, new, &orders)
            }
            Centre::Curve => self.blow_up_curve(step, &hosts, &orders)?,
            Centre::NonCompactCurve => self.blow_up_non_compact_curve(&hosts, crossed, &orders)?,
        };
        if compact {
            self.note_fibre_multiplicities(new, &hosts);
        }
        self.surfaces.insert(new, surface);
        self.pieces.extend(hosts.iter().map(|&host| ([host, new], copies.clone())));
        for &host in hosts.iter().chain(&crossed) {
            self.require_possible(host, &orders);
        }
        Ok(())
    }

    fn surface(&mut self, index: usize) -> &mut Surface {
        self.surfaces.get_mut(&index).expect("an exceptional component")
    }

    fn orders(&mut self, step: &BlowUp) -> Result<Orders> {
        let mut orders = Orders::new();
        for name in step.on.iter().chain(step.class.0.iter().map(|(name, _)| name)) {
            orders.insert(self.index_of(name).at("on")?, Polynomial::one());
        }
        for (name, number) in &step.orders.0 {
            let index = self.index_of(name).at("orders")?;
            if self.surfaces.contains_key(&index) {
                return Err(bad_input!("orders: {name} is exceptional; list it under `on` if it contains the centre"));
            }
            orders.insert(index, self.reader.number(number).at(format_args!("orders.{name}"))?);
        }
        if let Some(number) = &step.weak_order {
            if self.script.kind == Kind::Divisor {
                return Err(bad_input!("weak_order: only an ideal has a weak transform"));
            }
            orders.insert(WEAK, self.reader.number(number).at("weak_order")?);
        }
        for (&i, order) in orders.iter() {
            self.require(order.clone(), |b| format!("the order of {} is negative", b.name(i)));
        }
        Ok(orders)
    }

    fn check_position(&self, step: &BlowUp, hosts: &[usize], crossed: Option<usize>) -> Result<()> {
        let on_fibre = hosts.iter().any(|&host| self.is_compact(host));
        let has_fibre = self.components.iter().any(|component| component.compact);
        let apart =
            |&a: &usize| hosts.iter().any(|&b| a < b && self.pieces.get(&[a, b]).is_none_or(Polynomial::is_zero));
        let fault = match step.blow_up {
            _ if hosts.iter().any(apart) => "on: these components do not meet",
            Centre::Point | Centre::NonCompactCurve if !step.class.is_empty() => "class: only a compact curve has one",
            Centre::Point | Centre::Curve if crossed.is_some() => "meets: this key is for a non-compact curve",
            Centre::Point if hosts.len() > 3 => "on: at most three exceptional components pass through a point",
            Centre::Point if self.surfaces.is_empty() && step.copies.is_some() => {
                "copies: the first point is the origin alone"
            }
            Centre::Point if self.surfaces.is_empty() => return Ok(()),
            Centre::Point | Centre::Curve if !on_fibre => {
                "on: the first step blows up the origin, and a later centre lies on a compact component"
            }
            Centre::Curve | Centre::NonCompactCurve if hosts.len() > 2 => {
                "on: at most two exceptional components contain a curve"
            }
            Centre::NonCompactCurve if on_fibre => "on: a non-compact curve lies on no compact component; use `meets`",
            Centre::NonCompactCurve
                if has_fibre != crossed.is_some_and(|i| self.is_compact(i)) || (!has_fibre && crossed.is_some()) =>
            {
                "meets: name the compact component that the curve crosses, if there is one"
            }
            Centre::NonCompactCurve
                if !has_fibre && hosts.is_empty() && (step.copies.is_some() || !self.surfaces.is_empty()) =>
            {
                "two curves through the origin are not disjoint: blow up the origin first"
            }
            _ => return Ok(()),
        };
        Err(bad_input!("{fault}"))
    }

    /// By default, one centre on each copy of the largest orbit, or each piece of an intersection.
    fn copies(&self, step: &BlowUp, hosts: &[usize], crossed: Option<usize>) -> Result<Polynomial> {
        let orbits = || hosts.iter().chain(&crossed).map(|&i| (i, &self.components[i].copies));
        let whole = |ratio: Polynomial| ratio.width() > 0 || ratio.as_integer().is_some_and(|n| n.is_positive());
        let covers = |count: &Polynomial, orbit: &Polynomial| count.divided_by(orbit).is_some_and(whole);
        let copies = match (&step.copies, hosts) {
            (Some(number), _) => self.reader.number(number).at("copies")?,
            (None, &[a, b]) if step.blow_up != Centre::Point && step.class.is_empty() => self.pieces[&[a, b]].clone(),
            (None, _) => orbits()
                .fold(Polynomial::one(), |most, (_, count)| if covers(count, &most) { count.clone() } else { most }),
        };
        match orbits().find(|(_, orbit)| !covers(&copies, orbit)) {
            Some((i, _)) => {
                Err(bad_input!("copies: the number must be a positive multiple of the copies of {}", self.name(i)))
            }
            None => Ok(copies),
        }
    }

    /// A compact component that meets the new centres in `points` points, over all its copies, is blown up there.
    fn cross(&mut self, host: usize, orders: &Orders, points: &Polynomial) -> Result<()> {
        let new = self.components.len() - 1;
        let count = points.divided_by(&self.components[host].copies);
        let count = count
            .ok_or_else(|| bad_input!("the centre does not meet the copies of {} equally often", self.name(host)))?;
        let surface = &self.surfaces[&host];
        self.limits.check(Limit::Rank, surface.rank() + 1, "basis vectors in a Picard lattice")?;
        let mut name = self.name(new).to_lowercase();
        while surface.basis.contains(&name) || self.script.parameters.0.iter().any(|(other, _)| *other == name) {
            name.push('_');
        }
        let exceptional_curve =
            |i: &usize| *i != host && self.surfaces.contains_key(i) && surface.class_of(*i)[0].is_zero();
        let proper = surface.shape == Shape::Plane && !orders.keys().any(exceptional_curve);
        let surface = self.surface(host);
        let trace = surface.blow_up_points(name, &count);
        if proper {
            // The lines through a point of the plane itself form a pencil without fixed part.
            surface.nef.push(sum(&scaled(&surface.unit(0), &count), &scaled(&trace, &(-1).into())));
        }
        surface.separate(new, orders, &trace);
        self.pieces.insert([host, new], points.clone());
        Ok(())
    }

    /// The class of the centres on each compact component that contains them.
    fn traces(&self, step: &BlowUp, hosts: &[usize]) -> Result<Vec<(usize, Class)>> {
        let on = step.on.iter().map(|name| self.index_of(name)).collect::<Result<Vec<_>>>()?;
        let trace = |&host: &usize| {
            let (surface, name) = (&self.surfaces[&host], self.name(host));
            let others: Vec<usize> =
                if hosts.len() == 2 { hosts } else { &on }.iter().copied().filter(|&i| i != host).collect();
            let class = match (step.class.0.iter().find(|(other, _)| other == name), &others[..]) {
                (Some((_, class)), _) => self.reader.class(class, &surface.basis).at(format_args!("class.{name}"))?,
                (None, &[other]) if step.class.is_empty() => surface.class_of(other),
                _ => {
                    return Err(bad_input!(
                        "class: give the curve's class on {name}, whose basis is {}",
                        surface.basis.join(", ")
                    ));
                }
            };
            if class.iter().all(Polynomial::is_zero) {
                Err(bad_input!("the curve's class on {name} is 0"))
            } else {
                Ok((host, class))
            }
        };
        hosts.iter().filter(|&&host| self.is_compact(host)).map(trace).collect()
    }

    fn blow_up_curve(&mut self, step: &BlowUp, hosts: &[usize], orders: &Orders) -> Result<Surface> {
        let new = self.components.len() - 1;
        let (traces, copies) = (self.traces(step, hosts)?, self.components[new].copies.clone());
        let (host, curve) = &traces[0];
        let surface = &self.surfaces[host];
        let on_one_copy = copies.divided_by(&self.components[*host].copies).unwrap_or_default();
        let degree = |class: &[Polynomial]| {
            let total = surface.product(curve, class);
            let each = total.divided_by(&on_one_copy).filter(|each| each.width() > 0 || each.as_integer().is_some());
            each.ok_or_else(|| bad_input!("copies: the class does not split into that many curves that are alike"))
        };
        let degrees =
            surface.restrictions.iter().map(|(&i, class)| Ok((i, degree(class)?))).collect::<Result<Orders>>()?;
        let square = degree(curve)?;
        let mut ruled = Surface::new(Shape::Ruled, new, orders);
        ruled.chi = (&square + degree(&self.canonical_class(*host))?).scaled(&ratio(-1, 2));
        ruled.form[0][0] = -(square + degrees.get(host).cloned().unwrap_or_default());
        self.require(Polynomial::one() - &ruled.chi, |_| {
            "adjunction gives the curve a negative genus; if it has several parts, give `copies`".into()
        });

        for (&i, degree) in degrees.iter().filter(|(_, degree)| !degree.is_zero()) {
            ruled.add(i, &[Polynomial::default(), degree.clone()]);
            if !orders.contains_key(&i) {
                self.require(degree.clone(), |b| {
                    format!("{} meets the curve negatively, so it contains it", b.name(i))
                });
                if self.is_compact(i) {
                    self.cross(i, orders, &(degree * &copies))?;
                }
                self.pieces.insert([i, new], degree * &copies);
            }
        }
        for (host, class) in traces.iter() {
            self.surface(*host).separate(new, orders, class);
        }
        if let &[a, b] = hosts {
            self.pieces.entry([a, b]).and_modify(|count| *count -= &copies);
        }
        Ok(ruled)
    }

    fn blow_up_non_compact_curve(
        &mut self,
        hosts: &[usize],
        crossed: Option<usize>,
        orders: &Orders,
    ) -> Result<Surface> {
        let new = self.components.len() - 1;
        let copies = self.components[new].copies.clone();
        if let Some(compact) = crossed {
            self.cross(compact, orders, &copies)?;
            self.fibre_multiplicities.insert([new, compact], Polynomial::one());
        }
        for &host in hosts {
            let curves_on_copy = copies.divided_by(&self.components[host].copies).expect("`copies` checks this");
            // A curve that crosses a multiple part of the host's special fibre covers the host's base that often.
            let sheets =
                match crossed {
                    None => Polynomial::one(),
                    Some(compact) => self.fibre_multiplicities.get(&[host, compact]).cloned().ok_or_else(|| {
                        bad_input!("meets: {} and {} do not meet", self.name(host), self.name(compact))
                    })?,
                };
            let points_on_fibre = curves_on_copy * sheets;
            self.surface(host).separate(new, orders, &[points_on_fibre]);
        }
        if let &[a, b] = hosts {
            self.pieces.entry([a, b]).and_modify(|count| *count -= &copies);
        }
        Ok(Surface::new(Shape::Fibre, new, orders))
    }

    /// Over a compact centre, the multiplicities of its hosts in the fibre of each non-compact component add up.
    fn note_fibre_multiplicities(&mut self, new: usize, hosts: &[usize]) {
        for (&other, _) in self.surfaces.iter().filter(|(_, surface)| surface.shape == Shape::Fibre) {
            let of_hosts = hosts.iter().filter_map(|&host| self.fibre_multiplicities.get(&[other, host]));
            let multiplicity: Polynomial = of_hosts.cloned().sum();
            if !multiplicity.is_zero() {
                self.fibre_multiplicities.insert([other, new], multiplicity);
            }
        }
    }

    fn finish(mut self) -> Result<Template> {
        for (name, _) in &self.script.cones.0 {
            if !self.is_compact(self.index_of(name).at("cones")?) {
                return Err(bad_input!("cones: {name} is not a compact exceptional component"));
            }
        }
        let lattices = self.surfaces.keys().map(|&i| Ok((i, self.lattice(i)?))).collect::<Result<Vec<_>>>()?;
        let meeting = self.surfaces.iter().flat_map(|(&a, surface)| surface.restrictions.keys().map(move |&b| [a, b]));
        let disconnected = meeting
            .filter(|&[a, b]| a < b && self.is_compact(a) && self.is_compact(b) && !self.meet_connectedly(a, b))
            .collect();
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
