//! Subsets of one size.

/// The subsets of `0..count` of one size, in lexicographic order.
pub fn subsets(count: usize, size: usize) -> impl Iterator<Item = Vec<usize>> {
    std::iter::successors((size <= count).then(|| (0..size).collect::<Vec<_>>()), move |subset| {
        let moved = (0..size).rfind(|&i| subset[i] + size < count + i)?;
        Some(subset[..moved].iter().copied().chain(subset[moved] + 1..).take(size).collect())
    })
}

/// `n` choose `k`, or `u64::MAX` if it is at least that.
pub fn choices(n: u64, k: u64) -> u64 {
    let mut count = u128::from(k <= n);
    for i in 0..k.min(n.saturating_sub(k)) {
        count = count * u128::from(n - i) / u128::from(i + 1);
        if count >= u64::MAX.into() {
            return u64::MAX;
        }
    }
    count as u64
}
