//! Sorting by time, which is most of the work on a line.

/// For fewer times than this, a comparison sort is faster than a radix sort.
const MIN_RADIX_SORT: usize = 400;
const DIGIT_BITS: usize = 11;
const DIGITS: usize = 2;
const LAST_BUCKET: u32 = (1 << (DIGITS * DIGIT_BITS)) - 1;

/// The indices of the times below infinity, sorted by time and then by index.
pub fn by_time(times: &[f64]) -> Vec<u32> {
    selected_by_time(times, &vec![true; times.len()])
}

/// Like [`by_time`], for the wanted times only.
///
/// The range of the times is cut into equal buckets, which are radix sorted. The few times that
/// share a bucket are then sorted by comparison.
pub(crate) fn selected_by_time(times: &[f64], wanted: &[bool]) -> Vec<u32> {
    let mut order = vec![0; times.len()];
    let mut count = 0;
    for (index, (&time, &is_wanted)) in (0..).zip(times.iter().zip(wanted)) {
        order[count] = index;
        count += usize::from(is_wanted & (time < f64::INFINITY));
    }
    order.truncate(count);

    let mut low = f64::MAX;
    let mut high = f64::MIN;
    for time in order.iter().map(|&index| times[index as usize]) {
        low = if time < low { time } else { low };
        high = if time > high { time } else { high };
    }
    // If the range is 0 or not finite, the casts give one bucket or saturate, which keeps the order.
    let density = f64::from(LAST_BUCKET) / (high - low);
    let key = |&index: &u32| {
        let bucket = ((times[index as usize] - low) * density) as u32;
        u64::from(bucket.min(LAST_BUCKET)) << 32 | u64::from(index)
    };
    let mut keys: Vec<u64> = order.iter().map(key).collect();
    if count < MIN_RADIX_SORT {
        keys.sort_unstable();
    } else {
        sort_by_upper_half(&mut keys);
    }
    let exact = |key: u64| times[key as u32 as usize] + 0.0;
    for run in keys.chunk_by_mut(|a, b| a >> 32 == b >> 32).filter(|run| run.len() > 1) {
        if !run.is_sorted_by(|&a, &b| exact(a) <= exact(b)) {
            run.sort_unstable_by(|&a, &b| exact(a).total_cmp(&exact(b)).then(a.cmp(&b)));
        }
    }
    order.iter_mut().zip(keys).for_each(|(index, key)| *index = key as u32);
    order
}

fn sort_by_upper_half(keys: &mut Vec<u64>) {
    let digit = |key: u64, pass: usize| {
        (key >> (32 + pass * DIGIT_BITS)) as usize & ((1 << DIGIT_BITS) - 1)
    };
    let mut starts = [[0u32; 1 << DIGIT_BITS]; DIGITS];
    for &key in keys.iter() {
        (0..DIGITS).for_each(|pass| starts[pass][digit(key, pass)] += 1);
    }
    let mut sorted = vec![0; keys.len()];
    for (pass, starts) in starts.iter_mut().enumerate() {
        let mut total = 0;
        for start in starts.iter_mut() {
            total += std::mem::replace(start, total);
        }
        for &key in keys.iter() {
            let start = &mut starts[digit(key, pass)];
            sorted[*start as usize] = key;
            *start += 1;
        }
        std::mem::swap(keys, &mut sorted);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_order_is_that_of_a_stable_sort() {
        let time = |i: u32| match i % 7 {
            0 => f64::INFINITY,
            1 => 1.0 + f64::from(i * 31 % 17) * 1e-12,
            2 => f64::from(i % 3) * -0.0,
            3 => 0.0,
            _ => f64::from(i).sin() * 10f64.powi(i as i32 % 9 - 4),
        };
        for count in [0, 50, 5000] {
            let times: Vec<f64> = (0..count).map(time).collect();
            let mut expected: Vec<u32> = (0..count).filter(|i| i % 7 != 0).collect();
            expected.sort_by(|&a, &b| time(a).partial_cmp(&time(b)).unwrap());
            assert_eq!(by_time(&times), expected);
        }
        assert_eq!(by_time(&[1.0, f64::NEG_INFINITY, -1.0]), [1, 2, 0]);
        assert_eq!(by_time(&[f64::MAX, 0.0, f64::MIN]), [2, 1, 0]);
        assert_eq!(by_time(&[1e-323, 0.0, 5e-324]), [1, 2, 0]);
    }
}
