//! The route over Q: learn a run modulo one prime, replay it modulo many, and recover fractions.
//!
//! A replay that takes another course is dropped. A wrong course at the first prime, or a wrong
//! fraction, shows in the comparison with fresh runs at the end, and then all starts again.
//!
//! The functions are `#[inline]` because they are not generic: F4 over a prime field would otherwise
//! be compiled here, and once more in the crate that uses it.

use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use schreyer_linalg::parallel;
use schreyer_poly::packed::Packing;
use schreyer_poly::{Error, Matrix, Vector};
use schreyer_rings::modular::Reconstruction;
use schreyer_rings::{Field, Fp, Rational, Rationals, Ring};

use super::{Job, Outcome, f4};
use crate::engine::modular_images;

#[inline]
pub(super) fn run(job: &Job<'_, Rationals>) -> Result<Outcome<Rationals>, Error> {
    search(job, &mut modular_images(job.generators))
}

#[inline]
fn search(
    job: &Job<'_, Rationals>,
    images: &mut dyn Iterator<Item = Matrix<Fp>>,
) -> Result<Outcome<Rationals>, Error> {
    const CHECKS: usize = 2;
    while let Some(first) = images.next() {
        let lift = |packing: &Packing| lift(job, packing, &first, images);
        let Some(candidate) = Packing::widening(job.generators.target(), 0, lift)? else {
            continue;
        };
        let _phase = job.options.control.phase("checking", None);
        let checks: Vec<_> = images.take(CHECKS).collect();
        let verdicts = parallel::try_map(checks.len(), |i| agrees(job, &candidate, &checks[i]))?;
        if verdicts == [true; CHECKS] {
            return Ok(candidate);
        }
    }
    Err(Error::Limit("there are not enough primes"))
}

#[inline]
fn lift(
    job: &Job<'_, Rationals>,
    packing: &Packing,
    first: &Matrix<Fp>,
    images: &mut dyn Iterator<Item = Matrix<Fp>>,
) -> Result<Option<Outcome<Rationals>>, Error> {
    let control = &job.options.control;
    let learner = job.with(first);
    let mut learned = f4::run(&learner, packing, true)?;
    let trace = learned.engine.trace.take().unwrap_or_default();
    let wanted = |tails: &[Vec<u64>]| -> Vec<Vec<u32>> {
        learned
            .elements
            .iter()
            .map(|&i| tails[i as usize].iter().map(|&residue| residue as u32).collect())
            .collect()
    };
    let mut fields = vec![*first.ring().coefficients()];
    let mut residues = vec![wanted(&learned.engine.tails)];
    let mut tails: Vec<Option<Vec<Rational>>> = vec![None; learned.elements.len()];
    let phase = control.phase("primes", None);
    let mut failures = 0;

    while tails.iter().any(Option::is_none) {
        // Enough primes for every thread, and then a sixth more at a time.
        let count = (fields.len() / 6).max(1).next_multiple_of(parallel::thread_count().min(8));
        let replay = |image: Matrix<Fp>| {
            let tails = trace.replay(image.ring().coefficients(), monic_tails(&image), control)?;
            phase
                .advance(1)
                .map(|()| tails.map(|tails| (*image.ring().coefficients(), wanted(&tails))))
        };
        let batch = parallel::try_map_items(images.take(count), replay)?;
        failures += count - batch.iter().flatten().count();
        for (field, image) in batch.into_iter().flatten() {
            fields.push(field);
            residues.push(image);
        }
        let Some(reconstruction) = Reconstruction::new(&fields).filter(|_| failures < fields.len())
        else {
            return Ok(None);
        };

        // The elements are taken in their order, and no further than one that needs more primes.
        let open = Mutex::new(tails.iter_mut().enumerate().filter(|(_, tail)| tail.is_none()));
        let next = || open.lock().ok()?.next();
        let needs_more = AtomicBool::new(false);
        parallel::for_each(parallel::thread_count(), &|_| {
            while !needs_more.load(Relaxed)
                && control.check().is_ok()
                && let Some((element, tail)) = next()
            {
                let count = residues[0][element].len();
                *tail = reconstruction
                    .fractions(count, |prime, term| residues[prime][element][term].into());
                needs_more.fetch_or(tail.is_none(), Relaxed);
            }
        });
    }
    let tails = tails.into_iter().flatten().collect();
    let elements =
        learned.engine.store.vectors(packing, job.generators.target(), &learned.elements, tails);
    Ok(Some(Outcome { elements, chosen: learned.chosen }))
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

/// Whether a fresh run on `image` gives the image of the candidate.
#[inline]
fn agrees(
    job: &Job<'_, Rationals>,
    candidate: &Outcome<Rationals>,
    image: &Matrix<Fp>,
) -> Result<bool, Error> {
    let fresh = job.with(image).by_f4()?;
    let field = image.ring().coefficients();
    let is_image = |(ours, theirs): (&Vector<Rationals>, &Vector<Fp>)| {
        let ours = ours.terms().map(|t| (t.coefficient.modulo(field), t.exponents, t.position));
        ours.filter(|term| term.0 != Some(0))
            .eq(theirs.terms().map(|t| (Some(*t.coefficient), t.exponents, t.position)))
    };
    let has_same_shape =
        fresh.chosen == candidate.chosen && fresh.elements.len() == candidate.elements.len();
    Ok(has_same_shape && candidate.elements.iter().zip(&fresh.elements).all(is_image))
}

#[cfg(test)]
mod tests {
    use schreyer_poly::PolynomialRing;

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
            let job =
                Job { generators: &generators, known: 0, goal: Goal::Basis, options: &options };
            let unlucky = [1073741827, 1073741831].map(|p| Fp::new(p).unwrap());
            let unlucky = unlucky.map(|field| {
                generators.map_coefficients(&field, |c| c.modulo(&field).unwrap()).unwrap()
            });
            let mut images = modular_images(job.generators)
                .take(unlucky_from)
                .chain(unlucky)
                .chain(modular_images(job.generators).skip(unlucky_from));
            assert_eq!(
                search(&job, &mut images),
                Job { options: &certain, ..job.clone() }.run(),
                "{text}"
            );
        }
    }
}
