//! Computes the blocks of a task: from a checkpoint, on other workers, or on the threads of this process.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use schreyer_control::Control;
use schreyer_linalg::parallel;
use schreyer_poly::Error;

use crate::checkpoint::Checkpoint;
use crate::task::{Block, Task, Workers};

/// Where blocks are computed and kept.
#[derive(Clone, Copy)]
pub(crate) struct Resources<'a> {
    pub(crate) checkpoint: Option<&'a Checkpoint>,
    pub(crate) workers: Option<&'a dyn Workers>,
    pub(crate) control: &'a Control,
}

pub(crate) struct Runner<'a> {
    resources: Resources<'a>,
    task: Task,
    /// The task as bytes, if there are workers.
    bytes: Vec<u8>,
    /// The digest of the task, if there is a checkpoint.
    digest: String,
}

impl<'a> Runner<'a> {
    pub(crate) fn new(task: Task, resources: Resources<'a>) -> Self {
        let bytes = resources.workers.map(|_| task.to_bytes()).unwrap_or_default();
        let digest = resources.checkpoint.map(|_| task.digest()).unwrap_or_default();
        Self { resources, task, bytes, digest }
    }

    /// The result of each block.
    pub(crate) fn run(&self, blocks: &[Block]) -> Result<Vec<Vec<i64>>, Error> {
        let Resources { checkpoint, workers, control } = self.resources;
        let saved = |block: &Block| checkpoint.and_then(|own| own.get(&self.digest, block.name()));
        let results: Vec<_> = blocks
            .iter()
            .map(|block| saved(block).map_or_else(OnceLock::new, OnceLock::from))
            .collect();
        let mut order: Vec<_> = (0..blocks.len()).filter(|&i| results[i].get().is_none()).collect();
        order.sort_by(|&a, &b| blocks[b].cost().total_cmp(&blocks[a].cost()));
        let missing: Vec<_> = order.iter().map(|&index| blocks[index].clone()).collect();

        let phase = control.phase("blocks", Some(blocks.len()));
        if missing.len() < blocks.len() {
            tracing::info!(
                "{} of {} blocks are in the checkpoint",
                blocks.len() - missing.len(),
                blocks.len()
            );
            phase.advance(blocks.len() - missing.len())?;
        }
        let done = |index: usize, result: Vec<i64>| {
            let block = missing.get(index).ok_or(Error::Hypothesis("there is no such block"))?;
            checkpoint.map_or(Ok(()), |own| own.insert(&self.digest, block.name(), &result))?;
            results[order[index]].get_or_init(|| result);
            Ok(phase.advance(1)?)
        };
        let outcome = match workers {
            _ if missing.is_empty() => Ok(()),
            Some(workers) => workers.compute(&self.bytes, &missing, &done, control),
            None => self.on_threads(&missing, &done),
        };
        let saving = checkpoint.map_or(Ok(()), Checkpoint::save);
        outcome.and(saving)?;
        let lost = || Error::Environment("the workers gave no result for a block".into());
        results.into_iter().map(|result| result.into_inner().ok_or_else(lost)).collect()
    }

    /// Each thread takes the next block when it is free, so it holds the memory of only one.
    fn on_threads(
        &self,
        blocks: &[Block],
        done: &(dyn Fn(usize, Vec<i64>) -> Result<(), Error> + Sync),
    ) -> Result<(), Error> {
        let next = AtomicUsize::new(0);
        let work = |_| loop {
            let index = next.fetch_add(1, Relaxed);
            let Some(block) = blocks.get(index) else { return Ok(()) };
            let result = self.task.compute(block.name(), self.resources.control);
            if let Err(error) = result.and_then(|result| done(index, result)) {
                next.store(blocks.len(), Relaxed);
                return Err(error);
            }
        };
        parallel::try_map(parallel::thread_count().min(blocks.len()), work).map(drop)
    }
}
