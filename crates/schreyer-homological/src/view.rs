//! Bases, syzygies, Betti numbers and resolutions of a module, over any ring.

use std::borrow::Cow;

use schreyer_betti::Entries;
use schreyer_groebner::Division;
use schreyer_poly::{BettiTable, Error, HilbertSeries};
use schreyer_relative::Resolution;
use schreyer_resolving::InvolutiveDivision;
use schreyer_rings::AnyRing;

use crate::answers::{
    BettiNumbers, Compact, CompactMatrix, FreeResolution, InvolutiveBasis, RelativeBasis,
};
use crate::engine::{Algorithms, Engine, MorseTable, NEEDS_PRIME_FIELD, Parts, Task};
use crate::fault_injection::corrupted;
use crate::module::Module;
use crate::ring::QuotientRing;
use crate::values::{Matrix, no_columns};

/// A module on borrowed matrices, for computations whose results may be large or must be proved.
///
/// Unlike a [`Module`], it keeps the order of its free module, and it obeys the degree limit of the
/// engine in bases and syzygies. The command's jobs all run through it.
///
/// ```
/// use schreyer_homological::{Engine, Matrix, ModuleView, PolynomialRing, QuotientRing};
/// use schreyer_rings::Fp;
///
/// let polynomials = PolynomialRing::new(&Fp::new(101)?.into(), ["x", "y"])?;
/// let ring = QuotientRing::new(&polynomials)?;
/// let variables = Matrix::from_generators(&polynomials, &polynomials.variables())?;
/// let residue_field = ModuleView::cokernel(&ring, &variables)?.with_verify(true);
/// assert_eq!(residue_field.betti_table(None, &Engine::new())?.table.totals(), [1, 2, 1]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct ModuleView<'a> {
    ring: &'a QuotientRing,
    generators: Cow<'a, Matrix>,
    relations: Cow<'a, Matrix>,
    is_cokernel: bool,
    pub(crate) verify: bool,
}

impl<'a> ModuleView<'a> {
    /// The image of `generators` modulo that of `relations`.
    pub fn subquotient(
        ring: &'a QuotientRing,
        generators: &'a Matrix,
        relations: &'a Matrix,
    ) -> Result<Self, Error> {
        ring.check_contains(generators)?;
        if generators.target() != relations.target() {
            return Err(Error::Mismatch("free modules of the generators and of the relations"));
        }
        let [generators, relations] = [generators, relations].map(Cow::Borrowed);
        Ok(Self { ring, generators, relations, is_cokernel: false, verify: false })
    }

    /// The target of `relations` modulo their image.
    pub fn cokernel(ring: &'a QuotientRing, relations: &'a Matrix) -> Result<Self, Error> {
        ring.check_contains(relations)?;
        let generators = Cow::Owned(Matrix::identity(relations.target())?);
        let relations = Cow::Borrowed(relations);
        Ok(Self { ring, generators, relations, is_cokernel: true, verify: false })
    }

    /// Sets whether each result is verified by an independent algorithm. A wrong result gives
    /// [`Error::Refuted`].
    pub fn with_verify(self, verify: bool) -> Self {
        Self { verify, ..self }
    }

    /// The generators. Those of a cokernel are the basis vectors.
    pub fn generators(&self) -> &Matrix {
        &self.generators
    }

    /// The reduced Gröbner basis of the generators, relative to the relations. Over a ring that is no
    /// field it is a strong basis.
    pub fn groebner_basis(&self, engine: &Engine) -> Result<RelativeBasis, Error> {
        let input = self.input("basis")?;
        if let Some(found) =
            self.specialized(&input, engine, &|all, task| all.relative_basis(task))?
        {
            return Ok(found);
        }
        refuse_degree_limit(engine)?;
        let basis = self.ring.relative_basis(&input.generators, &input.relations, engine)?;
        if self.verify {
            self.ring.verify_basis(&basis, &self.generators, &self.relations, engine)?;
        }
        let relations = self.ring.groebner_basis(&self.relations, engine)?;
        Ok(RelativeBasis { elements: Compact::Any(basis), relations })
    }

    /// The Janet or Pommaret basis of the generators together with the relations.
    pub fn involutive_basis(
        &self,
        division: InvolutiveDivision,
        engine: &Engine,
    ) -> Result<InvolutiveBasis, Error> {
        let found = self.specialized(&*self.input("basis")?, engine, &|algorithms, task| {
            algorithms.involutive_basis(task, division).map(Some)
        })?;
        found.ok_or(NEEDS_PRIME_FIELD)
    }

    /// The syzygies of the generators modulo the relations. They are minimal if the module is graded
    /// and over a field.
    pub fn syzygies(&self, engine: &Engine) -> Result<CompactMatrix, Error> {
        let input = self.input("syzygies")?;
        if let Some(found) = self.specialized(&input, engine, &|all, task| all.syzygies(task))? {
            return Ok(found);
        }
        refuse_degree_limit(engine)?;
        let all = self.ring.preimage(&input.generators, &input.relations, engine)?;
        let syzygies = self.ring.trim(&all, &no_columns(all.target())?, engine)?;
        if self.verify {
            self.ring.verify_syzygies(&syzygies, &self.generators, &self.relations, engine)?;
        }
        Ok(Compact::Any(syzygies))
    }

    /// A matrix whose cokernel is the module, with a row for each generator. It need not be minimal.
    pub fn presentation(&self, engine: &Engine) -> Result<Matrix, Error> {
        refuse_degree_limit(engine)?;
        let presentation = self.input("syzygies")?.to_module()?.presentation(engine)?;
        if self.verify {
            let module = self.to_module()?;
            self.ring.verify_syzygies(
                &presentation,
                module.generators(),
                module.relations(),
                engine,
            )?;
        }
        Ok(presentation)
    }

    /// The normal forms of some vectors modulo the generators and the relations, and their quotients
    /// by the generators.
    pub fn divide(&self, dividends: &Matrix, engine: &Engine) -> Result<Division<AnyRing>, Error> {
        refuse_degree_limit(engine)?;
        let input = self.input("reduction")?;
        let division = self.ring.divide(dividends, &input.generators, &input.relations, engine)?;
        if self.verify {
            let [generators, relations] = self.parts();
            self.ring.verify_division(&division, dividends, generators, relations, engine)?;
        }
        Ok(division)
    }

    /// The Hilbert series, from the leading terms of Gröbner bases.
    pub fn hilbert_series(&self, engine: &Engine) -> Result<HilbertSeries, Error> {
        let series = self.input("hilbert")?.to_module()?.hilbert_series(engine)?;
        if self.verify {
            self.to_module()?.verify_hilbert_series(&series, engine)?;
        }
        Ok(series)
    }

    /// A free resolution, up to the engine's length and degree limit. It comes from an involutive
    /// basis if an involutive division is given, and otherwise from the engine's strategy.
    pub fn resolve(
        &self,
        division: Option<InvolutiveDivision>,
        engine: &Engine,
    ) -> Result<FreeResolution, Error> {
        let input = self.input("resolution")?;
        if let Some(found) =
            self.specialized(&input, engine, &|all, task| all.resolve(task, division))?
        {
            return Ok(found);
        } else if division.is_some() {
            return Err(NEEDS_PRIME_FIELD);
        }
        let module = input.to_module()?;
        let presentation = module.presentation(engine)?;
        let (rows, complex) = self.ring.resolve(&presentation, engine)?;
        let mut found = Resolution::minimal(module.generators().select(&rows)?, complex);
        found.is_minimal = self.ring.resolves_minimally(&presentation);
        if self.verify {
            self.to_module()?.verify_resolution(&found, engine)?;
        }
        Ok(FreeResolution::new(rows, Compact::Any(found.complex), found.is_minimal))
    }

    /// The graded Betti numbers. The limits and the division are as for [`resolve`](Self::resolve).
    pub fn betti_table(
        &self,
        division: Option<InvolutiveDivision>,
        engine: &Engine,
    ) -> Result<BettiNumbers, Error> {
        self.betti_numbers(&schreyer_betti::Options::new(), division, engine)
    }

    /// The table with just one Betti number. The engine must have no limits.
    pub fn betti_number(
        &self,
        index: usize,
        degree: &[i64],
        division: Option<InvolutiveDivision>,
        engine: &Engine,
    ) -> Result<BettiNumbers, Error> {
        let entry = Entries::One(index, degree.to_vec());
        self.betti_numbers(&schreyer_betti::Options::new().with_entries(entry), division, engine)
    }

    /// A part of the Betti table, perhaps by a named method, with a checkpoint or on workers. Those need
    /// a polynomial ring. Over a polynomial ring, only what the part depends on is computed.
    pub fn betti_numbers(
        &self,
        options: &schreyer_betti::Options,
        division: Option<InvolutiveDivision>,
        engine: &Engine,
    ) -> Result<BettiNumbers, Error> {
        options.entries.check(self.ring.ambient().grading())?;
        if options.asks_for_blocks() && division.is_some() {
            return Err(schreyer_betti::Options::NO_BLOCKS);
        } else if options.asks_for_blocks() && !self.ring.is_polynomial_ring() {
            return Err(Error::Hypothesis(
                "koszul, morse, hochster, checkpoints and workers are not supported over a quotient ring",
            ));
        }
        let is_limited =
            engine.options().length.is_some() || engine.options().degree_limit.is_some();
        let (wanted, length) = match &options.entries {
            Entries::One(..) if is_limited => {
                return Err(Error::Hypothesis(
                    "a single Betti number takes no length and no degree limit",
                ));
            }
            Entries::One(index, degree) => (MorseTable::Entry(*index, degree), Some(*index)),
            _ => (MorseTable::Betti, engine.options().length),
        };
        let engine = &engine.with_length(length);
        let input = self.input("betti")?;
        let mut found = match division {
            Some(division) => input.morse_table(division, wanted, engine)?,
            None => input.betti_table_by_syzygies(options, engine)?,
        };
        found.table = options.entries.part_of(found.table);
        if self.verify {
            let proved = self.resolve(division, engine)?;
            Error::require(
                proved.is_minimal
                    && options.entries.part_of(proved.complex.betti_table()) == found.table,
                "the table is not that of the verified resolution",
            )?;
        }
        Ok(found)
    }

    /// Upper bounds for the Betti numbers: the ranks of the Morse resolution of a Janet basis.
    pub fn betti_bounds(&self, engine: &Engine) -> Result<BettiTable, Error> {
        Ok(self.morse_table(InvolutiveDivision::Janet, MorseTable::Ranks, engine)?.table)
    }

    fn parts(&self) -> Parts<'_> {
        [&self.generators, &self.relations]
    }

    pub(crate) fn to_module(&self) -> Result<Module, Error> {
        Module::subquotient(self.ring, &self.generators, &self.relations)
    }

    /// The module that the algorithms get. It is this one, unless a test corrupts results of this
    /// kind.
    pub(crate) fn input(&self, kind: &str) -> Result<Cow<'_, Self>, Error> {
        let defining = if self.is_cokernel { &self.relations } else { &self.generators };
        Ok(match corrupted(kind, defining)?.map(Cow::Owned) {
            None => Cow::Borrowed(self),
            Some(relations) if self.is_cokernel => Cow::Owned(Self { relations, ..self.clone() }),
            Some(generators) => Cow::Owned(Self { generators, ..self.clone() }),
        })
    }

    /// Runs the specialised algorithm for polynomial rings on `input`, if there is one for this
    /// ring.
    fn specialized<T>(
        &self,
        input: &Self,
        engine: &Engine,
        algorithm: &Algorithm<'_, T>,
    ) -> Result<Option<T>, Error> {
        if !self.ring.is_polynomial_ring() {
            return Ok(None);
        }
        let verify = self.verify.then(|| self.parts());
        let task = Task { module: input.parts(), verify, options: engine.options() };
        engine.run(&task.module, &|algorithms, _| algorithm(algorithms, task))
    }

    /// Fails unless the generators, the relations and the ring are homogeneous.
    pub fn check_graded(&self) -> Result<(), Error> {
        self.generators.concatenate(&self.relations)?.check_graded()?;
        self.ring.check_graded()
    }

    fn morse_table(
        &self,
        division: InvolutiveDivision,
        wanted: MorseTable<'_>,
        engine: &Engine,
    ) -> Result<BettiNumbers, Error> {
        if !self.ring.is_polynomial_ring_over_prime_field() {
            return Err(NEEDS_PRIME_FIELD);
        }
        engine.run(&self.parts(), &|algorithms, _| {
            algorithms.morse_table(self.parts(), division, wanted, engine.options())
        })
    }

    fn betti_table_by_syzygies(
        &self,
        table: &schreyer_betti::Options,
        engine: &Engine,
    ) -> Result<BettiNumbers, Error> {
        self.check_graded()?;
        let specialized = |module: Parts<'_>| {
            engine.run(&module, &|algorithms, _| {
                algorithms.betti_table(module, self.ring.relations(), table, engine.options())
            })
        };
        if self.ring.is_polynomial_ring_over_prime_field()
            && let Some(found) = specialized(self.parts())?
        {
            return Ok(found);
        }
        let presentation = self.to_module()?.presentation(engine)?;
        match specialized([&Matrix::identity(presentation.target())?, &presentation])? {
            Some(found) => Ok(found),
            None => Ok(self.ring.resolve(&presentation, engine)?.1.betti_table().into()),
        }
    }
}

type Algorithm<'a, T> = dyn Fn(&dyn Algorithms, Task<'_>) -> Result<Option<T>, Error> + 'a;

fn refuse_degree_limit(engine: &Engine) -> Result<(), Error> {
    match engine.options().degree_limit {
        Some(_) => Err(Error::Hypothesis("over this ring, this result takes no degree limit")),
        None => Ok(()),
    }
}
