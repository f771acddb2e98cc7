//! Reading a presentation or a resolution back.

use schreyer_persistence::FilteredComplex;
use schreyer_rings::Ring;
use serde::Deserialize;

use super::contents::{self, Contents};
use crate::{Coefficients, ReadError, ReadErrorKind, Source, number};

/// A JSON presentation or resolution, parsed but not yet given its ring.
#[derive(Debug)]
pub struct Reader {
    name: String,
    coefficients: Coefficients,
    document: Document,
}

#[derive(Debug, Deserialize)]
struct Document {
    characteristic: Option<u64>,
    ring: Option<String>,
    parameters: usize,
    modules: Vec<Vec<Vec<f64>>>,
    differentials: Vec<Vec<Vec<(u32, String)>>>,
}

impl Reader {
    /// Parses the whole input.
    pub fn new(mut source: Source<'_>) -> Result<Self, ReadError> {
        let name = source.name().to_owned();
        let document: Document = contents::document(&name, source.rest()?, Contents::Complex)?;
        let coefficients =
            contents::coefficients(&name, document.characteristic, document.ring.as_deref())?;
        Ok(Self { name, coefficients, document })
    }

    /// The coefficient ring that the file names.
    pub fn coefficients(&self) -> &Coefficients {
        &self.coefficients
    }

    /// The free modules as a filtered complex over `ring`. Its homology in degree 0 is the module.
    pub fn read<R: Ring>(self, ring: &R) -> Result<FilteredComplex<R>, ReadError> {
        self.document
            .complex(ring)
            .map_err(|cause| ReadError::new(&self.name, None, ReadErrorKind::Invalid, cause))
    }
}

impl Document {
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
