//! The names that the builders give to components.

/// `D` for a single affine component, else `D1`, `D2`, ...
pub(super) fn affine_name(index: usize, count: usize) -> String {
    if count == 1 { "D".into() } else { format!("D{}", index + 1) }
}

/// `E1`, `E2`, ... for the exceptional components, which are numbered from 0.
pub(super) fn exceptional_name(index: usize) -> String {
    format!("E{}", index + 1)
}
