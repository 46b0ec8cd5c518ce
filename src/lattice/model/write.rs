//! From a model to its file.

use super::file::{ComponentFile, PicardFile, is_name};
use super::json::Entries;
use super::{ClassText, Component, LogResolution, Model, ModelFile, Number, PicardLattice, Template};
use crate::algebra::Polynomial;

/// Writes numbers of any kind, through polynomials in the parameters.
struct Writer<'a> {
    parameters: Vec<&'a str>,
}

impl LogResolution {
    pub fn to_file(&self) -> ModelFile {
        Writer { parameters: Vec::new() }.model(self)
    }
}

impl Template {
    pub fn to_file(&self) -> ModelFile {
        ModelFile {
            parameters: self.parameters.clone(),
            ..Writer { parameters: self.parameter_names() }.model(&self.model)
        }
    }
}

trait Scalar: nalgebra::Scalar + Into<Polynomial> {}
impl<T: nalgebra::Scalar + Into<Polynomial>> Scalar for T {}

impl Writer<'_> {
    fn number(&self, value: &impl Scalar) -> Number {
        Number(value.clone().into().text(&self.parameters))
    }

    fn linear(&self, coordinates: &[impl Scalar], basis: &[String]) -> String {
        let term = |(i, value): (usize, Polynomial)| value * Polynomial::variable(self.parameters.len() + i);
        let sum: Polynomial = coordinates.iter().map(|value| value.clone().into()).enumerate().map(term).sum();
        let mut names = self.parameters.clone();
        names.extend(basis.iter().map(String::as_str));
        sum.text(&names)
    }

    /// An expression where the names allow one that reads back the same, else coordinates.
    fn class(&self, coordinates: &[impl Scalar], basis: &[String]) -> ClassText {
        if basis.iter().all(|name| is_name(name)) {
            ClassText::Expression(Number(self.linear(coordinates, basis)))
        } else {
            self.coordinates(coordinates)
        }
    }

    fn coordinates<'a, Z: Scalar>(&self, values: impl IntoIterator<Item = &'a Z>) -> ClassText {
        ClassText::Coordinates(values.into_iter().map(|value| self.number(value)).collect())
    }

    fn model<Z: Scalar, Q: Scalar>(&self, model: &Model<Z, Q>) -> ModelFile {
        let unless = |number: Number, default: &str| Some(number).filter(|number| number.0 != default);
        let component = |component: &Component<Z, Q>| ComponentFile {
            name: component.name.clone(),
            multiplicity: self.number(&component.multiplicity),
            discrepancy: unless(self.number(&component.discrepancy), "0"),
            copies: unless(self.number(&component.copies), "1"),
            compact: component.is_non_compact().then_some(false),
            ray: component.ray.as_ref().map(|ray| ray.iter().map(|value| self.number(value)).collect()),
            picard: component.picard.as_ref().map(|lattice| self.lattice(model, lattice)),
        };
        ModelFile {
            _schema: None,
            format: "jumpnum-model/1".into(),
            title: model.title.clone(),
            dimension: model.dimension.into(),
            kind: model.kind,
            parameters: Entries::default(),
            principal_fibre: model.principal_fibre,
            disconnected: model.disconnected.iter().map(|pair| pair.map(|i| model.name(i).to_owned())).collect(),
            components: model.components.iter().map(component).collect(),
        }
    }

    fn lattice<Z: Scalar, Q>(&self, model: &Model<Z, Q>, lattice: &PicardLattice<Z>) -> PicardFile {
        let basis = &lattice.basis;
        let classes = |list: &[Vec<Z>]| list.iter().map(|class| self.class(class, basis)).collect();
        let form = |form: &nalgebra::DMatrix<Z>| match model.dimension {
            2 => form.iter().map(|degree| ClassText::Expression(self.number(degree))).collect(),
            _ => form.row_iter().map(|row| self.coordinates(row.iter())).collect(),
        };
        let restrictions = lattice.restrictions.iter().map(|(i, class)| (model.name(*i), self.class(class, basis)));
        PicardFile {
            basis: basis.clone(),
            restrictions: restrictions.collect(),
            effective: classes(&lattice.effective),
            complete: lattice.complete,
            necessary: lattice.necessary.iter().map(|functional| self.linear(functional, basis) + " >= 0").collect(),
            not_effective: classes(&lattice.not_effective),
            numerical: lattice.numerical,
            form: lattice.form.as_ref().map(form),
            chi: lattice.chi.as_ref().map(|chi| self.number(chi)),
        }
    }
}
