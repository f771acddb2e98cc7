//! From a presentation and options to a Betti table.

use std::sync::OnceLock;

use schreyer_groebner::GroebnerBasis;
use schreyer_groebner::internal::over_rationals;
use schreyer_poly::{BettiTable, Error, Matrix};
use schreyer_resolution::internal::{betti_table_unless, by_primes, without_units};
use schreyer_resolution::{self as resolution, Strategy};
use schreyer_resolving::{InvolutiveBasis, is_stable};
use schreyer_rings::{Field, Fp, Ring};

use crate::bases::Engines;
use crate::checkpoint::{Checkpoint, digest_of};
use crate::choice::{Question, SMALL_FRAME};
use crate::frame_size::FrameSize;
use crate::options::{Entries, Method, Options};
use crate::runner::Resources;
use crate::solve::Job;

/// A Betti table, and how it was computed.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Computed {
    /// The wanted Betti numbers.
    pub table: BettiTable,
    /// The method. `None` means that the table came in one piece, as from a frame, so that neither a
    /// checkpoint nor workers had any blocks.
    pub method: Option<Method>,
}

/// The Betti numbers of the cokernel of `presentation`, which must be graded.
///
/// `limits` gives the length, the degree limit, the control and the choice of probabilistic steps. If it
/// names a strategy, that strategy computes the table.
pub fn betti_table<F: Field>(
    presentation: &Matrix<F>,
    options: &Options,
    limits: &resolution::Options,
) -> Result<Computed, Error> {
    presentation.check_graded()?;
    let limits = &narrowed(presentation, &options.entries, limits)?;
    let modular = over_rationals(presentation).filter(|_| limits.allows_chance());
    if options.asks_for_blocks() && limits.strategy != Strategy::Automatic {
        return Err(Options::NO_BLOCKS);
    } else if options.method.is_some() && !F::IS_PRIME && modular.is_none() {
        return Err(Error::Hypothesis(
            "koszul, morse and hochster work modulo primes, so over Q they take neither a certain result nor Buchberger's algorithm",
        ));
    }
    let open = |folder| Checkpoint::open(folder, digest_of(presentation));
    let checkpoint = options.checkpoint.as_deref().map(open).transpose()?;
    let request = Request {
        options,
        limits,
        checkpoint: checkpoint.as_ref(),
        relation_weight: presentation.source().weights().1.into_iter().max().unwrap_or(0),
        method: OnceLock::new(),
    };
    let table = match modular {
        Some(presentation) => by_primes(presentation, &|image| request.table(image)),
        None => request.table(presentation),
    }?;
    Ok(Computed { table, method: options.method.or(request.method.into_inner()) })
}

/// Tightens the length and the degree limit to what the wanted entries depend on.
fn narrowed<R: Ring>(
    presentation: &Matrix<R>,
    entries: &Entries,
    limits: &resolution::Options,
) -> Result<resolution::Options, Error> {
    let grading = presentation.ring().grading();
    let count = presentation.ring().variable_count();
    entries.check(grading)?;
    let mut limits = limits.clone();
    let highest = match entries {
        Entries::All => return Ok(limits),
        Entries::Row(row) => {
            vec![row.saturating_add(limits.length.unwrap_or(count).min(count) as i64)]
        }
        Entries::One(index, degree) => {
            limits.length = Some(limits.length.map_or(*index, |length| length.min(*index)));
            degree.clone()
        }
    };
    if limits.degree_limit.is_none() && grading.rows().iter().flatten().all(|&d| d >= 0) {
        limits.degree_limit = Some(highest);
    }
    Ok(limits)
}

struct Request<'a> {
    options: &'a Options,
    limits: &'a resolution::Options,
    checkpoint: Option<&'a Checkpoint>,
    /// The highest weight of a given relation.
    relation_weight: i64,
    /// The method, once one has been chosen.
    method: OnceLock<Method>,
}

impl Request<'_> {
    fn is_wanted(&self, index: usize, degree: &[i64]) -> bool {
        let is_within = |limit: &Vec<i64>| degree.iter().zip(limit).all(|(own, most)| own <= most);
        self.options.entries.contains(index, degree)
            && self.limits.length.is_none_or(|length| index <= length)
            && self.limits.degree_limit.as_ref().is_none_or(is_within)
    }

    fn table<F: Field>(&self, presentation: &Matrix<F>) -> Result<BettiTable, Error> {
        if let Some(method) = self.options.method {
            return self.by_method(presentation, method);
        }
        let table = betti_table_unless(presentation, self.limits, &|basis| {
            self.without_frame(basis).transpose()
        })?;
        Ok(self.options.entries.part_of(table))
    }

    fn by_method<F: Field>(
        &self,
        presentation: &Matrix<F>,
        method: Method,
    ) -> Result<BettiTable, Error> {
        let relations = without_units(presentation, self.limits)?.1;
        let relations = relations.with_target(&relations.target().with_reverse_lex_order()?)?;
        let mut whole = self.limits.for_bases();
        whole.degree_limit = None;
        let basis = GroebnerBasis::new(&relations, &whole)?.into_elements();
        if basis.columns().is_empty() {
            let wanted = basis.target().degrees().filter(|degree| self.is_wanted(0, degree));
            let entries = wanted.map(|degree| (0, degree.to_vec(), 1));
            return Ok(BettiTable::from_entries(basis.ring().grading().rank(), entries));
        }
        let table = self.choose_and_solve(&basis, self.frame_size(&basis))?;
        table.ok_or(Error::Hypothesis(match method {
            Method::Hochster => {
                "Hochster's formula needs relations that are monomials, with at most 62 different powers of variables among them"
            }
            Method::Koszul => {
                "the Koszul method needs at most 40 variables, a grading of rank at most 15, and at most 2^18 standard monomials"
            }
            Method::Morse => {
                "the Morse method needs at most 32 variables, a grading of rank at most 15, and leading terms whose least common multiple has a degree below 128"
            }
        }))
    }

    fn frame_size<F: Field>(&self, basis: &Matrix<F>) -> FrameSize {
        FrameSize::of(basis, self.limits.length.unwrap_or(usize::MAX))
    }

    /// The table, unless a frame is the best method.
    fn without_frame<F: Field>(
        &self,
        basis: &GroebnerBasis<F>,
    ) -> Result<Option<BettiTable>, Error> {
        let elements = basis.elements();
        let frame = self.frame_size(elements);
        if (frame.cost() >= SMALL_FRAME || self.options.asks_for_blocks())
            && !elements.columns().is_empty()
            && self.is_whole_basis(elements)
            && let Some(table) = self.choose_and_solve(elements, frame)?
        {
            return Ok(Some(table));
        }

        // For a stable leading module the Morse resolution of a Janet basis is no larger than the frame,
        // and its constants are quicker to find. For one entry it needs only two of its modules.
        let control = &self.limits.control;
        let janet = || {
            tracing::info!("the method is janet");
            InvolutiveBasis::smallest_janet(basis, &self.limits.for_bases())
        };
        match &self.options.entries {
            Entries::One(index, degree) if frame.cost() > 1.0 || is_stable(basis) => {
                let count = janet()?.decomposition().betti_number(*index, degree, control)?;
                Ok(Some(BettiTable::from_entries(degree.len(), [(*index, degree.clone(), count)])))
            }
            _ if is_stable(basis) => {
                let length = self.limits.length.unwrap_or(usize::MAX);
                janet()?.decomposition().betti_table(length, control).map(Some)
            }
            _ => {
                tracing::info!("the method is frame");
                Ok(None)
            }
        }
    }

    /// Whether the degree limit has left out no S-pair of a basis.
    fn is_whole_basis<R: Ring>(&self, basis: &Matrix<R>) -> bool {
        self.limits.degree_limit.iter().flatten().enumerate().all(|(axis, &limit)| {
            let highest = basis.source().degrees().map(|degree| i128::from(degree[axis])).max();
            let lowest = basis.target().degrees().map(|degree| i128::from(degree[axis])).min();
            2 * highest.unwrap_or(0) - lowest.unwrap_or(0) <= limit.into()
        })
    }

    fn choose_and_solve<F: Field>(
        &self,
        basis: &Matrix<F>,
        frame: FrameSize,
    ) -> Result<Option<BettiTable>, Error> {
        let given = basis.ring().coefficients();
        let Some(field) = F::IS_PRIME.then(|| Fp::new(given.characteristic()).ok()).flatten()
        else {
            return Ok(None);
        };
        let basis = &basis.map_coefficients(&field, |value| given.residue(value))?;
        let bases = &Engines::<F>::new(self.limits.for_bases());
        let is_wanted = &|index: usize, degree: &[i64]| self.is_wanted(index, degree);
        let Options { method, workers, .. } = self.options;
        let prefers_blocks = self.options.asks_for_blocks();
        let origin = basis.target().weights().1.first().copied().unwrap_or(0);
        let relation_weight = self.relation_weight - origin;
        let question =
            Question { bases, method: *method, prefers_blocks, frame, relation_weight, is_wanted };
        let Some(chosen) = question.choose(basis)? else { return Ok(None) };
        let method = self.method.get_or_init(|| chosen.method());
        tracing::info!("the method is {method}");
        let job = Job {
            basis,
            is_wanted,
            highest_weight: self.highest_weight(basis).map_or(i64::MAX, |weight| weight - origin),
            is_randomized: self.limits.allows_chance(),
            bases,
            resources: Resources {
                checkpoint: self.checkpoint,
                workers: workers.as_deref(),
                control: &self.limits.control,
            },
        };
        job.solve(chosen).map(Some)
    }

    /// The weight of the degree limit, if it bounds the weights of all degrees within the limit.
    fn highest_weight(&self, basis: &Matrix<Fp>) -> Option<i64> {
        let grading = basis.ring().grading();
        let limit = self.limits.degree_limit.as_ref()?;
        let is_monotone = grading.heft_vector()?.iter().all(|&coefficient| coefficient >= 0);
        grading.heft_of(limit).filter(|_| is_monotone)
    }
}
