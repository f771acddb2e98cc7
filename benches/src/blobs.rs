//! Points to cluster.

use std::io::{self, BufWriter, Write};

use rand::prelude::*;
use rand_chacha::ChaCha8Rng;

/// Writes a table of six round clusters of unequal spread, with a tenth of the points as uniform noise.
pub fn write_blobs(count: usize, dimension: usize, out: impl Write) -> io::Result<()> {
    let mut out = BufWriter::new(out);
    let mut rng = ChaCha8Rng::seed_from_u64((count * dimension) as u64);
    let mut uniform = || rng.random::<f64>() - 0.5;
    let centres: Vec<Vec<f64>> =
        (0..6)
            .map(|blob| {
                (0..dimension)
                    .map(|axis| {
                        if axis == blob % dimension {
                            (8 + blob / dimension * 8) as f64
                        } else {
                            0.0
                        }
                    })
                    .collect()
            })
            .collect();
    let side = centres.concat().into_iter().fold(0.0, f64::max) + 6.0;
    for point in 0..count {
        let blob = point / 10 % 6;
        for (axis, centre) in centres[blob].iter().enumerate() {
            let value = if point.is_multiple_of(10) {
                side * (uniform() + 0.5) - 3.0
            } else {
                // A sum of twelve uniform numbers is close to normal.
                centre + (0.4 + 0.1 * blob as f64) * (0..12).map(|_| uniform()).sum::<f64>()
            };
            write!(out, "{value:.6}{}", if axis + 1 < dimension { ',' } else { '\n' })?;
        }
    }
    out.flush()
}
