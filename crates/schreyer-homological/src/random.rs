//! Seeded random polynomials and matrices.

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use schreyer_control::Control;
use schreyer_poly::Error;
use schreyer_rings::{AnyElement, AnyRing, Field, Ring};

use crate::monomials;
use crate::ring::QuotientRing;
use crate::values::{FreeModule, Matrix, Polynomial, check_count};

/// A source of general choices. One seed gives the same choices on every machine.
#[derive(Clone, Debug)]
pub struct Random(ChaCha8Rng);

impl Random {
    /// The source with this seed.
    pub fn new(seed: u64) -> Self {
        Self(ChaCha8Rng::seed_from_u64(seed))
    }

    /// A uniform integer from `low` to `high`, both included.
    pub fn integer(&mut self, low: i64, high: i64) -> Result<i64, Error> {
        if low > high {
            return Err(Error::Hypothesis("the range of a random integer is empty"));
        }
        Ok(self.0.random_range(low..=high))
    }

    /// A uniform element of a finite field. In an infinite ring it is an integer from −100 to 100 other
    /// than 0, which keeps the coefficients of later results small.
    pub fn scalar(&mut self, scalars: &AnyRing) -> AnyElement {
        match scalars {
            AnyRing::Prime(field) => {
                scalars.integer(self.0.random_range(0..field.characteristic()) as i64)
            }
            AnyRing::Galois(field) => match self.0.random_range(0..field.order()) {
                0 => scalars.zero(),
                power => AnyElement::Word(field.power_of_generator(power as usize - 1)),
            },
            AnyRing::Modulo(_) => scalars.integer(self.0.random_range(0..i64::MAX)),
            _ => {
                let size: i64 = self.0.random_range(1..=100);
                scalars.integer(if self.0.random() { size } else { -size })
            }
        }
    }

    /// A homogeneous polynomial, with a random coefficient for each standard monomial of the degree.
    pub fn form(
        &mut self,
        ring: &QuotientRing,
        degree: &[i64],
        control: &Control,
    ) -> Result<Polynomial, Error> {
        let monomials = monomials::of_degree(ring, degree, control)?;
        let scalars = ring.ambient().coefficients();
        let terms = monomials.iter().flat_map(Polynomial::terms);
        ring.ambient().polynomial(terms.map(|term| (self.scalar(scalars), term.exponents)))
    }

    /// A map of degree zero between two free modules, whose entries are random forms.
    pub fn matrix(
        &mut self,
        ring: &QuotientRing,
        target: &FreeModule,
        source: &FreeModule,
        control: &Control,
    ) -> Result<Matrix, Error> {
        check_count(target.rank().saturating_mul(source.rank()))?;
        let mut columns = Vec::new();
        for column in source.degrees() {
            let mut entries = Vec::new();
            for row in target.degrees() {
                let degree: Vec<_> = column.iter().zip(row).map(|(a, b)| a - b).collect();
                entries.push(self.form(ring, &degree, control)?);
            }
            columns.push(target.vector(&entries)?);
        }
        Matrix::new(target, columns)?.with_source(source)
    }
}
