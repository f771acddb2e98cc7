//! Files of points and of pixels.

use std::io::{self, BufWriter, Write};

use rand::prelude::*;
use rand_chacha::ChaCha8Rng;

use crate::points::noisy_sphere;

/// A table of points near a sphere of radius 30, with six decimals.
pub fn write_points(count: usize, dimension: usize, out: impl Write) -> io::Result<()> {
    let mut out = BufWriter::new(out);
    for point in noisy_sphere(count, dimension) {
        let cells: Vec<_> = point[..dimension].iter().map(|x| format!("{:.6}", 30.0 * x)).collect();
        writeln!(out, "{}", cells.join(","))?;
    }
    out.flush()
}

/// A NumPy file with a cube of blurred noise in two channels of bytes.
pub fn write_volume(side: usize, out: impl Write) -> io::Result<()> {
    let mut rng = ChaCha8Rng::seed_from_u64(side as u64);
    let mut values: Vec<f64> = (0..2 * side.pow(3)).map(|_| rng.random::<f64>() - 0.5).collect();
    for stride in [2, 2 * side, 2 * side * side].repeat(2) {
        let sum = |at: usize| (0..5).map(|step| values[(at + step * stride) % values.len()]).sum();
        values = (0..values.len()).map(sum).collect();
    }
    let greatest = values.iter().fold(0.0, |most, value| value.abs().max(most));
    let bytes: Vec<u8> = values.iter().map(|v| (128.0 + 127.0 * v / greatest) as u8).collect();
    write_npy(&format!("{side}, {side}, {side}, 2"), &bytes, out)
}

/// A NumPy file with a square of white noise in two channels, with up to 256 levels.
pub fn write_noise(side: usize, levels: u16, out: impl Write) -> io::Result<()> {
    let mut rng = ChaCha8Rng::seed_from_u64(levels.into());
    let bytes: Vec<u8> = (0..2 * side * side).map(|_| rng.random_range(0..levels) as u8).collect();
    write_npy(&format!("{side}, {side}, 2"), &bytes, out)
}

fn write_npy(shape: &str, bytes: &[u8], mut out: impl Write) -> io::Result<()> {
    let header = format!("{{'descr': '|u1', 'fortran_order': False, 'shape': ({shape})}}");
    out.write_all(b"\x93NUMPY\x01\x00\x76\x00")?;
    writeln!(out, "{header:117}")?;
    out.write_all(bytes)
}
