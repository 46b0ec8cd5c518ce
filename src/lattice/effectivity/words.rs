//! Kept proofs for small lattices, in machine words. A class that is too large only goes the general way.

use crate::exact::Int;

/// The largest rank that fits.
const WIDTH: usize = 4;
/// Cones and walls that are kept. Past these, the general lists serve.
const CAPACITY: usize = 8;

/// A class or a functional, padded with zeros.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Word([i64; WIDTH]);

impl Word {
    pub fn new(entries: &[Int]) -> Option<Self> {
        let mut word = Self::default();
        for (i, entry) in entries.iter().enumerate() {
            *word.0.get_mut(i)? = entry.to_i64()?;
        }
        Some(word)
    }

    /// Every entry is below 2 to this power, in absolute value.
    #[inline(always)]
    pub fn bits(&self) -> u32 {
        u64::BITS - self.0.iter().fold(0, |all, x| all | x.unsigned_abs()).leading_zeros()
    }

    /// The caller must know that nothing overflows.
    #[inline(always)]
    fn dot(&self, other: &Self) -> i64 {
        self.0.iter().zip(&other.0).map(|(a, b)| a * b).sum()
    }

    /// `self -= factor · entry` in one coordinate.
    #[inline(always)]
    pub fn subtract(&mut self, coordinate: usize, factor: i64, entry: i64) -> Option<()> {
        let x = &mut self.0[coordinate % WIDTH];
        *x = x.checked_sub(factor.checked_mul(entry)?)?;
        Some(())
    }

    /// `self -= factor · other`.
    #[inline(always)]
    pub fn subtract_multiple(&mut self, factor: i64, other: &Self) -> Option<()> {
        for k in 0..WIDTH {
            self.subtract(k, factor, other.0[k])?;
        }
        Some(())
    }
}

/// What the kept proofs say of a class.
pub enum Recalled {
    Effective,
    /// A functional that is `>= 0` on the monoid is negative on the class: its values there and on the step.
    Violates {
        value: i64,
        on_step: i64,
    },
}

#[derive(Default)]
pub struct WordProofs {
    walls: Vec<Word>,
    /// For generators that are a basis of the lattice: those of their coordinate functions that are not in `walls`.
    cones: Vec<Vec<Word>>,
    /// The most bits in any of these.
    bits: u32,
}

impl WordProofs {
    fn admit(&mut self, functional: &[Int]) -> Option<Word> {
        let word = Word::new(functional)?;
        self.bits = self.bits.max(word.bits());
        Some(word)
    }

    /// Keeps a functional that is `>= 0` on every generator.
    pub(super) fn add_wall(&mut self, functional: &[Int]) {
        if let Some(wall) = self.admit(functional)
            && self.walls.len() < CAPACITY
            && !self.walls.contains(&wall)
        {
            self.walls.push(wall);
        }
    }

    /// Keeps the dual basis of some generators.
    pub(super) fn add_cone(&mut self, duals: &[Vec<Int>]) {
        let duals: Option<Vec<Word>> = duals.iter().map(|dual| self.admit(dual)).collect();
        if let Some(mut duals) = duals
            && self.cones.len() < CAPACITY
        {
            duals.retain(|dual| !self.walls.contains(dual));
            self.cones.push(duals);
        }
    }

    /// `step_bits` is `step.bits()`. One test of the sizes rules out an overflow in all the dot products.
    #[inline(always)]
    pub fn recall(&self, class: &Word, step: &Word, step_bits: u32) -> Option<Recalled> {
        if self.bits + class.bits().max(step_bits) + WIDTH.ilog2() >= i64::BITS {
            return None;
        }
        for wall in &self.walls {
            let value = wall.dot(class);
            if value < 0 {
                return Some(Recalled::Violates { value, on_step: wall.dot(step) });
            }
        }
        self.cones.iter().any(|cone| cone.iter().all(|dual| dual.dot(class) >= 0)).then_some(Recalled::Effective)
    }
}
