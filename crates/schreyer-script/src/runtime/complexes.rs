//! Complexes and Betti tables as values. A resolution is computed only as far as its uses need.

use std::cell::OnceCell;
use std::collections::BTreeMap;
use std::ops::Range;
use std::rc::Rc;

use schreyer_homological::{ChainComplex, Module};

use crate::ScriptLimits;

pub(crate) enum ComplexValue {
    Resolution(PendingResolution),
    /// The indices that are shown may include zero modules at the ends.
    Computed {
        complex: ChainComplex,
        shown: Range<i64>,
    },
}

/// A call of `res` or the like. The module keeps its Betti table and its maps once they are computed.
pub(crate) struct PendingResolution {
    pub module: Module,
    pub limits: ScriptLimits,
    /// The function that the script called.
    pub function: &'static str,
    /// An option such as `PairLimit`, with which the script's own system has no minimal resolution.
    pub obstacle: Option<&'static str>,
    pub tally: OnceCell<Tally>,
    /// All maps come from one computation, so that their bases agree.
    pub maps: OnceCell<ChainComplex>,
}

impl PendingResolution {
    pub(crate) fn new(module: Module, function: &'static str, limits: ScriptLimits) -> Self {
        Self {
            module,
            limits,
            function,
            obstacle: None,
            tally: OnceCell::new(),
            maps: OnceCell::new(),
        }
    }
}

impl From<ChainComplex> for ComplexValue {
    fn from(complex: ChainComplex) -> Self {
        Self::Computed { shown: complex.indices(), complex }
    }
}

/// The count of each homological index and degree.
pub(crate) type Tally = BTreeMap<(i64, Vec<i64>), u64>;

pub(crate) struct BettiValue {
    pub source: BettiSource,
    /// The linear form on degrees that gives the rows of the table.
    pub weights: Vec<i64>,
}

#[derive(Clone)]
pub(crate) enum BettiSource {
    Complex(Rc<ComplexValue>),
    /// The minimal Betti numbers of a resolution, whatever its obstacle.
    Minimized(Rc<ComplexValue>),
    Known(Tally),
}
