//! Fractions from their residues, at as many primes as they need.

use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use schreyer_control::Control;
use schreyer_linalg::parallel;
use schreyer_poly::{Error, Matrix};
use schreyer_rings::modular::Reconstruction;
use schreyer_rings::{Fp, Rational};

/// The input modulo one prime after another.
pub(super) type Images<'a> = dyn Iterator<Item = Matrix<Fp>> + 'a;

/// The coefficients of each element of a result, modulo one prime.
pub(super) type Residues = Vec<Vec<u32>>;

/// The result for one image, or `None` if it has another shape than the first.
type Repeat<'a> = dyn Fn(&Matrix<Fp>) -> Result<Option<Residues>, Error> + Sync + 'a;

/// The coefficients of each element, or `None` if most primes disagree with the first.
pub(super) fn fractions(
    first_field: Fp,
    first: Residues,
    images: &mut Images<'_>,
    repeat: &Repeat<'_>,
    control: &Control,
) -> Result<Option<Vec<Vec<Rational>>>, Error> {
    let mut elements: Vec<Option<Vec<Rational>>> = vec![None; first.len()];
    let mut fields = vec![first_field];
    let mut residues = vec![first];
    let phase = control.phase("primes", None);
    let mut failures = 0;

    while elements.iter().any(Option::is_none) {
        // Enough primes for every thread, and then a sixth more at a time.
        let count = (fields.len() / 6).max(1).next_multiple_of(parallel::thread_count().min(8));
        let batch = parallel::try_map_items(images.take(count), |image| {
            let residues = repeat(&image)?;
            phase.advance(1)?;
            Ok::<_, Error>(residues.map(|residues| (*image.ring().coefficients(), residues)))
        })?;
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
        let unfinished = Mutex::new(elements.iter_mut().enumerate().filter(|(_, e)| e.is_none()));
        let next = || unfinished.lock().ok()?.next();
        let needs_more = AtomicBool::new(false);
        parallel::for_each(parallel::thread_count(), &|_| {
            while !needs_more.load(Relaxed)
                && control.check().is_ok()
                && let Some((index, element)) = next()
            {
                let count = residues[0][index].len();
                *element = reconstruction
                    .fractions(count, |prime, term| residues[prime][index][term].into());
                needs_more.fetch_or(element.is_none(), Relaxed);
            }
        });
    }
    Ok(Some(elements.into_iter().flatten().collect()))
}
