//! An input, and the jobs that can be run on it. The field is chosen here and nowhere else.

use std::path::Path;

use schreyer_formats::{InputFormat, Source, json, scc};
use schreyer_persistence::{self as persistence, FilteredComplex, Grid};
use schreyer_poly::BettiTable;
use schreyer_rings::{F2, Field, Fp, Rationals};

use crate::results::{About, AnyResolution};
use crate::{Betti, Error, Format, Options, ReadOptions, Resolution, over_any_field};

over_any_field!(AnyComplex, FilteredComplex);

/// What a file holds, checked and ready for any number of jobs.
#[derive(Clone, Debug)]
pub struct Input {
    name: String,
    format: Format,
    complex: AnyComplex,
    characteristic: u64,
    default_degree: usize,
    notes: Vec<String>,
}

enum Reader<'a> {
    Scc(scc::Reader<'a>),
    Json(json::Reader),
}

impl Reader<'_> {
    fn read<F: Field>(
        self,
        field: F,
        options: &ReadOptions,
        notes: &mut Vec<String>,
    ) -> Result<FilteredComplex<F>, Error> {
        match self {
            Self::Json(reader) => Ok(reader.read(&field)?),
            Self::Scc(reader) => {
                let mut scc_options = scc::ReadOptions::default();
                scc_options.as_written = options.as_written;
                scc_options.control = options.control.clone();
                let contents = reader.read(&field, &scc_options)?;
                if contents.oriented {
                    notes.push(
                        "the file has no coefficients, so its simplices were oriented".into(),
                    );
                }
                Ok(contents.complex)
            }
        }
    }
}

impl Input {
    /// Reads a file.
    pub fn open(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Self, Error> {
        Self::read(Source::open(path)?, options)
    }

    /// Reads any source. The format is found from the content.
    pub fn read(mut source: Source<'_>, options: &ReadOptions) -> Result<Self, Error> {
        let name = source.name().to_owned();
        let (format, named_field, default_degree, reader) = if source.format()? == InputFormat::Json
        {
            let reader = json::Reader::new(source)?;
            (Format::Json, Some(reader.characteristic()), 0, Reader::Json(reader))
        } else {
            let reader = scc::Reader::new(source)?;
            (Format::Scc, reader.characteristic(), reader.default_degree(), Reader::Scc(reader))
        };
        let characteristic = options.field.or(named_field).unwrap_or(2);
        let mut notes = Vec::new();
        if let Some(named) = named_field.filter(|&named| named != characteristic) {
            notes.push(format!(
                "the file was written in characteristic {named}, and is read in {characteristic}"
            ));
        }
        let complex = match characteristic {
            0 => AnyComplex::Q(reader.read(Rationals, options, &mut notes)?),
            2 => AnyComplex::F2(reader.read(F2, options, &mut notes)?),
            p => AnyComplex::Fp(reader.read(Fp::new(p)?, options, &mut notes)?),
        };
        Ok(Self { name, format, complex, characteristic, default_degree, notes })
    }

    /// The format in which matrices computed from this input can be read back as it was.
    pub fn format(&self) -> Format {
        self.format
    }

    /// The degree of the homology that is taken if none is asked for, if the input is a complex.
    pub fn default_degree(&self) -> Option<usize> {
        Some(self.default_degree)
    }

    /// What a user should know about how the input was understood.
    pub fn notes(&self) -> impl Iterator<Item = &str> {
        self.notes.iter().map(String::as_str)
    }

    /// The graded Betti numbers.
    pub fn betti(&self, options: &Options) -> Result<Betti, Error> {
        let about = self.about(options);
        let table = match &self.complex {
            AnyComplex::F2(complex) => betti(complex, about.degree, options),
            AnyComplex::Fp(complex) => betti(complex, about.degree, options),
            AnyComplex::Q(complex) => betti(complex, about.degree, options),
        };
        Ok(Betti::new(about, table.map_err(|error| self.blame(error))?))
    }

    /// A minimal presentation: the resolution up to its first differential.
    pub fn present(&self, options: &Options) -> Result<Resolution, Error> {
        self.resolve(&options.clone().with_length(1))
    }

    /// The minimal free resolution.
    pub fn resolve(&self, options: &Options) -> Result<Resolution, Error> {
        let about = self.about(options);
        let resolution = match &self.complex {
            AnyComplex::F2(complex) => {
                resolve(complex, about.degree, options).map(AnyResolution::F2)
            }
            AnyComplex::Fp(complex) => {
                resolve(complex, about.degree, options).map(AnyResolution::Fp)
            }
            AnyComplex::Q(complex) => resolve(complex, about.degree, options).map(AnyResolution::Q),
        };
        Ok(Resolution::new(about, resolution.map_err(|error| self.blame(error))?))
    }

    fn about(&self, options: &Options) -> About {
        let grid: &Grid = match &self.complex {
            AnyComplex::F2(complex) => complex.grid(),
            AnyComplex::Fp(complex) => complex.grid(),
            AnyComplex::Q(complex) => complex.grid(),
        };
        let degree = options.degree.unwrap_or(self.default_degree);
        About { grid: grid.clone(), degree, characteristic: self.characteristic }
    }

    fn blame(&self, error: persistence::Error) -> Error {
        Error::Homology { name: self.name.clone(), error }
    }
}

fn betti<F: Field>(
    complex: &FilteredComplex<F>,
    degree: usize,
    options: &Options,
) -> Result<BettiTable, persistence::Error> {
    let table = complex.homology(degree)?.betti_table(&options.for_homology())?;
    if options.verify
        && !resolve(complex, degree, options)?.complex.betti_table().iter().eq(table.iter())
    {
        return Err(persistence::Error::Refuted(
            "the table is not that of the verified resolution".into(),
        ));
    }
    Ok(table)
}

fn resolve<F: Field>(
    complex: &FilteredComplex<F>,
    degree: usize,
    options: &Options,
) -> Result<persistence::Resolution<F>, persistence::Error> {
    let (homology, wanted) = (complex.homology(degree)?, options.for_homology());
    let mut resolution = homology.resolve(&wanted)?;
    if options.verify {
        homology.verify(&resolution, &wanted)?;
    }
    resolution.cycles.take_if(|_| !options.cycles);
    Ok(resolution)
}
