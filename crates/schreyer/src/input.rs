//! An input, and the jobs that can be run on it. The ring is chosen here and nowhere else.

use std::fmt::Debug;
use std::path::Path;
use std::sync::Arc;

use schreyer_formats::{InputFormat, ModuleReader, Source, data, diagram, flange, json, scc};
use schreyer_persistence::FilteredComplex;
use schreyer_rings::{
    BezoutRing, F2, Field, Fp, Integers, IntegersModulo, LocalizedIntegers, Rationals, Ring,
    Truncated, Univariate,
};

use crate::bezout::{Integral, OverRing};
use crate::data::{Raw, Shape};
use crate::filtered::{Filtered, Given};
use crate::invariants::Presented;
use crate::module::Algebraic;
use crate::{
    Betti, Coefficients, Complex, Error, Flange, Format, InvolutiveDivision, Options,
    PersistenceModule, Polynomials, ReadOptions, Resolution,
};

/// What a file holds, checked and ready for any number of jobs. Clones are cheap.
#[derive(Clone, Debug)]
pub struct Input {
    name: String,
    jobs: Arc<dyn Jobs>,
    format: Format,
    default_degree: Option<usize>,
    labels: Vec<String>,
    notes: Vec<String>,
}

/// One kind of input over one field.
pub(crate) trait Jobs: Debug + Send + Sync {
    fn betti(&self, options: &Options) -> Result<Betti, Error>;

    fn resolve(&self, options: &Options) -> Result<Resolution, Error>;

    fn flange(&self, options: &Options) -> Result<Flange, Error>;

    fn polynomials(&self, job: PolynomialJob<'_>, options: &Options) -> Result<Polynomials, Error>;

    fn presented(&self, _: &Options) -> Result<Box<dyn Presented>, Error> {
        Err(Error::Unsupported("ranks and barcodes need a field".into()))
    }

    fn complex(&self, _: &Options) -> Result<Complex, Error> {
        Err(no_complex())
    }
}

pub(crate) fn no_complex() -> Error {
    Error::Unsupported("the input is a module, and has no filtration".into())
}

pub(crate) fn not_for_complexes(name: &str, ring: &Coefficients) -> Error {
    Error::Unsupported(format!(
        "{name}: a complex is read over a field or over ZZ, not over {ring}"
    ))
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum PolynomialJob<'a> {
    Basis,
    Syzygies,
    Reduce(&'a str),
    Involutive(InvolutiveDivision),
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
        let given = match self {
            Self::Flange(reader) => reader
                .read(&field, &options.control)
                .map(|(flange, grid)| Given::Flange(flange, grid))?,
            _ => Given::Complex(self.complex(&field, &name, options, notes)?, degree),
        };
        Ok(Arc::new(Filtered { name, given }))
    }

    fn complex<R: Ring>(
        self,
        ring: &R,
        name: &str,
        options: &ReadOptions,
        notes: &mut Vec<String>,
    ) -> Result<FilteredComplex<R>, Error> {
        match self {
            Self::Flange(_) => Err(Error::Unsupported(format!("{name}: a flange needs a field"))),
            Self::Diagram(reader) => {
                let presentation = reader.read(ring, &options.control)?.presentation();
                presentation
                    .and_then(|matrix| FilteredComplex::of_presentation(&matrix))
                    .map_err(|error| Error::Homology { name: name.into(), error })
            }
            Self::Json(reader) => Ok(reader.read(ring)?),
            Self::Scc(reader) => {
                let mut scc_options = scc::ReadOptions::default();
                scc_options.as_written = options.as_written;
                scc_options.control = options.control.clone();
                let contents = reader.read(ring, &scc_options)?;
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

fn over_ring<R: BezoutRing>(
    name: String,
    reader: &ModuleReader,
    ring: R,
) -> Result<Arc<dyn Jobs>, Error> {
    Ok(Arc::new(OverRing(Algebraic { name, module: reader.read(&ring)? })))
}

impl Input {
    /// Reads a file.
    pub fn open(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Self, Error> {
        Self::read(Source::open(path)?, options)
    }

    /// Reads any source. The format is found from the content.
    pub fn read(mut source: Source<'_>, options: &ReadOptions) -> Result<Self, Error> {
        let name = source.name().to_owned();
        let (kind, mut labels) = (
            if options.data.has_datatype() { InputFormat::Data } else { source.format()? },
            Vec::new(),
        );
        if kind != InputFormat::Data && options.data != data::Flags::new() {
            return Err(Error::Unsupported(format!(
                "{name}: the options for raw data are for points, distances, images and RIVET's files"
            )));
        }
        let (format, named, degree, reader) = match kind {
            InputFormat::Data => {
                let data = data::read(source, &options.data, &options.control)?;
                labels = data.labels;
                match data.subject {
                    data::Subject::Firep(reader) => {
                        (Format::Scc, None, reader.default_degree(), FineReader::Scc(reader))
                    }
                    subject => {
                        return Self::of_data(
                            name,
                            subject,
                            data.degree.unwrap_or(0),
                            labels,
                            options,
                        );
                    }
                }
            }
            InputFormat::Scc => {
                let reader = scc::Reader::new(source)?;
                (
                    Format::Scc,
                    reader.coefficients().cloned(),
                    reader.default_degree(),
                    FineReader::Scc(reader),
                )
            }
            InputFormat::Json => {
                let reader = json::Reader::new(source)?;
                (Format::Json, Some(reader.coefficients().clone()), 0, FineReader::Json(reader))
            }
            InputFormat::Flange => {
                let reader = flange::Reader::new(source)?;
                (Format::Scc, reader.coefficients().cloned(), 0, FineReader::Flange(reader))
            }
            InputFormat::Diagram => {
                (Format::Scc, None, 0, FineReader::Diagram(diagram::Reader::new(source)?))
            }
            _ => return Self::read_module(name, &ModuleReader::new(source)?, options),
        };
        let default_degree =
            Some(degree).filter(|_| kind == InputFormat::Scc || kind == InputFormat::Json);
        let own_name = name.clone();
        let ring = options.ring.clone().or(named.clone()).unwrap_or(Coefficients::Field(2));
        let mut notes = Vec::new();
        if let Some(named) = named.filter(|named| *named != ring) {
            notes.push(format!("the file was written over {named}, and is read over {ring}"));
        }
        let jobs = match ring {
            Coefficients::Field(0) => reader.read(Rationals, name, degree, options, &mut notes)?,
            Coefficients::Field(2) => reader.read(F2, name, degree, options, &mut notes)?,
            Coefficients::Field(p) => {
                reader.read(Fp::new(p)?, name, degree, options, &mut notes)?
            }
            Coefficients::Integers => Arc::new(Integral {
                complex: reader.complex(&Integers, &name, options, &mut notes)?,
                name,
                degree,
            }),
            _ => return Err(not_for_complexes(&name, &ring)),
        };
        Ok(Self { name: own_name, jobs, format, default_degree, labels, notes })
    }

    fn of_data(
        name: String,
        subject: data::Subject,
        degree: usize,
        labels: Vec<String>,
        options: &ReadOptions,
    ) -> Result<Self, Error> {
        let shape = match subject {
            data::Subject::Rips(rips) => Shape::Rips(rips),
            data::Subject::Image(image) => Shape::Image(image),
            data::Subject::Complex(filtration) => Shape::Complex(filtration),
            _ => {
                return Err(Error::Unsupported(format!(
                    "{name}: this kind of data is not supported"
                )));
            }
        };
        let jobs = Arc::new(Raw {
            name: name.clone(),
            shape,
            ring: options.ring.clone().unwrap_or(Coefficients::Field(2)),
            degree,
        });
        Ok(Self {
            name,
            jobs,
            format: Format::Scc,
            default_degree: Some(degree),
            labels,
            notes: Vec::new(),
        })
    }

    fn read_module(
        name: String,
        reader: &ModuleReader,
        options: &ReadOptions,
    ) -> Result<Self, Error> {
        let (named, own_name) = (reader.coefficients(), name.clone());
        if let Some(other) = options.ring.as_ref().filter(|&ring| ring != named) {
            return Err(Error::Unsupported(format!(
                "{name}: its ring has coefficients in {named}, so they cannot be in {other}"
            )));
        }
        // The kernels pack bits whenever the characteristic is 2, so F2 needs no type of its own.
        let jobs: Arc<dyn Jobs> = match named {
            Coefficients::Field(0) => {
                Arc::new(Algebraic { name, module: reader.read(&Rationals)? })
            }
            Coefficients::Field(p) => {
                Arc::new(Algebraic { name, module: reader.read(&Fp::new(*p)?)? })
            }
            Coefficients::Integers => over_ring(name, reader, Integers)?,
            Coefficients::Modulo(modulus) => {
                over_ring(name, reader, IntegersModulo::new(modulus.clone())?)?
            }
            Coefficients::Localized(p) => over_ring(name, reader, LocalizedIntegers::new(*p)?)?,
            Coefficients::Univariate(0, t) => {
                over_ring(name, reader, Univariate::new(&Rationals, t))?
            }
            Coefficients::Univariate(p, t) => {
                over_ring(name, reader, Univariate::new(&Fp::new(*p)?, t))?
            }
            Coefficients::Truncated(0, t, r) => {
                over_ring(name, reader, Truncated::new(&Rationals, t, *r)?)?
            }
            Coefficients::Truncated(p, t, r) => {
                over_ring(name, reader, Truncated::new(&Fp::new(*p)?, t, *r)?)?
            }
            _ => {
                return Err(Error::Unsupported(format!(
                    "{name}: coefficients in {named} are not supported"
                )));
            }
        };
        Ok(Self {
            name: own_name,
            jobs,
            format: Format::Macaulay2,
            default_degree: None,
            labels: Vec::new(),
            notes: Vec::new(),
        })
    }

    /// The format in which presentations and resolutions of this input are best written, to be read back.
    pub fn format(&self) -> Format {
        self.format
    }

    /// The degree of the homology that is taken if none is asked for, if the input is a complex.
    pub fn default_degree(&self) -> Option<usize> {
        self.default_degree
    }

    /// A label for each axis, if the input is raw data.
    pub fn labels(&self) -> &[String] {
        &self.labels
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

    /// A free resolution: the minimal one if the input is graded and over a field.
    pub fn resolve(&self, options: &Options) -> Result<Resolution, Error> {
        self.jobs.resolve(options)
    }

    /// The module, ready to give ranks and barcodes. A polynomial ring must have the fine grading.
    pub fn persistence_module(&self, options: &Options) -> Result<PersistenceModule, Error> {
        Ok(PersistenceModule { name: self.name.clone(), presented: self.jobs.presented(options)? })
    }

    /// The filtered complex. For points or distances it has the homology of the Rips complex in the
    /// one degree that is asked for, unless it is [`explicit`](Options::explicit).
    pub fn complex(&self, options: &Options) -> Result<Complex, Error> {
        self.jobs.complex(options)
    }

    /// A minimal flat-injective presentation. A polynomial ring must have the fine grading.
    pub fn flange(&self, options: &Options) -> Result<Flange, Error> {
        self.jobs.flange(options)
    }

    /// The reduced Gröbner basis of the columns that define an ideal or a module; for a subquotient,
    /// relative to its relations. Over a ring that is no field it is strong.
    pub fn groebner(&self, options: &Options) -> Result<Polynomials, Error> {
        self.jobs.polynomials(PolynomialJob::Basis, options)
    }

    /// The involutive basis of those columns and any relations, with what follows from its shape.
    pub fn involutive(
        &self,
        division: InvolutiveDivision,
        options: &Options,
    ) -> Result<Polynomials, Error> {
        self.jobs.polynomials(PolynomialJob::Involutive(division), options)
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
