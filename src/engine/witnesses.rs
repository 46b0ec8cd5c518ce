//! The jumps of the valuation route as entries, with a name for each valuation.

use std::sync::Arc;

use super::Singularity;
use super::plan::Plan;
use super::route::Method;
use crate::lattice::model::Reason;
use crate::lattice::unloading::{NamedValuation, Supercandidate, Witness};
use crate::valuation::recursion::{Contributor, Jump};

/// Names the valuations `v1`, `v2`, ... as they first contribute.
#[derive(Default)]
pub(super) struct Names(Vec<Arc<NamedValuation>>);

impl Singularity {
    /// Whether every entry will have a witness.
    pub(crate) fn gives_witnesses(&self) -> bool {
        matches!(self.method.get(), Some(Method::Valuations(plan, _)) if matches!(**plan, Plan::Projection(_)))
    }
}

impl Names {
    pub fn entry(&mut self, singularity: &Singularity, jump: &Jump) -> Supercandidate {
        let valuations = jump.contributors.iter().map(|contributor| self.named(contributor)).collect();
        let witness = Witness { polynomial: singularity.text(&jump.witness), valuations };
        Supercandidate {
            witness: Some(witness),
            ..Supercandidate::bare(jump.value.clone(), Reason::Witness, jump.multiplicity.clone())
        }
    }

    fn named(&mut self, contributor: &Contributor) -> Arc<NamedValuation> {
        let position =
            self.0.iter().position(|known| known.definition == contributor.definition).unwrap_or(self.0.len());
        if position == self.0.len() {
            self.0.push(Arc::new(NamedValuation {
                name: format!("v{}", position + 1),
                order: contributor.order.into(),
                log_discrepancy: contributor.log_discrepancy.into(),
                centre_dimension: contributor.centre_dimension,
                definition: contributor.definition.clone(),
            }));
        }
        self.0[position].clone()
    }
}
