//! The search's one move for the reals: leave the zeros that are not real.

use crate::algebra::Polynomial;
use crate::valuation::charts::geometry::Factor;
use crate::valuation::charts::kernel::{Chart, Move};

/// Makes units of the factors of the ideal that have no real zero in the region, and of the boundary coordinates that
/// have none on the locus. The kernel drops the other children.
pub fn leaving_complex_zeros(chart: &Chart) -> Option<Move> {
    if !chart.is_real() {
        return None;
    }
    let locus = chart.locus();
    let mut units = chart.ideal().factors();
    units.retain(|factor| chart.region().with_products([vec![factor.clone()]]).is_seen_not_real());
    let boundary = chart.boundary().keys().filter(|&&x| locus.with_flat([x]).is_seen_not_real());
    units.extend(boundary.map(|&x| Factor::variable(x)));
    let units: Vec<Polynomial> = units.iter().map(Factor::polynomial).collect();
    (!units.is_empty()).then_some(Move::Split { zeros: Vec::new(), units })
}
