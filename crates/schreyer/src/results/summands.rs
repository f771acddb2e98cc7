//! The indecomposable summands of a persistence module.

use std::any::Any;
use std::fmt::{self, Debug};
use std::io::Write;
use std::ops::Deref;
use std::sync::Arc;

use schreyer_formats::summands::{self as formats, Census, SummandReport};
use schreyer_invariants::decomposition::{self, Outline};
use schreyer_invariants::window::Extent;
use schreyer_persistence::{Cycle, Module};
use schreyer_poly::fine::GradedColumns;
use schreyer_rings::Field;

use super::matrix::Matrix;
use super::output::{buffered, display};
use crate::error::{Error, unsupported};
use crate::options::Format;

/// The text lists this many summands, unless some were selected.
const LISTED_BY_DEFAULT: usize = 10;

/// The [selected](crate::Selection) summands of a module: a slice of [`Summand`]s, the largest first.
/// They display as [`Format::Text`] writes them.
#[derive(Clone, Debug)]
pub struct Summands {
    pub(crate) list: Vec<Summand>,
    pub(crate) census: Census,
    pub(crate) extent: Extent,
    pub(crate) is_selected: bool,
}

impl Deref for Summands {
    type Target = [Summand];

    fn deref(&self) -> &[Summand] {
        &self.list
    }
}

impl Summands {
    /// The counts of all summands, selected or not.
    pub fn census(&self) -> &Census {
        &self.census
    }

    /// The box in which the sizes are measured.
    pub fn extent(&self) -> &Extent {
        &self.extent
    }

    /// Notes and warnings about the result.
    pub fn notes(&self) -> Vec<String> {
        let Census { summands, unproved, .. } = self.census;
        let note = format!(
            "not proved indecomposable: {unproved} of {summands} summands. Over Q that can be as \
             hard as factoring integers; over a prime field each one is proved"
        );
        Vec::from_iter((unproved > 0).then_some(note))
    }

    /// Writes a summary as text, which lists the ten largest unless some were selected; or each of
    /// them as JSON; or their direct sum as scc2020.
    pub fn write(&self, format: Format, mut out: impl Write) -> Result<(), Error> {
        let is_brief = format == Format::Text && !self.is_selected;
        let listed = if is_brief { self.len().min(LISTED_BY_DEFAULT) } else { self.len() };
        write(&self.census, &self[..listed], format, &mut out)
    }
}

impl fmt::Display for Summands {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        display(f, |out| self.write(Format::Text, out))
    }
}

fn write(
    census: &Census,
    summands: &[Summand],
    format: Format,
    out: &mut dyn Write,
) -> Result<(), Error> {
    let reports: Vec<_> = summands.iter().map(Summand::report).collect();
    buffered(out, |out| match format {
        Format::Text => Ok(formats::write_text(out, census, &reports)?),
        Format::Json => Ok(formats::write_json(out, census, &reports)?),
        Format::Scc => Ok(formats::write_scc(out, census, &reports)?),
        _ => unsupported("summands are written as text, JSON or scc; `plot` draws them"),
    })
}

/// One summand. Its grades, its size and its kind are those of its [`Outline`].
#[derive(Clone, Debug)]
pub struct Summand {
    number: usize,
    parts: Arc<dyn Parts>,
    representatives: Option<Arc<[Cycle]>>,
    pub(crate) whole: Arc<Whole>,
}

/// What a summand keeps of its module.
#[derive(Debug)]
pub(crate) struct Whole {
    pub(crate) name: String,
    pub(crate) verify: bool,
    pub(crate) census: Census,
}

impl Deref for Summand {
    type Target = Outline;

    fn deref(&self) -> &Outline {
        self.parts.outline()
    }
}

impl Summand {
    pub(crate) fn new<F: Field>(
        number: usize,
        summand: decomposition::Summand<F>,
        cycles: Option<(GradedColumns<F>, Vec<Cycle>)>,
        whole: &Arc<Whole>,
    ) -> Self {
        let (cycles, representatives) =
            cycles.map(|(columns, by_rows)| (columns, by_rows.into())).unzip();
        Self {
            number,
            parts: Arc::new(Typed { summand, cycles }),
            representatives,
            whole: whole.clone(),
        }
    }

    /// The summand's number in order of descending size; 0 is the largest.
    pub fn number(&self) -> usize {
        self.number
    }

    /// Its minimal presentation, with a row for each generator and a column for each relation.
    pub fn matrix(&self) -> Matrix {
        self.parts.matrix()
    }

    /// If [they were asked for](crate::Options::cycles), each generator as a cycle of the input, with
    /// a row for each cell of that degree.
    pub fn cycles(&self) -> Option<Matrix> {
        self.parts.cycles()
    }

    /// The same [cycles](Self::cycles), with each cell given by its rows of the data. A flange has none.
    pub fn representatives(&self) -> Option<&[Cycle]> {
        self.representatives.as_deref()
    }

    fn report(&self) -> SummandReport<'_> {
        self.parts
            .report(self.number)
            .with_representatives(self.representatives().unwrap_or_default())
    }

    /// The summand itself, if `F` is [the type of its field](crate#typed-values).
    pub fn typed<F: Field>(&self) -> Option<&Module<F>> {
        self.downcast().map(|typed| typed.summand.module())
    }

    /// The [cycles](Self::cycles) as columns over `F`, with grades on the summand's grid.
    pub fn typed_cycles<F: Field>(&self) -> Option<&GradedColumns<F>> {
        self.downcast()?.cycles.as_ref()
    }

    fn downcast<F: Field>(&self) -> Option<&Typed<F>> {
        (&*self.parts as &dyn Any).downcast_ref()
    }

    /// Writes it as text, JSON or scc2020.
    pub fn write(&self, format: Format, mut out: impl Write) -> Result<(), Error> {
        write(&self.whole.census, std::slice::from_ref(self), format, &mut out)
    }
}

/// A summand over any field.
trait Parts: Any + Debug + Send + Sync {
    fn outline(&self) -> &Outline;
    fn matrix(&self) -> Matrix;
    fn cycles(&self) -> Option<Matrix>;
    fn report(&self, number: usize) -> SummandReport<'_>;
}

#[derive(Debug)]
struct Typed<F: Field> {
    summand: decomposition::Summand<F>,
    cycles: Option<GradedColumns<F>>,
}

impl<F: Field> Parts for Typed<F> {
    fn outline(&self) -> &Outline {
        self.summand.outline()
    }

    fn matrix(&self) -> Matrix {
        Matrix::of_scalars(self.summand.module().presentation().columns())
    }

    fn cycles(&self) -> Option<Matrix> {
        self.cycles.as_ref().map(Matrix::of_scalars)
    }

    fn report(&self, number: usize) -> SummandReport<'_> {
        SummandReport::new(number, &self.summand, self.cycles.as_ref())
    }
}
