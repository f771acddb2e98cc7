//! What to compute.

use std::path::PathBuf;

use schreyer_control::Control;
use schreyer_groebner::Algorithm;

/// Options for a computation on an [`Input`](crate::Input). Start from [`new`](Self::new), and
/// chain the `with_` methods.
///
/// ```
/// use schreyer::Options;
///
/// // Homology in degree 1, with representative cycles and a proof of the result.
/// let options = Options::new().with_degree(1).with_cycles(true).with_verify(true);
/// assert_eq!(options.degree, Some(1));
/// ```
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// For a complex: the degree of the homology. By default it is [`Input::default_degree`](crate::Input::default_degree).
    pub degree: Option<usize>,
    /// Stop the resolution at this differential.
    pub length: Option<usize>,
    /// For a complex: return the canonical result, which depends only on the cycles, the boundaries
    /// and the cell order. This is slower.
    pub canonical: bool,
    /// For a complex: also return a representative cycle for each generator.
    pub cycles: bool,
    /// For points or distances: build every simplex of the Rips complex, at a cost in time.
    pub explicit: bool,
    /// For an ideal or a module: compute only the degrees that are at most this one in each
    /// coordinate.
    pub degree_limit: Option<Vec<i64>>,
    /// For an ideal or a module: compute only the Betti number with this index and degree.
    pub entry: Option<(usize, Vec<i64>)>,
    /// For an ideal or a module: compute only the Betti numbers whose degree exceeds their index by
    /// this much.
    pub row: Option<i64>,
    /// For the Betti numbers of an ideal or a module: a folder that keeps finished blocks, so that a
    /// later run on the same input goes on from there.
    pub checkpoint: Option<PathBuf>,
    /// For the Betti numbers of an ideal or a module: computes the blocks in other processes.
    #[cfg(feature = "algebra")]
    pub workers: Option<std::sync::Arc<dyn schreyer_betti::Workers>>,
    /// For an ideal or a module: the resolution algorithm.
    pub strategy: Strategy,
    /// For an ideal or a module: the Gröbner basis algorithm.
    pub algorithm: Algorithm,
    /// Disable [probabilistic steps](schreyer_groebner::Options::certain).
    pub certain: bool,
    /// For a flange: truncate the module above this grade, in the units of the input. An empty list
    /// means the top of the input's grid.
    pub cut_off: Option<Vec<f64>>,
    /// Prove the result correct with an independent algorithm. This is slower.
    pub verify: bool,
    /// Progress and cancellation.
    pub control: Control,
}

impl Options {
    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets [`degree`](Self::degree).
    pub fn with_degree(self, degree: usize) -> Self {
        Self { degree: Some(degree), ..self }
    }

    /// Sets [`length`](Self::length).
    pub fn with_length(self, length: usize) -> Self {
        Self { length: Some(length), ..self }
    }

    /// Sets [`canonical`](Self::canonical).
    pub fn with_canonical(self, canonical: bool) -> Self {
        Self { canonical, ..self }
    }

    /// Sets [`explicit`](Self::explicit).
    pub fn with_explicit(self, explicit: bool) -> Self {
        Self { explicit, ..self }
    }

    /// Sets [`cycles`](Self::cycles).
    pub fn with_cycles(self, cycles: bool) -> Self {
        Self { cycles, ..self }
    }

    /// Sets [`degree_limit`](Self::degree_limit).
    pub fn with_degree_limit(self, degree: Vec<i64>) -> Self {
        Self { degree_limit: Some(degree), ..self }
    }

    /// Sets [`entry`](Self::entry).
    pub fn with_entry(self, index: usize, degree: Vec<i64>) -> Self {
        Self { entry: Some((index, degree)), ..self }
    }

    /// Sets [`row`](Self::row).
    pub fn with_row(self, row: i64) -> Self {
        Self { row: Some(row), ..self }
    }

    /// Sets [`checkpoint`](Self::checkpoint).
    pub fn with_checkpoint(self, folder: impl Into<PathBuf>) -> Self {
        Self { checkpoint: Some(folder.into()), ..self }
    }

    /// Sets [`strategy`](Self::strategy).
    pub fn with_strategy(self, strategy: Strategy) -> Self {
        Self { strategy, ..self }
    }

    /// Sets [`algorithm`](Self::algorithm).
    pub fn with_algorithm(self, algorithm: Algorithm) -> Self {
        Self { algorithm, ..self }
    }

    /// Sets [`certain`](Self::certain).
    pub fn with_certain(self, certain: bool) -> Self {
        Self { certain, ..self }
    }

    /// Sets [`cut_off`](Self::cut_off).
    pub fn with_cut_off(self, top: Vec<f64>) -> Self {
        Self { cut_off: Some(top), ..self }
    }

    /// Sets [`verify`](Self::verify).
    pub fn with_verify(self, verify: bool) -> Self {
        Self { verify, ..self }
    }

    /// Sets [`control`](Self::control).
    pub fn with_control(self, control: &Control) -> Self {
        Self { control: control.clone(), ..self }
    }

    /// Whether an option is set that only the Betti numbers of an ideal or a module take.
    pub(crate) fn is_for_betti_table(&self) -> bool {
        #[cfg(feature = "algebra")]
        if self.workers.is_some() {
            return true;
        }
        self.entry.is_some() || self.row.is_some() || self.checkpoint.is_some()
    }
}

/// A resolution algorithm. All strategies give the same Betti numbers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Strategy {
    /// [Chosen from the input](schreyer_resolution::Strategy::Automatic). For Betti numbers, the
    /// cheapest strategy by an estimate.
    #[default]
    Automatic,
    /// [A Schreyer frame](schreyer_resolution::Strategy::Frame).
    Frame,
    /// [One level after another](schreyer_resolution::Strategy::Vertical).
    Vertical,
    /// [One degree after another](schreyer_resolution::Strategy::Horizontal).
    Horizontal,
    /// [Iterated syzygies](schreyer_resolution::Strategy::Schreyer). It alone needs no field and no grading.
    Schreyer,
    /// The Morse resolution of a Janet basis.
    Janet,
    /// The Morse resolution of a Pommaret basis, after a change of coordinates if need be.
    Pommaret,
    /// For Betti numbers only: ranks of the Koszul complex, after cutting by a regular sequence.
    Koszul,
    /// For Betti numbers only: those ranks from the cells that a Morse matching leads to.
    Morse,
    /// For the Betti numbers of monomial relations only: Hochster's formula.
    Hochster,
}
