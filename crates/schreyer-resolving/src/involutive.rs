//! Involutive bases, completed from a Gröbner basis.

use schreyer_groebner::internal::proof::{Prover, within};
use schreyer_groebner::{GroebnerBasis, Options};
use schreyer_linalg::parallel;
use schreyer_linalg::sorting::sort_by;
use schreyer_poly::{Error, Matrix, Vector};
use schreyer_resolution::{Resolution, prune};
use schreyer_rings::Field;

use crate::cone::all_variables;
use crate::decomposition::{b_graph, difference, is_within};
use crate::graph::post_order;
use crate::tree::Tree;
use crate::{Cone, CoordinateChange, Decomposition, completion};

/// A rule that gives each leading term its multiplicative variables.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum InvolutiveDivision {
    /// A variable is multiplicative if its exponent is the highest among the terms that agree in all
    /// earlier variables. A finite basis always exists.
    #[default]
    Janet,
    /// The last variable of a term is multiplicative, and so are all later ones. A finite basis may
    /// need a change of coordinates.
    Pommaret,
    /// The division of Gerdt and Blinkov that the antigraded lexicographic order generates. A finite
    /// basis always exists.
    Alex,
}

/// The minimal, reduced involutive basis of a submodule, for the monomial order of the ambient free
/// module.
///
/// ```
/// use schreyer_resolving::{InvolutiveBasis, InvolutiveDivision, Matrix, PolynomialRing, Rationals};
///
/// let ring = PolynomialRing::new(&Rationals, ["x", "y"])?;
/// let ideal = Matrix::from_generators(&ring, &[ring.parse("x^2")?, ring.parse("y^2")?])?;
/// let basis = InvolutiveBasis::new(&ideal, InvolutiveDivision::Janet, &Default::default())?;
/// // The ideal is a direct sum of three cones, so the basis has one more element than the input.
/// assert_eq!(basis.decomposition().cones().len(), 3);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct InvolutiveBasis<F: Field> {
    decomposition: Decomposition<F>,
    change: CoordinateChange<F>,
}

fn cones<F: Field>(
    basis: &GroebnerBasis<F>,
    complete: impl Fn(&[&[u32]], usize, &mut Vec<Cone>) -> Result<(), Error>,
) -> Result<Vec<Cone>, Error> {
    let mut leads = vec![Vec::new(); basis.elements().target().rank()];
    let mut cones = Vec::new();
    for lead in basis.elements().columns().iter().filter_map(Vector::leading_term) {
        leads[lead.position].push(lead.exponents);
    }
    for (position, leads) in leads.iter().enumerate() {
        complete(leads, position, &mut cones)?;
    }
    Ok(cones)
}

impl<F: Field> InvolutiveBasis<F> {
    /// Computes the basis of the image of a matrix. With a degree limit in `options`, the basis has
    /// only the elements within that limit, and results derived from it are truncated there too.
    pub fn new(
        generators: &Matrix<F>,
        division: InvolutiveDivision,
        options: &Options,
    ) -> Result<Self, Error> {
        let module = generators.target();
        all_variables(module.ring().variable_count())?;
        schreyer_groebner::internal::Degrees::new(generators, options.degree_limit.as_deref())?;
        let (change, basis) = if division == InvolutiveDivision::Pommaret {
            // A part of a quasi-stable module need not be quasi-stable.
            let mut whole = options.clone();
            whole.degree_limit = None;
            CoordinateChange::find(generators, &whole)?
        } else {
            (CoordinateChange::identity(module.ring()), GroebnerBasis::new(generators, options)?)
        };

        let complete =
            if division == InvolutiveDivision::Alex { completion::alex } else { completion::janet };
        let cones = cones(&basis, |leads, position, cones| {
            complete(leads, position, cones, &options.control)
        })?;
        let mut decomposition = Self::fill(&basis, cones, options)?;
        decomposition.has_exact_bounds = division == InvolutiveDivision::Pommaret
            && module.with_reverse_lex_order().is_ok_and(|reverse| {
                let is_same_order =
                    module.order_weights() == reverse.order_weights() || module.rank() == 1;
                is_same_order && module.ring().stages() == reverse.ring().stages()
            });
        Ok(Self { decomposition, change })
    }

    /// A Janet basis for a resolution. The variables are taken in their own order or in a heuristic
    /// order, whichever gives the smaller resolution. `options` must have the degree limit that
    /// `basis` was computed with.
    pub fn smallest_janet(basis: &GroebnerBasis<F>, options: &Options) -> Result<Self, Error> {
        let ring = basis.elements().ring();
        let control = &options.control;
        all_variables(ring.variable_count())?;
        let size = |cones: &Result<Vec<Cone>, Error>| {
            cones.as_ref().map_or(f64::INFINITY, |cones| {
                cones
                    .iter()
                    .map(|cone| f64::from(cone.non_multiplicative.count_ones()).exp2())
                    .sum()
            })
        };
        let in_ring_order = |leads: &[&[u32]], position, cones: &mut Vec<Cone>| {
            completion::janet(leads, position, cones, control)
        };
        let in_spread_order = |leads: &[&[u32]], position, cones: &mut Vec<Cone>| {
            let order = completion::spread_variable_order(leads, ring.variable_count());
            completion::janet_in(&order, leads, position, cones, control)
        };
        let (plain, spread) =
            parallel::join(|| cones(basis, in_ring_order), || cones(basis, in_spread_order));
        // The ring's own order suits reverse lex and keeps reduction paths short, so it is
        // preferred.
        let cones = if 2.0 * size(&spread) < size(&plain) { spread } else { plain }?;
        Ok(Self {
            decomposition: Self::fill(basis, cones, options)?,
            change: CoordinateChange::identity(ring),
        })
    }

    /// Gives each head its tail.
    fn fill(
        basis: &GroebnerBasis<F>,
        mut cones: Vec<Cone>,
        options: &Options,
    ) -> Result<Decomposition<F>, Error> {
        let module = basis.elements().target();
        let field = basis.elements().ring().coefficients();
        let control = &options.control;
        let _phase = control.phase("involutive completion", None);
        let limit = options.degree_limit.clone();
        cones.retain(|cone| is_within(module.degree_of(&cone.head, cone.position), &limit));

        // In the order of the B-graph, ties in the Schreyer order fall as axiom (v) needs them to.
        sort_by(&mut cones, &|a, b| module.compare((&b.head, b.position), (&a.head, a.position)));
        let edges = b_graph(&cones, &Tree::of_cones(module.rank(), &cones));
        let order = post_order(cones.len(), |index| &edges[index])
            .map_err(|_| Error::Refuted("the B-graph has a cycle".into()))?;
        let cones: Vec<_> =
            order.iter().rev().map(|&index| cones[index as usize].clone()).collect();

        let heads = cones
            .iter()
            .map(|cone| module.vector_from_terms([(field.one(), &cone.head, cone.position)]));
        let heads = Matrix::new(module, heads.collect::<Result<_, _>>()?)?;
        let elements = difference(&heads, &basis.normal_forms(&heads, control)?)?;
        let order = heads.with_schreyer_source()?.source().clone();
        Ok(Decomposition { limit, ..Decomposition::assemble(elements, cones, order) })
    }

    /// The basis with its multiplicative variables, in the [new coordinates](Self::change).
    pub fn decomposition(&self) -> &Decomposition<F> {
        &self.decomposition
    }

    /// The substitution that was made in the generators. Only the Pommaret division may need one.
    pub fn change(&self) -> &CoordinateChange<F> {
        &self.change
    }

    /// The minimal resolution of the quotient, in the given coordinates, up to the length in
    /// `options`. It is the Morse resolution, pruned.
    pub fn resolve(&self, options: &schreyer_resolution::Options) -> Result<Resolution<F>, Error> {
        let length = options.length.map_or(usize::MAX, |length| length.saturating_add(1));
        let minimal =
            prune(&self.decomposition.morse_resolution(length, &options.control)?, options)?;
        minimal.map(|map| {
            options.control.check().map_err(Error::from).and_then(|()| self.change.undo(map))
        })
    }

    /// Proves that this is an involutive basis of the image of `generators`, by the axioms, and by
    /// writing each of the two sets in terms of the other. Otherwise fails with [`Error::Refuted`].
    pub fn verify(&self, generators: &Matrix<F>, options: &Options) -> Result<(), Error> {
        self.decomposition.check(&options.control).map_err(|error| match error {
            crate::Error::Algebra(error) => error,
            violated => Error::Refuted(violated.to_string()),
        })?;
        let ours = self.decomposition.generators();
        let theirs = self.change.apply(generators)?;
        let prover = Prover::over_field(options);
        let is_same_module = prover
            .contains(ours, &within(&theirs, options.degree_limit.as_deref())?)?
            && prover.contains(&theirs, ours)?;
        Error::require(is_same_module, "the basis generates another module")
    }
}
