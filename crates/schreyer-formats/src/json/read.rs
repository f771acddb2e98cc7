//! Reading a presentation, a resolution or a list of summands back.

use schreyer_persistence::FilteredComplex;
use schreyer_rings::Ring;
use schreyer_source::parsing::json::{self as contents, Contents};
use schreyer_source::parsing::number;
use schreyer_source::{Coefficients, ReadError, ReadErrorKind, Source};
use serde::Deserialize;

/// A JSON presentation, resolution or list of summands, parsed but not yet given its ring. Summands
/// stand for their direct sum.
#[derive(Debug)]
pub struct Reader {
    name: String,
    coefficients: Coefficients,
    document: Document,
    note: Option<String>,
}

#[derive(Debug, Deserialize)]
struct Document {
    characteristic: Option<u64>,
    ring: Option<String>,
    parameters: usize,
    #[serde(default)]
    modules: Vec<Grades>,
    #[serde(default)]
    differentials: Vec<Columns>,
    summands: Option<Vec<Summand>>,
    /// The number of summands of the whole module, of which the file may list fewer.
    total: Option<usize>,
}

type Grades = Vec<Vec<f64>>;
type Columns = Vec<Vec<(u32, String)>>;

#[derive(Debug, Deserialize)]
struct Summand {
    generators: Grades,
    relations: Grades,
    matrix: Columns,
}

impl Reader {
    /// Parses the whole input.
    pub fn new(mut source: Source<'_>) -> Result<Self, ReadError> {
        let name = source.name().to_owned();
        let mut document: Document = contents::document(&name, source.rest()?, Contents::Complex)?;
        let note = document
            .join_summands()
            .map_err(|cause| ReadError::new(&name, None, ReadErrorKind::Invalid, cause))?;
        let coefficients =
            contents::coefficients(&name, document.characteristic, document.ring.as_deref())?;
        Ok(Self { name, coefficients, document, note })
    }

    /// The coefficient ring that the file names.
    pub fn coefficients(&self) -> &Coefficients {
        &self.coefficients
    }

    /// A warning for the user, if the file lists only some of the summands of a module.
    pub fn note(&self) -> Option<&str> {
        self.note.as_deref()
    }

    /// The free modules as a filtered complex over `ring`. Its homology in degree 0 is the module.
    pub fn read<R: Ring>(self, ring: &R) -> Result<FilteredComplex<R>, ReadError> {
        self.document
            .complex(ring)
            .map_err(|cause| ReadError::new(&self.name, None, ReadErrorKind::Invalid, cause))
    }
}

impl Document {
    /// Replaces any summands by a presentation of their direct sum. Gives a note if some are missing.
    fn join_summands(&mut self) -> Result<Option<String>, String> {
        let Some(summands) = self.summands.take() else {
            let cause =
                "it has neither `modules` nor `summands`, so it does not determine a module";
            return if self.modules.is_empty() { Err(cause.into()) } else { Ok(None) };
        };
        let listed = summands.len();
        let mut generators = Vec::new();
        let mut relations = Vec::new();
        let mut matrix = Vec::new();
        for (number, mut summand) in summands.into_iter().enumerate() {
            let rows = summand.generators.len();
            let mut entries = summand.matrix.iter().flatten();
            if summand.matrix.len() != summand.relations.len()
                || entries.any(|&(row, _)| row as usize >= rows)
            {
                return Err(format!("the matrix of summand {number} does not fit its grades"));
            }
            let first_row = generators.len() as u32;
            summand.matrix.iter_mut().flatten().for_each(|(row, _)| *row += first_row);
            generators.append(&mut summand.generators);
            relations.append(&mut summand.relations);
            matrix.append(&mut summand.matrix);
        }
        self.modules = vec![generators, relations];
        self.differentials = vec![matrix];
        Ok(self.total.filter(|&total| total > listed).map(|total| {
            format!("the file lists {listed} of {total} summands, and stands for their direct sum")
        }))
    }

    fn complex<R: Ring>(&self, ring: &R) -> Result<FilteredComplex<R>, String> {
        if !self.modules.iter().skip(1).map(Vec::len).eq(self.differentials.iter().map(Vec::len)) {
            return Err(
                "each module after the first needs a differential with a column for each grade"
                    .into(),
            );
        }
        let mut builder =
            FilteredComplex::builder(ring, self.parameters).map_err(|e| e.to_string())?;
        let mut cells = builder.cells();
        for (degree, grades) in self.modules.iter().enumerate() {
            cells.clear();
            for (index, grade) in grades.iter().enumerate() {
                let here = |cause: String| format!("generator {index} of module {degree}: {cause}");
                if grade.len() != self.parameters {
                    return Err(here(format!("its grade needs {} numbers", self.parameters)));
                }
                let column =
                    degree.checked_sub(1).map_or(&[][..], |map| &self.differentials[map][index]);
                let entry = |(row, text): &(u32, String)| {
                    Ok((*row, number::coefficient(ring, text.as_bytes())?))
                };
                let boundary: Vec<_> =
                    column.iter().map(entry).collect::<Result<_, _>>().map_err(here)?;
                cells.push(grade, boundary).map_err(|e| here(e.to_string()))?;
            }
            builder.extend(degree, &cells, 0..cells.len()).map_err(|e| e.to_string())?;
        }
        builder.build().map_err(|e| e.to_string())
    }
}
