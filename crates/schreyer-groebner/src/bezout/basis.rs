//! Reduced strong bases, and what they decide.

use schreyer_control::Control;
use schreyer_poly::packed::Packing;
use schreyer_poly::{Error, FreeModule, Matrix, ModuleOrder, Term, Vector};
use schreyer_rings::BezoutRing;

use super::buchberger::Buchberger;
use super::divide;

/// The reduced strong Gröbner basis of a submodule. *Strong* means that the leading term of each
/// element of the submodule is a multiple of a single leading term of the basis. Over the rings of
/// `schreyer-rings` the basis is unique.
#[derive(Clone, Debug, PartialEq)]
pub struct StrongBasis<R: BezoutRing> {
    elements: Matrix<R>,
}

impl<R: BezoutRing> StrongBasis<R> {
    /// Computes the basis of the submodule that the columns of `generators` generate.
    pub fn new(generators: &Matrix<R>, control: &Control) -> Result<Self, Error> {
        let module = generators.target();
        if module.order_weights().is_some() || generators.check_graded().is_ok() {
            return Self::complete(generators, false, control);
        }
        // In an order that does not compare degrees first, degrees can grow very large. So the
        // basis is computed from the homogenization of a reverse lex basis.
        let reordered = generators.with_target(&module.with_reverse_lex_order()?)?;
        let by_degree = Self::complete(&reordered, false, control)?;
        let homogeneous =
            Self::complete(&by_degree.elements.with_target(module)?.homogenize()?, false, control)?;
        Self::complete(&homogeneous.elements.dehomogenize(module)?, true, control)
    }

    fn complete(generators: &Matrix<R>, is_strong: bool, control: &Control) -> Result<Self, Error> {
        let module = generators.target();
        let ring = generators.ring().coefficients();
        let elements = Packing::widening(module, 0, |packing| {
            let packed: Vec<_> = generators
                .columns()
                .iter()
                .map(|column| packing.pack(column))
                .collect::<Result<_, _>>()?;
            let elements = Buchberger::new(ring, packing, module.weights(), control)
                .run(&packed, is_strong)?;
            Ok(elements.iter().map(|element| packing.unpack(module, element)).collect())
        })?;
        Ok(Self { elements: Matrix::new(module, elements)? })
    }

    /// The elements, by ascending leading monomial.
    pub fn elements(&self) -> &Matrix<R> {
        &self.elements
    }

    /// Consumes the basis and returns its elements.
    pub fn into_elements(self) -> Matrix<R> {
        self.elements
    }

    /// The remainder of each column on division by the basis.
    pub fn normal_forms(&self, vectors: &Matrix<R>, control: &Control) -> Result<Matrix<R>, Error> {
        Ok(divide(&self.elements, vectors, control)?.remainders)
    }

    /// Whether the submodule contains every column of `vectors`.
    pub fn contains(&self, vectors: &Matrix<R>, control: &Control) -> Result<bool, Error> {
        Ok(self.normal_forms(vectors, control)?.is_zero())
    }

    /// Whether a term is the leading term of an element of the module.
    pub fn leads_with(&self, term: Term<'_, R>) -> bool {
        let ring = self.elements.ring().coefficients();
        self.elements.columns().iter().filter_map(Vector::leading_term).any(|lead| {
            lead.position == term.position
                && lead.exponents.iter().zip(term.exponents).all(|(a, b)| a <= b)
                && ring.is_multiple(term.coefficient, lead.coefficient)
        })
    }
}

/// The basis of the columns of `map` over an identity matrix, and of `modulo` over zero, in an order
/// that eliminates the upper rows.
pub(crate) fn graph_basis<R: BezoutRing>(
    map: &Matrix<R>,
    modulo: &Matrix<R>,
    control: &Control,
) -> Result<StrongBasis<R>, Error> {
    let upper = map.target().rank();
    let lower = map.source().rank();
    let stacked =
        FreeModule::with_degrees(map.ring(), map.target().degrees().chain(map.source().degrees()))?
            .with_reverse_lex_order()?;
    let order = ModuleOrder::default()
        .with_offsets(stacked.weights().1)
        .with_blocks([vec![1; upper], vec![0; lower]].concat());
    let stacked = stacked.with_order(order)?;
    let mut columns = map.concatenate(modulo)?.map_rows(&stacked, Some)?.into_columns();
    for (j, column) in columns.iter_mut().enumerate().take(lower) {
        *column = column.checked_add(&stacked.basis_vector(upper + j)?)?;
    }
    StrongBasis::new(&Matrix::new(&stacked, columns)?, control)
}

/// Generators of the vectors that `map` sends into the image of `modulo`. If `modulo` has no
/// columns, the result is the syzygies of the columns of `map`, which need not be a Gröbner basis
/// (Remark 2.9).
pub fn preimage<R: BezoutRing>(
    map: &Matrix<R>,
    modulo: &Matrix<R>,
    control: &Control,
) -> Result<Matrix<R>, Error> {
    let basis = graph_basis(map, modulo, control)?;
    let upper = map.target().rank();
    let lower = basis
        .elements
        .columns()
        .iter()
        .filter(|element| element.terms().all(|term| term.position >= upper));
    let columns = lower.map(|element| element.map_positions(map.source(), |row| Some(row - upper)));
    Matrix::new(map.source(), columns.collect::<Result<_, _>>()?)
}

/// A matrix X with `generators · X = vectors`, if there is one.
pub fn lift<R: BezoutRing>(
    generators: &Matrix<R>,
    vectors: &Matrix<R>,
    control: &Control,
) -> Result<Option<Matrix<R>>, Error> {
    let basis = graph_basis(generators, &vectors.select(&[])?, control)?;
    let upper = generators.target().rank();
    let remainders =
        basis.normal_forms(&vectors.map_rows(basis.elements.target(), Some)?, control)?;
    if remainders.columns().iter().flat_map(Vector::terms).any(|term| term.position < upper) {
        return Ok(None);
    }
    let columns = remainders
        .columns()
        .iter()
        .map(|column| (-column).map_positions(generators.source(), |row| Some(row - upper)));
    Matrix::new(generators.source(), columns.collect::<Result<_, _>>()?)?
        .with_source(vectors.source())
        .map(Some)
}
