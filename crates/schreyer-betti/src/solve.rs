//! Runs a chosen method to the end.

use std::collections::BTreeMap;

use schreyer_poly::{BettiTable, Error, Matrix};
use schreyer_rings::Fp;

use crate::bases::Bases;
use crate::choice::Chosen;
use crate::hochster::{self, Ideal, Polynomial};
use crate::module::GradedModule;
use crate::morse;
use crate::plan::Plan;
use crate::runner::{Resources, Runner};
use crate::task::{Block, Subject, Task, Work};

type Entry = (usize, Vec<i64>, u64);

const MALFORMED: Error = Error::Hypothesis("the result of a block has the wrong form");

pub(crate) struct Job<'a> {
    /// The Gröbner basis that the method was chosen for.
    pub(crate) basis: &'a Matrix<Fp>,
    pub(crate) is_wanted: &'a dyn Fn(usize, &[i64]) -> bool,
    /// A bound on the weight of the wanted numbers, relative to that of the first generator.
    pub(crate) highest_weight: i64,
    pub(crate) is_randomized: bool,
    pub(crate) bases: &'a dyn Bases,
    pub(crate) resources: Resources<'a>,
}

impl Job<'_> {
    pub(crate) fn solve(&self, chosen: Chosen) -> Result<BettiTable, Error> {
        let entries = match chosen {
            Chosen::Hochster(ideals) => self.sum_over_subsets(&ideals)?,
            Chosen::Koszul(mut draft) => {
                let complex = draft.complex(self.bases)?;
                self.take_ranks(&draft.module, draft.plan, Subject::Koszul(complex))?
            }
            Chosen::Morse { module, group, codimension } => {
                let control = self.resources.control;
                let (plan, complex) =
                    morse::prepare(&module, &group, codimension, self.highest_weight, control)?;
                self.take_ranks(&module, plan, Subject::Morse(complex))?
            }
        };
        Ok(BettiTable::from_entries(self.basis.ring().grading().rank(), entries))
    }

    fn runner(&self, subject: Subject) -> Runner<'_> {
        let task = Task::new(*self.basis.ring().coefficients(), self.is_randomized, subject);
        Runner::new(task, self.resources)
    }

    fn take_ranks(
        &self,
        module: &GradedModule,
        mut plan: Plan,
        subject: Subject,
    ) -> Result<Vec<Entry>, Error> {
        let runner = self.runner(subject);
        let is_wanted = |index, degree| (self.is_wanted)(index, &module.user_degree(degree));
        loop {
            let round = plan.next_round(&is_wanted);
            let ranks = round.iter().map(|request| request.rank);
            let Some(largest) = ranks.clone().max_by(|a, b| a.cost().total_cmp(&b.cost())) else {
                break;
            };
            tracing::info!(
                "{} ranks; the largest is {} by {} at index {}",
                round.len(),
                largest.shape[0],
                largest.shape[1],
                largest.index
            );
            let blocks: Vec<_> = ranks
                .map(|own| Block::new(&Work::Rank(own.index, own.degree), own.cost()))
                .collect();
            let mut results = Vec::new();
            for (request, result) in round.into_iter().zip(runner.run(&blocks)?) {
                let [rows, columns] = request.rank.shape;
                match result[..] {
                    [rank] if (0..=rows.min(columns)).contains(&rank) => {
                        results.push((request, rank))
                    }
                    _ => return Err(MALFORMED),
                }
            }
            plan.record(&results)?;
        }
        let numbers = plan.numbers(&is_wanted).into_iter();
        Ok(numbers
            .map(|(index, degree, count)| (index, module.user_degree(degree), count))
            .collect())
    }

    fn sum_over_subsets(&self, ideals: &[Ideal]) -> Result<Vec<Entry>, Error> {
        let mut positions = Vec::new();
        let mut blocks = Vec::new();
        for (position, ideal) in ideals.iter().enumerate() {
            for (node, size) in hochster::blocks(ideal) {
                positions.push(position);
                blocks.push(Block::new(&Work::Sum(position, node), size));
            }
        }
        let results = self.runner(Subject::Hochster(ideals.to_vec())).run(&blocks)?;
        let mut sums = vec![Polynomial::one(); ideals.len()];
        for (position, result) in positions.into_iter().zip(results) {
            for term in result.chunks(3) {
                let &[degree @ (0..), index @ (0..=64), count @ (0..)] = term else {
                    return Err(MALFORMED);
                };
                sums[position].add(degree as u64, index as u64, count)?;
            }
        }
        let mut counts = BTreeMap::<_, i64>::new();
        for ((ideal, sum), shift) in ideals.iter().zip(sums).zip(self.basis.target().degrees()) {
            for (packed, index, count) in sum.terms() {
                let degree = ideal.degree(packed, shift.to_vec());
                let degree = degree.ok_or(Error::Limit("a degree must be below 2^63"))?;
                if (self.is_wanted)(index as usize, &degree) {
                    let sum = counts.entry((index as usize, degree)).or_default();
                    *sum = sum.checked_add(count).ok_or(hochster::TOO_MANY)?;
                }
            }
        }
        Ok(counts
            .into_iter()
            .map(|((index, degree), count)| (index, degree, count as u64))
            .collect())
    }
}
