//! The bottleneck distance of barcodes whose ends are known only within bounds.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use schreyer_control::{Control, Stopped};
use schreyer_persistence::by_time;

/// An end of a bar on one line, and bounds on it over a region of lines.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Endpoint {
    pub(super) low: f64,
    pub(super) value: f64,
    pub(super) high: f64,
}

/// A bar that dies.
#[derive(Clone, Copy, Debug)]
pub(super) struct Bar {
    pub(super) birth: Endpoint,
    pub(super) death: Endpoint,
    /// A bound on its length that does not follow from those on its ends, or infinity.
    pub(super) max_length: f64,
}

impl Endpoint {
    /// The farthest that the two can be apart.
    #[inline]
    pub(super) fn max_distance(&self, other: &Self) -> f64 {
        (self.high - other.low).max(other.high - self.low)
    }
}

impl Bar {
    /// The bar with exactly this birth and this death.
    pub(super) fn between(times: [f64; 2]) -> Self {
        let [birth, death] = times.map(|value| Endpoint { low: value, value, high: value });
        Self { birth, death, max_length: f64::INFINITY }
    }

    /// The bar on the region's representative line, with exact ends.
    pub(super) fn exact(&self) -> Self {
        Self::between([self.birth.value, self.death.value])
    }

    /// An upper bound on the cost of leaving this bar unmatched.
    #[inline]
    pub(super) fn half_length(&self) -> f64 {
        let length = self.death.high - self.birth.low;
        (if length < self.max_length { length } else { self.max_length }) / 2.0
    }

    /// An upper bound on the cost of matching the two bars.
    #[inline]
    pub(super) fn max_distance(&self, other: &Self) -> f64 {
        self.birth.max_distance(&other.birth).max(self.death.max_distance(&other.death))
    }
}

/// A matching of some bars into others.
pub(super) struct Matching {
    /// An upper bound on the cost of each match, and of each unmatched bar.
    pub(super) cost: f64,
    /// The partner of each bar.
    pub(super) partners: Vec<Option<u32>>,
}

/// The cheapest matching of `bars` into `others`, where any of `others` may be left out for free. A
/// cost below `min_cost` counts as `min_cost`.
///
/// If the long bars of each of two barcodes can be matched into the other, one matching does both
/// (Mendelsohn and Dulmage). So the bottleneck distance is the greater of two such costs.
///
/// Bars are taken from the longest down until the rest can be left out. Each gets the augmenting
/// path whose most expensive step is cheapest.
pub(super) fn one_sided_matching(
    bars: &[Bar],
    others: &[Bar],
    min_cost: f64,
    control: &Control,
) -> Result<Matching, Stopped> {
    let mut matching = Matching { cost: min_cost, partners: vec![None; bars.len()] };
    let mut long: Vec<usize> =
        (0..bars.len()).filter(|&i| bars[i].half_length() > min_cost).collect();
    if long.is_empty() {
        return Ok(matching);
    }
    long.sort_unstable_by(|&a, &b| bars[b].half_length().total_cmp(&bars[a].half_length()));
    let mut paths = PathSearch::new(bars, others);
    for root in long {
        if bars[root].half_length() <= matching.cost {
            break;
        }
        control.check()?;
        paths.augment(root, &mut matching);
    }
    Ok(matching)
}

/// The search for augmenting paths. `matched_to` and `steps` are indexed like `others`.
struct PathSearch<'a> {
    bars: &'a [Bar],
    others: &'a [Bar],
    by_birth: Vec<u32>,
    matched_to: Vec<Option<u32>>,
    /// For each of `others`, the cost of the cheapest step to it, and the bar that the step comes
    /// from.
    steps: Vec<(f64, u32)>,
    touched: Vec<u32>,
    /// The steps to bars that are already matched. Costs are not negative, so they sort as their
    /// bits do.
    queue: BinaryHeap<Reverse<(u64, u32)>>,
}

/// The cheapest way yet seen to end a path.
#[derive(Clone, Copy)]
struct PathEnd {
    cost: f64,
    /// A bar that is left out, and gives up its partner.
    dropped: Option<usize>,
    /// The partner that the path ends in.
    last: Option<u32>,
}

const NO_STEP: (f64, u32) = (f64::INFINITY, 0);

impl<'a> PathSearch<'a> {
    fn new(bars: &'a [Bar], others: &'a [Bar]) -> Self {
        let births: Vec<f64> = others.iter().map(|bar| bar.birth.low).collect();
        Self {
            bars,
            others,
            by_birth: by_time(&births),
            matched_to: vec![None; others.len()],
            steps: vec![NO_STEP; others.len()],
            touched: Vec::new(),
            queue: BinaryHeap::new(),
        }
    }

    fn augment(&mut self, root: usize, matching: &mut Matching) {
        let mut end = PathEnd { cost: f64::INFINITY, dropped: None, last: None };
        let mut next = Some(root);
        while let Some(bar) = next {
            let cost = self.bars[bar].half_length();
            if cost < end.cost {
                end = PathEnd { cost, dropped: Some(bar), last: matching.partners[bar] };
            }
            self.relax_steps(bar, matching.cost, &mut end);
            next = self.take_cheapest_step(&mut matching.cost, end.cost);
        }

        matching.cost = matching.cost.max(end.cost);
        if let Some(bar) = end.dropped {
            matching.partners[bar] = None;
        }
        let mut freed = end.last;
        while let Some(other) = freed {
            let (_, bar) = self.steps[other as usize];
            self.matched_to[other as usize] = Some(bar);
            freed = matching.partners[bar as usize].replace(other);
        }
        self.touched.drain(..).for_each(|other| self.steps[other as usize] = NO_STEP);
        self.queue.clear();
    }

    /// Relaxes the steps from a bar that are cheaper than `end`. Stops once `end` costs no more
    /// than `current_cost`.
    fn relax_steps(&mut self, from: usize, current_cost: f64, end: &mut PathEnd) {
        let bar = &self.bars[from];
        let birth = |other: u32| self.others[other as usize].birth.low;
        let middle = self.by_birth.partition_point(|&other| birth(other) < bar.birth.low);
        let (earlier, later) = self.by_birth.split_at(middle);
        let modules: [&mut dyn Iterator<Item = &u32>; 2] =
            [&mut later.iter(), &mut earlier.iter().rev()];
        for side in modules {
            for &other in side {
                if end.cost <= current_cost || (birth(other) - bar.birth.low).abs() >= end.cost {
                    break;
                }
                let cost = bar.max_distance(&self.others[other as usize]) + 0.0;
                if cost < end.cost && cost < self.steps[other as usize].0 {
                    self.steps[other as usize] = (cost, from as u32);
                    self.touched.push(other);
                    if self.matched_to[other as usize].is_some() {
                        self.queue.push(Reverse((cost.to_bits(), other)));
                    } else {
                        *end = PathEnd { cost, dropped: None, last: Some(other) };
                    }
                }
            }
        }
    }

    /// Takes the cheapest step if it is cheaper than `end`, and raises `current_cost` to its cost.
    /// Returns the bar that loses its partner.
    fn take_cheapest_step(&mut self, current_cost: &mut f64, end: f64) -> Option<usize> {
        loop {
            let Reverse((bits, other)) = self.queue.pop()?;
            let cost = f64::from_bits(bits);
            if end <= cost.max(*current_cost) {
                return None;
            }
            let step = &mut self.steps[other as usize].0;
            if *step == cost {
                *step = f64::NEG_INFINITY;
                *current_cost = current_cost.max(cost);
                return self.matched_to[other as usize].map(|bar| bar as usize);
            }
        }
    }
}
