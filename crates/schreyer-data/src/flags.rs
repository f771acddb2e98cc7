//! The settings for raw data, by the names of RIVET's flags.

use schreyer_filtrations::{EqualLengths, MAX_EUCLIDEAN_POINTS, MetricKind};

use schreyer_source::ReadError;
use schreyer_source::parsing::quoted;
use schreyer_source::parsing::signatures::rivet::is_ignored;
use schreyer_source::parsing::words::parse;

use crate::failure::ParseError;
use crate::flag_values::{
    Column, Complex, Datatype, complex, datatype, equal_lengths, expected, invalid,
};

const KS: &str = "numbers from 1 to 2^24";
const FACTOR: &str = "a factor of at least 0";
const DISTANCE: &str = "a distance";

/// Settings for raw data. They override the flags in a file, and have the same names and values.
///
/// | Flag | Value |
/// |---|---|
/// | `datatype` | `points`, `points_fn`, `metric`, `metric_fn`, `bifiltration`, `lower-star`, `firep`, `image` or `graph` |
/// | `complex` | `rips`, `delaunay` or `core` for points; `freudenthal`, `cubical` or `cubical-top` for an image; `clique` for a graph |
/// | `ks` | The k of the core bifiltration, with commas, or `FIRST:LAST[:STEP]` |
/// | `beta` | Its β |
/// | `maxdist` | The largest scale |
/// | `neighbours` | The greatest degree of degree-Rips |
/// | `metric` | `euclidean`, `manhattan`, `chebyshev` or `cosine`, for a Rips complex of points |
/// | `homology` | The degree that is taken by default |
/// | `bifil` | `degree` or `function` |
/// | `function` | A [built-in function](schreyer_filtrations::Function), `user`, or a column; for a graph, [one of its own](schreyer_filtrations::GraphFunction) or an attribute. Each use adds an axis |
/// | `columns` | The columns of the coordinates, the channels of an image or the ends of an edge, with commas |
/// | `repair` | None. For a bifiltration: see [`RepairedSimplices`](schreyer_filtrations::RepairedSimplices) |
/// | `xreverse`, `yreverse` | None |
/// | `reverse` | Axes from 1, with commas |
/// | `xbins`, `ybins`; `bins` | A number of bins; one for each axis, with commas |
/// | `xlabel`, `ylabel` | Any text |
/// | `equal-lengths` | `auto`, `double`, `single`, `half` or `off`: see [`EqualLengths`] |
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Flags {
    pub(crate) datatype: Option<Datatype>,
    pub(crate) complex: Option<Complex>,
    pub(crate) ks: Option<Vec<usize>>,
    pub(crate) beta: Option<f64>,
    pub(crate) largest_scale: Option<f64>,
    pub(crate) neighbours: Option<usize>,
    pub(crate) metric: Option<MetricKind>,
    pub(crate) is_for_clusters: bool,
    pub(crate) homology: Option<usize>,
    pub(crate) is_by_degree: Option<bool>,
    pub(crate) functions: Vec<Column>,
    pub(crate) columns: Vec<Column>,
    pub(crate) reversed: Vec<usize>,
    /// Whether the second axis was reversed by this name, which RIVET ignores for a scale.
    pub(crate) has_yreverse: bool,
    pub(crate) bins: Vec<Option<usize>>,
    pub(crate) labels: [Option<String>; 2],
    pub(crate) equal_lengths: Option<EqualLengths>,
    pub(crate) repairs: bool,
}

impl Flags {
    /// No settings.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a flag, named without its dashes.
    pub fn set(&mut self, flag: &str, value: &str) -> Result<(), crate::ReadError> {
        self.read(flag, value).map_err(|cause| invalid(flag, cause))
    }

    /// Sets `datatype`.
    pub fn set_datatype(&mut self, datatype: Datatype) {
        self.datatype = Some(datatype);
    }

    /// Sets `complex`.
    pub fn set_complex(&mut self, complex: Complex) {
        self.complex = Some(complex);
    }

    /// Sets `columns`. Unlike in the flag, a heading may have commas.
    pub fn set_columns(&mut self, columns: Vec<Column>) {
        self.columns = columns;
    }

    /// Sets the functions, each of which adds an axis. A name may also be that of a built-in function.
    pub fn set_functions(&mut self, functions: Vec<Column>) {
        self.functions = functions;
    }

    /// Sets `ks`. There must be at least one, and each is from 1 to 2²⁴.
    pub fn set_ks(&mut self, ks: Vec<usize>) -> Result<(), ReadError> {
        if ks.is_empty() || !ks.iter().all(is_valid_k) {
            return Err(invalid("ks", expected(KS, &format!("{ks:?}"))));
        }
        self.ks = Some(ks);
        Ok(())
    }

    /// Sets `beta`, which must be at least 0.
    pub fn set_beta(&mut self, beta: f64) -> Result<(), ReadError> {
        self.beta = Some(at_least_zero("beta", FACTOR, beta)?);
        Ok(())
    }

    /// Sets `maxdist`, which must be at least 0.
    pub fn set_largest_scale(&mut self, scale: f64) -> Result<(), ReadError> {
        self.largest_scale = Some(at_least_zero("maxdist", DISTANCE, scale)?);
        Ok(())
    }

    /// Sets `neighbours`.
    pub fn set_neighbours(&mut self, count: usize) {
        self.neighbours = Some(count);
    }

    /// Sets `metric`.
    pub fn set_metric(&mut self, metric: MetricKind) {
        self.metric = Some(metric);
    }

    /// Says that the data are read to be clustered. The [rows](crate::Data::rows) of a table are then kept, and
    /// there is no warning that a complex would be slow.
    pub fn set_for_clusters(&mut self) {
        self.is_for_clusters = true;
    }

    /// Sets `bifil`: degree-Rips if true, and function-Rips if false.
    pub fn set_by_degree(&mut self, is_by_degree: bool) {
        self.is_by_degree = Some(is_by_degree);
    }

    /// Sets the reversed axes. Unlike the flag `reverse`, this counts them from 0.
    pub fn set_reversed(&mut self, axes: Vec<usize>) {
        self.reversed = axes;
    }

    /// Sets `bins`: a number of bins for each axis, or 0 to leave that axis as it is.
    pub fn set_bins(&mut self, counts: &[u32]) {
        self.bins = counts.iter().map(|&count| Some(count as usize)).collect();
    }

    /// Whether the datatype is set, so that a file is raw data whatever it looks like.
    pub fn has_datatype(&self) -> bool {
        self.datatype.is_some()
    }

    pub(crate) fn read(&mut self, flag: &str, value: &str) -> Result<(), String> {
        let value = value.trim();
        let axis = usize::from(flag.starts_with('y'));
        let items = || value.split(',').map(str::trim);
        match flag {
            "datatype" | "type" => self.datatype = Some(datatype(value)?),
            "complex" => self.complex = Some(complex(value)?),
            "ks" => self.ks = Some(ks(value)?),
            "beta" => match value.parse() {
                Ok(beta) if beta >= 0.0 => self.beta = Some(beta),
                _ => return Err(expected(FACTOR, value)),
            },
            "maxdist" => match value.parse() {
                Ok(scale) if scale >= 0.0 => self.largest_scale = Some(scale),
                _ => return Err(expected(DISTANCE, value)),
            },
            "neighbours" | "neighbors" => self.neighbours = Some(natural(value)?),
            "metric" => match value.parse() {
                Ok(metric) => self.metric = Some(metric),
                _ => return Err(expected("euclidean, manhattan, chebyshev or cosine", value)),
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
            "repair" => self.repairs = true,
            _ if is_ignored(flag) => {}
            _ => return Err(format!("unknown flag {}", quoted(flag.as_bytes()))),
        }
        Ok(())
    }

    /// These settings, with those of a file where they are silent.
    pub(crate) fn over(&self, file: &Self) -> Self {
        let list = |own: &[Column], theirs: &[Column]| {
            if own.is_empty() { theirs.to_vec() } else { own.to_vec() }
        };
        let bin =
            |axis: usize| [&self.bins, &file.bins].into_iter().find_map(|bins| *bins.get(axis)?);
        Self {
            datatype: self.datatype.or(file.datatype),
            complex: self.complex.or(file.complex),
            ks: self.ks.clone().or(file.ks.clone()),
            beta: self.beta.or(file.beta),
            largest_scale: self.largest_scale.or(file.largest_scale),
            neighbours: self.neighbours.or(file.neighbours),
            metric: self.metric.or(file.metric),
            is_for_clusters: self.is_for_clusters,
            homology: self.homology.or(file.homology),
            is_by_degree: self.is_by_degree.or(file.is_by_degree),
            bins: (0..self.bins.len().max(file.bins.len())).map(bin).collect(),
            reversed: [&self.reversed[..], &file.reversed].concat(),
            has_yreverse: self.has_yreverse || file.has_yreverse,
            labels: [0, 1].map(|axis| self.labels[axis].clone().or(file.labels[axis].clone())),
            functions: list(&self.functions, &file.functions),
            columns: list(&self.columns, &file.columns),
            equal_lengths: self.equal_lengths.or(file.equal_lengths),
            repairs: self.repairs || file.repairs,
        }
    }

    /// −1 for a reversed axis, and else 1.
    pub(crate) fn sign(&self, axis: usize) -> f64 {
        if self.reversed.contains(&axis) { -1.0 } else { 1.0 }
    }

    /// The number of bins on each axis, or 0 for none.
    pub(crate) fn bin_counts(&self) -> Vec<usize> {
        self.bins.iter().map(|bins| bins.unwrap_or(0)).collect()
    }

    pub(crate) fn is_binned(&self, axis: usize) -> bool {
        matches!(self.bins.get(axis), Some(Some(1..)))
    }

    /// The edges of the bins on an axis with these values.
    pub(crate) fn bin_edges(&self, axis: usize, values: Vec<f64>) -> Vec<f64> {
        let count = self.bins.get(axis).copied().flatten().unwrap_or(0);
        self.equal_lengths.unwrap_or_default().bin_edges(values, count)
    }

    pub(crate) fn allows_points(&self) -> bool {
        matches!(self.datatype, None | Some(Datatype::Points))
    }

    /// Whether the complex is one that takes millions of points.
    pub(crate) fn is_on_delaunay(&self) -> bool {
        matches!(self.complex, Some(Complex::Delaunay | Complex::Core))
    }

    /// These settings for data that are known to be a graph.
    pub(crate) fn for_graph(&self) -> Self {
        Self { datatype: self.datatype.or(Some(Datatype::Graph)), ..self.clone() }
    }

    /// Fails on a flag that the chosen complex has no use for.
    pub(crate) fn check_complex(&self) -> Result<(), ParseError> {
        let is_given = matches!(
            self.datatype,
            Some(Datatype::Bifiltration | Datatype::LowerStar | Datatype::Firep)
        );
        let is_core = self.complex == Some(Complex::Core);
        let cause = if is_given && self.complex.is_some() {
            "--complex is for points and images, and this file lists its own cells"
        } else if self.complex == Some(Complex::Clique) && self.datatype != Some(Datatype::Graph) {
            "--complex clique is for --datatype graph"
        } else if self.repairs && self.datatype != Some(Datatype::Bifiltration) {
            "--repair is for --datatype bifiltration"
        } else if !is_core && (self.ks.is_some() || self.beta.is_some()) {
            "--ks and --beta are for --complex core"
        } else if self.is_on_delaunay() && self.is_by_degree == Some(true) {
            "--bifil degree is for the Rips complex; --complex core is its nearest relative"
        } else if self.is_on_delaunay() && self.neighbours.is_some() {
            "--neighbours is for degree-Rips; --complex core takes --ks"
        } else if self.is_on_delaunay()
            && self.metric.is_some_and(|kind| kind != MetricKind::Euclidean)
        {
            "a Delaunay complex needs the Euclidean metric; the Rips complex takes the others"
        } else if is_given && (self.neighbours.is_some() || self.metric.is_some()) {
            "--neighbours and --metric are for points and distances, and this file lists its own cells"
        } else if self.datatype == Some(Datatype::Graph)
            && (self.neighbours.is_some() || self.metric.is_some())
        {
            "--neighbours and --metric are for points and distances, and this is a graph"
        } else if is_core && (self.is_by_degree.is_some() || !self.functions.is_empty()) {
            "--complex core takes no function; --complex delaunay does"
        } else {
            return Ok(());
        };
        Err(ParseError::new(cause))
    }

    fn rips_flags(&self) -> Option<String> {
        let flags = [
            ("--maxdist", self.largest_scale.is_some()),
            ("--neighbours", self.neighbours.is_some()),
            ("--metric", self.metric.is_some()),
            ("--bifil", self.is_by_degree.is_some()),
            ("--function", !self.functions.is_empty()),
        ];
        let given: Vec<&str> = flags.iter().filter(|flag| flag.1).map(|flag| flag.0).collect();
        (!given.is_empty()).then(|| given.join(", "))
    }

    /// RIVET accepts the flags of a Rips complex for its other datatypes too.
    pub(crate) fn note_on_rips_flags(&self) -> Option<String> {
        let flags = self.rips_flags()?;
        Some(format!("as in RIVET, what is for points and distances has no effect here: {flags}"))
    }

    pub(crate) fn refuse_rips_flags(&self) -> Result<(), ParseError> {
        match self.rips_flags() {
            Some(flags) => Err(ParseError::new(format!("only points and distances take {flags}"))),
            None => Ok(()),
        }
    }
}

fn at_least_zero(flag: &str, what: &str, value: f64) -> Result<f64, ReadError> {
    if value >= 0.0 { Ok(value) } else { Err(invalid(flag, expected(what, &value.to_string()))) }
}

fn is_valid_k(k: &usize) -> bool {
    (1..=MAX_EUCLIDEAN_POINTS).contains(k)
}

fn natural(text: &str) -> Result<usize, String> {
    parse::<u32>(text.as_bytes(), "a natural number").map(|number| number as usize)
}

fn ks(text: &str) -> Result<Vec<usize>, String> {
    let is_range = text.contains(':');
    let items = text.split(if is_range { ':' } else { ',' });
    let numbers: Vec<usize> = items.map(|item| natural(item.trim())).collect::<Result<_, _>>()?;
    if !numbers.iter().all(is_valid_k) {
        return Err(expected(KS, text));
    }
    match numbers[..] {
        _ if !is_range => Ok(numbers),
        [first, last] if first <= last => Ok((first..=last).collect()),
        [first, last, step] if first <= last => Ok((first..=last).step_by(step).collect()),
        _ => Err(expected("FIRST:LAST or FIRST:LAST:STEP, with FIRST at most LAST", text)),
    }
}
