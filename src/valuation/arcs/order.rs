//! Orders of vanishing, which are machine words.
//!
//! An order that is computed with is exact, and below [`HIGHEST_ORDER`]. Otherwise the computation ends at a limit.
//! A bound on an order may be higher, since whoever gets that far ends there.

use crate::base::work;
use crate::exact::Int;

/// Low enough for the sum of a few orders to fit a word.
pub const HIGHEST_ORDER: u64 = 1 << 62;

/// The order itself, or else the end of the computation.
#[inline]
pub fn checked_order(order: u128) -> u64 {
    work::fitting(u64::try_from(order).ok().filter(|&order| order < HIGHEST_ORDER))
}

/// A lower bound of an order. It is the order itself, unless that is too high to compute with.
#[inline]
pub fn capped_order(order: u128) -> u64 {
    u64::try_from(order).map_or(HIGHEST_ORDER, |order| order.min(HIGHEST_ORDER))
}

/// An integer as the bound below which an order is sought. The search ends at a limit before it gets to a capped one.
pub fn order_bound(bound: &Int) -> u64 {
    if bound.is_negative() { 0 } else { bound.to_u64().unwrap_or(u64::MAX) }
}

/// The order of a product of powers, from the orders of its factors.
pub fn order_of_product(orders: &[u64], exponents: impl IntoIterator<Item = u64>) -> Int {
    orders.iter().zip(exponents).map(|(&order, exponent)| Int::from(order) * Int::from(exponent)).sum()
}
