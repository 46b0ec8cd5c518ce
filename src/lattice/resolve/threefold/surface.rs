//! An exceptional component while the blow-ups go on.

use std::collections::BTreeMap;

use num_traits::One;

use crate::algebra::Polynomial;

/// Coordinates in a surface's basis, as polynomials in the parameters.
pub(super) type Class = Vec<Polynomial>;

/// The order of each component along a centre.
pub(super) type Orders = BTreeMap<usize, Polynomial>;

/// The key of an ideal's weak transform, which is treated as its general member: one more affine component.
pub(super) const WEAK: usize = usize::MAX;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Shape {
    /// A blown-up plane. The first basis vector is the line `l`.
    Plane,
    /// A blown-up ruled surface. The first basis vectors are `s = -E|_E` and the fibre `f`.
    Ruled,
    /// The generic fibre of a non-compact component, a line with the point class `p`.
    Fibre,
}

pub(super) struct Surface {
    pub shape: Shape,
    pub basis: Vec<String>,
    pub restrictions: BTreeMap<usize, Class>,
    pub form: Vec<Class>,
    pub chi: Polynomial,
    /// Classes that are proved nef. Pulling back keeps them so.
    pub nef: Vec<Class>,
}

impl Surface {
    /// The new component `own` over a centre. A ruled one still lacks `s²`, χ and the multiples of its fibre.
    pub fn new(shape: Shape, own: usize, orders: &Orders) -> Self {
        let (basis, form): (&[&str], _) = match shape {
            Shape::Plane => (&["l"], vec![vec![1.into()]]),
            Shape::Ruled => (&["s", "f"], vec![vec![0.into(), 1.into()], vec![1.into(), 0.into()]]),
            Shape::Fibre => (&["p"], vec![vec![1.into()]]),
        };
        let basis = basis.iter().map(|name| name.to_string()).collect();
        let mut surface =
            Self { shape, basis, restrictions: BTreeMap::new(), form, chi: Polynomial::one(), nef: Vec::new() };
        surface.nef.push(surface.unit(surface.rank() - 1));
        surface.separate(own, orders, &negated(&surface.unit(0)));
        surface
    }

    pub fn rank(&self) -> usize {
        self.basis.len()
    }

    pub fn unit(&self, index: usize) -> Class {
        (0..self.rank()).map(|i| i32::from(i == index).into()).collect()
    }

    pub fn class_of(&self, component: usize) -> Class {
        self.restrictions.get(&component).cloned().unwrap_or_else(|| vec![Polynomial::default(); self.rank()])
    }

    /// The functional `class · _`.
    pub fn paired(&self, class: &[Polynomial]) -> Class {
        self.form.iter().map(|row| Polynomial::dot(row, class)).collect()
    }

    pub fn product(&self, a: &[Polynomial], b: &[Polynomial]) -> Polynomial {
        a.iter().zip(&self.form).filter(|(x, _)| !x.is_zero()).map(|(x, row)| x * &Polynomial::dot(row, b)).sum()
    }

    pub fn add(&mut self, component: usize, class: &[Polynomial]) {
        let sum = sum(&self.class_of(component), class);
        if sum.iter().all(Polynomial::is_zero) {
            self.restrictions.remove(&component);
        } else {
            self.restrictions.insert(component, sum);
        }
    }

    /// The component `new` restricts to `trace`, and every other loses that class times its order along the centre.
    pub fn separate(&mut self, new: usize, orders: &Orders, trace: &[Polynomial]) {
        for (&component, order) in orders.iter() {
            self.add(component, &scaled(trace, &-order));
        }
        self.add(new, trace);
    }

    /// Blows up `count` points, and returns the class of their exceptional curves.
    pub fn blow_up_points(&mut self, name: String, count: &Polynomial) -> Class {
        self.basis.push(name);
        for class in self.restrictions.values_mut().chain(&mut self.form).chain(&mut self.nef) {
            class.push(Polynomial::default());
        }
        let class = self.unit(self.rank() - 1);
        self.form.push(scaled(&class, &-count));
        class
    }
}

pub(super) fn scaled(class: &[Polynomial], factor: &Polynomial) -> Class {
    class.iter().map(|x| x * factor).collect()
}

fn negated(class: &[Polynomial]) -> Class {
    class.iter().map(|x| -x).collect()
}

pub(super) fn difference(a: &[Polynomial], b: &[Polynomial]) -> Class {
    a.iter().zip(b).map(|(x, y)| x - y).collect()
}

pub(super) fn sum(a: &[Polynomial], b: &[Polynomial]) -> Class {
    a.iter().zip(b).map(|(x, y)| x + y).collect()
}
