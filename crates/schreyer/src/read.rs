//! From a file or from data to an [`Input`]. The ring is chosen here, at run time.

use std::path::Path;
use std::sync::Arc;

use schreyer_formats::{InputFormat, ModuleReader, Source, data, diagram, flange, json, scc};
use schreyer_persistence::FilteredComplex;
use schreyer_rings::{
    BezoutRing, F2, Field, Fp, Integers, IntegersModulo, LocalizedIntegers, Rationals, Ring,
    Truncated, Univariate,
};

use crate::bezout::OverRing;
use crate::data::{Raw, Shape};
use crate::filtered::{Filtered, Given};
use crate::integral::Integral;
use crate::jobs::Jobs;
use crate::module::Algebraic;
use crate::{Coefficients, Error, Format, Input, ReadOptions};

pub(crate) fn not_for_complexes(name: &str, ring: &Coefficients) -> Error {
    Error::Unsupported(format!(
        "{name}: a complex is read over a field or over ZZ, not over {ring}"
    ))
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
        Ok(Arc::new(Filtered::new(name, given)))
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
        let kind = if options.data.has_datatype() { InputFormat::Data } else { source.format()? };
        if kind != InputFormat::Data && options.data != data::Flags::new() {
            return Err(Error::Unsupported(format!(
                "{name}: the options for raw data are for points, distances, images and RIVET's files"
            )));
        }
        let reader = match kind {
            InputFormat::Data => {
                return Self::of_data(
                    name,
                    data::read(source, &options.data, &options.control)?,
                    options,
                );
            }
            InputFormat::Scc => FineReader::Scc(scc::Reader::new(source)?),
            InputFormat::Json => FineReader::Json(json::Reader::new(source)?),
            InputFormat::Flange => FineReader::Flange(flange::Reader::new(source)?),
            InputFormat::Diagram => FineReader::Diagram(diagram::Reader::new(source)?),
            _ => return Self::read_module(name, &ModuleReader::new(source)?, options),
        };
        Self::read_fine(name, reader, options)
    }

    fn read_fine(
        name: String,
        reader: FineReader<'_>,
        options: &ReadOptions,
    ) -> Result<Self, Error> {
        let (format, named, default_degree) = match &reader {
            FineReader::Scc(reader) => {
                (Format::Scc, reader.coefficients().cloned(), Some(reader.default_degree()))
            }
            FineReader::Json(reader) => {
                (Format::Json, Some(reader.coefficients().clone()), Some(0))
            }
            FineReader::Flange(reader) => (Format::Scc, reader.coefficients().cloned(), None),
            FineReader::Diagram(_) => (Format::Scc, None, None),
        };
        let (own_name, degree) = (name.clone(), default_degree.unwrap_or(0));
        let sole_degree = match &reader {
            FineReader::Scc(reader) if reader.is_reduced() => {
                Some((degree, "this complex was reduced, and has only one homology right"))
            }
            FineReader::Scc(_) | FineReader::Json(_) => None,
            FineReader::Flange(_) => Some((0, "a flange is one module")),
            FineReader::Diagram(_) => Some((0, "a diagram is one module")),
        };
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
        Ok(Self {
            name: own_name,
            jobs,
            format,
            default_degree,
            sole_degree,
            coefficients: ring,
            labels: Vec::new(),
            notes,
        })
    }

    /// Takes raw data that are in memory, such as an [array](data::Array::read) or a
    /// [`Subject`](data::Subject) of your own. `name` is for messages. Their flags are applied already.
    pub fn of_data(
        name: impl Into<String>,
        data: data::Data,
        options: &ReadOptions,
    ) -> Result<Self, Error> {
        let (name, degree, labels) = (name.into(), data.degree.unwrap_or(0), data.labels);
        let shape = match data.subject {
            data::Subject::Firep(reader) => {
                return Ok(Self {
                    labels,
                    default_degree: None,
                    ..Self::read_fine(name, FineReader::Scc(reader), options)?
                });
            }
            data::Subject::Rips(rips) => Shape::Rips(rips),
            data::Subject::Image(image) => Shape::Image(image),
            data::Subject::Complex(filtration) => Shape::Complex(filtration),
            _ => {
                return Err(Error::Unsupported(format!(
                    "{name}: this kind of data is not supported"
                )));
            }
        };
        if let Some(Coefficients::Field(p @ 1..)) = options.ring {
            Fp::new(p)?;
        }
        let ring = options.ring.clone().unwrap_or(Coefficients::Field(2));
        let jobs = Arc::new(Raw { name: name.clone(), shape, ring: ring.clone(), degree });
        Ok(Self {
            name,
            jobs,
            format: Format::Scc,
            default_degree: Some(degree),
            sole_degree: None,
            coefficients: ring,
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
            sole_degree: None,
            coefficients: named.clone(),
            labels: Vec::new(),
            notes: Vec::new(),
        })
    }
}
