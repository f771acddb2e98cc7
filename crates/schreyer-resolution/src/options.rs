//! What to compute.

use schreyer_control::Control;
use schreyer_groebner::Algorithm;

/// Options for a resolution.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The number of differentials to compute. By default the whole resolution is computed.
    pub length: Option<usize>,
    /// Compute only the degrees that are at most this one in each coordinate. No variable's degree
    /// may have a negative coordinate. This option does not apply to graded columns.
    pub degree_limit: Option<Vec<i64>>,
    /// The resolution algorithm. This option does not apply to graded columns.
    pub strategy: Strategy,
    /// The algorithm for the Gröbner bases that the strategy needs. This option does not apply to
    /// graded columns. If the coefficients are not a field, only Buchberger's algorithm is
    /// available.
    pub algorithm: Algorithm,
    /// Avoid all [probabilistic steps](schreyer_groebner::Options::certain). By default, Betti
    /// numbers over Q are computed modulo pseudo-random 31-bit primes until two primes give equal
    /// tables.
    pub certain: bool,
    /// Choose the columns of the first differential among the given columns, instead of among their
    /// remainders (Kreuzer and Robbiano, Remark 4.3). This applies to the vertical and the
    /// horizontal strategy.
    pub keep_generators: bool,
    /// For graded columns, return the canonical resolution. It depends only on the generators and
    /// on the submodule of relations, not on which relations were listed. By default the result is
    /// some minimal resolution, which does not vary between runs.
    pub canonical: bool,
    /// Progress and cancellation.
    pub control: Control,
}

/// The resolution algorithm. All strategies give the same Betti numbers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Strategy {
    /// Chooses by the input: graded columns for a module in the fine grading, the Koszul complex
    /// for a complete intersection, Schreyer's method if the input is not graded, and the frame
    /// otherwise.
    #[default]
    Automatic,
    /// A Schreyer frame: computes all leading terms first, then the other terms from one matrix for
    /// each homological degree and internal degree (La Scala and Stillman).
    Frame,
    /// Buchberger's algorithm on the idealization, one level after another (Kreuzer and Robbiano,
    /// Theorems 4.2 and 5.1).
    Vertical,
    /// Buchberger's algorithm on the idealization, one internal degree after another (Kreuzer and
    /// Robbiano, Theorems 4.4 and 5.3).
    Horizontal,
    /// Schreyer's syzygies by division, iterated and then pruned. This is the only strategy that
    /// needs no grading.
    Schreyer,
}

impl Options {
    /// The default options.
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

    /// The options for the Gröbner bases that a resolution computes.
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
