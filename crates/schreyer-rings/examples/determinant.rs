//! One determinant routine, for the integers, the rationals and a prime that is chosen at run time.
//!
//! `cargo run -p schreyer-rings --example determinant 101`

use schreyer_rings::{Fp, Integer, Integers, Rational, Rationals, Ring};

/// Bareiss's elimination. Each division is exact, so the ring need only be a domain.
fn determinant<R: Ring>(ring: &R, mut rows: Vec<Vec<R::Element>>) -> Option<R::Element> {
    let size = rows.len();
    let mut sign = ring.one();
    let mut previous_pivot = ring.one();
    for k in 0..size {
        let Some(found) = (k..size).find(|&i| !ring.is_zero(&rows[i][k])) else {
            return Some(ring.zero());
        };
        if found != k {
            rows.swap(k, found);
            sign = ring.neg(&sign);
        }
        for i in k + 1..size {
            for j in k + 1..size {
                let diagonal = ring.mul(&rows[k][k], &rows[i][j]);
                let other = ring.mul(&rows[i][k], &rows[k][j]);
                rows[i][j] = ring.divide(&ring.sub(&diagonal, &other), &previous_pivot)?;
            }
        }
        previous_pivot = rows[k][k].clone();
    }
    Some(ring.mul(&sign, &previous_pivot))
}

fn square<T>(size: i64, entry: impl Fn(i64, i64) -> T) -> Vec<Vec<T>> {
    (0..size).map(|i| (0..size).map(|j| entry(i, j)).collect()).collect()
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    const INEXACT: &str = "a division was not exact";
    let prime = std::env::args().nth(1).map_or(Ok(32003), |text| text.parse())?;

    // By Kirchhoff's theorem, this counts the spanning trees of the complete graph on 20 vertices.
    let laplacian = |i, j| if i == j { 19 } else { -1 };
    let over_z = square(19, |i, j| Integer::from(laplacian(i, j)));
    println!("spanning trees: {}", determinant(&Integers, over_z).ok_or(INEXACT)?);

    let field = Fp::new(prime)?;
    let over_p = square(19, |i, j| field.integer(laplacian(i, j)));
    println!("modulo {prime}: {}", determinant(&field, over_p).ok_or(INEXACT)?);

    let hilbert = square(6, |i, j| Rational::from(1) / Rational::from(i + j + 1));
    println!("the 6 x 6 Hilbert matrix: {}", determinant(&Rationals, hilbert).ok_or(INEXACT)?);
    Ok(())
}
