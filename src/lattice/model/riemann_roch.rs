//! Multiplicities from intersection numbers alone.

use super::validate::{canonical_class, paired};
use super::{Divisor, LogResolution, Model};
use crate::exact::{Int, Rational, vector};

/// A number λ, with what it makes of each component.
#[derive(Clone, Debug, Default)]
pub struct Candidate {
    pub value: Rational,
    /// `⌊λF - K⌋`.
    pub floor: Divisor,
    /// The maximal jumping divisor: the components with `e > 0` and `λe - k` an integer.
    pub maximal: Vec<usize>,
}

impl Candidate {
    pub fn new(model: &Model, value: Rational) -> Self {
        let mut candidate = Self::default();
        candidate.set(model, value);
        candidate
    }

    /// Moves to another λ, in the same buffers.
    pub fn set(&mut self, model: &Model, value: Rational) {
        self.floor.0.resize_with(model.components.len(), Int::default);
        self.maximal.clear();
        for (i, (component, floor)) in model.components.iter().zip(&mut self.floor.0).enumerate() {
            let exact;
            (*floor, exact) = component.floor_at(&value);
            if exact && component.multiplicity.is_positive() {
                self.maximal.push(i);
            }
        }
        self.value = value;
    }

    /// `L(G)|_E`, where `L(G) = -⌊λF - K⌋ + G` and `G` is the components that `within` picks.
    pub fn class(&self, model: &LogResolution, on: usize, within: impl Fn(usize) -> bool) -> Vec<Int> {
        let mut class = Vec::new();
        model.write_negated(on, &self.floor, within, &mut class);
        class
    }

    #[inline(always)]
    fn is_maximal(&self, index: usize) -> bool {
        if let [only] = self.maximal[..] { index == only } else { self.maximal.binary_search(&index).is_ok() }
    }
}

/// `2·χ(E, M) = constant + linear·M + M·quadratic·M`.
struct Formula {
    constant: Int,
    linear: Vec<Int>,
    quadratic: Vec<(usize, usize, Int)>,
}

/// The Euler characteristic of line bundles on the compact components that have a form and `chi`.
pub struct RiemannRoch<'a> {
    model: &'a LogResolution,
    formulas: Vec<Option<Formula>>,
    class: Vec<Int>,
}

impl<'a> RiemannRoch<'a> {
    pub fn new(model: &'a LogResolution) -> Self {
        let formula = |index: usize| {
            let component = &model.components[index];
            let lattice = component.picard.as_ref().filter(|_| component.compact)?;
            let (form, constant) = (lattice.form.as_ref()?, Int::new(2) * lattice.chi.as_ref()?);
            if model.dimension == 2 {
                return Some(Formula {
                    constant,
                    linear: form.iter().map(|degree| degree + degree).collect(),
                    quadratic: vec![],
                });
            }
            // Validation has shown that K_E has integer intersection numbers.
            let (canonical, denominator) = canonical_class(model, index);
            let linear = paired(form, &canonical).iter().map(|product| -(product / &denominator)).collect();
            let entries = (0..form.nrows()).flat_map(|i| (0..form.ncols()).map(move |j| (i, j, form[(i, j)].clone())));
            Some(Formula { constant, linear, quadratic: entries.filter(|(_, _, value)| !value.is_zero()).collect() })
        };
        Self { model, formulas: (0..model.components.len()).map(formula).collect(), class: Vec::new() }
    }

    /// Whether every compact component has the data.
    pub fn is_available(&self) -> bool {
        self.model
            .components
            .iter()
            .zip(&self.formulas)
            .all(|(component, formula)| !component.compact || formula.is_some())
    }

    /// `χ(H, L)`, for the compact part `H` of the maximal jumping divisor and `L = -⌊(λ-ε)F - K⌋`.
    ///
    /// It is a lower bound of the multiplicity of λ, and equals it if that is finite. `None` if the data are
    /// missing, or if the vanishing theorem behind this needs a principal fibre that the model lacks.
    pub fn characteristic(&mut self, candidate: &Candidate) -> Option<Int> {
        let model = self.model;
        let compact = |i: usize| model.components[i].compact;
        if !model.has_principal_fibre() && !candidate.maximal.iter().all(|&i| compact(i)) {
            return None;
        }
        let mut twice = Int::ZERO;
        for &j in candidate.maximal.iter().filter(|&&j| compact(j)) {
            let formula = self.formulas[j].as_ref()?;
            model.write_negated(
                j,
                &candidate.floor,
                |i| (i >= j || !compact(i)) && candidate.is_maximal(i),
                &mut self.class,
            );
            let mut value = &formula.constant + vector::dot(&formula.linear, &self.class);
            for (a, b, entry) in &formula.quadratic {
                value.add_product(&(entry * &self.class[*a]), &self.class[*b]);
            }
            twice.add_product(&model.components[j].copies, &value);
        }
        Some(twice / Int::new(2))
    }
}

impl Model {
    /// `-D·(D + K)/2`, the colength of the ideal of an exceptional antinef divisor on a rational surface.
    pub fn surface_colength(&self, divisor: &[Int]) -> Option<Int> {
        let term = |(i, lattice): (usize, &super::PicardLattice)| {
            let canonical = Int::new(-2) - lattice.degree(lattice.restriction(i)?)?;
            Some(&self.components[i].copies * &divisor[i] * (lattice.degree(&lattice.negated(divisor))? - canonical))
        };
        Some(self.lattices().map(term).sum::<Option<Int>>()? / Int::new(2))
    }
}
