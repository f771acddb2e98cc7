//! The bottleneck distance of barcodes whose ends are known only within bounds.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use schreyer_control::{Control, Stopped};
use schreyer_persistence::by_time;

/// An end of a bar on one line, and bounds on it over a region of lines.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct End {
    pub(super) low: f64,
    pub(super) value: f64,
    pub(super) high: f64,
}

/// A bar that dies.
#[derive(Clone, Copy, Debug)]
pub(super) struct Bar {
    pub(super) birth: End,
    pub(super) death: End,
}

impl End {
    fn exact(self) -> Self {
        Self { low: self.value, high: self.value, ..self }
    }

    /// The farthest that the two can be apart.
    #[inline]
    pub(super) fn gap(&self, other: &Self) -> f64 {
        (self.high - other.low).max(other.high - self.low)
    }
}

impl Bar {
    /// The bar on the region's own line, with exact ends.
    pub(super) fn exact(&self) -> Self {
        Self { birth: self.birth.exact(), death: self.death.exact() }
    }

    /// An upper bound on the cost of leaving this bar unmatched.
    #[inline]
    pub(super) fn half_length(&self) -> f64 {
        (self.death.high - self.birth.low) / 2.0
    }

    /// An upper bound on the cost of matching the two bars.
    #[inline]
    pub(super) fn gap(&self, other: &Self) -> f64 {
        self.birth.gap(&other.birth).max(self.death.gap(&other.death))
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
/// cost below `floor` counts as `floor`.
///
/// If the long bars of each of two barcodes can be matched into the other, one matching does both
/// (Mendelsohn and Dulmage). So the bottleneck distance is the greater of two such costs.
///
/// Bars are taken from the longest down until the rest can be left out. Each gets the augmenting
/// path whose most expensive step is cheapest.
pub(super) fn one_sided_matching(
    bars: &[Bar],
    others: &[Bar],
    floor: f64,
    control: &Control,
) -> Result<Matching, Stopped> {
    let mut matching = Matching { cost: floor, partners: vec![None; bars.len()] };
    let mut long: Vec<usize> = (0..bars.len()).filter(|&i| bars[i].half_length() > floor).collect();
    if long.is_empty() {
        return Ok(matching);
    }
    long.sort_unstable_by(|&a, &b| bars[b].half_length().total_cmp(&bars[a].half_length()));
    let mut paths = Paths::new(bars, others);
    for root in long {
        if bars[root].half_length() <= matching.cost {
            break;
        }
        control.check()?;
        paths.augment(root, &mut matching);
    }
    Ok(matching)
}

/// The search for augmenting paths. Its lists have a place for each of `others`.
struct Paths<'a> {
    bars: &'a [Bar],
    others: &'a [Bar],
    by_birth: Vec<u32>,
    owners: Vec<Option<u32>>,
    /// The cheapest step to each, and the bar that it comes from.
    steps: Vec<(f64, u32)>,
    touched: Vec<u32>,
    /// Steps to those with an owner. No cost is negative, so their bits order them.
    queue: BinaryHeap<Reverse<(u64, u32)>>,
}

/// The cheapest way yet seen to end a path.
#[derive(Clone, Copy)]
struct Exit {
    cost: f64,
    /// A bar that is left out, and gives up its partner.
    dropped: Option<usize>,
    /// The partner that the path ends in.
    last: Option<u32>,
}

const NO_STEP: (f64, u32) = (f64::INFINITY, 0);

impl<'a> Paths<'a> {
    fn new(bars: &'a [Bar], others: &'a [Bar]) -> Self {
        let births: Vec<f64> = others.iter().map(|bar| bar.birth.low).collect();
        Self {
            bars,
            others,
            by_birth: by_time(&births),
            owners: vec![None; others.len()],
            steps: vec![NO_STEP; others.len()],
            touched: Vec::new(),
            queue: BinaryHeap::new(),
        }
    }

    fn augment(&mut self, root: usize, matching: &mut Matching) {
        let mut exit = Exit { cost: f64::INFINITY, dropped: None, last: None };
        let mut next = Some(root);
        while let Some(bar) = next {
            let cost = self.bars[bar].half_length();
            if cost < exit.cost {
                exit = Exit { cost, dropped: Some(bar), last: matching.partners[bar] };
            }
            self.relax_steps(bar, matching.cost, &mut exit);
            next = self.take_cheapest_step(&mut matching.cost, exit.cost);
        }

        matching.cost = matching.cost.max(exit.cost);
        if let Some(bar) = exit.dropped {
            matching.partners[bar] = None;
        }
        let mut freed = exit.last;
        while let Some(other) = freed {
            let (_, bar) = self.steps[other as usize];
            self.owners[other as usize] = Some(bar);
            freed = matching.partners[bar as usize].replace(other);
        }
        self.touched.drain(..).for_each(|other| self.steps[other as usize] = NO_STEP);
        self.queue.clear();
    }

    /// Relaxes the steps from a bar that are cheaper than the exit. Does nothing if the exit costs
    /// no more than is `paid` already.
    fn relax_steps(&mut self, from: usize, paid: f64, exit: &mut Exit) {
        let bar = &self.bars[from];
        let birth = |other: u32| self.others[other as usize].birth.low;
        let middle = self.by_birth.partition_point(|&other| birth(other) < bar.birth.low);
        let (earlier, later) = self.by_birth.split_at(middle);
        let sides: [&mut dyn Iterator<Item = &u32>; 2] =
            [&mut later.iter(), &mut earlier.iter().rev()];
        for side in sides {
            for &other in side {
                if exit.cost <= paid || (birth(other) - bar.birth.low).abs() >= exit.cost {
                    break;
                }
                let cost = bar.gap(&self.others[other as usize]) + 0.0;
                if cost < exit.cost && cost < self.steps[other as usize].0 {
                    self.steps[other as usize] = (cost, from as u32);
                    self.touched.push(other);
                    if self.owners[other as usize].is_some() {
                        self.queue.push(Reverse((cost.to_bits(), other)));
                    } else {
                        *exit = Exit { cost, dropped: None, last: Some(other) };
                    }
                }
            }
        }
    }

    /// Pays for the cheapest step if that beats the exit, and gives the bar that it displaces.
    fn take_cheapest_step(&mut self, paid: &mut f64, exit: f64) -> Option<usize> {
        loop {
            let Reverse((bits, other)) = self.queue.pop()?;
            let cost = f64::from_bits(bits);
            if exit <= cost.max(*paid) {
                return None;
            }
            let step = &mut self.steps[other as usize].0;
            if *step == cost {
                *step = f64::NEG_INFINITY;
                *paid = paid.max(cost);
                return self.owners[other as usize].map(|bar| bar as usize);
            }
        }
    }
}
