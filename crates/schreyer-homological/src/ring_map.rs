//! Maps between rings.

use std::collections::hash_map::{Entry, HashMap};

use schreyer_poly::Error;

use crate::engine::Engine;
use crate::ideal::Ideal;
use crate::ring::QuotientRing;
use crate::values::{
    FreeModule, Matrix, Polynomial, first_row, map_exponents, top_weight, weighted_ring,
};

/// A map of algebras over one ring of coefficients, given by the images of the variables.
#[derive(Clone, Debug, PartialEq)]
pub struct RingMap {
    target: QuotientRing,
    source: QuotientRing,
    images: Vec<Polynomial>,
}

impl RingMap {
    /// The map with an image in `target` for each variable of `source`. Fails unless it sends the
    /// relations of the source to zero.
    pub fn new(
        target: &QuotientRing,
        source: &QuotientRing,
        images: &[Polynomial],
        engine: &Engine,
    ) -> Result<Self, Error> {
        if source.ambient().coefficients() != target.ambient().coefficients() {
            return Err(Error::Mismatch("coefficients of the two rings"));
        } else if images.len() != source.ambient().variable_count() {
            return Err(Error::Mismatch("numbers of variables and of images"));
        }
        let images = target.reduce(&Matrix::from_generators(target.ambient(), images)?, engine)?;
        let map =
            Self { target: target.clone(), source: source.clone(), images: first_row(&images) };
        if map.apply_to_matrix(source.relations(), engine)?.is_zero() {
            Ok(map)
        } else {
            Err(Error::Hypothesis("the map does not send the relations of its source to zero"))
        }
    }

    /// The source.
    pub fn source(&self) -> &QuotientRing {
        &self.source
    }

    /// The target.
    pub fn target(&self) -> &QuotientRing {
        &self.target
    }

    /// The images of the variables.
    pub fn images(&self) -> &[Polynomial] {
        &self.images
    }

    /// The image of a polynomial.
    pub fn apply(&self, f: &Polynomial, engine: &Engine) -> Result<Polynomial, Error> {
        let row = Matrix::from_generators(self.source.ambient(), std::slice::from_ref(f))?;
        Ok(self.apply_to_matrix(&row, engine)?.columns()[0].component(0))
    }

    /// The matrix of the images of the entries. Its rows keep their degrees if both rings have degrees of
    /// one length, and else get degree 0. Each column gets the degree of its leading term.
    pub fn apply_to_matrix(&self, matrix: &Matrix, engine: &Engine) -> Result<Matrix, Error> {
        self.source.check_contains(matrix)?;
        let ring = self.target.ambient();
        let target = if ring.grading().rank() == matrix.ring().grading().rank() {
            FreeModule::with_degrees(ring, matrix.target().degrees())?
        } else {
            FreeModule::new(ring, matrix.target().rank())?
        };
        let mut powers = HashMap::new();
        let mut columns = Vec::new();
        for column in matrix.columns() {
            let mut images = Vec::new();
            for term in column.terms() {
                let mut image = ring.constant(term.coefficient.clone());
                for (variable, &exponent) in term.exponents.iter().enumerate() {
                    if exponent > 0 {
                        let power = match powers.entry((variable, exponent)) {
                            Entry::Occupied(known) => known.into_mut(),
                            Entry::Vacant(new) => new.insert(self.target.power(
                                &self.images[variable],
                                exponent,
                                engine,
                            )?),
                        };
                        engine.control().check()?;
                        image = image.checked_mul(power)?;
                    }
                }
                images.push((image, term.position));
            }
            columns.push(target.vector_from_terms(images.iter().flat_map(|(image, row)| {
                image.terms().map(|term| (term.coefficient.clone(), term.exponents, *row))
            }))?);
        }
        let reduced = self.target.reduce(&Matrix::new(&target, columns)?, engine)?;
        Matrix::new(&target, reduced.into_columns())
    }

    /// The ideal that the image of an ideal generates.
    pub fn apply_to_ideal(&self, ideal: &Ideal, engine: &Engine) -> Result<Ideal, Error> {
        self.source.check_same(ideal.ring())?;
        Ideal::of_row(&self.target, &self.apply_to_matrix(ideal.generators(), engine)?)
    }

    /// The composite that applies `first` and then this map.
    pub fn compose(&self, first: &Self, engine: &Engine) -> Result<Self, Error> {
        self.source.check_same(&first.target)?;
        let images = Matrix::from_generators(self.source.ambient(), &first.images)?;
        let images = first_row(&self.apply_to_matrix(&images, engine)?);
        Ok(Self { target: self.target.clone(), source: first.source.clone(), images })
    }

    /// The kernel.
    pub fn kernel(&self, engine: &Engine) -> Result<Ideal, Error> {
        self.preimage(&Ideal::new(&self.target, &[])?, engine)
    }

    /// The preimage of an ideal, by eliminating the variables of the target from the graph. Each variable
    /// of the source weighs as much as its image, so that the graph of a graded map is homogeneous.
    pub fn preimage(&self, ideal: &Ideal, engine: &Engine) -> Result<Ideal, Error> {
        self.target.check_same(ideal.ring())?;
        let mut weights = self.target.rank_one().weights().0;
        let count = weights.len();
        for image in &self.images {
            weights.push(top_weight(image, &weights[..count])?);
        }
        let eliminated: Vec<_> = (0..count).collect();
        let ring = weighted_ring(self.target.ambient().coefficients(), &weights)?;
        let rank_one = FreeModule::new(&ring, 1)?;
        let embed = |matrix: &Matrix| {
            map_exponents(matrix, &rank_one, &|old, new| new[..count].copy_from_slice(old))
        };
        let images = embed(&Matrix::from_generators(self.target.ambient(), &self.images)?)?;
        let graph =
            Matrix::from_generators(&ring, &ring.variables()[count..])?.checked_sub(&images)?;
        let relations = embed(&self.target.with_multiples(ideal.generators())?)?;
        let found = engine.eliminate(&relations.concatenate(&graph)?, &eliminated)?;
        let found = map_exponents(&found, self.source.rank_one(), &|old, new| {
            new.copy_from_slice(&old[count..])
        })?;
        Ideal::of_row(&self.source, &self.source.minimal(&found, engine)?)
    }
}
