//! Reading a presentation or a resolution back.

use schreyer_persistence::FilteredComplex;
use schreyer_rings::Ring;
use serde::Deserialize;

use super::VERSION;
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

/// Read first, so that a later layout is reported as such.
#[derive(Deserialize)]
struct Versioned {
    version: u64,
    betti: Option<serde::de::IgnoredAny>,
    variables: Option<serde::de::IgnoredAny>,
}

impl Reader {
    /// Parses the whole input.
    pub fn new(mut source: Source<'_>) -> Result<Self, ReadError> {
        let name = source.name().to_owned();
        let invalid =
            |line, cause: &str| ReadError::new(&name, Some(line), ReadErrorKind::Invalid, cause);
        let malformed = |error: serde_json::Error| invalid(error.line() as u64, &error.to_string());
        let text = source.rest()?;
        let Versioned { version, betti, variables } =
            serde_json::from_slice(text).map_err(malformed)?;
        if version > VERSION {
            return Err(invalid(1, "the file was written by a later release of Schreyer"));
        } else if betti.is_some() {
            return Err(invalid(
                1,
                "this is a table of Betti numbers, which does not determine a module",
            ));
        }
        if variables.is_some() {
            return Err(invalid(
                1,
                "polynomials are read back from the Macaulay2 format, not from JSON",
            ));
        }
        let document: Document = serde_json::from_slice(text).map_err(malformed)?;
        let field = document.characteristic.map(Coefficients::of_characteristic).transpose();
        let coefficients = field
            .map_err(|cause| invalid(1, &cause))?
            .or_else(|| document.ring.as_ref()?.parse().ok());
        let coefficients =
            coefficients.ok_or_else(|| invalid(1, "there is no `characteristic` or `ring`"))?;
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
