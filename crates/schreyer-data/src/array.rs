//! Raw data as an array of numbers.

use schreyer_control::Control;
use schreyer_filtrations::{Cubical, EqualLengths, Image, MAX_EUCLIDEAN_POINTS};
use schreyer_source::ReadError;

use crate::cloud::Cloud;
use crate::columns::Columns;
use crate::distances::Distances;
use crate::failure::{Failure, invalid};
use crate::flag_values::{Complex, Datatype};
use crate::flags::Flags;
use crate::phrases::{counted, numbered};
use crate::subject::{Data, Subject};

/// Points, distances or an image in memory. It is interpreted like a NumPy file with the same
/// array.
///
/// ```
/// use schreyer_data::{Array, Flags, Subject};
///
/// // Three points in the plane.
/// let array = Array::new(vec![3, 2], vec![0.0, 0.0, 3.0, 4.0, 6.0, 0.0]);
/// let data = array.read("points", &Flags::new(), &Default::default())?;
/// assert!(matches!(data.subject, Subject::Rips(_)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Array {
    shape: Vec<usize>,
    values: Vec<f64>,
    /// For a sparse matrix of distances, the two points of each value.
    pairs: Option<Vec<[u32; 2]>>,
    functions: Vec<(String, Vec<f64>)>,
    /// The headings of the columns, if there are any.
    names: Vec<String>,
    /// The columns that are not coordinates unless the flags say so, in ascending order.
    properties: Vec<usize>,
    /// What the reader of its file left out or guessed.
    notes: Vec<String>,
    /// Whether the values were stored as 16-bit floats.
    pub(crate) is_half: bool,
}

impl Array {
    /// An array in row-major order: the last axis of `shape` runs fastest.
    pub fn new(shape: Vec<usize>, values: Vec<f64>) -> Self {
        Self {
            shape,
            values,
            pairs: None,
            functions: Vec::new(),
            names: Vec::new(),
            properties: Vec::new(),
            notes: Vec::new(),
            is_half: false,
        }
    }

    /// A sparse matrix with the distances of some pairs among `count` points. Each pair is listed at most
    /// once, in either order. All other pairs are never joined.
    pub fn of_pairs(count: usize, distances: impl IntoIterator<Item = ([u32; 2], f64)>) -> Self {
        let (pairs, values) = distances.into_iter().unzip();
        Self { pairs: Some(pairs), ..Self::new(vec![count, count], values) }
    }

    /// Gives the columns of a table of points their headings.
    pub fn with_column_names(self, names: Vec<String>) -> Self {
        Self { names, ..self }
    }

    /// Points with further columns, which may hold what is not a number as long as they are not used.
    pub(crate) fn of_named_columns(
        names: Vec<String>,
        coordinates: &[usize],
        values: Vec<f64>,
    ) -> Self {
        let shape = vec![values.len() / names.len(), names.len()];
        let properties = (0..names.len()).filter(|column| !coordinates.contains(column)).collect();
        Self { names, properties, ..Self::new(shape, values) }
    }

    pub(crate) fn with_notes(self, notes: Vec<String>) -> Self {
        Self { notes, ..self }
    }

    /// Adds a function on the points, which the flag `function` can ask for by its name.
    pub fn with_function(mut self, name: impl Into<String>, values: Vec<f64>) -> Self {
        self.functions.push((name.into(), values));
        self
    }

    /// Interprets the array as the flags say. `name` appears in error messages.
    pub fn read(mut self, name: &str, flags: &Flags, control: &Control) -> Result<Data, ReadError> {
        let mut flags = flags.clone();
        if self.is_half && matches!(flags.equal_lengths, None | Some(EqualLengths::Auto)) {
            flags.equal_lengths = Some(EqualLengths::Half);
        }
        let notes = std::mem::take(&mut self.notes);
        let data = self.interpret(&flags, control).map_err(|failure| failure.in_file(name))?;
        Ok(Data { notes: [notes, data.notes].concat(), ..data })
    }

    fn interpret(self, flags: &Flags, control: &Control) -> Result<Data, Failure> {
        let size = self.shape.iter().try_fold(1, |size: usize, &side| size.checked_mul(side));
        if !self.names.is_empty() && self.shape.get(1..) != Some(&[self.names.len()]) {
            return invalid("a table needs one name for each column");
        } else if self.pairs.is_some() {
            if !matches!(flags.datatype, None | Some(Datatype::Metric)) {
                return invalid("the only datatype of a sparse matrix is metric");
            }
            flags.check_complex()?;
            return self.cloud(flags, control);
        } else if size != Some(self.values.len()) {
            return invalid("the shape of the array does not fit its values");
        } else if !self.names.is_empty() {
            if !flags.allows_points() || self.values.is_empty() {
                return invalid(
                    "this file must hold at least one point, and its only datatype is points",
                );
            }
            flags.check_complex()?;
            return self.cloud(flags, control);
        } else if let Some(at) = self.values.iter().position(|value| value.is_nan()) {
            let width = self.values.len() / self.shape.first().unwrap_or(&1);
            return invalid(format!("row {} of the array has a NaN", 1 + at / width));
        }
        flags.check_complex()?;
        match (flags.datatype, self.shape.len()) {
            (None, _) if flags.complex.is_some_and(Complex::is_for_images) => self.image(flags),
            (Some(Datatype::Image), _) | (None, 3..) => self.image(flags),
            (None | Some(Datatype::Points | Datatype::Metric), ..=2) => self.cloud(flags, control),
            (Some(Datatype::Points | Datatype::Metric), _) => {
                invalid("an array of points or distances has one or two axes")
            }
            _ => invalid("the datatype of an array must be points, metric or image"),
        }
    }

    fn image(self, flags: &Flags) -> Result<Data, Failure> {
        const MAX_CHANNELS: usize = 16;
        let Self { shape, values, .. } = self;
        let (sides, channels) = match &shape[..] {
            [sides @ .., channels] if sides.len() > 1 => (sides, *channels),
            sides => (sides, 1),
        };
        if values.is_empty() {
            return invalid("the image has no pixels");
        } else if flags.complex.is_some_and(|complex| !complex.is_for_images()) {
            return invalid("an image takes --complex freudenthal, cubical or cubical-top");
        }
        flags.refuse_rips_flags()?;
        let chosen = Columns::choose(flags, &[], channels, &[])?.coordinates;
        if chosen.len() > MAX_CHANNELS {
            let cause = "the last axis of an image holds at most 16 channels: give a volume a last \
                         axis of length 1";
            return invalid(cause);
        }
        let image =
            Image::new(sides, chosen.len(), pixel_grades(&values, channels, &chosen, flags))?;
        let sides: Vec<String> = sides.iter().map(usize::to_string).collect();
        let description = format!(
            "an image of {} pixels with {}",
            sides.join(" x "),
            counted(chosen.len(), "channel")
        );
        let labels = numbered("channel", chosen.into_iter(), flags);
        let subject = match flags.complex {
            Some(Complex::Cubical) => Subject::Cubical(Cubical::on_vertices(image)),
            Some(Complex::CubicalTop) => Subject::Cubical(Cubical::on_top_cells(image)),
            _ => Subject::Image(image),
        };
        Data::new(subject, labels, &description, flags)
    }

    fn cloud(self, flags: &Flags, control: &Control) -> Result<Data, Failure> {
        let Self { shape, values, pairs, functions, names, properties, .. } = self;
        let is_metric = flags.datatype == Some(Datatype::Metric);
        let width = shape.get(1).copied().unwrap_or(if is_metric { values.len() } else { 1 });
        if matches!(shape[..], [rows, 0] if rows > 0) {
            return invalid("the rows of the array have no coordinates");
        }
        let rows = values.chunks(width.max(1));
        let mut notes = Vec::new();
        let mut cloud = if let Some(pairs) = pairs {
            Cloud::of_pairs(width, pairs.into_iter().zip(values.iter().copied()).collect(), flags)?
        } else if is_metric {
            let distances = Distances { rows: rows.collect(), lines: Vec::new() };
            Cloud::of_distances(&distances, None, flags, &mut notes)?
        } else {
            let mut flags = flags.clone();
            flags
                .functions
                .retain(|function| functions.iter().all(|(given, _)| *given != function.name()));
            // The shape of an empty array can declare any width, so cap it.
            let width = width.min(values.len());
            let columns = Columns::choose(&flags, &names, width, &properties)?;
            let chosen = columns.all();
            let choose = |row: &[f64]| chosen.iter().map(|&column| row[column]).collect();
            let rows: Vec<Vec<f64>> = rows.take(MAX_EUCLIDEAN_POINTS + 1).map(choose).collect();
            if let Some(at) = rows.iter().position(|row| row.iter().any(|value| value.is_nan())) {
                return invalid(format!("point {} has a value that is not a number", at + 1));
            }
            Cloud::of_points(&rows, None, &columns, &names, &flags)?
        };
        drop(values);
        for (name, values) in functions {
            cloud.add_function(name, values, None)?;
        }
        let data = cloud.into_data(flags, control, &mut notes)?;
        Ok(Data { notes, ..data })
    }
}

/// The chosen channels of each pixel, reversed and binned as the flags say. A pixel with +∞ never
/// enters, on a reversed axis too.
fn pixel_grades(values: &[f64], channels: usize, chosen: &[usize], flags: &Flags) -> Vec<f64> {
    let mut grades = vec![0.0; values.len() / channels * chosen.len()];
    for (axis, &channel) in chosen.iter().enumerate() {
        let sign = flags.sign(axis);
        let signed = |&value: &f64| if value == f64::INFINITY { value } else { sign * value };
        let samples = values.iter().skip(channel).step_by(channels).map(signed);
        let mut edges = Vec::new();
        if flags.is_binned(axis) {
            edges =
                flags.bin_edges(axis, samples.clone().filter(|value| value.is_finite()).collect());
        }
        for (grade, value) in grades.iter_mut().skip(axis).step_by(chosen.len()).zip(samples) {
            let edge = edges.get(edges.partition_point(|&edge| edge < value));
            *grade = edge.copied().filter(|_| value.is_finite()).unwrap_or(value);
        }
    }
    grades
}
