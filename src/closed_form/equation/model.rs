//! The threshold of a family of models, which needs only the regions of this folder and no Newton polyhedron.

use num_traits::One;

use super::answer::{Cover, EquationForm};
use super::formulas::Writer;
use super::system::Region;
use super::threshold::{Quotient, lesser, written};
use crate::algebra::Polynomial;
use crate::base::{Error, Remedy, Result};
use crate::closed_form::model::check_family;
use crate::lattice::model::Template;

/// The least `(k + 1)/e` over the components, for a family with one parameter on a log terminal space.
pub fn model_threshold(template: &Template) -> Result<EquationForm> {
    let open = check_family(template)?;
    let (names, ranges) = template.parameters.0.iter().cloned().unzip();
    let whole = Region::whole(ranges);
    // The regions on which some component so far has a positive multiplicity, and the others.
    let mut pieces: Vec<(Region, Quotient)> = Vec::new();
    let mut rest = vec![whole.clone()];
    for component in &template.model.components {
        let value = Quotient {
            normal: vec![&component.discrepancy + Polynomial::one()],
            level: component.multiplicity.clone(),
        };
        if !whole.is_positive(&value.normal[0]) {
            let cause =
                "the space is not log terminal for every member, so the threshold has no closed form of this kind";
            return Err(Error::unsupported(cause).with_remedy(Remedy::AskForClosedForm));
        }
        for (region, least) in std::mem::take(&mut pieces) {
            pieces.extend(region.where_positive(&value.level).iter().flat_map(|part| lesser(part, &least, &value)));
            pieces.extend(region.where_zero(&value.level).into_iter().map(|part| (part, least.clone())));
        }
        for region in std::mem::take(&mut rest) {
            pieces.extend(region.where_positive(&value.level).into_iter().map(|part| (part, value.clone())));
            rest.extend(region.where_zero(&value.level));
        }
    }
    let cover = Cover {
        writer: Writer { names, whole: &whole },
        open: Vec::new(),
        exceptions: Vec::new(),
        has_units: !rest.is_empty(),
    };
    Ok(EquationForm {
        point: None,
        parameters: template.parameters.0.clone(),
        domain: Vec::new(),
        up_to: template.model.kind.default_bound(template.model.dimension),
        branches: Vec::new(),
        threshold: written(pieces, &cover),
        units: rest.iter().map(|region| cover.writer.conditions(region)).collect(),
        open,
    })
}
