//! Complexes of torsion-free modules.

use schreyer_control::Control;
use schreyer_groebner::fine::{GroebnerBasis, Sweep};
use schreyer_poly::fine::GradedColumns;
use schreyer_rings::{Field, Ring};

use crate::Error;

/// A complex L → M → N of finitely generated torsion-free modules.
///
/// Each module has a free cover π and an embedding ι into a free module, and is known through the
/// maps between those free modules (Grimpen, Orth and Stefanou, section 4.2).
#[derive(Clone, Debug, PartialEq)]
pub struct TorsionFreeComplex<R: Ring> {
    pub(crate) incoming: GradedColumns<R>,
    pub(crate) middle: GradedColumns<R>,
    pub(crate) outgoing: GradedColumns<R>,
}

impl<F: Field> TorsionFreeComplex<F> {
    /// The complex with maps f: L → M and g: M → N, where
    /// - `incoming` is ι∘f∘π, the images of the generators of L in the free module around M;
    /// - `middle` is ι∘π, the generators of M in that same free module;
    /// - `outgoing` is ι∘g∘π, their images, at the same grades, in the free module around N.
    ///
    /// Fails unless g is well defined on M, and f lands in its kernel.
    pub fn new(
        incoming: GradedColumns<F>,
        middle: GradedColumns<F>,
        outgoing: GradedColumns<F>,
        control: &Control,
    ) -> Result<Self, Error> {
        incoming.check_same_ambient(&middle)?;
        if middle.upsets() != outgoing.upsets() {
            return Err(Error::NotAComplex("the generators of M and their images differ in grade"));
        }
        let sweep = Sweep::new(middle.parameters(), control);
        if !sweep.image_of_kernel(&middle, &outgoing)?.is_empty() {
            return Err(Error::NotAComplex("g does not respect the relations of M"));
        }
        let cycles = GroebnerBasis::new(&sweep.image_of_kernel(&outgoing, &middle)?, control)?;
        if !cycles.contains(&incoming, control)? {
            return Err(Error::NotAComplex("f does not land in the kernel of g"));
        }
        Ok(Self { incoming, middle, outgoing })
    }
}
