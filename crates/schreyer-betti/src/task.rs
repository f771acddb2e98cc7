//! Independent blocks of work, in a form that can be sent to other processes.

use std::fmt;
use std::sync::OnceLock;

use schreyer_control::Control;
use schreyer_poly::Error;
use schreyer_rings::{Field, Fp};
use serde::{Deserialize, Serialize};

use crate::leads::Divisors;
use crate::multidegree::Multidegree;
use crate::rank::Solver;
use crate::{hochster, koszul, morse};

/// Computes blocks in other processes, such as those of a cluster.
pub trait Workers: Send + Sync {
    /// Computes each block as `Task::from_bytes(task)?.compute(block.name(), …)` does, and calls `done`
    /// with its index and its result. The most expensive blocks come first. One table takes several
    /// calls, most of them with the same task. Over Q, two calls may run at once.
    fn compute(
        &self,
        task: &[u8],
        blocks: &[Block],
        done: &(dyn Fn(usize, Vec<i64>) -> Result<(), Error> + Sync),
        control: &Control,
    ) -> Result<(), Error>;
}

impl fmt::Debug for dyn Workers {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Workers")
    }
}

/// A part of a [`Task`] that depends on no other.
#[derive(Clone, Debug)]
pub struct Block {
    name: String,
    cost: f64,
}

impl Block {
    pub(crate) fn new(work: &Work, cost: f64) -> Self {
        Self { name: to_json(work), cost }
    }

    /// The text that identifies the block within its task.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// An estimate of the work, to compare it with the other blocks of the task.
    pub fn cost(&self) -> f64 {
        self.cost
    }
}

/// What a block computes.
#[derive(Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Work {
    /// The rank of the differential at an index, in one degree.
    Rank(usize, Multidegree),
    /// The sum in Hochster's formula beneath a node, for the ideal in a position. The result has a
    /// packed degree, an index and a count for each term.
    Sum(usize, hochster::Node),
}

#[derive(Serialize, Deserialize)]
pub(crate) enum Subject {
    Koszul(koszul::Complex),
    Morse(morse::Complex),
    Hochster(Vec<hochster::Ideal>),
}

#[derive(Serialize, Deserialize)]
struct Description {
    version: String,
    characteristic: u64,
    is_randomized: bool,
    subject: Subject,
}

/// All that the blocks of one table depend on. No block needs a Gröbner basis to be computed again.
pub struct Task {
    description: Description,
    field: Fp,
    koszul_tables: OnceLock<koszul::Tables>,
    divisors: OnceLock<Divisors>,
    caches: Vec<hochster::Caches>,
}

const VERSION: &str = env!("CARGO_PKG_VERSION");

fn to_json(value: &impl Serialize) -> String {
    serde_json::to_string(value).expect("numbers and lists can be written as JSON")
}

impl Task {
    pub(crate) fn new(field: Fp, is_randomized: bool, subject: Subject) -> Self {
        let ideals = if let Subject::Hochster(ideals) = &subject { ideals.len() } else { 0 };
        let characteristic = field.characteristic();
        Self {
            description: Description {
                version: VERSION.into(),
                characteristic,
                is_randomized,
                subject,
            },
            field,
            koszul_tables: OnceLock::new(),
            divisors: OnceLock::new(),
            caches: (0..ideals).map(|_| hochster::Caches::default()).collect(),
        }
    }

    /// Identifies the results of the blocks. It leaves out the version, so that checkpoints outlive it.
    pub(crate) fn digest(&self) -> String {
        let Description { characteristic, is_randomized, subject, .. } = &self.description;
        crate::sealed::digest(to_json(&(characteristic, is_randomized, subject)).as_bytes())
    }

    pub(crate) fn to_bytes(&self) -> Vec<u8> {
        crate::sealed::seal(&to_json(&self.description)).into_bytes()
    }

    /// Reads the bytes that [`Workers::compute`] was given. They are not a file format: they must come
    /// from the same version of this crate.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, Error> {
        let description =
            crate::sealed::open(bytes).and_then(|json| serde_json::from_slice(json).ok());
        let foreign = Error::Hypothesis("the task is damaged, or comes from another version");
        let Description { characteristic, is_randomized, subject, .. } = description
            .filter(|own: &Description| own.version == VERSION)
            .ok_or(foreign.clone())?;
        Ok(Self::new(Fp::new(characteristic).map_err(|_| foreign)?, is_randomized, subject))
    }

    /// Computes the block with this [name](Block::name), which must be one of this task's.
    pub fn compute(&self, block: &str, control: &Control) -> Result<Vec<i64>, Error> {
        const FOREIGN: Error = Error::Hypothesis("the block belongs to another task");
        let Description { is_randomized, ref subject, .. } = self.description;
        let solver = Solver { field: &self.field, is_randomized, control };
        let _span = tracing::debug_span!("block", block).entered();
        match (subject, serde_json::from_str(block).map_err(|_| FOREIGN)?) {
            (Subject::Koszul(complex), Work::Rank(index @ 1.., degree)) => {
                let tables = match self.koszul_tables.get() {
                    Some(tables) => tables,
                    None => {
                        let tables = complex.tables(control)?;
                        self.koszul_tables.get_or_init(|| tables)
                    }
                };
                Ok(vec![complex.rank(tables, index, degree, solver)?])
            }
            (Subject::Morse(complex), Work::Rank(index, degree)) => {
                let divisors = self.divisors.get_or_init(|| complex.divisors());
                Ok(vec![complex.rank(divisors, index, degree, solver)?])
            }
            (Subject::Hochster(ideals), Work::Sum(position, node)) => {
                let ideal = ideals.get(position).ok_or(FOREIGN)?;
                let sum = hochster::sum_of_block(ideal, &self.caches[position], node, solver)?;
                let mut terms: Vec<_> =
                    sum.terms().map(|(d, i, n)| [d as i64, i as i64, n]).collect();
                terms.sort_unstable();
                Ok(terms.into_flattened())
            }
            _ => Err(FOREIGN),
        }
    }
}

impl fmt::Debug for Task {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Task").field("field", &self.field).finish_non_exhaustive()
    }
}
