//! Results over [`AnyRing`], converted to the type of their coefficients when a caller asks for it.

use std::any::Any;
use std::sync::{Arc, OnceLock};

use schreyer_homological::{Matrix, concrete};
use schreyer_poly::{self as poly, Error, FreeComplex};
use schreyer_rings::{
    AnyRing, Concrete, DynamicRing, Fp, Integers, IntegersModulo, Rationals, Ring,
};

/// Some matrices of a result, and any complex, over one type.
pub(super) struct Converted<R: Ring> {
    pub(super) matrices: Vec<poly::Matrix<R>>,
    pub(super) complex: Option<FreeComplex<R>>,
}

type Boxed = Box<dyn Any + Send + Sync>;

/// Holds the conversion once it is made. Clones share it.
#[derive(Clone, Debug, Default)]
pub(super) struct TypedCache(Arc<OnceLock<Option<Boxed>>>);

impl TypedCache {
    /// The matrices and the complex over `R`, if that is the type of `ring`.
    pub(super) fn get<R: Ring>(
        &self,
        ring: &AnyRing,
        matrices: &[&Matrix],
        complex: Option<&FreeComplex<AnyRing>>,
    ) -> Option<&Converted<R>> {
        let convert = match ring {
            AnyRing::Prime(_) => convert::<Fp>,
            AnyRing::Rationals(_) => convert::<Rationals>,
            AnyRing::Integers(_) => convert::<Integers>,
            AnyRing::Modulo(_) => convert::<IntegersModulo>,
            AnyRing::Rare(_) => convert::<DynamicRing>,
            _ => return None,
        };
        self.0.get_or_init(|| convert(matrices, complex).ok()).as_ref()?.downcast_ref()
    }
}

fn convert<R: Concrete>(
    matrices: &[&Matrix],
    complex: Option<&FreeComplex<AnyRing>>,
) -> Result<Boxed, Error> {
    let convert_complex = |any: &FreeComplex<AnyRing>| {
        let mut typed =
            FreeComplex::new(concrete(&Matrix::new(any.generators(), Vec::new())?)?.target());
        any.differentials().iter().try_for_each(|map| typed.push(concrete(map)?))?;
        Ok::<_, Error>(typed)
    };
    Ok(Box::new(Converted::<R> {
        matrices: matrices.iter().map(|matrix| concrete(matrix)).collect::<Result<_, _>>()?,
        complex: complex.map(convert_complex).transpose()?,
    }))
}
