//! From points or distances, with the functions that came with them, to a filtration.

use indexmap::IndexMap;
use schreyer_control::Control;
use schreyer_filtrations::{
    Core, Delaunay, EqualLengths, Error, Function, MAX_DELAUNAY_DIMENSION, MAX_POINTS, Metric,
    MetricKind, Rips,
};

use crate::columns::{Columns, name_of};
use crate::distances::{Distances, refuse_distances};
use crate::failure::{Failure, invalid, invalid_at};
use crate::flag_values::{Column, Complex};
use crate::flags::Flags;
use crate::phrases::{counted, listed, rounded};
use crate::rows::Rows;
use crate::subject::{Data, Label, Subject};

/// How the flags name the line of function values in one of RIVET's files.
pub(crate) const USER: &str = "user";

/// A metric space, with the functions that came with it.
pub(crate) struct Cloud {
    metric: Metric,
    /// By the names that the flags give them.
    functions: IndexMap<String, Axis>,
    /// What was read, such as `300 points in 2 dimensions`.
    pub(crate) description: String,
    /// Whether the input is text. RIVET can read only text, so only then do notes compare with
    /// RIVET.
    pub(crate) is_text: bool,
    /// The option to suggest, if some coordinates seem to be other measurements.
    pub(crate) advice_on_columns: Option<String>,
    /// The table, if it is to be kept.
    pub(crate) rows: Option<Rows>,
}

/// A function on the points.
#[derive(Clone)]
struct Axis {
    label: Label,
    values: Vec<f64>,
}

impl Cloud {
    /// Each row starts with [all the chosen columns](Columns::all).
    pub(crate) fn of_points(
        rows: &[Vec<f64>],
        first_line: Option<u64>,
        columns: &Columns,
        header: &[String],
        flags: &Flags,
    ) -> Result<Self, Failure> {
        let dimension = columns.coordinates.len();
        let points: Vec<&[f64]> = rows.iter().map(|row| &row[..dimension]).collect();
        if flags.datatype.is_none() {
            refuse_distances(&points, first_line)?;
        }
        let mut functions = IndexMap::new();
        for (index, (name, column)) in (dimension..).zip(&columns.functions) {
            let label = header.get(*column).cloned().unwrap_or_else(|| format!("column {name}"));
            let values = rows.iter().map(|row| row[index]).collect();
            functions.insert(name.clone(), Axis { label: Label::ascending(label), values });
        }
        let mut description =
            format!("{} in {}", counted(rows.len(), "point"), counted(dimension, "dimension"));
        if !header.is_empty() || !columns.coordinates.iter().copied().eq(0..dimension) {
            let names: Vec<_> = columns.coordinates.iter().map(|&c| name_of(c, header)).collect();
            description += &format!(", {}", listed("column", &names));
        }
        let metric =
            Metric::euclidean(if rows.is_empty() { 1 } else { dimension }, points.concat())?;
        Ok(Self { functions, ..Self::new(metric, description) })
    }

    /// `count` is the number of points, if it is known.
    pub(crate) fn of_distances(
        distances: &Distances<'_>,
        count: Option<usize>,
        flags: &Flags,
        notes: &mut Vec<String>,
    ) -> Result<Self, Failure> {
        let (metric, description) = distances.metric(count, notes)?;
        Self::of_metric(metric, description, flags)
    }

    /// The distances of some pairs among `count` points.
    pub(crate) fn of_pairs(
        count: usize,
        distances: Vec<([u32; 2], f64)>,
        flags: &Flags,
    ) -> Result<Self, Failure> {
        let description = format!(
            "the distances of {}, from a sparse matrix with {}",
            counted(count, "point"),
            counted(distances.len(), "pair")
        );
        Self::of_metric(Metric::from_pairs(count, distances)?, description, flags)
    }

    fn of_metric(metric: Metric, description: String, flags: &Flags) -> Result<Self, Failure> {
        if !flags.columns.is_empty() {
            return invalid("--columns is for points and images, and these are distances");
        }
        if flags.metric.is_some() {
            return invalid("--metric is for points, and these are distances");
        }
        Ok(Self::new(metric, description))
    }

    fn new(metric: Metric, description: String) -> Self {
        let functions = IndexMap::new();
        Self { metric, functions, description, is_text: false, advice_on_columns: None, rows: None }
    }

    pub(crate) fn add_function(
        &mut self,
        name: String,
        values: Vec<f64>,
        line: Option<u64>,
    ) -> Result<(), Failure> {
        let points = self.metric.len();
        if values.len() != points {
            let cause = format!("there are {} function values for {points} points", values.len());
            return invalid_at(line, cause);
        }
        let label = Label::ascending(if name == USER { "function" } else { &name });
        self.functions.entry(name).or_insert(Axis { label, values });
        Ok(())
    }

    /// The filtration that the flags ask for.
    pub(crate) fn into_data(
        mut self,
        flags: &Flags,
        control: &Control,
        notes: &mut Vec<String>,
    ) -> Result<Data, Failure> {
        if let Some(kind) = flags.metric.filter(|&kind| kind != MetricKind::Euclidean) {
            self.metric = self.metric.with_kind(kind)?;
            self.description += &format!("; {kind} distance");
        }
        if let Some(rule) = flags.equal_lengths {
            self.metric = self.metric.with_equal_lengths(rule);
        }
        notes.extend(tolerance_note(&self.metric));
        if flags.is_on_delaunay() && self.is_text {
            self.check_columns_for_delaunay(notes)?;
        }
        let rows = self.rows.take();
        let data = match flags.complex {
            Some(Complex::Delaunay) => self.delaunay(flags, control, notes),
            Some(Complex::Core) => self.core(flags, notes),
            Some(complex) if complex.is_for_images() => {
                invalid("points and distances take --complex rips, delaunay or core")
            }
            _ => self.rips(flags, control, notes),
        };
        Ok(Data { rows, ..data? })
    }

    /// Suggests `--columns` if a table has too many coordinates, or some that seem to be other
    /// measurements.
    fn check_columns_for_delaunay(&self, notes: &mut Vec<String>) -> Result<(), Failure> {
        let dimension = self.metric.dimension();
        if self.metric.varying_dimension() > MAX_DELAUNAY_DIMENSION {
            let advice =
                self.advice_on_columns.as_deref().unwrap_or("--columns chooses among them");
            return Err(Failure::TooLarge(format!(
                "a Delaunay complex takes points in at most {MAX_DELAUNAY_DIMENSION} dimensions, and \
                 {dimension} columns are read as coordinates: {advice}; or project the points, or use the Rips complex"
            )));
        }
        let note = |advice| format!("{dimension} columns are read as coordinates; {advice}");
        notes.extend(self.advice_on_columns.as_ref().map(note));
        Ok(())
    }

    /// The names of the functions that give axes. If the flags have none, `needs_function` adds a default.
    fn function_names(
        &self,
        flags: &Flags,
        needs_function: bool,
        notes: &mut Vec<String>,
    ) -> Vec<String> {
        let has_user = self.functions.contains_key(USER);
        let mut names: Vec<_> = flags.functions.iter().map(Column::name).collect();
        if names.is_empty() && needs_function {
            names.push(if has_user { USER } else { "balldensity" }.into());
        }
        if has_user && !names.iter().any(|name| name == USER) {
            notes.push(
                "the function values in the file are not used; --function user adds them".into(),
            );
        }
        names
    }

    fn delaunay(
        self,
        flags: &Flags,
        control: &Control,
        notes: &mut Vec<String>,
    ) -> Result<Data, Failure> {
        let needs_function = flags.is_by_degree == Some(false) || self.functions.contains_key(USER);
        let names = self.function_names(flags, needs_function, notes);
        if flags.reversed.contains(&names.len()) {
            return invalid("the radius of a Delaunay complex cannot be reversed");
        }
        let mut delaunay = Delaunay::new(self.metric.clone())?
            .with_largest_radius(flags.largest_scale.unwrap_or(f64::MAX))
            .with_bins(flags.bin_counts());
        let mut labels = Vec::new();
        for name in &names {
            let axis = self.axis(name, flags.reversed.contains(&labels.len()), control)?;
            delaunay = delaunay.with_function(axis.values)?;
            labels.push(axis.label);
        }
        labels.push(Label::ascending("radius"));
        Data::new(Subject::Delaunay(delaunay), labels, &self.describe(&names, flags), flags)
    }

    fn core(self, flags: &Flags, notes: &mut Vec<String>) -> Result<Data, Failure> {
        const DEFAULT_LAST_K: usize = 10;
        if flags.reversed.contains(&1) {
            return invalid("the radius of the core bifiltration cannot be reversed");
        } else if self.functions.contains_key(USER) {
            notes.push("the function values in the file are not used by --complex core".into());
        }
        let mut description = self.describe(&[], flags);
        let ks = flags.ks.clone().unwrap_or_else(|| {
            let last = DEFAULT_LAST_K.min(self.metric.len());
            description += &format!("; k from 1 to {last}");
            (1..=last).collect()
        });
        let core = Core::new(self.metric, &ks)?
            .with_beta(flags.beta.unwrap_or(1.0))?
            .with_largest_radius(flags.largest_scale.unwrap_or(f64::MAX))
            .with_bins(flags.bin_counts());
        let labels = vec![Label::reversed("k"), Label::ascending("radius")];
        Data::new(Subject::Core(core), labels, &description, flags)
    }

    fn rips(
        self,
        flags: &Flags,
        control: &Control,
        notes: &mut Vec<String>,
    ) -> Result<Data, Failure> {
        let has_user = self.functions.contains_key(USER);
        let is_by_degree = flags.is_by_degree.unwrap_or(flags.functions.is_empty() && !has_user);
        if flags.neighbours.is_some() && !is_by_degree {
            return invalid(
                "--neighbours bounds the degree axis, and function-Rips has none; --bifil degree adds it",
            );
        }
        let names = self.function_names(flags, !is_by_degree, notes);
        if self.is_text && is_by_degree && !names.is_empty() {
            notes.push(format!(
                "degree-Rips with {} has {} parameters; RIVET would ignore the function",
                counted(names.len(), "function"),
                names.len() + 2
            ));
        }

        let mut labels = Vec::new();
        if is_by_degree {
            labels.extend([Label::reversed("degree"), Label::ascending("distance")]);
        }
        let mut axes = Vec::new();
        for name in &names {
            let axis = self.axis(name, flags.reversed.contains(&labels.len()), control)?;
            labels.push(axis.label.clone());
            axes.push(axis);
        }
        if !is_by_degree {
            labels.push(Label::ascending("distance"));
        }
        let scale_axis = if is_by_degree { 1 } else { labels.len() - 1 };
        if scale_axis == 1 && flags.has_yreverse {
            notes.push(
                "as in RIVET, --yreverse has no effect on the scale of a Rips complex".into(),
            );
        } else if flags.reversed.contains(&scale_axis) {
            return invalid("the scale of a Rips complex cannot be reversed");
        }

        notes.extend(slow_rips_note(&self.metric, is_by_degree, flags));
        let description = self.describe(&names, flags);
        let mut rips = Rips::new(self.metric)
            .with_largest_scale(flags.largest_scale.unwrap_or(f64::MAX))
            .with_bins(flags.bin_counts());
        if let Some(count) = flags.neighbours {
            rips = rips.with_neighbours(count);
        } else if is_by_degree {
            rips = rips.with_degree_axis();
        }
        for axis in axes {
            rips = rips.with_function(axis.values)?;
        }
        notes.extend(first_bin_note(&rips, control)?);
        Data::new(Subject::Rips(rips), labels, &description, flags)
    }

    /// The function of this name, negated if its high values enter first.
    fn axis(&self, name: &str, is_reversed: bool, control: &Control) -> Result<Axis, Failure> {
        let (mut axis, is_superlevel) = match (self.functions.get(name), name.parse::<Function>()) {
            (Some(axis), _) => (axis.clone(), false),
            (None, Ok(function)) => {
                let values = function.values(&self.metric, control)?;
                (Axis { label: Label::ascending(name), values }, function.is_superlevel())
            }
            (None, Err(error)) => {
                return invalid(format!("the file has no function `{name}`: {error}"));
            }
        };
        if is_superlevel || is_reversed {
            axis.label.is_reversed = true;
            axis.values.iter_mut().for_each(|value| *value = -*value);
        }
        Ok(axis)
    }

    fn describe(&self, functions: &[String], flags: &Flags) -> String {
        let mut description = self.description.clone();
        if flags.equal_lengths.is_none() && self.metric.equal_lengths() == EqualLengths::Single {
            description += ", as 32-bit numbers";
        }
        let shown = |name: &String| match self.functions.get(name) {
            Some(_) if name == USER => "values from the file".to_owned(),
            Some(axis) => axis.label.name.clone(),
            None => name.to_owned(),
        };
        if !functions.is_empty() {
            let names: Vec<String> = functions.iter().map(shown).collect();
            description += &format!("; {}", listed("function", &names));
        }
        description
    }
}

/// Warns if treating close lengths as equal changes them by a visible share.
fn tolerance_note(metric: &Metric) -> Option<String> {
    const VISIBLE_TOLERANCE: f64 = 2e-3;
    let tolerance = metric.relative_tolerance();
    (tolerance > VISIBLE_TOLERANCE).then(|| {
        format!(
            "the coordinates are large for their spacing, so distances between neighbours that differ \
             by up to {:.1}% are treated as equal, which can remove features; --equal-lengths off \
             keeps them apart",
            100.0 * tolerance.min(1.0)
        )
    })
}

/// Suggests a Delaunay complex, unless the flags name the complex or limit it, or no complex will be built.
fn slow_rips_note(metric: &Metric, is_by_degree: bool, flags: &Flags) -> Option<String> {
    let max_points = if is_by_degree { 1000 } else { 4000 };
    let is_limited = flags.largest_scale.is_some() || flags.neighbours.is_some();
    // With more points there is an error, which gives the same advice.
    let is_slow = (max_points + 1..=MAX_POINTS).contains(&metric.len())
        && !is_limited
        && !flags.is_for_clusters;
    (is_slow && flags.complex.is_none() && metric.suits_delaunay()).then(|| {
        format!(
            "a Rips complex on {} points is slow; --complex delaunay or --complex core is far faster",
            metric.len()
        )
    })
}

fn first_bin_note(rips: &Rips, control: &Control) -> Result<Option<String>, Error> {
    let note = |end: f64| {
        let end = rounded(end);
        format!("the first bin of the scale ends at {end}, so what enters at scale 0 is put there")
    };
    match rips.first_bin_end(control) {
        // Building the complex reports this error later.
        Err(Error::DoesNotFit { .. } | Error::Limit(_)) => Ok(None),
        end => Ok(end?.map(note)),
    }
}
