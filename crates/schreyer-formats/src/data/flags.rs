//! The settings for raw data, by the names of RIVET's flags.

use schreyer_filtrations::EqualLengths;

use super::failure::Fault;
use crate::error::quoted;
use crate::words::parse;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Datatype {
    Points,
    PointsWithFunction,
    Metric,
    MetricWithFunction,
    Bifiltration,
    LowerStar,
    Firep,
    Image,
}

const MEANINGFUL: &str = "datatype type maxdist homology H xreverse yreverse reverse xbins x ybins y bins xlabel ylabel bifil function columns equal-lengths";
/// These only steer RIVET's output.
const IGNORED: &str = "minpres betti b bounds barcodes koszul k binary num_threads numthreads format f verbosity V colour color maxdim";

/// Settings for raw data. They override the flags in a file, and have the same names and values.
///
/// | Flag | Value |
/// |---|---|
/// | `datatype` | `points`, `points_fn`, `metric`, `metric_fn`, `bifiltration`, `lower-star`, `firep` or `image` |
/// | `maxdist` | The largest scale |
/// | `homology` | The degree that is taken by default |
/// | `bifil` | `degree` or `function` |
/// | `function` | A [built-in function](schreyer_filtrations::Function), `user`, or a column. Each use adds an axis |
/// | `columns` | The columns of the coordinates or the channels of an image, with commas |
/// | `xreverse`, `yreverse` | None |
/// | `reverse` | Axes from 1, with commas |
/// | `xbins`, `ybins`; `bins` | A number of bins; one for each axis, with commas |
/// | `xlabel`, `ylabel` | Any text |
/// | `equal-lengths` | `auto`, `double`, `single`, `half` or `off`: see [`EqualLengths`] |
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Flags {
    pub(super) datatype: Option<Datatype>,
    pub(super) largest_scale: Option<f64>,
    pub(super) homology: Option<usize>,
    pub(super) is_by_degree: Option<bool>,
    pub(super) functions: Vec<String>,
    pub(super) columns: Vec<String>,
    pub(super) reversed: Vec<usize>,
    /// Whether the second axis was reversed by this name, which RIVET ignores for a scale.
    pub(super) has_yreverse: bool,
    pub(super) bins: Vec<Option<usize>>,
    pub(super) labels: [Option<String>; 2],
    pub(super) equal_lengths: Option<EqualLengths>,
}

pub(crate) fn is_flag(name: &str) -> bool {
    MEANINGFUL.split(' ').any(|known| known == name) || is_ignored(name)
}

pub(super) fn is_ignored(name: &str) -> bool {
    IGNORED.split(' ').any(|known| known == name)
}

impl Flags {
    /// No settings.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a flag, named without its dashes.
    pub fn set(&mut self, flag: &str, value: &str) -> Result<(), crate::ReadError> {
        self.read(flag, value).map_err(|cause| {
            crate::ReadError::new(&format!("--{flag}"), None, crate::ReadErrorKind::Invalid, cause)
        })
    }

    /// Whether the datatype is set, so that a file is raw data whatever it looks like.
    pub fn has_datatype(&self) -> bool {
        self.datatype.is_some()
    }

    pub(super) fn read(&mut self, flag: &str, value: &str) -> Result<(), String> {
        let value = value.trim();
        let axis = usize::from(flag.starts_with('y'));
        let items = || value.split(',').map(str::trim);
        match flag {
            "datatype" | "type" => self.datatype = Some(datatype(value)?),
            "maxdist" => match value.parse() {
                Ok(scale) if scale >= 0.0 => self.largest_scale = Some(scale),
                _ => return Err(expected("a distance", value)),
            },
            "homology" | "H" => self.homology = Some(natural(value)?),
            "bifil" => match value {
                "degree" | "function" => self.is_by_degree = Some(value == "degree"),
                _ => return Err(expected("`degree` or `function`", value)),
            },
            "function" => self.functions.push(value.into()),
            "columns" => self.columns = items().map(Into::into).collect(),
            "xreverse" | "yreverse" => {
                self.reversed.push(axis);
                self.has_yreverse |= axis == 1;
            }
            "reverse" => {
                for item in items() {
                    let axis = natural(item)?.checked_sub(1);
                    self.reversed.push(axis.ok_or_else(|| expected("axes from 1", value))?);
                }
            }
            "xbins" | "ybins" | "x" | "y" => {
                self.bins.resize(self.bins.len().max(axis + 1), None);
                self.bins[axis] = Some(natural(value)?);
            }
            "bins" => {
                self.bins = items().map(|item| natural(item).map(Some)).collect::<Result<_, _>>()?
            }
            "xlabel" | "ylabel" => self.labels[axis] = Some(value.into()),
            "equal-lengths" => self.equal_lengths = Some(equal_lengths(value)?),
            _ if is_ignored(flag) => {}
            _ => return Err(format!("unknown flag {}", quoted(flag.as_bytes()))),
        }
        Ok(())
    }

    /// These settings, with those of a file where they are silent.
    pub(super) fn over(&self, file: &Self) -> Self {
        let list = |own: &[String], theirs: &[String]| {
            if own.is_empty() { theirs.to_vec() } else { own.to_vec() }
        };
        let bin =
            |axis: usize| [&self.bins, &file.bins].into_iter().find_map(|bins| *bins.get(axis)?);
        Self {
            datatype: self.datatype.or(file.datatype),
            largest_scale: self.largest_scale.or(file.largest_scale),
            homology: self.homology.or(file.homology),
            is_by_degree: self.is_by_degree.or(file.is_by_degree),
            bins: (0..self.bins.len().max(file.bins.len())).map(bin).collect(),
            reversed: [&self.reversed[..], &file.reversed].concat(),
            has_yreverse: self.has_yreverse || file.has_yreverse,
            labels: [0, 1].map(|axis| self.labels[axis].clone().or(file.labels[axis].clone())),
            functions: list(&self.functions, &file.functions),
            columns: list(&self.columns, &file.columns),
            equal_lengths: self.equal_lengths.or(file.equal_lengths),
        }
    }

    /// −1 for a reversed axis, and else 1.
    pub(super) fn sign(&self, axis: usize) -> f64 {
        if self.reversed.contains(&axis) { -1.0 } else { 1.0 }
    }

    /// The number of bins on each axis, or 0 for none.
    pub(super) fn bin_counts(&self) -> Vec<usize> {
        self.bins.iter().map(|bins| bins.unwrap_or(0)).collect()
    }

    pub(super) fn is_binned(&self, axis: usize) -> bool {
        matches!(self.bins.get(axis), Some(Some(1..)))
    }

    /// The edges of the bins on an axis with these values.
    pub(super) fn bin_edges(&self, axis: usize, values: Vec<f64>) -> Vec<f64> {
        let count = self.bins.get(axis).copied().flatten().unwrap_or(0);
        self.equal_lengths.unwrap_or_default().bin_edges(values, count)
    }

    fn rips_flags(&self) -> Option<String> {
        let flags = [
            ("--maxdist", self.largest_scale.is_some()),
            ("--bifil", self.is_by_degree.is_some()),
            ("--function", !self.functions.is_empty()),
        ];
        let given: Vec<&str> = flags.iter().filter(|flag| flag.1).map(|flag| flag.0).collect();
        (!given.is_empty()).then(|| given.join(", "))
    }

    /// RIVET accepts the flags of a Rips complex for its other datatypes too.
    pub(super) fn note_on_rips_flags(&self) -> Option<String> {
        let flags = self.rips_flags()?;
        Some(format!("as in RIVET, what is for points and distances has no effect here: {flags}"))
    }

    pub(super) fn refuse_rips_flags(&self) -> Result<(), Fault> {
        match self.rips_flags() {
            Some(flags) => Err((0, format!("only points and distances take {flags}"))),
            None => Ok(()),
        }
    }
}

fn expected(what: &str, found: &str) -> String {
    format!("expected {what}, found {}", quoted(found.as_bytes()))
}

fn natural(text: &str) -> Result<usize, String> {
    parse::<u32>(text.as_bytes(), "a natural number").map(|number| number as usize)
}

fn datatype(name: &str) -> Result<Datatype, String> {
    const NAMES: &str =
        "points, points_fn, metric, metric_fn, bifiltration, lower-star, firep or image";
    match name {
        "points" => Ok(Datatype::Points),
        "points_fn" => Ok(Datatype::PointsWithFunction),
        "metric" => Ok(Datatype::Metric),
        "metric_fn" => Ok(Datatype::MetricWithFunction),
        "bifiltration" => Ok(Datatype::Bifiltration),
        "lower-star" => Ok(Datatype::LowerStar),
        "firep" => Ok(Datatype::Firep),
        "image" => Ok(Datatype::Image),
        _ => Err(expected(NAMES, name)),
    }
}

fn equal_lengths(name: &str) -> Result<EqualLengths, String> {
    match name {
        "auto" => Ok(EqualLengths::Auto),
        "double" => Ok(EqualLengths::Double),
        "single" => Ok(EqualLengths::Single),
        "half" => Ok(EqualLengths::Half),
        "off" => Ok(EqualLengths::Off),
        _ => Err(expected("auto, double, single, half or off", name)),
    }
}
