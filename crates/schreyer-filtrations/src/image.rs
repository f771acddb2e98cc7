//! Images and volumes.

use std::collections::BTreeMap;

use schreyer_control::Control;

use crate::filtration::{MAX_NUMBERS, TOO_LARGE};
use crate::stability::greatest_difference;
use crate::{Error, Filtration};

/// Values on a grid of up to four dimensions, in one or more channels.
///
/// ```
/// use schreyer_filtrations::Image;
///
/// // 2 × 2 pixels with one channel.
/// let image = Image::new(&[2, 2], 1, vec![0.0, 1.0, 2.0, 3.0])?;
/// assert_eq!(image.channels(), 1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Image {
    shape: Vec<usize>,
    channels: usize,
    values: Vec<f64>,
}

impl Image {
    /// `values` has the channels of each pixel in turn, and the last axis of `shape` runs fastest.
    /// A pixel with +∞ in any channel never enters.
    pub fn new(shape: &[usize], channels: usize, mut values: Vec<f64>) -> Result<Self, Error> {
        if values.iter().any(|&value| value.is_nan() || value == f64::NEG_INFINITY) {
            return Err(Error::Invalid("a pixel must be a finite number, or inf to never enter"));
        } else if !(1..=4).contains(&shape.len())
            || values.is_empty()
            || shape.iter().try_fold(channels, |size, &side| size.checked_mul(side))
                != Some(values.len())
        {
            return Err(Error::Invalid(
                "an image needs one to four axes, and a value for each pixel and channel",
            ));
        }
        for pixel in values.chunks_mut(channels).filter(|pixel| pixel.contains(&f64::INFINITY)) {
            pixel.fill(f64::INFINITY);
        }
        Ok(Self { shape: shape.to_vec(), channels, values })
    }

    /// For each channel, the greatest difference from an image of the same shape. The persistence modules of the two
    /// are interleaved by this shift.
    pub fn differences(&self, other: &Self) -> Option<Vec<f64>> {
        let in_channel = |channel: usize| {
            let [a, b] =
                [self, other].map(|image| image.values[channel..].iter().step_by(self.channels));
            greatest_difference(a, b)
        };
        let is_alike = self.shape == other.shape && self.channels == other.channels;
        is_alike.then(|| (0..self.channels).map(in_channel).collect())
    }

    /// The number of channels.
    pub fn channels(&self) -> usize {
        self.channels
    }

    /// The number of pixels along each axis.
    pub fn shape(&self) -> &[usize] {
        &self.shape
    }

    pub(crate) fn values(&self) -> &[f64] {
        &self.values
    }

    /// Keeps the given channels, and negates each one whose flag is set. A pixel at +∞ stays at +∞.
    pub fn select(&self, channels: &[(usize, bool)]) -> Result<Self, Error> {
        if channels.iter().any(|&(channel, _)| channel >= self.channels) {
            return Err(Error::Invalid("the image has no such channel"));
        }
        let pixels = self.values.chunks(self.channels);
        let values = pixels.flat_map(|pixel| {
            channels.iter().map(|&(channel, is_negated)| match pixel[channel] {
                value if is_negated && value.is_finite() => -value,
                value => value,
            })
        });
        Self::new(&self.shape, channels.len(), values.collect())
    }

    /// The sublevel sets of all channels at once, on Freudenthal's triangulation of the grid with the
    /// pixels as its vertices, up to a dimension.
    pub fn filtration(&self, dimension: usize, control: &Control) -> Result<Filtration, Error> {
        let d = self.shape.len();
        let pixels = self.values.len() / self.channels;
        let has = |set: usize, axis: usize| set >> axis & 1;
        // The index of a pixel, moved along some axes, in the box that is shorter along others.
        let index = |at: &[usize], moved: usize, shorter: usize| {
            (0..d).fold(0, |index, axis| {
                index * (self.shape[axis] - has(shorter, axis)) + at[axis] + has(moved, axis)
            })
        };
        let mut filtration = Filtration::new(self.channels);
        // A simplex is its first pixel and a chain of sets of axes.
        let mut chains = vec![vec![0]];
        // For each chain, the index of its first simplex.
        let mut starts = BTreeMap::<Vec<usize>, usize>::new();
        let has_gaps = self.values.contains(&f64::INFINITY);
        // If some pixels never enter: for each simplex of the last level, its index among those that do.
        let mut facet_indices: Vec<u32> = Vec::new();
        for level in 0..=dimension.min(d) {
            let phase = control.phase("triangulating", Some(chains.len()));
            if pixels.saturating_mul(self.channels + level) > MAX_NUMBERS {
                return Err(TOO_LARGE);
            }
            let mut count = 0;
            let mut indices = Vec::new();
            let mut grade = Vec::new();
            let mut facets = Vec::new();
            for chain in &chains {
                let face = |omitted: usize| {
                    let moved = if omitted == 0 { chain[1] } else { 0 };
                    let sets: Vec<_> =
                        (0..=level).filter(|&i| i != omitted).map(|i| chain[i] ^ moved).collect();
                    (starts[&sets], moved, sets[level - 1])
                };
                let faces: Vec<_> = (0..=level).filter(|_| level > 0).map(face).collect();
                let sides: Vec<_> =
                    (0..d).map(|axis| self.shape[axis] - has(chain[level], axis)).collect();
                let size: usize = sides.iter().product();
                let mut at = vec![0; d];
                for _ in 0..size {
                    control.check()?;
                    grade.clear();
                    grade.resize(self.channels, f64::MIN);
                    for &set in chain {
                        grade
                            .iter_mut()
                            .zip(&self.values[index(&at, set, 0) * self.channels..])
                            .for_each(|(a, b)| *a = a.max(*b));
                    }
                    facets.clear();
                    facets.extend(faces.iter().map(|&(start, moved, shorter)| {
                        let facet = start + index(&at, moved, shorter);
                        if has_gaps { facet_indices[facet] } else { facet as u32 }
                    }));
                    let enters = grade[0] < f64::INFINITY;
                    let new_index =
                        if enters { filtration.push_simplex(&grade, &facets)? } else { 0 };
                    if has_gaps {
                        indices.push(new_index);
                    }
                    if let Some(axis) = (0..d).rfind(|&axis| at[axis] + 1 < sides[axis]) {
                        at[axis] += 1;
                        at[axis + 1..].fill(0);
                    }
                }
                starts.insert(chain.clone(), count);
                count += size;
                phase.advance(1)?;
            }
            facet_indices = indices;
            let longer = |chain: &Vec<usize>| {
                let larger =
                    (chain[level] + 1..1 << d).filter(|set| set & chain[level] == chain[level]);
                larger.map(|set| [chain, &[set][..]].concat()).collect::<Vec<_>>()
            };
            chains = chains.iter().flat_map(longer).collect();
        }
        filtration.rows = self.finite_pixels();
        Ok(filtration)
    }

    /// The flat index of each pixel that enters.
    fn finite_pixels(&self) -> Vec<u32> {
        let pixels = (0..).zip(self.values.chunks(self.channels));
        pixels.filter(|(_, pixel)| pixel[0] < f64::INFINITY).map(|(index, _)| index).collect()
    }
}
