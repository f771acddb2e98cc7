//! What a picture shows, and how.

use std::fmt;
use std::str::FromStr;

use schreyer_invariants::window::Window;

use super::error::PlotError;

/// The options of a picture. An option that does not apply to a picture is an error.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct PlotOptions {
    /// The heading.
    pub title: String,
    /// The name of each parameter.
    pub labels: Vec<String>,
    /// The box of grades that is shown.
    pub window: Window,
    /// Whether the horizontal and the vertical axis are logarithmic.
    pub logarithmic: [bool; 2],
    /// The layers that are left out.
    pub hidden: Vec<Layer>,
    /// The parameter that is the scale, and the value at which the filtration ends. Nothing is drawn
    /// beyond that value.
    pub largest_scale: Option<(usize, f64)>,
}

/// A part of a picture that can be left out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Layer {
    /// The Hilbert function of a module.
    Shading,
    /// All Betti numbers of a module.
    Dots,
    /// The Betti numbers of index 0.
    Generators,
    /// The Betti numbers of index 1.
    Relations,
    /// The Betti numbers of index 2 and above.
    Syzygies,
    /// The signed bars with a positive count.
    Positive,
    /// The signed bars with a negative count.
    Negative,
    /// The summands that are intervals.
    Intervals,
    /// The summands that are not intervals.
    Others,
    /// The number written on each summand.
    Numbers,
}

impl Layer {
    const ALL: [Self; 10] = [
        Self::Shading,
        Self::Dots,
        Self::Generators,
        Self::Relations,
        Self::Syzygies,
        Self::Positive,
        Self::Negative,
        Self::Intervals,
        Self::Others,
        Self::Numbers,
    ];

    /// The names that `parse` accepts.
    pub const NAMES: [&str; 10] = [
        "shading",
        "dots",
        "generators",
        "relations",
        "syzygies",
        "positive",
        "negative",
        "intervals",
        "others",
        "numbers",
    ];
}

impl fmt::Display for Layer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(Self::NAMES[*self as usize])
    }
}

impl FromStr for Layer {
    type Err = PlotError;

    fn from_str(name: &str) -> Result<Self, PlotError> {
        Self::ALL.into_iter().find(|layer| layer.to_string() == name).ok_or_else(|| {
            let names = Self::NAMES.join(", ");
            PlotError::new(format!("there is no layer `{name}`; the layers are {names}"))
        })
    }
}

impl PlotOptions {
    /// The defaults, with a title and a name for each parameter.
    pub fn new(title: &str, labels: &[String]) -> Self {
        Self { title: title.into(), labels: labels.into(), ..Self::default() }
    }

    /// Sets [`window`](Self::window).
    pub fn with_window(self, window: Window) -> Self {
        Self { window, ..self }
    }

    /// Sets [`logarithmic`](Self::logarithmic).
    pub fn with_logarithmic(self, logarithmic: [bool; 2]) -> Self {
        Self { logarithmic, ..self }
    }

    /// Sets [`hidden`](Self::hidden).
    pub fn with_hidden(self, hidden: Vec<Layer>) -> Self {
        Self { hidden, ..self }
    }

    /// Sets [`largest_scale`](Self::largest_scale).
    pub fn with_largest_scale(self, largest_scale: Option<(usize, f64)>) -> Self {
        Self { largest_scale, ..self }
    }

    /// The name of a parameter, or its number if it has none.
    pub(super) fn label(&self, axis: usize) -> String {
        self.labels.get(axis).cloned().unwrap_or_else(|| format!("parameter {}", axis + 1))
    }

    pub(super) fn shows(&self, layer: Layer) -> bool {
        !self.hidden.contains(&layer)
    }

    /// The value of a parameter beyond which nothing is drawn.
    pub(super) fn limit(&self, axis: usize) -> f64 {
        self.largest_scale.filter(|limit| limit.0 == axis).map_or(f64::INFINITY, |limit| limit.1)
    }

    /// Fails if a hidden layer is not one of the picture's own.
    pub(super) fn check_layers(&self, subject: &str, own: &[Layer]) -> Result<(), PlotError> {
        let Some(layer) = self.hidden.iter().find(|layer| !own.contains(layer)) else {
            return Ok(());
        };
        let choice = match Vec::from_iter(own.iter().map(Layer::to_string)).join(", ") {
            names if names.is_empty() => "it has no layers to hide".into(),
            names => format!("its layers are {names}"),
        };
        Err(PlotError::new(format!("a picture of {subject} has no layer `{layer}`; {choice}")))
    }

    /// Fails if the vertical axis is logarithmic, for a picture in which it is not a parameter.
    pub(super) fn check_linear_height(&self, subject: &str) -> Result<(), PlotError> {
        if self.logarithmic[1] {
            let cause = format!("in a picture of {subject}, only the x axis can be logarithmic");
            return Err(PlotError::new(cause));
        }
        Ok(())
    }
}
