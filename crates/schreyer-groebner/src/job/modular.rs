//! The route over Q: compute modulo one prime, repeat that modulo many, and recover fractions.
//!
//! A prime at which the run has other pivots or supports is unlucky, and is dropped. An unlucky
//! first prime, or a wrong fraction, is detected by the comparison with independent runs at the
//! end. The computation then starts again.
//!
//! The functions are `#[inline]` because they are not generic: F4 over a prime field would otherwise
//! be compiled here, and once more in the crate that uses it.

use schreyer_control::Control;
use schreyer_linalg::parallel;
use schreyer_poly::packed::Packing;
use schreyer_poly::{Error, FreeModule, Matrix, PolynomialRing, Vector};
use schreyer_rings::{Field, Fp, Rationals, Ring};

use super::fractions::{Images, Residues, fractions};
use super::{Job, JobOutput, f4};
use crate::engine::modular_images;
use crate::fglm::{self, Staircase};

/// A result, from the image at a first prime and as many more as it takes. `None` if that was unlucky.
type Lift<'a> =
    dyn Fn(&Matrix<Fp>, &mut Images<'_>) -> Result<Option<JobOutput<Rationals>>, Error> + 'a;

/// Computes the result modulo one prime, without using a trace.
type ComputeImage<'a> = dyn Fn(&Matrix<Fp>) -> Result<JobOutput<Fp>, Error> + Sync + 'a;

#[inline]
pub(super) fn run(job: &Job<'_, Rationals>) -> Result<JobOutput<Rationals>, Error> {
    run_on(job, &mut modular_images(job.generators))
}

#[inline]
fn run_on(
    job: &Job<'_, Rationals>,
    images: &mut Images<'_>,
) -> Result<JobOutput<Rationals>, Error> {
    let lift = |first: &Matrix<Fp>, images: &mut Images<'_>| {
        Packing::widening(job.generators.target(), 0, |packing| replay(job, packing, first, images))
    };
    lift_and_check(images, &lift, &|image| job.with(image).by_f4(), &job.options.control)
}

/// [`fglm::change_order`] over Q.
#[inline]
pub(super) fn change_order(
    basis: &Matrix<Rationals>,
    staircase: &Staircase,
    target: &FreeModule<Rationals>,
    is_wanted: &(dyn Fn(&[u32]) -> bool + Sync),
    control: &Control,
) -> Result<JobOutput<Rationals>, Error> {
    let fresh = |image: &Matrix<Fp>| {
        let target = target.over(&target.ring().with_coefficients(image.ring().coefficients()))?;
        Ok((fglm::change_order(image, staircase, &target, is_wanted, control, None)?, Vec::new()))
    };
    // Integers are reduced modulo a prime with no inverse.
    let integral = |v: &Vector<Rationals>| v.cleared().map_or_else(|| v.clone(), |(v, _)| v);
    let integral = Matrix::new(basis.target(), basis.columns().iter().map(integral).collect())?;
    let elements = lift_vectors(&integral, target.ring(), &fresh, control)?;
    Ok(JobOutput { elements, chosen: Vec::new() })
}

/// Some vectors for one image of the input, and the choices that were made on the way to them.
/// Primes at which the choices are the same must give images of one result.
pub type ModuloPrime<'a> =
    dyn Fn(&Matrix<Fp>) -> Result<(Vec<Vector<Fp>>, Vec<usize>), Error> + Sync + 'a;

/// The vectors over `ring` whose images `compute` gives from those of `input`.
#[inline]
pub fn lift_vectors(
    input: &Matrix<Rationals>,
    ring: &PolynomialRing<Rationals>,
    compute: &ModuloPrime<'_>,
    control: &Control,
) -> Result<Vec<Vector<Rationals>>, Error> {
    let fresh = |image: &Matrix<Fp>| {
        compute(image).map(|(elements, chosen)| JobOutput { elements, chosen })
    };
    let lift = |first: &Matrix<Fp>, images: &mut Images<'_>| {
        let JobOutput { elements: shapes, chosen } = fresh(first)?;
        let known = residues_on(&shapes, &shapes).unwrap_or_default();
        let repeat = |image: &Matrix<Fp>| {
            let output = fresh(image)?;
            Ok(residues_on(&shapes, &output.elements).filter(|_| output.chosen == chosen))
        };
        let field = *first.ring().coefficients();
        let Some(coefficients) = fractions(field, known, images, &repeat, control)? else {
            return Ok(None);
        };
        let mut coefficients = coefficients.into_iter();
        let mut elements = Vec::new();
        for run in shapes.chunk_by(|a, b| a.module() == b.module()) {
            let module = run[0].module().over(ring)?;
            for (shape, coefficients) in run.iter().zip(&mut coefficients) {
                let terms = coefficients.into_iter().zip(shape.terms());
                let terms = terms.map(|(c, term)| (c, term.exponents, term.position));
                elements.push(module.vector_from_terms(terms)?);
            }
        }
        Ok(Some(JobOutput { elements, chosen }))
    };
    Ok(lift_and_check(&mut modular_images(input), &lift, &fresh, control)?.elements)
}

fn lift_and_check(
    images: &mut Images<'_>,
    lift: &Lift<'_>,
    fresh: &ComputeImage<'_>,
    control: &Control,
) -> Result<JobOutput<Rationals>, Error> {
    const CHECKS: usize = 2;
    while let Some(first) = images.next() {
        let Some(candidate) = lift(&first, images)? else { continue };
        let _phase = control.phase("checking", None);
        let checks: Vec<_> = images.take(CHECKS).collect();
        let agrees = |image: &Matrix<Fp>| {
            Ok::<_, Error>(has_image(&candidate, &fresh(image)?, image.ring().coefficients()))
        };
        if parallel::try_map(checks.len(), |i| agrees(&checks[i]))? == [true; CHECKS] {
            return Ok(candidate);
        }
    }
    Err(Error::Limit("there are not enough primes"))
}

/// Learns a run of F4 at the first prime, and replays its matrices at the others.
#[inline]
fn replay(
    job: &Job<'_, Rationals>,
    packing: &Packing,
    first: &Matrix<Fp>,
    images: &mut Images<'_>,
) -> Result<Option<JobOutput<Rationals>>, Error> {
    let control = &job.options.control;
    let learner = job.with(first);
    let mut learned = f4::run(&learner, packing, true)?;
    let trace = learned.engine.trace.take().unwrap_or_default();
    let result_residues = |tails: &[Vec<u64>]| -> Residues {
        learned
            .elements
            .iter()
            .map(|&i| tails[i as usize].iter().map(|&residue| residue as u32).collect())
            .collect()
    };
    let repeat = |image: &Matrix<Fp>| {
        let tails = trace.replay(image.ring().coefficients(), monic_tails(image), control)?;
        Ok(tails.map(|tails| result_residues(&tails)))
    };
    let field = *first.ring().coefficients();
    let Some(tails) =
        fractions(field, result_residues(&learned.engine.tails), images, &repeat, control)?
    else {
        return Ok(None);
    };
    let elements =
        learned.engine.store.vectors(packing, job.generators.target(), &learned.elements, tails);
    Ok(Some(JobOutput { elements, chosen: learned.chosen }))
}

/// The coefficients of some vectors at the monomials of `shapes`, unless they have other monomials.
fn residues_on(shapes: &[Vector<Fp>], vectors: &[Vector<Fp>]) -> Option<Residues> {
    let residues = |(shape, vector): (&Vector<Fp>, &Vector<Fp>)| {
        let mut terms = vector.terms().peekable();
        let residues: Vec<u32> = shape
            .terms()
            .map(|s| terms.next_if(|t| (t.exponents, t.position) == (s.exponents, s.position)))
            .map(|term| term.map_or(0, |term| *term.coefficient as u32))
            .collect();
        (terms.next().is_none() && residues.first() != Some(&0)).then_some(residues)
    };
    (shapes.len() == vectors.len()).then(|| shapes.iter().zip(vectors).map(residues).collect())?
}

/// The tails of the non-zero columns, as F4 stores them.
fn monic_tails(matrix: &Matrix<Fp>) -> Vec<Vec<u64>> {
    let field = matrix.ring().coefficients();
    let tail = |column: &Vector<Fp>| {
        let inverse = field.inverse(column.leading_term()?.coefficient)?;
        Some(
            column
                .terms()
                .skip(1)
                .rev()
                .map(|term| field.mul(term.coefficient, &inverse))
                .collect(),
        )
    };
    matrix.columns().iter().filter_map(tail).collect()
}

/// Whether the result of a fresh run is the image of the candidate.
fn has_image(candidate: &JobOutput<Rationals>, fresh: &JobOutput<Fp>, field: &Fp) -> bool {
    let is_image = |(ours, theirs): (&Vector<Rationals>, &Vector<Fp>)| {
        let ours = ours.terms().map(|t| (t.coefficient.modulo(field), t.exponents, t.position));
        ours.filter(|term| term.0 != Some(0))
            .eq(theirs.terms().map(|t| (Some(*t.coefficient), t.exponents, t.position)))
    };
    let has_same_shape =
        fresh.chosen == candidate.chosen && fresh.elements.len() == candidate.elements.len();
    has_same_shape && candidate.elements.iter().zip(&fresh.elements).all(is_image)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Options;
    use crate::job::Goal;

    /// The primes 1073741827 and 1073741831 change each of these runs in another way.
    #[test]
    fn unlucky_primes_are_found_out_wherever_they_fall() {
        let ring = PolynomialRing::new(&Rationals, ["x", "y", "z"]).unwrap();
        let options = Options::new();
        let certain = Options::new().with_certain(true);
        let texts = [
            "x + y + z, x + (N+1)*y + z",
            "x + y + z, x + (N+1)*y + 2*z",
            "x + y + z, x + 2*y + (N+1)*z",
            "x*y - 1, x*y^2 - (N+1)*y",
        ];
        for (text, unlucky_from) in
            texts.into_iter().flat_map(|text| (0..9).map(move |from| (text, from)))
        {
            let text = text.replace('N', "1073741827*1073741831");
            let generators: Vec<_> = text.split(',').map(|f| ring.parse(f).unwrap()).collect();
            let generators = Matrix::from_generators(&ring, &generators).unwrap();
            let job = Job::new(&generators, Goal::Basis, &options);
            let unlucky = [1073741827, 1073741831].map(|p| Fp::new(p).unwrap());
            let unlucky = unlucky.map(|field| {
                generators.map_coefficients(&field, |c| c.modulo(&field).unwrap()).unwrap()
            });
            let mut images = modular_images(job.generators)
                .take(unlucky_from)
                .chain(unlucky)
                .chain(modular_images(job.generators).skip(unlucky_from));
            assert_eq!(
                run_on(&job, &mut images),
                Job { options: &certain, ..job.clone() }.run(),
                "{text}"
            );
        }
    }
}
