//! Linear algebra over a number field, with polynomials as the vectors.
//!
//! A caller that wants to know *which* combination vanishes adds a low term of its own to each vector as a tag.

use super::groebner::cancel;
use super::{MonomialMap, Polynomial, Tower};

/// A space of polynomials, in echelon form. The field's generators are the last variables.
pub struct Span {
    field: Tower,
    /// By leading monomial: each vector times each element of the field's basis.
    rows: MonomialMap<Polynomial>,
}

impl Span {
    pub fn new(field: Tower) -> Self {
        Self { field, rows: MonomialMap::default() }
    }

    /// A rational multiple of the remainder.
    pub fn reduce(&self, f: Polynomial) -> Polynomial {
        let (mut f, mut settled) = (f.into_primitive(), 0);
        while settled < f.len() {
            let monomial = f.0[f.len() - 1 - settled].0.clone();
            match self.rows.get(&monomial) {
                None => settled += 1,
                Some(row) if cancel(&mut f, &monomial, row).is_one() => {}
                Some(_) => f = f.into_primitive(),
            }
        }
        f.into_primitive()
    }

    /// Adds a vector that is reduced and not zero.
    pub fn add_reduced(&mut self, f: &Polynomial) {
        let f = self.field.standard(f);
        for scalar in self.field.basis() {
            let row = self.field.reduce(f.shifted(&scalar)).into_primitive();
            self.rows.insert(row.leading_term().0.clone(), row);
        }
    }

    /// Adds a vector, and says whether it enlarged the space.
    pub fn insert(&mut self, f: Polynomial) -> bool {
        let rest = self.reduce(f);
        if !rest.is_zero() {
            self.add_reduced(&rest);
        }
        !rest.is_zero()
    }
}
