//! Choices that must be general, from a fixed seed. What is chosen is always checked afterwards.

/// The SplitMix64 sequence.
pub struct Random(pub u64);

impl Random {
    pub fn below(&mut self, bound: u64) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        (mixed ^ (mixed >> 31)) % bound
    }

    /// An integer from `-size` to `size`.
    pub fn within(&mut self, size: u64) -> i64 {
        self.below(2 * size + 1).cast_signed() - size.cast_signed()
    }

    /// The same, but not zero.
    pub fn non_zero(&mut self, size: u64) -> i64 {
        let value = (self.below(size) + 1).cast_signed();
        if self.below(2) == 0 { value } else { -value }
    }
}
