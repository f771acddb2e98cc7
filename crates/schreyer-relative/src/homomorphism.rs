//! Maps between subquotients, and homology.

use schreyer_groebner::{GroebnerBasis, Options, lift, preimage};
use schreyer_poly::{Error, Matrix};
use schreyer_rings::Field;

use crate::Subquotient;

/// A map between two subquotients, given by the images of the generators.
#[derive(Clone, Debug, PartialEq)]
pub struct Homomorphism<F: Field> {
    source: Subquotient<F>,
    target: Subquotient<F>,
    images: Matrix<F>,
}

impl<F: Field> Homomorphism<F> {
    /// The map that sends each generator of `source` to a column of `images`, which lie in the
    /// ambient free module of `target`. Fails unless the images lie in `target` and satisfy the
    /// relations of `source`.
    pub fn new(
        source: Subquotient<F>,
        target: Subquotient<F>,
        images: Matrix<F>,
        options: &Options,
    ) -> Result<Self, Error> {
        let images = images.with_source(source.generators().source())?;
        let zero = GroebnerBasis::new(target.relations(), options)?;
        if !zero.extend(target.generators(), options)?.contains(&images, &options.control)? {
            return Err(Error::Hypothesis("an image does not lie in the target"));
        } else if !zero
            .contains(&images.compose(&source.presentation(options)?)?, &options.control)?
        {
            return Err(Error::Hypothesis("the images do not respect the relations of the source"));
        }
        Ok(Self { source, target, images })
    }

    /// The kernel, as a subquotient of the ambient free module of the source.
    pub fn kernel(&self, options: &Options) -> Result<Subquotient<F>, Error> {
        let cycles = self.source.generators().compose(&preimage(
            &self.images,
            self.target.relations(),
            options,
        )?)?;
        Subquotient::new(cycles, self.source.relations().clone())
    }

    /// The image, as a subquotient of the ambient free module of the target.
    pub fn image(&self) -> Result<Subquotient<F>, Error> {
        Subquotient::new(self.images.clone(), self.target.relations().clone())
    }

    /// The cokernel, as a subquotient of the ambient free module of the target.
    pub fn cokernel(&self) -> Result<Subquotient<F>, Error> {
        Subquotient::new(
            self.target.generators().clone(),
            self.target.relations().concatenate(&self.images)?,
        )
    }

    /// The kernel of this map modulo the image of `incoming`. Fails unless the two compose to zero.
    pub fn homology(&self, incoming: &Self, options: &Options) -> Result<Subquotient<F>, Error> {
        if incoming.target != self.source {
            return Err(Error::Mismatch("target of one map and the source of the next"));
        }
        let cycles = self.kernel(options)?;
        if lift(&cycles.generators().concatenate(cycles.relations())?, &incoming.images, options)?
            .is_none()
        {
            return Err(Error::Hypothesis("the maps do not compose to zero"));
        }
        Subquotient::new(
            cycles.generators().clone(),
            cycles.relations().concatenate(&incoming.images)?,
        )
    }
}
