//! How to compute.

use schreyer_control::Control;

/// Options for a Gröbner basis.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The Gröbner basis algorithm. The default is [`Algorithm::Automatic`].
    pub algorithm: Algorithm,
    /// Use only deterministic or proved steps. By default two steps are probabilistic:
    ///
    /// - Over a prime field, F4 reduces random combinations of its rows. That misses an element
    ///   with a probability below 2⁻⁶⁰ for each matrix.
    /// - Over Q, it works modulo pseudo-random primes that depend on the input, and compares the
    ///   result with fresh runs modulo two more. If u of the fifty million primes in use are
    ///   unlucky for the input, a wrong result has a probability of about (u / 5·10⁷)³.
    ///   A certain basis is still found that way, but is then proved with exact arithmetic.
    pub certain: bool,
    /// Compute only in degrees that are at most this one in each coordinate. The input must be
    /// graded, and no variable's degree may have a negative coordinate.
    pub degree_limit: Option<Vec<i64>>,
    /// Progress and cancellation.
    pub control: Control,
}

/// The Gröbner basis algorithm. All algorithms return the same reduced basis.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Algorithm {
    /// Uses the [sweep](crate::fine::Sweep) if the input is homogeneous in the fine grading, and F4
    /// otherwise. For an order that does not compare degrees first, such as lex, it converts a
    /// basis with FGLM if the quotient has finite dimension.
    #[default]
    Automatic,
    /// Faugère's F4: all S-pairs of a degree are reduced as the rows of one matrix.
    F4,
    /// Buchberger's algorithm: one S-pair at a time. It has no probabilistic step.
    Buchberger,
}

impl Options {
    /// The default options.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets [`algorithm`](Self::algorithm).
    pub fn with_algorithm(self, algorithm: Algorithm) -> Self {
        Self { algorithm, ..self }
    }

    /// Sets [`certain`](Self::certain).
    pub fn with_certain(self, certain: bool) -> Self {
        Self { certain, ..self }
    }

    /// Sets [`degree_limit`](Self::degree_limit).
    pub fn with_degree_limit(self, degree: Vec<i64>) -> Self {
        Self { degree_limit: Some(degree), ..self }
    }

    /// Sets [`control`](Self::control).
    pub fn with_control(self, control: &Control) -> Self {
        Self { control: control.clone(), ..self }
    }
}
