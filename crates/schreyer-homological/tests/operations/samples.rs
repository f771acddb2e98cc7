//! Rings, and random forms in them.

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use schreyer_homological::{
    Engine, Error, Ideal, Matrix, Module, Polynomial, PolynomialRing, QuotientRing, monomials,
};
use schreyer_rings::{AnyRing, Fp, GaloisField, Rationals, Ring};

pub(crate) type Outcome = Result<(), Error>;

pub(crate) fn engine() -> Engine {
    Engine::new()
}

pub(crate) fn prime(p: u64) -> AnyRing {
    Fp::new(p).unwrap().into()
}

pub(crate) fn galois(order: u64) -> AnyRing {
    GaloisField::new(order, "t").unwrap().into()
}

/// The polynomial ring with a variable for each letter.
pub(crate) fn ring(scalars: &AnyRing, letters: &str) -> QuotientRing {
    QuotientRing::new(&PolynomialRing::new(scalars, letters.chars()).unwrap()).unwrap()
}

pub(crate) fn list(ring: &QuotientRing, text: &str) -> Vec<Polynomial> {
    text.split(',').map(|f| ring.ambient().parse(f).unwrap()).collect()
}

pub(crate) fn ideal(ring: &QuotientRing, text: &str) -> Ideal {
    Ideal::new(ring, &list(ring, text)).unwrap()
}

pub(crate) fn matrix(ring: &QuotientRing, text: &str) -> Matrix {
    let rows: Vec<_> = text.split(';').map(|row| list(ring, row)).collect();
    Matrix::from_rows(ring.ambient(), &rows).unwrap()
}

pub(crate) struct Sample {
    pub(crate) ring: QuotientRing,
    pub(crate) seed: u64,
    random: ChaCha8Rng,
}

/// Samples in three variables over four fields. Every third ring is a quotient.
pub(crate) fn samples(count: u64) -> impl Iterator<Item = Sample> {
    let fields = [prime(2), prime(101), Rationals.into(), galois(9)];
    (0..count).map(move |seed| {
        let ring = ring(&fields[seed as usize % 4], "xyz");
        let mut sample = Sample { ring, seed, random: ChaCha8Rng::seed_from_u64(seed) };
        if seed % 3 == 2 {
            let relations = [sample.form(2), sample.form(3)];
            sample.ring = sample.ring.modulo(&relations, &engine()).unwrap();
        }
        sample
    })
}

impl Sample {
    pub(crate) fn form(&mut self, degree: i64) -> Polynomial {
        let ambient = self.ring.ambient();
        let scalars = ambient.coefficients();
        let basis = monomials::of_degree(&self.ring, &[degree], engine().control()).unwrap();
        let mut sum = ambient.constant(scalars.zero());
        for _ in 0..self.random.random_range(1..4).min(basis.len()) {
            let mut factor = scalars.integer([1, 1, -1, 2, 3][self.random.random_range(0..5)]);
            if let Some(t) = scalars.named("t").filter(|_| self.random.random()) {
                factor = scalars.add(&factor, &t);
            }
            sum = sum + basis[self.random.random_range(0..basis.len())].scale(&factor);
        }
        sum
    }

    pub(crate) fn ideal(&mut self, degrees: &[i64]) -> Ideal {
        let forms: Vec<_> = degrees.iter().map(|&degree| self.form(degree)).collect();
        Ideal::new(&self.ring, &forms).unwrap()
    }

    pub(crate) fn ungraded_ideal(&mut self, degrees: &[i64]) -> Ideal {
        let sums: Vec<_> = degrees.iter().map(|&d| self.form(d) + self.form(d - 1)).collect();
        Ideal::new(&self.ring, &sums).unwrap()
    }

    /// A cokernel or an image with two rows.
    pub(crate) fn module(&mut self) -> Module {
        let rows = [0, 1].map(|_| [1, 1, 2].map(|degree| self.form(degree)).to_vec());
        let matrix = Matrix::from_rows(self.ring.ambient(), &rows).unwrap();
        let make = if self.random.random_ratio(1, 3) { Module::image } else { Module::cokernel };
        make(&self.ring, &matrix).unwrap()
    }
}
