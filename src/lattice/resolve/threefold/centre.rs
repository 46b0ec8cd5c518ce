//! Reads the centre of one step of a script, and checks that it can lie where it is said to.

use num_traits::One;

use super::builder::Builder;
use super::script::{BlowUp, Centre};
use super::surface::{Class, Orders, WEAK};
use crate::algebra::{Kind, Polynomial};
use crate::base::{Context, Result, bad_input};

impl Builder<'_> {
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

    pub(super) fn check_position(&self, step: &BlowUp, hosts: &[usize], crossed: Option<usize>) -> Result<()> {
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
    pub(super) fn copies(&self, step: &BlowUp, hosts: &[usize], crossed: Option<usize>) -> Result<Polynomial> {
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

    /// The class of the centres on each compact component that contains them.
    pub(super) fn traces(&self, step: &BlowUp, hosts: &[usize]) -> Result<Vec<(usize, Class)>> {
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
}
