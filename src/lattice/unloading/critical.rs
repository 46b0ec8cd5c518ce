//! The critically contributing divisors on a rational surface.

use crate::exact::{Int, Rational};
use crate::lattice::model::Model;

/// The divisors that contribute λ while no part of them does. `None` unless the model is a rational surface with forms.
///
/// By Tucker's theorem they are the single curves with `L(E)·E >= 0`, and the chains `G` with `L(G)·E = 0` on each of
/// their curves. An orbit is listed twice where a chain runs through two of its copies.
pub fn critical_divisors(model: &Model, value: &Rational, minimal: &[usize]) -> Option<Vec<Vec<usize>>> {
    if !model.is_rational_surface() {
        return None;
    }
    let degrees = minimal.iter().map(|&i| own_degree(model, value, i)).collect::<Option<Vec<Int>>>()?;
    let alone = |i: usize| minimal.binary_search(&i).ok().and_then(|position| degrees[position].to_i64());
    let mut found: Vec<Vec<usize>> =
        minimal.iter().zip(&degrees).filter(|(_, degree)| !degree.is_negative()).map(|(&i, _)| vec![i]).collect();
    let mut chains: Vec<Vec<usize>> = minimal.iter().filter(|&&i| alone(i) == Some(-1)).map(|&i| vec![i]).collect();
    while let Some(chain) = chains.pop() {
        crate::base::deadline::tick();
        let (last, before) = (chain[chain.len() - 1], chain.len().checked_sub(2).map(|position| chain[position]));
        for (next, class) in model.lattice(last).restrictions.iter().filter(|(next, _)| *next != last) {
            let is_free = model.lattice(last).degree(class)? > i32::from(Some(*next) == before).into();
            let mut longer = [&chain[..], &[*next]].concat();
            match alone(*next) {
                Some(-2) if is_free && longer.iter().filter(|i| *i == next).count() <= 2 => chains.push(longer),
                Some(-1) if is_free => {
                    longer.sort_unstable();
                    found.push(longer);
                }
                _ => {}
            }
        }
    }
    found.sort();
    found.dedup();
    Some(found)
}

/// `L(E)·E` on an exceptional curve, and 0 on an affine one, which always contributes. `None` without a form.
fn own_degree(model: &Model, value: &Rational, own: usize) -> Option<Int> {
    let Some(lattice) = &model.components[own].picard else { return Some(Int::ZERO) };
    let mut degree = Int::ZERO;
    for (j, class) in &lattice.restrictions {
        let coefficient = Int::from(i32::from(*j == own)) - model.components[*j].floor_at(value).0;
        degree += lattice.degree(class)? * coefficient;
    }
    Some(degree)
}
