//! The choice of how lengths are compared.

/// The tolerance with which lengths are compared, so that floating-point rounding does not split
/// one grade into several.
///
/// - Short decimals are scaled to integers, and then squared distances are exact.
/// - Other lengths are merged if their rounding errors allow one value for them all. The error grows
///   with the size of the coordinates, apart from any that are the same in all points. A chain of close
///   lengths does not drift.
/// - The values of a [`Function`](crate::Function) are merged likewise. A largest scale, a radius and
///   the edge of a bin include what exceeds them by rounding alone.
/// - Distances and grades that are given outright are never merged.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum EqualLengths {
    /// Uses `Single` if all numbers fit in 32 bits and are not short decimals, and `Double`
    /// otherwise.
    #[default]
    Auto,
    /// The numbers were stored in 64 bits. Short decimals have up to 15 digits, of which 12 vary.
    Double,
    /// The numbers were stored in 32 bits. Short decimals have up to 6 digits.
    Single,
    /// The numbers were stored in 16 bits. Short decimals have up to 3 digits. Other numbers are
    /// taken as they are, because merging at this precision would leave little.
    Half,
    /// Lengths are computed in 64 bits and compared bit by bit.
    Off,
}
