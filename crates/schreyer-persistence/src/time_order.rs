//! Sorting by time, which is most of the work on a line.

/// Fewer times than this are not worth the counting of a radix sort.
const FEW: usize = 400;
const DIGIT_BITS: usize = 11;
const DIGITS: usize = 3;

/// The indices of the times below infinity, by time and then by index.
///
/// The leading 32 bits are sorted by radix, and the few times that share them by comparison.
pub fn by_time(times: &[f64]) -> Vec<u32> {
    let mut keys = Vec::with_capacity(times.len());
    for (index, &time) in times.iter().enumerate() {
        if time < f64::INFINITY {
            keys.push(ordered_bits(time) >> 32 << 32 | index as u64);
        }
    }
    if keys.len() < FEW {
        keys.sort_unstable();
    } else {
        sort_by_upper_half(&mut keys);
    }
    for run in keys.chunk_by_mut(|a, b| a >> 32 == b >> 32).filter(|run| run.len() > 1) {
        run.sort_unstable_by_key(|&key| (ordered_bits(times[key as u32 as usize]), key));
    }
    keys.into_iter().map(|key| key as u32).collect()
}

/// Bits that compare as the number does, with one zero.
fn ordered_bits(time: f64) -> u64 {
    let bits = (time + 0.0).to_bits();
    bits ^ ((bits as i64 >> 63) as u64 | 1 << 63)
}

fn sort_by_upper_half(keys: &mut Vec<u64>) {
    let digit = |key: u64, place: usize| {
        (key >> (32 + place * DIGIT_BITS)) as usize & ((1 << DIGIT_BITS) - 1)
    };
    let mut starts = [[0u32; 1 << DIGIT_BITS]; DIGITS];
    for &key in keys.iter() {
        (0..DIGITS).for_each(|place| starts[place][digit(key, place)] += 1);
    }
    let mut sorted = vec![0; keys.len()];
    for (place, starts) in starts.iter_mut().enumerate() {
        let mut total = 0;
        for start in starts.iter_mut() {
            total += std::mem::replace(start, total);
        }
        for &key in keys.iter() {
            let start = &mut starts[digit(key, place)];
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
    }
}
