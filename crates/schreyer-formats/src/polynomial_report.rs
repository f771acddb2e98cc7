//! Results over a polynomial ring, with what a writer needs to print them.

use std::io::{self, Write};

use schreyer_linalg::parallel;
use schreyer_poly::{FreeComplex, FreeModule, Matrix, PolynomialRing, Vector};
use schreyer_rings::Ring;
use schreyer_script::Module;
use serde_json::{Value, json};

/// A result over a polynomial ring, ready to be written.
#[derive(Clone, Debug)]
pub struct PolynomialReport<'a, R: Ring> {
    pub(crate) result: Polynomials<'a, R>,
    /// More keys for JSON, which the other formats write as remarks.
    pub(crate) facts: Vec<(&'static str, Value)>,
    /// What a resolution resolves, if that is known.
    module: Option<&'a Module<R>>,
    pub(crate) is_cut_off: bool,
}

/// What is known of an involutive basis of U in a free module F. The invariants are those of F/U.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct InvolutiveFacts {
    /// The multiplicative variables of each element.
    pub multiplicative: Vec<Vec<usize>>,
    /// What was put in the place of each variable, if the coordinates were changed.
    pub substitution: Option<Vec<String>>,
    /// The Hilbert series.
    pub hilbert_series: Option<schreyer_poly::HilbertSeries>,
    /// The ranks of the induced resolution.
    pub ranks: Option<Vec<u64>>,
    /// An upper bound for the projective dimension.
    pub projective_dimension: Option<usize>,
    /// An upper bound for the regularity.
    pub regularity: Option<i64>,
    /// A lower bound for the depth.
    pub depth: Option<usize>,
    /// Whether the three bounds are the exact values.
    pub are_exact: bool,
}

pub(crate) const MULTIPLICATIVE: &str = "multiplicative";

#[derive(Clone, Copy, Debug)]
pub(crate) enum Polynomials<'a, R: Ring> {
    Basis(&'a Module<R>),
    Syzygies(&'a Matrix<R>),
    Reduction { remainder: &'a Vector<R>, quotient: &'a Vector<R> },
    Resolution { complex: &'a FreeComplex<R>, generators: Option<&'a Matrix<R>> },
}

impl<'a, R: Ring> PolynomialReport<'a, R> {
    /// A module whose [defining columns](Module::columns) are a Gröbner basis.
    pub fn basis(module: &'a Module<R>) -> Self {
        Self::of(Polynomials::Basis(module))
    }

    fn of(result: Polynomials<'a, R>) -> Self {
        Self { result, facts: Vec::new(), module: None, is_cut_off: false }
    }

    /// A module whose defining columns are an involutive basis.
    pub fn involutive_basis(module: &'a Module<R>, facts: &InvolutiveFacts) -> Self {
        let names = module.columns().ring().names();
        let named = facts
            .multiplicative
            .iter()
            .map(|set| set.iter().filter_map(|&i| names.get(i)).collect::<Vec<_>>());
        let mut facts = vec![
            ("substitution", json!(facts.substitution)),
            ("hilbert_series", json!(facts.hilbert_series.as_ref().map(ToString::to_string))),
            ("ranks", json!(facts.ranks)),
            ("projective_dimension", json!(facts.projective_dimension)),
            ("regularity", json!(facts.regularity)),
            ("depth", json!(facts.depth)),
            ("bounds_are_exact", json!(facts.depth.map(|_| facts.are_exact))),
            (MULTIPLICATIVE, json!(named.collect::<Vec<_>>())),
        ];
        facts.retain(|(_, value)| !value.is_null());
        Self { facts, ..Self::basis(module) }
    }

    /// Records that a resolution is infinite: from the map at `start` on, the leading coefficients
    /// alternate between two lists.
    pub fn with_tail(mut self, start: usize, annihilators: &[Vec<R::Element>; 2]) -> Self {
        let ring = self.ring().coefficients();
        let patterns = annihilators
            .each_ref()
            .map(|pattern| pattern.iter().map(|a| ring.display(a).to_string()).collect::<Vec<_>>());
        self.facts.extend([("tail_start", json!(start)), ("tail_annihilators", json!(patterns))]);
        self
    }

    /// Writes a line for each fact, after `prefix`.
    pub(crate) fn write_facts(
        &self,
        out: &mut impl Write,
        prefix: &str,
        skipped_key: &str,
    ) -> io::Result<()> {
        let mut facts = self.facts.iter().filter(|fact| fact.0 != skipped_key);
        facts.try_for_each(|(key, value)| {
            writeln!(
                out,
                "{prefix}{}: {}",
                key.replace('_', " "),
                value.to_string().replace('"', "")
            )
        })
    }

    /// Syzygies.
    pub fn syzygies(syzygies: &'a Matrix<R>) -> Self {
        Self::of(Polynomials::Syzygies(syzygies))
    }

    /// A normal form, and a vector with a quotient for each generator.
    pub fn reduction(remainder: &'a Vector<R>, quotient: &'a Vector<R>) -> Self {
        Self::of(Polynomials::Reduction { remainder, quotient })
    }

    /// A presentation or a resolution, perhaps with the elements that F₀ stands for.
    pub fn resolution(complex: &'a FreeComplex<R>, generators: Option<&'a Matrix<R>>) -> Self {
        Self::of(Polynomials::Resolution { complex, generators })
    }

    /// Adds the module that a resolution resolves. It is written if there are no maps: F₀ alone does
    /// not tell a free module from a resolution that was cut off at length 0.
    pub fn with_module(self, module: &'a Module<R>) -> Self {
        Self { module: Some(module), ..self }
    }

    /// Marks a resolution as truncated, so that F₀ alone is not taken for the module.
    pub fn cut_off(self) -> Self {
        Self { is_cut_off: true, ..self }
    }

    /// The module of a resolution that has no maps.
    pub(crate) fn unpresented_module(&self) -> Option<&'a Module<R>> {
        let Polynomials::Resolution { complex, .. } = self.result else { return None };
        self.module.filter(|_| complex.differentials().is_empty())
    }

    /// The free module whose order is written.
    pub(crate) fn free_module(&self) -> &'a FreeModule<R> {
        match self.result {
            Polynomials::Basis(module) => module.columns().target(),
            Polynomials::Syzygies(matrix) => matrix.target(),
            Polynomials::Reduction { remainder, .. } => remainder.module(),
            Polynomials::Resolution { complex, .. } => complex.generators(),
        }
    }

    pub(crate) fn ring(&self) -> &'a PolynomialRing<R> {
        self.free_module().ring()
    }
}

/// The non-zero components of each vector as text. They are printed in parallel, a few at a time.
pub(crate) fn printed<R: Ring>(
    vectors: &[Vector<R>],
) -> impl Iterator<Item = Vec<(usize, String)>> {
    vectors
        .chunks(256)
        .flat_map(|chunk| parallel::map(chunk.len(), |index| chunk[index].printed_components()))
}

/// All `rank` components, given those that are not zero.
pub(crate) fn dense(components: &[(usize, String)], rank: usize) -> impl Iterator<Item = &str> {
    let mut rest = components.iter().peekable();
    (0..rank).map(move |position| {
        rest.next_if(|component| component.0 == position).map_or("0", |component| &component.1)
    })
}
