//! The numerical data of a log resolution.

use nalgebra::DMatrix;

use super::json::Entries;
use super::{Divisor, DivisorClass};
use crate::algebra::{Kind, Multiplicity, linear_text};
use crate::base::{Result, bad_input, suggestion};
use crate::exact::{Int, Rational, vector};

/// A resolution's data, with integers `Z` and rationals `Q`. Both are polynomials in a family.
#[derive(Clone, Debug)]
pub struct Model<Z = Int, Q = Rational> {
    pub title: Option<String>,
    pub dimension: usize,
    pub kind: Kind,
    /// Whether the maximal ideal is principal on the resolution.
    pub principal_fibre: bool,
    /// Pairs of components whose intersection is not connected.
    pub disconnected: Vec<[usize; 2]>,
    pub components: Vec<Component<Z, Q>>,
}

/// A prime divisor on the resolution, or an orbit of disjoint, interchangeable ones.
#[derive(Clone, Debug)]
pub struct Component<Z = Int, Q = Rational> {
    pub name: String,
    /// Its coefficient `e` in `F`.
    pub multiplicity: Z,
    /// Its coefficient `k` in `K`.
    pub discrepancy: Q,
    pub copies: Z,
    /// Whether it is exceptional and maps to the origin.
    pub compact: bool,
    /// Present exactly on exceptional components.
    pub picard: Option<PicardLattice<Z>>,
    /// On a toric resolution, its orders on the coordinates.
    pub ray: Option<Vec<Z>>,
}

/// The part of an exceptional component's Picard group that matters; that of the generic fibre if it is not compact.
#[derive(Clone, Debug)]
pub struct PicardLattice<Z = Int> {
    pub basis: Vec<String>,
    /// The class of each component that restricts non-trivially, sorted by component.
    pub restrictions: Vec<(usize, Vec<Z>)>,
    pub effective: Vec<Vec<Z>>,
    /// Whether sums of `effective` give every effective class.
    pub complete: bool,
    /// Functionals that are `>= 0` on every effective class.
    pub necessary: Vec<Vec<Z>>,
    /// Classes that are known not to be effective.
    pub not_effective: Vec<Vec<Z>>,
    /// Whether classes are known only up to numerical equivalence.
    pub numerical: bool,
    /// The intersection matrix on a surface. On a curve, one row: the degrees of the basis.
    pub form: Option<DMatrix<Z>>,
    pub chi: Option<Z>,
}

impl<Z, Q> Model<Z, Q> {
    pub fn new(dimension: usize, kind: Kind, components: Vec<Component<Z, Q>>) -> Self {
        Self { title: None, dimension, kind, principal_fibre: false, disconnected: Vec::new(), components }
    }

    /// The exceptional components' indices and lattices.
    pub fn lattices(&self) -> impl Iterator<Item = (usize, &PicardLattice<Z>)> {
        self.components.iter().enumerate().filter_map(|(i, component)| Some((i, component.picard.as_ref()?)))
    }

    /// The lattice of a component that is known to be exceptional.
    pub fn lattice(&self, index: usize) -> &PicardLattice<Z> {
        self.components[index].picard.as_ref().expect("an exceptional component")
    }

    pub fn name(&self, index: usize) -> &str {
        &self.components[index].name
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.components.iter().map(|component| component.name.as_str())
    }

    pub fn index_of(&self, name: &str) -> Result<usize> {
        let index = self.names().position(|other| other == name);
        index.ok_or_else(|| bad_input!("unknown component `{name}`{}", suggestion(name, self.names())))
    }

    /// For each component, those on which it restricts non-trivially.
    pub fn readers(&self) -> Vec<Vec<usize>> {
        let mut readers = vec![Vec::new(); self.components.len()];
        for (i, lattice) in self.lattices() {
            for (j, _) in lattice.restrictions.iter() {
                readers[*j].push(i);
            }
        }
        readers
    }

    pub fn has_principal_fibre(&self) -> bool {
        self.principal_fibre || self.dimension == 2
    }

    /// Whether the ambient space is a smooth or rational surface, as far as the numbers can tell.
    pub fn is_rational_surface(&self) -> bool
    where
        Z: num_traits::One + PartialEq,
    {
        let rational = |lattice: &PicardLattice<Z>| !lattice.numerical && lattice.chi.as_ref().is_none_or(Z::is_one);
        self.dimension == 2 && self.lattices().all(|(_, lattice)| rational(lattice))
    }

    /// Whether two compact components, with all their copies, meet as a tree does: each intersection is connected,
    /// and one of the two has a single copy. A line bundle that is trivial on both is then trivial on the union.
    pub fn glue_simply(&self, a: usize, b: usize) -> bool
    where
        Z: num_traits::One + PartialEq,
    {
        let exact = |i: usize| self.components[i].compact && !self.lattice(i).numerical;
        a != b
            && exact(a)
            && exact(b)
            && self.lattice(a).restriction(b).is_some()
            && (self.components[a].copies.is_one() || self.components[b].copies.is_one())
            && !self.disconnected.iter().any(|pair| *pair == [a, b] || *pair == [b, a])
    }
}

impl<Z: From<i32>, Q: Default> Component<Z, Q> {
    pub fn affine(name: impl Into<String>, multiplicity: Z) -> Self {
        Self {
            name: name.into(),
            multiplicity,
            discrepancy: Q::default(),
            copies: 1.into(),
            compact: false,
            picard: None,
            ray: None,
        }
    }

    /// A compact exceptional component.
    pub fn exceptional(name: impl Into<String>, multiplicity: Z, discrepancy: Q, picard: PicardLattice<Z>) -> Self {
        Self { discrepancy, compact: true, picard: Some(picard), ..Self::affine(name, multiplicity) }
    }
}

impl<Z, Q> Component<Z, Q> {
    pub fn is_affine(&self) -> bool {
        self.picard.is_none()
    }

    /// Whether it is exceptional, over a curve or more.
    pub fn is_non_compact(&self) -> bool {
        !self.compact && !self.is_affine()
    }
}

impl Component {
    /// `⌊λe - k⌋`, and whether `λe - k` is an integer.
    #[inline(always)]
    pub fn floor_at(&self, lambda: &Rational) -> (Int, bool) {
        let in_words = || {
            let top = lambda.numer().to_i64()?.checked_mul(self.multiplicity.to_i64()?)?;
            let bottom = lambda.denom().to_i64()?;
            let k = self.discrepancy.numer().to_i64().filter(|_| self.discrepancy.denom().is_one())?;
            Some((Int::new(top.checked_div_euclid(bottom)?.checked_sub(k)?), top % bottom == 0))
        };
        in_words().unwrap_or_else(|| self.general_floor_at(lambda))
    }

    #[inline(never)]
    fn general_floor_at(&self, lambda: &Rational) -> (Int, bool) {
        let k = &self.discrepancy;
        let top = lambda.numer() * &self.multiplicity * k.denom() - k.numer() * lambda.denom();
        let bottom = lambda.denom() * k.denom();
        let floor = top.floor_div(&bottom);
        let exact = &floor * &bottom == top;
        (floor, exact)
    }

    /// The λ with `λe - k = coefficient + 1`, not in lowest terms. `None` if `e = 0`.
    #[inline(always)]
    pub fn next_candidate(&self, coefficient: &Int) -> Option<Rational> {
        let k = &self.discrepancy;
        let numerator = (coefficient + Int::ONE) * k.denom() + k.numer();
        self.multiplicity.is_positive().then(|| Rational::new_raw(numerator, &self.multiplicity * k.denom()))
    }
}

impl<Z> PicardLattice<Z> {
    /// A lattice about which nothing is known yet.
    pub fn new(basis: Vec<String>) -> Self {
        Self {
            basis,
            restrictions: Vec::new(),
            effective: Vec::new(),
            complete: false,
            necessary: Vec::new(),
            not_effective: Vec::new(),
            numerical: false,
            form: None,
            chi: None,
        }
    }

    pub fn rank(&self) -> usize {
        self.basis.len()
    }

    /// The class of a component here, unless it is zero.
    pub fn restriction(&self, component: usize) -> Option<&[Z]> {
        let position = self.restrictions.binary_search_by_key(&component, |(index, _)| *index).ok()?;
        Some(&self.restrictions[position].1)
    }
}

impl PicardLattice {
    /// The lattice of a projective line, from the degree of each component on it.
    pub fn line(degrees: impl IntoIterator<Item = (usize, Int)>) -> Self {
        let mut restrictions: Vec<_> =
            degrees.into_iter().filter(|(_, d)| !d.is_zero()).map(|(i, d)| (i, vec![d])).collect();
        restrictions.sort();
        Self {
            restrictions,
            effective: vec![vec![Int::ONE]],
            complete: true,
            form: Some(DMatrix::identity(1, 1)),
            chi: Some(Int::ONE),
            ..Self::new(vec!["p".into()])
        }
    }

    /// `-D|_E`.
    pub fn negated(&self, divisor: &[Int]) -> DivisorClass {
        let mut class = vector::zeros(self.rank());
        for (i, restriction) in self.restrictions.iter() {
            vector::add_multiple(&mut class, &-&divisor[*i], restriction);
        }
        DivisorClass(class)
    }

    /// The degree of a class on a curve, if the form is known.
    pub fn degree(&self, class: &[Int]) -> Option<Int> {
        Some(vector::dot(self.form.as_ref()?.as_slice(), class))
    }

    pub fn class_text(&self, class: &[Int]) -> String {
        linear_text(class, &self.basis)
    }
}

impl Model {
    /// The divisor `F`.
    pub fn total(&self) -> Divisor {
        self.components.iter().map(|component| component.multiplicity.clone()).collect()
    }

    /// `⌊λF - K⌋`.
    pub fn floor_at(&self, lambda: &Rational) -> Divisor {
        self.components.iter().map(|component| component.floor_at(lambda).0).collect()
    }

    /// A divisor's coefficients under the names of the components.
    pub fn by_name(&self, divisor: &[Int]) -> Entries<Int> {
        self.names().zip(divisor.iter().cloned()).collect()
    }

    pub fn divisor_text(&self, divisor: &[Int]) -> String {
        linear_text(divisor, self.names())
    }

    /// The multiplicity of an affine component's candidates. On a line, that component is the origin itself.
    pub fn affine_jump(&self) -> Multiplicity {
        if self.dimension == 1 { Multiplicity::Finite(Int::ONE) } else { Multiplicity::Infinite }
    }

    /// Whether `J(0)` is the whole ring.
    pub fn is_log_terminal(&self) -> bool {
        self.components.iter().all(|component| component.discrepancy > Rational::from(Int::new(-1)))
    }

    /// Whether a slice across any curve through the origin is a smooth or rational surface.
    pub fn has_rational_slices(&self) -> bool {
        self.dimension == 3 && self.is_log_terminal()
    }
}
