//! How far apart two filtrations of the same cells are.

/// The greatest difference between the values at the same position. Equal infinite values do not differ.
pub(crate) fn greatest_difference<'a>(
    first: impl IntoIterator<Item = &'a f64>,
    second: impl IntoIterator<Item = &'a f64>,
) -> f64 {
    let differing = first.into_iter().zip(second).filter(|(a, b)| a != b);
    differing.map(|(a, b)| (a - b).abs()).fold(0.0, f64::max)
}
