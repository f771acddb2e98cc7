//! From a file of raw data, a complex, a flange or a diagram to an [`Input`].

use std::sync::Arc;

use schreyer_formats::{Coefficients, InputFormat, Source, data, diagram, flange, json, scc};
use schreyer_persistence::{FilteredComplex, Flange, Grid};
use schreyer_rings::Ring;

use super::Input;
use super::saved_resolution::resolved_degree;
use super::subject::Subject;
use crate::choice::ring::{ForComplexes, over_complex_ring};
use crate::error::Fault;
use crate::jobs::persistence::{
    Given, InDefaultDegree, PersistenceJobs, RawData, binned_complex, binned_module,
};
use crate::options::{Format, Options, ReadOptions};
use crate::shape::Shape;

/// Refuses the options for raw data on any other format. Bins apply to all.
pub(super) fn check_flags(format: InputFormat, options: &ReadOptions) -> Result<(), Fault> {
    let mut only_for_clusters = data::Flags::new();
    only_for_clusters.set_for_clusters();
    if format == InputFormat::Data
        || options.data == only_for_clusters
        || options.data == data::Flags::new()
        || options.data.are_only_bins()
    {
        return Ok(());
    }
    Err(Fault::unsupported(
        "the options for raw data are for points, distances, images and RIVET's files",
    ))
}

pub(super) fn read_persistence(
    name: &str,
    source: Source<'_>,
    format: InputFormat,
    json_contents: Option<json::Contents>,
    options: &ReadOptions,
) -> Result<Input, Fault> {
    let reader = match format {
        InputFormat::Scc => PersistenceReader::Scc(scc::Reader::new(source)?),
        InputFormat::Json if json_contents == Some(json::Contents::Flange) => {
            PersistenceReader::JsonFlange(json::FlangeReader::new(source)?)
        }
        InputFormat::Json => PersistenceReader::Json(json::Reader::new(source)?),
        InputFormat::Flange => PersistenceReader::Flange(flange::Reader::new(source)?),
        InputFormat::Diagram => PersistenceReader::Diagram(diagram::Reader::new(source)?),
        _ => return of_data(name, data::read(source, &options.data, &options.control)?, options),
    };
    let is_flange = reader.is_flange();
    let input = of_persistence_file(name, reader, options)?;
    if is_flange { with_bins(input, options) } else { Ok(input) }
}

/// A module with no complex of its own is binned by its presentation, and is then a persistence
/// module. So a polynomial ring must have the fine grading.
pub(super) fn with_bins(mut input: Input, options: &ReadOptions) -> Result<Input, Fault> {
    if options.data.are_only_bins() {
        let module = input.persistence_module(&Options::new().with_control(&options.control))?;
        let jobs = binned_module(&module.module, &options.data, &mut input.notes)?;
        input.subject = Subject::Persistence(jobs);
        input.format = Format::Scc;
        input.sole_degree = Some((0, "a binned module is a single module"));
    }
    Ok(input)
}

pub(super) fn of_data(name: &str, data: data::Data, options: &ReadOptions) -> Result<Input, Fault> {
    let shape = match data.subject {
        data::Subject::Firep(reader) => {
            // Its flags are applied already.
            let options = options.clone().with_data(data::Flags::new());
            let input = of_persistence_file(name, PersistenceReader::Scc(reader), &options)?;
            let jobs = input.subject.persistence_jobs(&Options::new(), name)?;
            return Ok(Input {
                subject: Subject::Persistence(Arc::new(InDefaultDegree(jobs))),
                default_degree: None,
                labels: data.labels,
                reversed: data.reversed,
                summary: data.summary,
                notes: [data.notes, input.notes].concat(),
                blocks: None,
                resolved_degree: None,
                ..input
            });
        }
        data::Subject::Rips(rips) => Shape::Rips(rips),
        data::Subject::Delaunay(delaunay) => Shape::Delaunay(delaunay),
        data::Subject::Core(core) => Shape::Core(core),
        data::Subject::Cubical(cubical) => Shape::Cubical(cubical),
        data::Subject::Image(image) => Shape::Image(image),
        data::Subject::Graph(graph) => Shape::Graph(graph),
        data::Subject::Complex(filtration) => Shape::Complex(filtration),
        _ => return Err(Fault::unsupported("this kind of data is not supported")),
    };
    let coefficients = options.ring.clone().unwrap_or(Coefficients::Field(2));
    let default_degree = data.degree.unwrap_or(0);
    let raw = RawData::new(shape, ForComplexes::new(&coefficients)?, default_degree)
        .with_rows(data.names, data.rows);
    Ok(Input {
        default_degree: Some(default_degree),
        largest_scale: raw.largest_scale(),
        labels: data.labels,
        reversed: data.reversed,
        summary: data.summary,
        notes: data.notes,
        ..Input::new(name, Subject::Data(Arc::new(raw)), coefficients)
    })
}

fn of_persistence_file(
    name: &str,
    reader: PersistenceReader<'_>,
    options: &ReadOptions,
) -> Result<Input, Fault> {
    let named = reader.coefficients();
    let coefficients = options.ring.as_ref().or(named).cloned().unwrap_or(Coefficients::Field(2));
    let mut notes = Vec::new();
    if let Some(named) = named.filter(|&named| *named != coefficients) {
        notes.push(format!("the file was written over {named}, and is read over {coefficients}"));
    }
    let choice = ForComplexes::new(&coefficients)?;
    if reader.is_flange() && matches!(choice, ForComplexes::Integers) {
        return Err(Fault::needs_a_field("a flange", &coefficients));
    }

    let is_json = matches!(reader, PersistenceReader::Json(_) | PersistenceReader::JsonFlange(_));
    let format = if is_json { Format::Json } else { Format::Scc };
    let mut default_degree = reader.default_degree();
    let sole_degree = reader.sole_degree();
    let blocks = if let PersistenceReader::Scc(scc) = &reader { Some(scc.degrees()) } else { None };
    let is_from_multipers =
        matches!(&reader, PersistenceReader::Scc(scc) if scc.is_from_multipers());
    let may_be_a_resolution = blocks.is_some() && !matches!(choice, ForComplexes::Integers);
    let mut resolved = None;
    let jobs: Arc<dyn PersistenceJobs> = over_complex_ring!(choice, |ring| {
        match reader.read(&ring, options, &mut notes)? {
            Contents::Flange(flange, grid) => Arc::new(Given::Flange(flange, grid)),
            Contents::Complex(mut complex) => {
                if may_be_a_resolution {
                    resolved = resolved_degree(&complex, &options.control)?;
                }
                if is_from_multipers && resolved.is_some() {
                    default_degree = resolved;
                }
                if options.data.are_only_bins() {
                    complex = binned_complex(&complex, &options.data, &mut notes)?;
                }
                Arc::new(Given::of_complex(complex, default_degree.unwrap_or(0)))
            }
        }
    });
    let input = Input::new(name, Subject::Persistence(jobs), coefficients);
    Ok(Input {
        format,
        default_degree,
        sole_degree,
        notes,
        blocks,
        resolved_degree: resolved,
        ..input
    })
}

/// What a file with a persistence module holds.
enum Contents<R: Ring> {
    Complex(FilteredComplex<R>),
    Flange(Flange<R>, Grid),
}

/// A reader for a persistence module, after the file's header has been parsed.
enum PersistenceReader<'a> {
    Scc(scc::Reader<'a>),
    Json(json::Reader),
    JsonFlange(json::FlangeReader),
    Flange(flange::Reader<'a>),
    Diagram(diagram::Reader<'a>),
}

impl PersistenceReader<'_> {
    fn is_flange(&self) -> bool {
        matches!(self, Self::Flange(_) | Self::JsonFlange(_))
    }

    fn coefficients(&self) -> Option<&Coefficients> {
        match self {
            Self::Scc(reader) => reader.coefficients(),
            Self::Json(reader) => Some(reader.coefficients()),
            Self::JsonFlange(reader) => Some(reader.coefficients()),
            Self::Flange(reader) => reader.coefficients(),
            Self::Diagram(_) => None,
        }
    }

    fn default_degree(&self) -> Option<usize> {
        match self {
            Self::Scc(reader) => Some(reader.default_degree()),
            Self::Json(_) => Some(0),
            Self::Flange(_) | Self::JsonFlange(_) | Self::Diagram(_) => None,
        }
    }

    fn sole_degree(&self) -> Option<(usize, &'static str)> {
        match self {
            Self::Scc(reader) if reader.is_reduced() => {
                let why = "this complex was reduced and has only one valid homology module";
                Some((reader.default_degree(), why))
            }
            Self::Scc(_) | Self::Json(_) => None,
            Self::Flange(_) | Self::JsonFlange(_) => {
                Some((0, "a flange describes a single module"))
            }
            Self::Diagram(_) => Some((0, "a diagram describes a single module")),
        }
    }

    fn read<R: Ring>(
        self,
        ring: &R,
        options: &ReadOptions,
        notes: &mut Vec<String>,
    ) -> Result<Contents<R>, Fault> {
        let control = &options.control;
        let complex = match self {
            Self::Flange(reader) => {
                let (flange, grid) = reader.read(ring, control)?;
                return Ok(Contents::Flange(flange, grid));
            }
            Self::JsonFlange(reader) => {
                let (flange, grid) = reader.read(ring)?;
                return Ok(Contents::Flange(flange, grid));
            }
            Self::Diagram(reader) => {
                FilteredComplex::of_presentation(&reader.read(ring, control)?.presentation()?)?
            }
            Self::Json(reader) => {
                notes.extend(reader.note().map(String::from));
                reader.read(ring)?
            }
            Self::Scc(reader) => {
                let mut scc_options = scc::ReadOptions::default();
                scc_options.as_written = options.as_written;
                scc_options.control = control.clone();
                let contents = reader.read(ring, &scc_options)?;
                if contents.oriented {
                    notes.push(
                        "the file has no coefficients, so its simplices were oriented".into(),
                    );
                }
                contents.complex
            }
        };
        Ok(Contents::Complex(complex))
    }
}
