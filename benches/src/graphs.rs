//! Edge lists.

use std::io::{self, BufWriter, Write};

use rand::prelude::*;
use rand_chacha::ChaCha8Rng;

/// A small-world graph with a weight on each edge. Each vertex of a ring is joined to the next five, and a
/// tenth of these edges go to a random vertex instead.
pub fn write_small_world(count: usize, out: impl Write) -> io::Result<()> {
    let mut rng = ChaCha8Rng::seed_from_u64(count as u64);
    let mut out = BufWriter::new(out);
    writeln!(out, "source,target,weight")?;
    for (source, step) in (0..count).flat_map(|source| (1..=5).map(move |step| (source, step))) {
        let step = if rng.random_bool(0.1) { rng.random_range(6..count / 2) } else { step };
        let target = (source + step) % count;
        // An edge that is listed twice must have one weight.
        writeln!(out, "{source},{target},{}", (source * 7919 + target * 104_729) % 1009)?;
    }
    out.flush()
}
