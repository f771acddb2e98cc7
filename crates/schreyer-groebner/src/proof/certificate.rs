//! Membership and kernels, from hints that are checked.
//!
//! A *hint* for a map A is a basis G of its image with cofactors T, from an engine that is not
//! trusted. A *certificate* is a hint for which A·T = G has been multiplied out.

use schreyer_control::Control;
use schreyer_poly::{Error, FreeModule, Matrix, Vector};
use schreyer_rings::BezoutRing;

use super::basis::reduces_to_zero;
use super::division::Divisors;
use super::pairs::Pair;

/// What an engine claims of a map A.
#[derive(Debug)]
pub struct Hint<R: BezoutRing> {
    /// A strong Gröbner basis G of the image, for the
    /// [reverse lex order](FreeModule::with_reverse_lex_order) of the target.
    pub basis: Matrix<R>,
    /// A matrix T with A·T = G.
    pub cofactors: Matrix<R>,
}

type Engine<R> = dyn Fn(&Matrix<R>) -> Result<Hint<R>, Error>;

/// Proves claims about the images and the kernels of maps, with an engine that it does not trust.
pub struct Prover<R: BezoutRing> {
    engine: Box<Engine<R>>,
    control: Control,
}

/// A map with a hint whose product has been checked, so that the basis lies in the image.
#[derive(Debug)]
pub struct Certificate<R: BezoutRing> {
    map: Matrix<R>,
    hint: Hint<R>,
    control: Control,
}

impl<R: BezoutRing> Prover<R> {
    /// The prover that takes its hints from `engine`.
    pub fn new(engine: Box<Engine<R>>, control: &Control) -> Self {
        Self { engine, control: control.clone() }
    }

    /// Asks for a hint, and multiplies it out.
    pub fn certify(&self, map: &Matrix<R>) -> Result<Certificate<R>, Error> {
        let hint = (self.engine)(map)?;
        let product = map.compose(&hint.cofactors)?;
        self.control.check()?;
        Error::require(
            product.columns() == hint.basis.columns(),
            "the cofactors of a basis do not multiply out",
        )?;
        Ok(Certificate { map: map.clone(), hint, control: self.control.clone() })
    }

    /// Whether all of `vectors` were shown to lie in the image of `map`.
    pub fn contains(&self, map: &Matrix<R>, vectors: &Matrix<R>) -> Result<bool, Error> {
        if map.target() != vectors.target() {
            return Err(Error::Mismatch("free modules"));
        }
        // Often the columns are the same, or those of the map are a basis already.
        let needs_division = |&j: &usize| {
            let vector = &vectors.columns()[j];
            !vector.is_zero() && !map.columns().iter().any(|own| own.terms().eq(vector.terms()))
        };
        let undecided: Vec<usize> = (0..vectors.columns().len()).filter(needs_division).collect();
        let undecided = vectors.select(&undecided)?;
        Ok(divides_in_reverse_lex(map, &undecided, &self.control)?
            || self.certify(map)?.contains(&undecided)?)
    }

    /// Generators of the vectors that `map` sends into the image of `modulo`.
    pub fn preimage(&self, map: &Matrix<R>, modulo: &Matrix<R>) -> Result<Matrix<R>, Error> {
        let count = map.columns().len();
        let kernel = self.certify(&map.concatenate(modulo)?)?.kernel()?;
        kernel.map_rows(map.source(), |row| (row < count).then_some(row))
    }
}

fn divides_in_reverse_lex<R: BezoutRing>(
    divisors: &Matrix<R>,
    vectors: &Matrix<R>,
    control: &Control,
) -> Result<bool, Error> {
    if vectors.is_zero() {
        return Ok(true);
    }
    let module = divisors.target().with_reverse_lex_order()?;
    reduces_to_zero(&divisors.with_target(&module)?, &vectors.with_target(&module)?, control)
}

impl<R: BezoutRing> Certificate<R> {
    /// Whether all of `vectors` divide to zero by the basis, and so lie in the image of the map.
    pub fn contains(&self, vectors: &Matrix<R>) -> Result<bool, Error> {
        divides_in_reverse_lex(&self.hint.basis, vectors, &self.control)
    }

    /// Generators of the kernel of the map. Fails with [`Error::Refuted`] if the hint is no basis.
    ///
    /// If the S-pairs of G divide to zero, they give generators S of its syzygies (Schreyer's theorem).
    /// If the columns of A do, they give U with A = G·U. Any v with A·v = 0 is then (1 − T·U)·v + T·U·v,
    /// where U·v is a syzygy of G. So T·S and 1 − T·U generate the kernel.
    ///
    /// With T stacked beneath G and the identity beneath A, those are the remainders themselves.
    pub fn kernel(&self) -> Result<Matrix<R>, Error> {
        let source = self.map.source();
        let upper = self.map.target().rank();
        let stacked = stacked_module(&self.map)?;
        let elements = stack(&stacked, &self.hint.basis, &self.hint.cofactors)?;
        let generators = stack(&stacked, &self.map, &Matrix::identity(source)?)?;

        let leads_above = |v: &Vector<R>| v.leading_term().is_some_and(|t| t.position < upper);
        let divisors = Divisors::new(&stacked, elements.into_iter().filter(leads_above).collect());
        let mut pairs = Vec::new();
        for later in 0..divisors.len() {
            self.control.check()?;
            pairs.append(&mut Pair::ending_at(&divisors, later));
        }
        let mut remainders = divisors.divide(&generators, &self.control)?;
        remainders.append(&mut divisors.remainders(
            pairs.len(),
            &|i, sum| pairs[i].add_to(sum, &divisors),
            &self.control,
        )?);
        Error::require(!remainders.iter().any(leads_above), "a hint is not a Gröbner basis")?;

        remainders.retain(|remainder| !remainder.is_zero());
        Matrix::new(&stacked, remainders)?.map_rows(source, |row| row.checked_sub(upper))
    }
}

/// The sum of the target and the source, in reverse lex, but with all of the target above the source.
fn stacked_module<R: BezoutRing>(map: &Matrix<R>) -> Result<FreeModule<R>, Error> {
    let degrees = map.target().degrees().chain(map.source().degrees());
    let sum = FreeModule::with_degrees(map.ring(), degrees)?.with_reverse_lex_order()?;
    let blocks = (0..sum.rank()).map(|row| u32::from(row < map.target().rank())).collect();
    sum.with_order(sum.order().clone().with_blocks(blocks))
}

/// Each column of `upper` on top of that of `lower`.
fn stack<R: BezoutRing>(
    module: &FreeModule<R>,
    upper: &Matrix<R>,
    lower: &Matrix<R>,
) -> Result<Vec<Vector<R>>, Error> {
    let height = upper.target().rank();
    let upper = upper.with_target(module)?;
    let lower = lower.map_rows(module, |row| Some(row + height))?;
    upper.columns().iter().zip(lower.columns()).map(|(a, b)| a.checked_add(b)).collect()
}
