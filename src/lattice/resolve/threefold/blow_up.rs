//! What the blow-up of a smooth centre in a smooth threefold does to F, K and the lattices.
//!
//! Let `μ_B` be the order of the component `B` along the centre. The new component `E` has `e = Σ μ_B e_B`, and
//! `k = Σ μ_B k_B + codimension - 1`.
//!
//! - Over a point, `E` is a plane with the line `l`. There `E = -l` and `B = μ_B l`.
//! - Over a curve `C` in a component `T`, `E` is ruled, with the basis `s = -E` and the fibre `f`. There `f² = 0`,
//!   `s·f = 1`, `s² = -(T·C + C²)` and `B = μ_B s + (B·C) f`. Adjunction on `T` gives χ.
//! - An old component that meets the centre in `n` points gains a basis vector `ε` with `ε² = -n`. There `E = ε`, and each
//!   `B` loses `μ_B ε`.
//! - An old component that contains the curve keeps its lattice. There `E = [C]`, and each `B` loses `μ_B [C]`.
//!
//! For the cone `D` over a smooth curve of degree `d`, one point gives `e = d`, `k = 2` and `D = d·l` on `E`.

use num_traits::One;

use super::builder::Builder;
use super::script::{BlowUp, Centre};
use super::surface::{Orders, Shape, Surface, WEAK, difference, scaled};
use crate::algebra::Polynomial;
use crate::base::{Context, Limit, Result, bad_input};
use crate::exact::ratio;
use crate::lattice::model::Component;

impl Builder<'_> {
    pub(super) fn blow_up(&mut self, step: &BlowUp) -> Result<()> {
        if self.index_of(&step.name).is_ok() {
            return Err(bad_input!("name: `{}` is taken", step.name));
        }
        let orders = self.orders(step)?;
        let hosts: Vec<usize> = orders.keys().copied().filter(|i| self.surfaces.contains_key(i)).collect();
        let crossed = step.meets.as_ref().map(|name| self.index_of(name)).transpose().at("meets")?;
        self.check_position(step, &hosts, crossed)?;
        let copies = self.copies(step, &hosts, crossed)?;
        let new = self.components.len();
        self.components.push(self.new_component(step, &orders, copies.clone()));

        for &host in hosts.iter().chain(&crossed) {
            self.note_moving_curves(host);
        }
        let surface = match step.blow_up {
            Centre::Point => {
                for &host in &hosts {
                    if self.is_compact(host) {
                        self.cross(host, &orders, &copies)?;
                    }
                }
                Surface::new(Shape::Plane, new, &orders)
            }
            Centre::Curve => self.blow_up_curve(step, &hosts, &orders)?,
            Centre::NonCompactCurve => self.blow_up_non_compact_curve(&hosts, crossed, &orders)?,
        };
        if self.is_compact(new) {
            self.note_fibre_multiplicities(new, &hosts);
        }
        self.surfaces.insert(new, surface);
        self.pieces.extend(hosts.iter().map(|&host| ([host, new], copies.clone())));
        for &host in hosts.iter().chain(&crossed) {
            self.require_possible(host, &orders);
        }
        Ok(())
    }

    /// Without its lattice.
    fn new_component(&self, step: &BlowUp, orders: &Orders, copies: Polynomial) -> Component<Polynomial, Polynomial> {
        let codimension = if step.blow_up == Centre::Point { 3 } else { 2 };
        let mut discrepancy = Polynomial::from(codimension - 1);
        let mut multiplicity = orders.get(&WEAK).cloned().unwrap_or_default();
        for (&i, order) in orders.iter().filter(|(i, _)| **i != WEAK) {
            multiplicity += &(order * &self.components[i].multiplicity);
            discrepancy += &(order * &self.components[i].discrepancy);
        }
        let compact = step.blow_up != Centre::NonCompactCurve;
        Component { discrepancy, copies, compact, ..Component::affine(&step.name, multiplicity) }
    }

    fn surface(&mut self, index: usize) -> &mut Surface {
        self.surfaces.get_mut(&index).expect("an exceptional component")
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
            surface.nef.push(difference(&scaled(&surface.unit(0), &count), &trace));
        }
        surface.separate(new, orders, &trace);
        self.pieces.insert([host, new], points.clone());
        Ok(())
    }

    fn blow_up_curve(&mut self, step: &BlowUp, hosts: &[usize], orders: &Orders) -> Result<Surface> {
        let new = self.components.len() - 1;
        let traces = self.traces(step, hosts)?;
        let copies = self.components[new].copies.clone();
        let (host, curve) = &traces[0];
        let surface = &self.surfaces[host];
        let on_one_copy = copies.divided_by(&self.components[*host].copies).unwrap_or_default();
        // The degree of a class on each one of the curves.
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
            let sheets = match crossed {
                None => Polynomial::one(),
                Some(compact) => {
                    let apart = || bad_input!("meets: {} and {} do not meet", self.name(host), self.name(compact));
                    self.fibre_multiplicities.get(&[host, compact]).cloned().ok_or_else(apart)?
                }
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
}
