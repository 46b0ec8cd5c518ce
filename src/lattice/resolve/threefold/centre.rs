//! Reads the centre of one step of a script, and checks that it can lie where it is said to.

use num_traits::One;

use super::builder::Builder;
use super::script::{BlowUp, Centre};
use super::surface::{Class, Orders, WEAK};
use crate::algebra::{Kind, Polynomial};
use crate::base::{Context, Result, bad_input};

impl Builder<'_> {
    /// The order along the centre of each component that contains it.
    pub(super) fn orders(&mut self, step: &BlowUp) -> Result<Orders> {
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

    /// The hosts are the exceptional components that contain the centre. A non-compact curve may also cross one.
    pub(super) fn check_position(&self, step: &BlowUp, hosts: &[usize], crossed: Option<usize>) -> Result<()> {
        match self.fault_of_position(step, hosts, crossed) {
            Some(fault) => Err(bad_input!("{fault}")),
            None => Ok(()),
        }
    }

    fn fault_of_position(&self, step: &BlowUp, hosts: &[usize], crossed: Option<usize>) -> Option<&'static str> {
        let is_first = self.surfaces.is_empty();
        let has_fibre = self.components.iter().any(|component| component.compact);
        let on_fibre = hosts.iter().any(|&host| self.is_compact(host));
        let crosses_as_it_must = crossed.map_or(!has_fibre, |i| self.is_compact(i));
        let is_one_of_several = step.copies.is_some() || !is_first;
        let are_apart = |a: usize, b: usize| a < b && self.pieces.get(&[a, b]).is_none_or(Polynomial::is_zero);
        Some(match step.blow_up {
            _ if hosts.iter().any(|&a| hosts.iter().any(|&b| are_apart(a, b))) => "on: these components do not meet",
            Centre::Point | Centre::NonCompactCurve if !step.class.is_empty() => "class: only a compact curve has one",
            Centre::Point | Centre::Curve if crossed.is_some() => "meets: this key is for a non-compact curve",
            Centre::Point if hosts.len() > 3 => "on: at most three exceptional components pass through a point",
            Centre::Point if is_first && step.copies.is_some() => "copies: the first point is the origin alone",
            Centre::Point if is_first => return None,
            Centre::Point | Centre::Curve if !on_fibre => {
                "on: the first step blows up the origin, and a later centre lies on a compact component"
            }
            Centre::Curve | Centre::NonCompactCurve if hosts.len() > 2 => {
                "on: at most two exceptional components contain a curve"
            }
            Centre::NonCompactCurve if on_fibre => "on: a non-compact curve lies on no compact component; use `meets`",
            Centre::NonCompactCurve if !crosses_as_it_must => {
                "meets: name the compact component that the curve crosses, if there is one"
            }
            Centre::NonCompactCurve if !has_fibre && hosts.is_empty() && is_one_of_several => {
                "two curves through the origin are not disjoint: blow up the origin first"
            }
            _ => return None,
        })
    }

    /// By default, one centre on each copy of the largest orbit, or each piece of an intersection.
    pub(super) fn copies(&self, step: &BlowUp, hosts: &[usize], crossed: Option<usize>) -> Result<Polynomial> {
        let orbits = || hosts.iter().chain(&crossed).map(|&i| (i, &self.components[i].copies));
        let copies = match (&step.copies, hosts) {
            (Some(number), _) => self.reader.number(number).at("copies")?,
            (None, &[a, b]) if step.blow_up != Centre::Point && step.class.is_empty() => self.pieces[&[a, b]].clone(),
            (None, _) => {
                let mut most = Polynomial::one();
                for (_, count) in orbits() {
                    if is_multiple(count, &most) {
                        most = count.clone();
                    }
                }
                most
            }
        };
        match orbits().find(|(_, orbit)| !is_multiple(&copies, orbit)) {
            Some((i, _)) => {
                Err(bad_input!("copies: the number must be a positive multiple of the copies of {}", self.name(i)))
            }
            None => Ok(copies),
        }
    }

    /// The class of the centres on each compact component that contains them.
    pub(super) fn traces(&self, step: &BlowUp, hosts: &[usize]) -> Result<Vec<(usize, Class)>> {
        let on = step.on.iter().map(|name| self.index_of(name)).collect::<Result<Vec<_>>>()?;
        // A curve without a class is the whole intersection of two of these.
        let containing = if hosts.len() == 2 { hosts } else { &on };
        let mut traces = Vec::new();
        for &host in hosts.iter().filter(|&&host| self.is_compact(host)) {
            let surface = &self.surfaces[&host];
            let name = self.name(host);
            let others: Vec<usize> = containing.iter().copied().filter(|&i| i != host).collect();
            let given = step.class.0.iter().find(|(other, _)| other == name);
            let class = match (given, &others[..]) {
                (Some((_, class)), _) => self.reader.class(class, &surface.basis).at(format_args!("class.{name}"))?,
                (None, &[other]) if step.class.is_empty() => surface.class_of(other),
                _ => {
                    let basis = surface.basis.join(", ");
                    return Err(bad_input!("class: give the curve's class on {name}, whose basis is {basis}"));
                }
            };
            if class.iter().all(Polynomial::is_zero) {
                return Err(bad_input!("the curve's class on {name} is 0"));
            }
            traces.push((host, class));
        }
        Ok(traces)
    }
}

/// Whether the quotient is a positive integer, or a polynomial in the parameters.
fn is_multiple(count: &Polynomial, orbit: &Polynomial) -> bool {
    let Some(quotient) = count.divided_by(orbit) else { return false };
    quotient.width() > 0 || quotient.as_integer().is_some_and(|n| n.is_positive())
}
