//! Sets of at most 64 variables, with a bit for each.

/// The members of a set, ascending.
#[inline]
pub(crate) fn members(mut set: u64) -> impl Iterator<Item = usize> + Clone {
    std::iter::from_fn(move || {
        let lowest = (set != 0).then(|| set.trailing_zeros() as usize);
        set &= set.wrapping_sub(1);
        lowest
    })
}

#[inline]
pub(crate) fn is_subset(set: u64, of: u64) -> bool {
    set & !of == 0
}

/// The variables before this one.
#[inline]
pub(crate) fn before(variable: usize) -> u64 {
    (1 << variable) - 1
}

/// The last member of a set that is not empty.
#[inline]
pub(crate) fn last(set: u64) -> usize {
    set.ilog2() as usize
}
