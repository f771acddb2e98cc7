//! Merging computed values that may differ only by floating-point rounding.

/// A computed value, and how far it may be from the true one.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Estimate {
    pub(crate) value: f64,
    pub(crate) error: f64,
}

impl Estimate {
    /// Whether the true value may be at most a limit, which may have been computed in the same way.
    #[inline]
    pub(crate) fn is_within(self, limit: f64) -> bool {
        self.value <= limit || self.value - 2.0 * self.error <= limit
    }
}

/// The values in their order, after [`merge_sorted`].
pub(crate) fn merge(estimates: &[Estimate]) -> Vec<f64> {
    let mut sorted: Vec<(usize, Estimate)> = estimates.iter().copied().enumerate().collect();
    sorted.sort_by(|a, b| a.1.value.total_cmp(&b.1.value));
    merge_sorted(&mut sorted, |item| item.1, |item, value| item.1.value = value);
    let mut values = vec![0.0; sorted.len()];
    for (index, estimate) in sorted {
        values[index] = estimate.value;
    }
    values
}

/// Partitions sorted items into classes, and gives the members of each class one value.
///
/// Some number is within the error of every member of a class, so a chain of close values does not
/// drift. Equal values stay equal, and the values of the classes ascend strictly.
pub(crate) fn merge_sorted<T>(
    items: &mut [T],
    estimate: impl Fn(&T) -> Estimate,
    set_value: impl Fn(&mut T, f64),
) {
    let mut rest = items;
    let mut previous = f64::NEG_INFINITY;
    while !rest.is_empty() {
        let size = first_class(rest.len(), &|index| estimate(&rest[index]));
        let (class, later) = rest.split_at_mut(size);
        let mut value = estimate(&class[size / 2]).value;
        if size > 1 {
            let next = later.first().map_or(f64::INFINITY, |item| estimate(item).value);
            let mut common = Interval::ALL;
            class.iter().for_each(|item| common.narrow(estimate(item)));
            if let Some(short) = common.short_decimal().filter(|&x| previous < x && x < next) {
                value = short;
            }
            class.iter_mut().for_each(|item| set_value(item, value));
        }
        previous = value;
        rest = later;
    }
}

/// The size of the first class among `count` ascending estimates.
fn first_class(count: usize, estimate: &impl Fn(usize) -> Estimate) -> usize {
    let value = |index: usize| estimate(index).value;
    let mut common = Interval::ALL;
    common.narrow(estimate(0));
    for end in 1..count {
        common.narrow(estimate(end));
        if common.is_empty() && value(end) > value(end - 1) {
            // A chain must be cut somewhere. The widest gap is the least likely to separate equal
            // values, and looking only at the upper half keeps the whole pass short.
            let middle = value(0).midpoint(value(end));
            let gap = |index: usize| value(index) - value(index - 1);
            let cuts = (1..end).rev().take_while(|&index| value(index) > middle);
            return cuts.fold(end, |best, cut| if gap(cut) > gap(best) { cut } else { best });
        }
    }
    count
}

/// The numbers that are within the error of each of some estimates.
struct Interval {
    low: f64,
    high: f64,
}

impl Interval {
    const ALL: Self = Self { low: f64::NEG_INFINITY, high: f64::INFINITY };

    fn narrow(&mut self, estimate: Estimate) {
        self.low = self.low.max(estimate.value - estimate.error);
        self.high = self.high.min(estimate.value + estimate.error);
    }

    fn is_empty(&self) -> bool {
        self.low > self.high
    }

    /// A decimal inside with three digits fewer than chance would give, such as 0.3.
    fn short_decimal(&self) -> Option<f64> {
        let places = (-(self.high - self.low).log10()).floor() - 3.0;
        if !(0.0..=22.0).contains(&places) {
            return None;
        }
        let scale = 10u128.pow(places as u32) as f64;
        let decimal = (self.low.midpoint(self.high) * scale).round() / scale + 0.0;
        (self.low..=self.high).contains(&decimal).then_some(decimal)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn merged(values: &[f64], error: f64) -> Vec<f64> {
        merge(&values.iter().map(|&value| Estimate { value, error }).collect::<Vec<_>>())
    }

    #[test]
    fn a_chain_does_not_drift() {
        let chain: Vec<f64> = (0..1000).map(|step| 1.0 + f64::from(step) * 1e-10).collect();
        let values = merged(&chain, 2e-10);
        assert!(values.is_sorted() && values[0] == values[1]);
        assert!(chain.iter().zip(&values).all(|(before, after)| (before - after).abs() <= 4e-10));
    }

    #[test]
    fn a_chain_is_cut_at_its_widest_gap() {
        let values = merged(&[0.0, 1.9, 1.99, 2.01, 2.1], 1.0);
        assert_eq!(values, [0.0, 2.01, 2.01, 2.01, 2.01]);
    }

    #[test]
    fn a_class_takes_the_decimal_that_it_stands_for() {
        assert_eq!(merged(&[0.1 + 0.2, 0.5, 0.7 - 0.4], 1e-15), [0.3, 0.5, 0.3]);
    }
}
