//! Standard representations, many at once as a triangular system.
//!
//! Each term of the head module is the head of one element x^μ·h of the basis of U as a vector
//! space. Other terms never take part in a reduction, so they are left out.

use schreyer_control::Control;
use schreyer_linalg::elimination::{OwnedRow, Reducers};
use schreyer_poly::packed::{Packed, Packing, Table, Words};
use schreyer_poly::{Error, FreeModule, Matrix, MonomialOrder, Vector};
use schreyer_rings::Field;

use crate::Decomposition;
use crate::cone::{Variables, support};

/// A decomposition with its monomials packed.
pub(crate) struct Generators<'a, F: Field> {
    pub(crate) decomposition: &'a Decomposition<F>,
    pub(crate) packing: &'a Packing,
    pub(crate) vectors: Vec<Packed<F>>,
}

impl<F: Field> Decomposition<F> {
    /// Runs `work` on the generators, with some variables set to zero.
    pub(crate) fn packed<T>(
        &self,
        zero: Variables,
        mut work: impl FnMut(&Generators<'_, F>) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let module = self.generators.target();
        let plain =
            FreeModule::new(&module.ring().with_order(MonomialOrder::lex())?, module.rank())?;
        Packing::widening(&plain, 0, |packing| {
            let vectors =
                self.generators.columns().iter().map(|vector| pack(packing, vector, zero));
            work(&Generators {
                decomposition: self,
                packing,
                vectors: vectors.collect::<Result<_, _>>()?,
            })
        })
    }
}

fn pack<F: Field>(
    packing: &Packing,
    vector: &Vector<F>,
    zero: Variables,
) -> Result<Packed<F>, Error> {
    let mut packed = Packed::zero();
    for term in vector.terms().filter(|term| support(term.exponents.iter().copied()) & zero == 0) {
        packed.push(&packing.monomial(term.exponents, term.position)?, term.coefficient.clone());
    }
    Ok(packed)
}

/// A generator times a monomial in its multiplicative variables.
pub(crate) struct Element {
    pub(crate) generator: u32,
    pub(crate) factor: Words,
    pub(crate) support: Variables,
}

/// An element on the stack of the depth-first search in [`Span::add_multiple`].
struct Visit {
    element: Element,
    head: u32,
    monomials: Vec<u32>,
    /// The number of `monomials` that have been visited.
    done: usize,
}

// The states of a monomial that has no element number.
const UNSEEN: u32 = u32::MAX;
const IN_PROGRESS: u32 = u32::MAX - 1;
const IN_NO_CONE: u32 = u32::MAX - 2;

/// The elements that have been met. Each is numbered after all that its tail needs, so no term order
/// is asked for.
pub(crate) struct Span<F: Field> {
    monomials: Table,
    /// For each monomial, the number of its element, or one of the marks above.
    numbers: Vec<u32>,
    pub(crate) elements: Vec<Element>,
    tails: Vec<OwnedRow<F>>,
}

impl<F: Field> Span<F> {
    pub(crate) fn new(generators: &Generators<'_, F>) -> Self {
        Self {
            monomials: Table::new(generators.packing.layout.len()),
            numbers: Vec::new(),
            elements: Vec::new(),
            tails: Vec::new(),
        }
    }

    fn monomials_of(
        &mut self,
        packing: &Packing,
        factor: &[u64],
        vector: &Packed<F>,
    ) -> Result<Vec<u32>, Error> {
        let mut product = Words::from(factor);
        let found = vector.terms(&packing.layout).map(|(monomial, _)| {
            packing.layout.multiply(factor, monomial, &mut product)?;
            self.monomials.intern(&product)
        });
        let found = found.collect();
        self.numbers.resize(self.monomials.len(), UNSEEN);
        found
    }

    fn row(&self, monomials: &[u32], vector: &Packed<F>) -> OwnedRow<F> {
        let entries = monomials
            .iter()
            .map(|&monomial| self.numbers[monomial as usize])
            .zip(&vector.coefficients);
        entries
            .filter(|entry| entry.0 < IN_NO_CONE)
            .map(|(number, value)| (number, value.clone()))
            .collect()
    }

    /// The part of a multiple that lies in the head module, with all that its reduction needs.
    pub(crate) fn add_multiple(
        &mut self,
        generators: &Generators<'_, F>,
        factor: &[u64],
        vector: &Packed<F>,
        control: &Control,
    ) -> Result<OwnedRow<F>, Error> {
        let packing = generators.packing;
        let decomposition = generators.decomposition;
        let given = self.monomials_of(packing, factor, vector)?;
        let mut path = Vec::<Visit>::new();
        let mut roots = given.iter();
        loop {
            let next = match path.last_mut() {
                Some(Visit { monomials, done, .. }) => {
                    *done += monomials[*done..]
                        .iter()
                        .take_while(|&&m| self.numbers[m as usize] != UNSEEN)
                        .count();
                    monomials.get(*done).copied()
                }
                None => roots.find(|&&m| self.numbers[m as usize] == UNSEEN).copied(),
            };
            if let Some(monomial) = next {
                let words = self.monomials.get(monomial);
                let mut exponents = packing.exponents(words);
                let Some(generator) = decomposition.tree.find(&exponents, packing.position(words))
                else {
                    self.numbers[monomial as usize] = IN_NO_CONE;
                    continue;
                };
                control.check()?;
                for (e, own) in exponents.iter_mut().zip(&decomposition.cones[generator].head) {
                    *e -= own;
                }
                let factor = packing.layout.pack(&exponents, 0)?;
                let monomials =
                    self.monomials_of(packing, &factor, &generators.vectors[generator])?;
                self.numbers[monomial as usize] = IN_PROGRESS;
                let element =
                    Element { generator: generator as u32, factor, support: support(exponents) };
                path.push(Visit { element, head: monomial, monomials, done: 0 });
            } else if let Some(Visit { element, head, monomials, .. }) = path.pop() {
                // By axiom (v) the head is the only monomial of the element that is still in
                // progress.
                self.tails
                    .push(self.row(&monomials, &generators.vectors[element.generator as usize]));
                self.numbers[head as usize] = self.elements.len() as u32;
                self.elements.push(element);
            } else {
                return Ok(self.row(&given, vector));
            }
        }
    }

    /// The coefficient of each element in the standard representation of each row.
    pub(crate) fn solve(
        &self,
        field: &F,
        rows: &[OwnedRow<F>],
        control: &Control,
    ) -> Result<Vec<OwnedRow<F>>, Error> {
        let mut reducers = Reducers::new(field, self.tails.len());
        (0..).zip(&self.tails).for_each(|(number, tail)| reducers.insert(number, tail.as_row()));
        Ok(reducers.quotients(&rows.iter().map(OwnedRow::as_row).collect::<Vec<_>>(), control)?)
    }
}

impl<F: Field> Decomposition<F> {
    /// The standard representation of each column.
    pub(crate) fn quotients(
        &self,
        vectors: &Matrix<F>,
        control: &Control,
    ) -> Result<Matrix<F>, Error> {
        let source = self.generators.source();
        let field = vectors.ring().coefficients();
        let columns = self.packed(0, |generators| {
            let mut span = Span::new(generators);
            let packing = generators.packing;
            let one = packing.layout.pack(&vec![0; source.ring().variable_count()], 0)?;
            let rows = vectors.columns().iter().map(|vector| {
                span.add_multiple(generators, &one, &pack(packing, vector, 0)?, control)
            });
            let rows: Vec<_> = rows.collect::<Result<_, _>>()?;
            let to_vector = |row: OwnedRow<F>| {
                let elements = row.columns.iter().map(|&number| &span.elements[number as usize]);
                source.vector_from_terms(elements.zip(row.values).map(|(element, value)| {
                    let exponents: Vec<_> = packing.layout.unpack(&element.factor).collect();
                    (value, exponents, element.generator as usize)
                }))
            };
            span.solve(field, &rows, control)?.into_iter().map(to_vector).collect()
        })?;
        Matrix::new(source, columns)?.with_source(vectors.source())
    }
}
