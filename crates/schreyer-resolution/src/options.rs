//! What to compute.

use schreyer_control::Control;
use schreyer_groebner::Algorithm;

/// Options for a resolution.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// Stop at this differential. By default the resolution is complete.
    pub length: Option<usize>,
    /// Compute only the degrees that are at most this one in each coordinate. No variable's degree
    /// may have a negative coordinate. It is not for graded columns.
    pub degree_limit: Option<Vec<i64>>,
    /// The way to the resolution. It is not for graded columns.
    pub strategy: Strategy,
    /// The way to each Gröbner basis that the strategy needs. It is not for graded columns. A
    /// ring that is no field has Buchberger's algorithm only.
    pub algorithm: Algorithm,
    /// Take no [probabilistic step](schreyer_groebner::Options::certain). Over Q, Betti numbers
    /// otherwise come from the first table that two pseudo-random primes of 31 bits agree on.
    pub certain: bool,
    /// With the vertical or the horizontal strategy, choose the first differential among the given
    /// columns (Kreuzer and Robbiano, Remark 4.3), not among their remainders.
    pub keep_generators: bool,
    /// On graded columns, give the one result that the generators and the module of their relations fix, whichever
    /// relations were listed. By default any minimal result is given, the same on every run.
    pub canonical: bool,
    /// Progress and cancellation.
    pub control: Control,
}

/// A way to a resolution. All give the same Betti numbers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Strategy {
    /// A fast one for the input: graded columns for a module in the fine grading, the Koszul complex
    /// for a complete intersection, Schreyer's method if the input is not graded, and else the frame.
    #[default]
    Automatic,
    /// All leading terms first, then one matrix for each level and degree (La Scala and Stillman).
    Frame,
    /// Buchberger's algorithm on the idealization, one level after another (Kreuzer and Robbiano,
    /// Theorems 4.2 and 5.1).
    Vertical,
    /// The same, one degree after another (Theorems 4.4 and 5.3).
    Horizontal,
    /// Schreyer's syzygies by division, iterated and then pruned. It alone needs no grading.
    Schreyer,
}

impl Options {
    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets [`length`](Self::length).
    pub fn with_length(self, length: usize) -> Self {
        Self { length: Some(length), ..self }
    }

    /// Sets [`degree_limit`](Self::degree_limit).
    pub fn with_degree_limit(self, degree: Vec<i64>) -> Self {
        Self { degree_limit: Some(degree), ..self }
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

    /// Sets [`keep_generators`](Self::keep_generators).
    pub fn with_keep_generators(self, keep_generators: bool) -> Self {
        Self { keep_generators, ..self }
    }

    /// Sets [`canonical`](Self::canonical).
    pub fn with_canonical(self, canonical: bool) -> Self {
        Self { canonical, ..self }
    }

    /// Sets [`control`](Self::control).
    pub fn with_control(self, control: &Control) -> Self {
        Self { control: control.clone(), ..self }
    }

    /// The options for the Gröbner bases on the way.
    pub fn for_bases(&self) -> schreyer_groebner::Options {
        let mut options = schreyer_groebner::Options::new()
            .with_algorithm(self.algorithm)
            .with_certain(self.certain)
            .with_control(&self.control);
        options.degree_limit.clone_from(&self.degree_limit);
        options
    }

    /// Whether a probabilistic step may be taken. Buchberger's algorithm takes none.
    pub fn allows_chance(&self) -> bool {
        !self.certain && self.algorithm != Algorithm::Buchberger
    }

    /// The last differential that is wanted. By Hilbert's syzygy theorem there is none beyond the
    /// number of variables.
    pub(crate) fn last_level(&self, variables: usize) -> usize {
        self.length.map_or(variables, |length| length.min(variables))
    }
}
