//! An F4 matrix without its coefficients, and the trace of a run: the list of its matrices, which
//! can be replayed modulo other primes.

use schreyer_control::{Control, Stopped};
use schreyer_linalg::elimination::{OwnedRow, Reducers, Row};
use schreyer_rings::Field;

use super::store::SharedSupports;

/// A multiple of an element.
#[derive(Clone, Copy, Debug)]
pub(super) struct Multiple {
    pub(super) element: u32,
    pub(super) array: u32,
    /// The column of the leading term, if that is part of the row.
    pub(super) lead: Option<u32>,
}

/// The columns of one multiple of a support, without the terms left out at its start.
#[derive(Clone, Debug, Default)]
pub(super) struct ColumnList {
    pub(super) skipped: u32,
    pub(super) columns: Box<[u32]>,
}

/// The rows and the reducers of an F4 matrix. Their coefficients stay with the elements.
#[derive(Clone, Debug, Default)]
pub(super) struct SymbolicMatrix {
    pub(super) width: usize,
    pub(super) arrays: Vec<ColumnList>,
    pub(super) reducers: Vec<Multiple>,
    pub(super) rows: Vec<Multiple>,
}

impl SymbolicMatrix {
    pub(super) fn matrix<'a, F: Field>(
        &'a self,
        field: &'a F,
        tails: &'a [Vec<F::Element>],
    ) -> (Reducers<'a, F>, Vec<Row<'a, F>>) {
        let tail = |multiple: &Multiple| {
            let ColumnList { skipped, columns } = &self.arrays[multiple.array as usize];
            Row::new(
                columns,
                tails[multiple.element as usize].get(*skipped as usize..).unwrap_or_default(),
            )
        };
        let mut reducers = Reducers::new(field, self.width);
        self.reducers
            .iter()
            .filter_map(|multiple| Some((multiple.lead?, tail(multiple))))
            .for_each(|(pivot, tail)| reducers.insert(pivot, tail));
        let rows = self.rows.iter().map(|multiple| {
            multiple.lead.map_or(tail(multiple), |lead| tail(multiple).with_unit(lead))
        });
        (reducers, rows.collect())
    }
}

/// The matrices of a run that produced new elements, restricted to the rows that produced them. A
/// trace repeats the run modulo another prime, without monomial arithmetic or reductions to zero.
#[derive(Debug, Default)]
pub(crate) struct Trace(pub(super) Vec<RecordedMatrix>);

#[derive(Debug)]
pub(super) struct RecordedMatrix {
    pub(super) step: SymbolicMatrix,
    /// The pivots of the echelon form; `None` if the rows are tails, and are only reduced.
    pub(super) pivots: Option<Vec<u32>>,
    pub(super) shared_supports: SharedSupports,
}

/// Takes the pivots off monic rows.
pub(super) fn split_pivots<F: Field>(rows: &mut [OwnedRow<F>]) -> Vec<u32> {
    rows.iter_mut().filter_map(|row| row.values.pop().and(row.columns.pop())).collect()
}

impl Trace {
    /// The coefficients of all elements, given the `tails` of the inputs. Returns `None` if the
    /// pivots or the supports differ from the recorded ones in this field.
    pub(crate) fn replay<F: Field>(
        &self,
        field: &F,
        mut tails: Vec<Vec<F::Element>>,
        control: &Control,
    ) -> Result<Option<Vec<Vec<F::Element>>>, Stopped> {
        for RecordedMatrix { step, pivots, shared_supports } in &self.0 {
            let (reducers, rows) = step.matrix(field, &tails);
            let mut rows = match pivots {
                Some(_) => reducers.echelon(&rows, false, control)?.rows,
                None => reducers.remainders(&rows, control)?,
            };
            if pivots.as_ref().is_some_and(|pivots| *pivots != split_pivots(&mut rows)) {
                return Ok(None);
            }
            for (element, row) in rows.into_iter().enumerate() {
                let Some(tail) = shared_supports.spread(field, element, row) else {
                    return Ok(None);
                };
                tails.push(tail);
            }
        }
        Ok(Some(tails))
    }
}
