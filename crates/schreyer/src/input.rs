//! An input, and the jobs that can be run on it. The field is chosen here and nowhere else.

use std::fmt::Debug;
use std::path::Path;
use std::sync::Arc;

use schreyer_formats::{InputFormat, ModuleReader, Source, diagram, flange, json, scc};
use schreyer_rings::{F2, Field, Fp, Rationals};

use crate::filtered::{Filtered, Given};
use crate::module::Algebraic;
use crate::{Betti, Error, Flange, Format, Options, Polynomials, ReadOptions, Resolution};

/// What a file holds, checked and ready for any number of jobs. Clones are cheap.
#[derive(Clone, Debug)]
pub struct Input {
    jobs: Arc<dyn Jobs>,
    format: Format,
    default_degree: Option<usize>,
    notes: Vec<String>,
}

/// One kind of input over one field.
pub(crate) trait Jobs: Debug + Send + Sync {
    fn betti(&self, options: &Options) -> Result<Betti, Error>;

    fn resolve(&self, options: &Options) -> Result<Resolution, Error>;

    fn flange(&self, options: &Options) -> Result<Flange, Error>;

    fn polynomials(&self, job: PolynomialJob<'_>, options: &Options) -> Result<Polynomials, Error>;
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum PolynomialJob<'a> {
    Basis,
    Syzygies,
    Reduce(&'a str),
}

enum FineReader<'a> {
    Scc(scc::Reader<'a>),
    Json(json::Reader),
    Flange(flange::Reader<'a>),
    Diagram(diagram::Reader<'a>),
}

impl FineReader<'_> {
    fn read<F: Field>(
        self,
        field: F,
        name: String,
        degree: usize,
        options: &ReadOptions,
        notes: &mut Vec<String>,
    ) -> Result<Arc<dyn Jobs>, Error> {
        let complex = match self {
            Self::Flange(reader) => {
                let (flange, grid) = reader.read(&field, &options.control)?;
                return Ok(Arc::new(Filtered { name, given: Given::Flange(flange, grid) }));
            }
            Self::Diagram(reader) => {
                let presentation = reader.read(&field, &options.control)?.presentation();
                let presentation =
                    presentation.map_err(|error| Error::Homology { name: name.clone(), error })?;
                return Ok(Arc::new(Filtered::of_presentation(name, &presentation)?));
            }
            Self::Json(reader) => reader.read(&field)?,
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
                contents.complex
            }
        };
        Ok(Arc::new(Filtered { name, given: Given::Complex(complex, degree) }))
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
        let (format, named_field, degree, reader) = match source.format()? {
            InputFormat::Scc => {
                let reader = scc::Reader::new(source)?;
                (
                    Format::Scc,
                    reader.characteristic(),
                    reader.default_degree(),
                    FineReader::Scc(reader),
                )
            }
            InputFormat::Json => {
                let reader = json::Reader::new(source)?;
                (Format::Json, Some(reader.characteristic()), 0, FineReader::Json(reader))
            }
            InputFormat::Flange => {
                let reader = flange::Reader::new(source)?;
                (Format::Scc, reader.characteristic(), 0, FineReader::Flange(reader))
            }
            InputFormat::Diagram => {
                (Format::Scc, None, 0, FineReader::Diagram(diagram::Reader::new(source)?))
            }
            _ => return Self::read_module(name, &ModuleReader::new(source)?, options),
        };
        let default_degree =
            Some(degree).filter(|_| matches!(reader, FineReader::Scc(_) | FineReader::Json(_)));
        let characteristic = options.field.or(named_field).unwrap_or(2);
        let mut notes = Vec::new();
        if let Some(named) = named_field.filter(|&named| named != characteristic) {
            notes.push(format!(
                "the file was written in characteristic {named}, and is read in {characteristic}"
            ));
        }
        let jobs = match characteristic {
            0 => reader.read(Rationals, name, degree, options, &mut notes)?,
            2 => reader.read(F2, name, degree, options, &mut notes)?,
            p => reader.read(Fp::new(p)?, name, degree, options, &mut notes)?,
        };
        Ok(Self { jobs, format, default_degree, notes })
    }

    fn read_module(
        name: String,
        reader: &ModuleReader,
        options: &ReadOptions,
    ) -> Result<Self, Error> {
        let named = reader.characteristic();
        if let Some(other) = options.field.filter(|&field| field != named) {
            return Err(Error::Unsupported(format!(
                "{name}: its ring has characteristic {named}, so the field cannot be {other}"
            )));
        }
        // The kernels pack bits whenever the characteristic is 2, so F2 needs no type of its own.
        let jobs: Arc<dyn Jobs> = match named {
            0 => Arc::new(Algebraic { name, module: reader.read(&Rationals)? }),
            p => Arc::new(Algebraic { name, module: reader.read(&Fp::new(p)?)? }),
        };
        Ok(Self { jobs, format: Format::Macaulay2, default_degree: None, notes: Vec::new() })
    }

    /// The format in which presentations and resolutions of this input are best written, to be read back.
    pub fn format(&self) -> Format {
        self.format
    }

    /// The degree of the homology that is taken if none is asked for, if the input is a complex.
    pub fn default_degree(&self) -> Option<usize> {
        self.default_degree
    }

    /// What a user should know about how the input was understood.
    pub fn notes(&self) -> impl Iterator<Item = &str> {
        self.notes.iter().map(String::as_str)
    }

    /// The graded Betti numbers. An ideal stands for the ring modulo that ideal.
    pub fn betti(&self, options: &Options) -> Result<Betti, Error> {
        self.jobs.betti(options)
    }

    /// A presentation: the resolution up to its first differential.
    pub fn present(&self, options: &Options) -> Result<Resolution, Error> {
        self.resolve(&options.clone().with_length(1))
    }

    /// A free resolution: the minimal one if the input is graded.
    pub fn resolve(&self, options: &Options) -> Result<Resolution, Error> {
        self.jobs.resolve(options)
    }

    /// A minimal flat-injective presentation. A polynomial ring must have the fine grading.
    pub fn flange(&self, options: &Options) -> Result<Flange, Error> {
        self.jobs.flange(options)
    }

    /// The reduced Gröbner basis of the columns that define an ideal or a module; for a subquotient,
    /// relative to its relations.
    pub fn groebner(&self, options: &Options) -> Result<Polynomials, Error> {
        self.jobs.polynomials(PolynomialJob::Basis, options)
    }

    /// The syzygies of those columns.
    pub fn syzygies(&self, options: &Options) -> Result<Polynomials, Error> {
        self.jobs.polynomials(PolynomialJob::Syzygies, options)
    }

    /// The normal form of an element modulo those columns, and its quotients by them. The element is
    /// a polynomial, or a list of components in braces.
    pub fn reduce(&self, element: &str, options: &Options) -> Result<Polynomials, Error> {
        self.jobs.polynomials(PolynomialJob::Reduce(element), options)
    }
}
