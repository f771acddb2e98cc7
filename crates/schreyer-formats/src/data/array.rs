//! Raw data as an array of numbers.

use schreyer_control::Control;
use schreyer_filtrations::{Image, bin_edges};

use super::cloud::{self, Cloud};
use super::flags::{Datatype, Flags};
use super::{Data, Failure, Subject, bins, finish, numbered};
use crate::ReadError;

/// Points, distances or an image in memory. It means what a NumPy file with this array does.
#[derive(Clone, Debug, PartialEq)]
pub struct Array {
    shape: Vec<usize>,
    values: Vec<f64>,
    functions: Vec<(String, Vec<f64>)>,
}

fn fault<T>(cause: impl Into<String>) -> Result<T, Failure> {
    Err((0, cause.into()).into())
}

impl Array {
    /// The array in which the last axis of `shape` runs fastest.
    pub fn new(shape: Vec<usize>, values: Vec<f64>) -> Self {
        Self { shape, values, functions: Vec::new() }
    }

    /// Adds a function on the points, which the flag `function` can ask for by its name.
    pub fn with_function(mut self, name: impl Into<String>, values: Vec<f64>) -> Self {
        self.functions.push((name.into(), values));
        self
    }

    /// Applies the flags. `name` is for messages.
    pub fn read(self, name: &str, flags: &Flags, control: &Control) -> Result<Data, ReadError> {
        self.interpret(flags, control).map_err(|failure| failure.placed(name))
    }

    pub(super) fn interpret(self, flags: &Flags, control: &Control) -> Result<Data, Failure> {
        if self.shape.iter().try_fold(1, |size: usize, &side| size.checked_mul(side))
            != Some(self.values.len())
        {
            return fault("the shape of the array does not fit its values");
        } else if let Some(at) = self.values.iter().position(|value| value.is_nan()) {
            let width = self.values.len() / self.shape.first().unwrap_or(&1);
            return fault(format!("row {} of the array has a NaN", 1 + at / width));
        }
        match (flags.datatype, self.shape.len()) {
            (Some(Datatype::Image), _) | (None, 3..) => self.image(flags),
            (None | Some(Datatype::Points | Datatype::Metric), ..=2) => self.rips(flags, control),
            (Some(Datatype::Points | Datatype::Metric), _) => {
                fault("an array of points or distances has one or two axes")
            }
            _ => fault("the datatype of an array must be points, metric or image"),
        }
    }

    fn image(self, flags: &Flags) -> Result<Data, Failure> {
        const MOST_CHANNELS: usize = 16;
        let Self { shape, mut values, .. } = self;
        let (sides, channels) = match &shape[..] {
            [sides @ .., channels] if sides.len() > 1 => (sides, *channels),
            sides => (sides, 1),
        };
        if values.is_empty() {
            return fault("the image has no pixels");
        }
        let chosen = cloud::chosen_columns(flags, &[], channels)?.0;
        if chosen.len() > MOST_CHANNELS {
            return fault(
                "the last axis of an image holds at most 16 channels: give a volume a last axis of length 1",
            );
        }
        let signed: Vec<_> = chosen
            .iter()
            .enumerate()
            .map(|(axis, &channel)| (channel, flags.reversed.contains(&axis)))
            .collect();
        for (&(channel, is_reversed), count) in signed.iter().zip(bins(flags)) {
            let sign = if is_reversed { -1.0 } else { 1.0 };
            let edges = bin_edges(
                values.iter().skip(channel).step_by(channels).map(|value| sign * value),
                count,
            );
            for value in values.iter_mut().skip(channel).step_by(channels) {
                *value = edges
                    .get(edges.partition_point(|&edge| edge < sign * *value))
                    .map_or(*value, |edge| sign * edge);
            }
        }
        let image = Image::new(sides, channels, values)?.select(&signed)?;
        finish(Subject::Image(image), numbered("channel", chosen.into_iter(), flags), flags)
    }

    fn rips(self, flags: &Flags, control: &Control) -> Result<Data, Failure> {
        let (Self { shape, values, mut functions }, is_metric) =
            (self, flags.datatype == Some(Datatype::Metric));
        let width = shape.get(1).copied().unwrap_or(if is_metric { values.len() } else { 1 });
        if matches!(shape[..], [rows, 0] if rows > 0) {
            return fault("the rows of the array have no coordinates");
        }
        let mut rows = values.chunks(width.max(1));
        let mut flags_of_columns = flags.clone();
        flags_of_columns.functions.retain(|name| functions.iter().all(|own| own.0 != *name));
        let mut cloud = if is_metric {
            Cloud::of_distances(&rows.collect::<Vec<_>>(), &[], None)?
        } else {
            // The shape of an empty array may promise any width.
            let (columns, dimension) =
                cloud::chosen_columns(&flags_of_columns, &[], width.min(values.len()))?;
            let chosen = |row: &[f64]| columns.iter().map(|&column| row[column]).collect();
            let rows: Vec<_> =
                rows.by_ref().take(schreyer_filtrations::MAX_POINTS + 1).map(chosen).collect();
            Cloud::of_points(&rows, 0, dimension, &flags_of_columns, &[])?
        };
        drop(values);
        functions
            .drain(..)
            .try_for_each(|(name, values)| cloud.add_function(name.clone(), name, values, 0))?;
        let (rips, labels) = cloud.rips(flags, control)?;
        finish(Subject::Rips(rips), labels, flags)
    }
}
