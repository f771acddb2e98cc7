//! Sorting grades by counting: coordinates are mostly ranks, with far fewer values than grades.

use rayon::prelude::*;

use super::Grades;

/// Below this many grades, comparing beats counting.
const MIN_COUNTING_SORT: usize = 512;
/// The first pass makes at most 2 to this power buckets, so that its writes stay in the cache.
const BUCKET_BITS: u32 = 8;
/// The most bits that one later pass sorts by.
const DIGIT_BITS: u32 = 11;

/// One axis of the key: its values lie in `least..least + 2^bits`.
struct Field {
    axis: usize,
    least: i32,
    bits: u32,
}

pub(super) fn order_by(grades: &Grades, axes: &[usize]) -> Vec<u32> {
    let count = u32::try_from(grades.len()).expect("fewer than 2^32 grades");
    if grades.len() >= MIN_COUNTING_SORT {
        let fields: Vec<_> = axes.par_iter().map(|&axis| field(grades, axis)).collect();
        let bits = fields.iter().map(|field| field.bits).sum::<u32>();
        let index_bits = count.ilog2() + 1;
        if bits < 64 && bits + index_bits <= 64 + BUCKET_BITS {
            return by_counting(grades, &fields, bits, index_bits);
        }
    }
    let key = |index: u32| axes.iter().map(move |&axis| grades.get(index as usize)[axis]);
    let mut order: Vec<u32> = (0..count).collect();
    order.par_sort_by(|&a, &b| key(a).cmp(key(b)));
    order
}

fn field(grades: &Grades, axis: usize) -> Field {
    let (least, greatest) = grades
        .iter()
        .fold((i32::MAX, i32::MIN), |(low, high), g| (low.min(g[axis]), high.max(g[axis])));
    Field { axis, least, bits: u32::BITS - greatest.abs_diff(least).leading_zeros() }
}

/// Distributes the grades into buckets by the top bits of their key, then sorts each bucket.
fn by_counting(grades: &Grades, fields: &[Field], bits: u32, index_bits: u32) -> Vec<u32> {
    let key = |grade: &[i32]| {
        let digit = |field: &Field| u64::from(grade[field.axis].abs_diff(field.least));
        fields.iter().fold(0, |key, field| key << field.bits | digit(field))
    };
    let low_bits = bits.saturating_sub(BUCKET_BITS);
    let n = grades.parameters();
    let chunk_size = grades.len().div_ceil(rayon::current_num_threads());
    let chunks = || grades.coordinates.par_chunks(chunk_size * n);

    let count_chunk = |coordinates: &[i32]| {
        let mut sizes = vec![0; 1 << BUCKET_BITS];
        coordinates.chunks_exact(n).for_each(|g| sizes[(key(g) >> low_bits) as usize] += 1);
        sizes
    };
    let sizes: Vec<Vec<usize>> = chunks().map(count_chunk).collect();

    // Each thread gets its own part of every bucket. The top of the key is shifted out of an item.
    let mut items = vec![0u64; grades.len()];
    let mut parts: Vec<Vec<_>> = sizes.iter().map(|_| Vec::new()).collect();
    let mut rest = items.as_mut_slice();
    for bucket in 0..1 << BUCKET_BITS {
        for (parts, sizes) in parts.iter_mut().zip(&sizes) {
            parts.push(take(&mut rest, sizes[bucket]).iter_mut());
        }
    }
    chunks().zip(parts).enumerate().for_each(|(thread, (coordinates, mut parts))| {
        for (index, grade) in (thread * chunk_size..).zip(coordinates.chunks_exact(n)) {
            let key = key(grade);
            if let Some(item) = parts[(key >> low_bits) as usize].next() {
                *item = (key & ((1 << low_bits) - 1)) << index_bits | index as u64;
            }
        }
    });

    let mut order = vec![0; grades.len()];
    let (mut items, mut output) = (items.as_mut_slice(), order.as_mut_slice());
    let buckets: Vec<_> = (0..1 << BUCKET_BITS)
        .map(|bucket| sizes.iter().map(|sizes| sizes[bucket]).sum())
        .map(|size| (take(&mut items, size), take(&mut output, size)))
        .collect();
    buckets.into_par_iter().for_each_init(Vec::new, |scratch, (items, output)| {
        let sorted = sort_bucket(items, scratch, index_bits, low_bits);
        for (slot, item) in output.iter_mut().zip(sorted) {
            *slot = (item & ((1 << index_bits) - 1)) as u32;
        }
    });
    order
}

fn take<'a, T>(rest: &mut &'a mut [T], count: usize) -> &'a mut [T] {
    rest.split_off_mut(..count).unwrap_or_default()
}

/// A stable sort by `bits` bits from `shift` up, least significant digit first.
fn sort_bucket<'a>(
    items: &'a mut [u64],
    scratch: &'a mut Vec<u64>,
    shift: u32,
    bits: u32,
) -> &'a [u64] {
    if items.len() < MIN_COUNTING_SORT {
        items.sort_unstable();
        return items;
    }
    scratch.resize(scratch.len().max(items.len()), 0);
    let mut to = &mut scratch[..items.len()];
    let mut from = items;
    let passes = bits.div_ceil(DIGIT_BITS);
    for pass in 0..passes {
        let width = bits.div_ceil(passes);
        let digit = |item: u64| (item >> (shift + pass * width)) as usize & ((1 << width) - 1);
        let mut next = vec![0u32; 1 << width];
        from.iter().for_each(|&item| next[digit(item)] += 1);
        next.iter_mut().fold(0, |start, size| start + std::mem::replace(size, start));
        for &item in from.iter() {
            let slot = &mut next[digit(item)];
            to[*slot as usize] = item;
            *slot += 1;
        }
        std::mem::swap(&mut from, &mut to);
    }
    from
}
