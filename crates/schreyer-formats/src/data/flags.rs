//! The settings for raw data, by the names of RIVET's flags.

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

const MEANINGFUL: &str = "datatype maxdist homology H xreverse yreverse reverse xbins x ybins y bins xlabel ylabel bifil function columns";
/// These only steer RIVET's output.
const IGNORED: &str =
    "minpres betti b bounds barcodes koszul k binary num_threads verbosity V colour color maxdim";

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
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Flags {
    pub(super) datatype: Option<Datatype>,
    pub(super) largest_scale: Option<f64>,
    pub(super) homology: Option<usize>,
    pub(super) is_by_degree: Option<bool>,
    pub(super) functions: Vec<String>,
    pub(super) columns: Vec<String>,
    pub(super) reversed: Vec<usize>,
    pub(super) bins: Vec<Option<usize>>,
    pub(super) labels: [Option<String>; 2],
}

pub(crate) fn is_flag(name: &str) -> bool {
    MEANINGFUL.split(' ').chain(IGNORED.split(' ')).any(|known| known == name)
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
        let (value, axis) = (value.trim(), usize::from(flag.starts_with('y')));
        let (items, count) = (
            || value.split(',').map(str::trim),
            |text: &str| parse::<u32>(text.as_bytes(), "a natural number").map(|n| n as usize),
        );
        let unknown =
            |expected: &str| format!("expected {expected}, found {}", quoted(value.as_bytes()));
        match flag {
            "datatype" => {
                self.datatype = Some(match value {
                    "points" => Datatype::Points,
                    "points_fn" => Datatype::PointsWithFunction,
                    "metric" => Datatype::Metric,
                    "metric_fn" => Datatype::MetricWithFunction,
                    "bifiltration" => Datatype::Bifiltration,
                    "lower-star" => Datatype::LowerStar,
                    "firep" => Datatype::Firep,
                    "image" => Datatype::Image,
                    _ => {
                        return Err(unknown(
                            "points, points_fn, metric, metric_fn, bifiltration, lower-star, firep or image",
                        ));
                    }
                })
            }
            "maxdist" => {
                self.largest_scale = Some(
                    value
                        .parse()
                        .ok()
                        .filter(|&scale: &f64| scale >= 0.0)
                        .ok_or_else(|| unknown("a distance"))?,
                )
            }
            "homology" | "H" => self.homology = Some(count(value)?),
            "bifil" if matches!(value, "degree" | "function") => {
                self.is_by_degree = Some(value == "degree")
            }
            "bifil" => return Err(unknown("`degree` or `function`")),
            "function" => self.functions.push(value.into()),
            "columns" => self.columns = items().map(Into::into).collect(),
            "xreverse" | "yreverse" => self.reversed.push(axis),
            "reverse" => items().try_for_each(|item| {
                count(item)?
                    .checked_sub(1)
                    .map(|axis| self.reversed.push(axis))
                    .ok_or_else(|| unknown("axes from 1"))
            })?,
            "xbins" | "ybins" | "x" | "y" => {
                self.bins.resize(self.bins.len().max(axis + 1), None);
                self.bins[axis] = Some(count(value)?);
            }
            "bins" => {
                self.bins = items().map(|item| count(item).map(Some)).collect::<Result<_, _>>()?
            }
            "xlabel" | "ylabel" => self.labels[axis] = Some(value.into()),
            _ if is_flag(flag) => {}
            _ => return Err(format!("unknown flag {}", quoted(flag.as_bytes()))),
        }
        Ok(())
    }

    /// These settings, with those of a file where they are silent.
    pub(super) fn over(&self, file: Self) -> Self {
        let list = |own: &Vec<String>, theirs: Vec<String>| {
            if own.is_empty() { theirs } else { own.clone() }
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
            labels: [0, 1].map(|axis| self.labels[axis].clone().or(file.labels[axis].clone())),
            functions: list(&self.functions, file.functions),
            columns: list(&self.columns, file.columns),
        }
    }
}
