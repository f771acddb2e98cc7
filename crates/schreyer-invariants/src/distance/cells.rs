//! The distance of two modules in two parameters, by cutting the plane of lines into cells on which their barcodes
//! keep one pairing and one matching (after Kerber, Lesnick and Oudot, *Exact computation of the matching distance on
//! 2-parameter persistence modules*). Unlike a [search over boxes](super::search), its work does not grow as the
//! distance shrinks.
//!
//! **Step.** [Split off](super::local) the bars that keep their grades on a polygon. Those that are short there, or
//! close to such a bar of the other module, are *settled*, and the parts of the polygon do not see them again. Match
//! the other bars on the line at the centre. If their pairing changes within the polygon, or the matching comes to cost
//! too much, cut the polygon where that happens.
//!
//! A settled bar is lost as a partner. So where the rest seems farther apart than the distance so far, the whole modules
//! are asked again.

use std::sync::Arc;

use schreyer_control::{Control, Stopped};
use schreyer_linalg::parallel;
use schreyer_rings::Field;

use super::bottleneck::{Bar, one_sided_matching};
use super::local::{Bars, Presentation};
use super::polygon::{Grade, Polygon, time};
use super::region::Region;
use super::search::Found;
use super::tolerance::Goal;

/// The polygons that are visited in parallel. It does not depend on the threads, so neither does the result.
const ROUND_SIZE: usize = 256;
/// The steps of work for a generator or a relation in a cell.
const STEPS_FOR_A_GRADE: usize = 8;

type Pair<F> = [Presentation<F>; 2];

struct Cell<F: Field> {
    leading: usize,
    polygon: Polygon,
    /// What is not yet settled, or `None` for the whole modules.
    rest: Option<Arc<Pair<F>>>,
    /// The share of the distance within which bars are settled. It shrinks each time that they were missed.
    share: f64,
}

impl<F: Field> Cell<F> {
    fn line(&self) -> Region {
        let mut axes = vec![[1.0, 0.0]; 2];
        axes[1 - self.leading] = self.polygon.centre();
        Region::of_line(self.leading, &axes)
    }
}

/// What a cell shows.
struct Visit<F: Field> {
    /// The bottleneck distance at its centre, if that is above the best so far.
    distance: f64,
    /// A bound for the bars that were settled.
    bound: f64,
    /// The parts of the cell, with the bars that were not.
    parts: Option<([Polygon; 2], Pair<F>)>,
}

/// Like [`Search`](super::search::Search), for a distance of at least `least`. It ends early, with an infinite
/// upper bound, once the distance is above `most`. `modules` has the two modules for each leading axis.
pub(super) fn search<F: Field>(
    modules: &[Pair<F>; 2],
    extents: Grade,
    goal: &Goal,
    [least, most]: [f64; 2],
    control: &Control,
) -> Result<Found, Stopped> {
    let whole = |leading: usize| Cell {
        leading,
        polygon: Polygon::whole([extents[leading], extents[1 - leading]]),
        rest: None,
        share: 1.0,
    };
    let mut open = vec![whole(0), whole(1)];
    let mut found = Found { distance: least, upper: 0.0, line: open[0].line() };
    while !open.is_empty() {
        let round = open.split_off(open.len().saturating_sub(ROUND_SIZE));
        let visits = parallel::try_map(round.len(), |index| {
            let Cell { leading, polygon, rest, share } = &round[index];
            let of = |pair: &Pair<F>, radius| {
                visit(pair, polygon, goal, found.distance, radius, control)
            };
            let Some(rest) = rest else { return Ok((of(&modules[*leading], None)?, *share)) };
            match of(rest, Some(share * found.distance))? {
                visit if visit.distance <= found.distance => Ok((visit, *share)),
                _ => Ok::<_, Stopped>((of(&modules[*leading], None)?, 0.75 * share)),
            }
        })?;
        for (cell, (Visit { distance, bound, parts }, share)) in round.into_iter().zip(visits) {
            if distance > found.distance {
                found = Found { distance, line: cell.line(), ..found };
            }
            found.upper = found.upper.max(bound);
            if let Some((parts, rest)) = parts {
                let rest = Some(Arc::new(rest));
                let parts = parts.into_iter().filter(|part| !part.is_flat());
                open.extend(parts.map(|polygon| Cell {
                    leading: cell.leading,
                    polygon,
                    rest: rest.clone(),
                    share,
                }));
            }
        }
        if found.distance > most {
            return Ok(Found { upper: f64::INFINITY, ..found });
        }
    }
    Ok(found)
}

/// Settles the bars within `radius`, if there is one.
fn visit<F: Field>(
    modules: &Pair<F>,
    polygon: &Polygon,
    goal: &Goal,
    best: f64,
    radius: Option<f64>,
    control: &Control,
) -> Result<Visit<F>, Stopped> {
    control.spend(STEPS_FOR_A_GRADE * (modules[0].size() + modules[1].size()))?;
    let [(first, first_rest), (second, second_rest)] =
        modules.each_ref().map(|module| module.split(polygon, 2.0 * goal.rounding));
    let mut fixed = [first, second];
    let mut blocks = [first_rest.into_blocks(), second_rest.into_blocks()];
    let of_blocks = radius.map_or(0.0, |radius| settle_blocks(&mut blocks, polygon, radius));
    let mut rest = blocks.map(|blocks| modules[0].sum_of(blocks));
    let mut reversed = Vec::new();
    let moving =
        rest.each_ref().map(|module| module.bars(polygon, 2.0 * goal.rounding, &mut reversed));
    let centre = polygon.centre();
    let all = [0, 1].map(|side| {
        let mut essential = [&fixed[side].essential[..], &moving[side].essential].concat();
        essential.sort_by(|a, b| time(*a, centre).total_cmp(&time(*b, centre)));
        Bars { finite: [&fixed[side].finite[..], &moving[side].finite].concat(), essential }
    });
    if all[0].essential.len() != all[1].essential.len() {
        return Ok(Visit { distance: f64::INFINITY, bound: f64::INFINITY, parts: None });
    }
    let matching = Matching::at_centre(&all, polygon, best, control)?;
    let distance = matching.distance;

    let parts = if reversed.is_empty() {
        let worst = matching.worst_cost(&all, polygon);
        if worst.amount <= goal.at(distance) {
            return Ok(Visit { distance, bound: worst.amount.max(of_blocks), parts: None });
        }
        // Beyond the cut, either another matching is better or the distance grows by half of what it can.
        polygon.cut(
            worst.later,
            worst.earlier,
            distance.midpoint(worst.amount) / worst.share,
            goal.rounding / 2.0,
        )
    } else {
        // A choice that is as good as random keeps the tree of cuts shallow.
        let [earlier, later] =
            reversed[(centre[0] + centre[1]).to_bits() as usize / 7 % reversed.len()];
        polygon.cut(earlier, later, 0.0, goal.rounding / 2.0)
    };
    let bound = radius.map_or(0.0, |radius| settle(&mut fixed, polygon, radius)).max(of_blocks);
    rest.iter_mut().zip(&fixed).for_each(|(rest, bars)| rest.extend(bars));
    Ok(Visit { distance, bound, parts: Some((parts, rest)) })
}

/// Removes the pairs of blocks with the same matrix whose grades are within `radius` of one another on the whole polygon. By
/// stability, so are their barcodes. Returns the greatest such distance.
fn settle_blocks<F: Field>(
    [first, second]: &mut [Vec<Presentation<F>>; 2],
    polygon: &Polygon,
    radius: f64,
) -> f64 {
    let mut bound: f64 = 0.0;
    first.retain(|block| {
        let cost = |other: &Presentation<F>| {
            let mut costs = block
                .grades()
                .zip(other.grades())
                .map(|(a, b)| Cost::of_ends(a, b, polygon).amount);
            costs.try_fold(0.0, |worst: f64, cost| (cost <= radius).then(|| worst.max(cost)))
        };
        let mut twins = second.iter().enumerate().filter(|(_, other)| block.has_same_matrix(other));
        let Some((index, cost)) = twins.find_map(|(index, other)| Some((index, cost(other)?)))
        else {
            return true;
        };
        second.remove(index);
        bound = bound.max(cost);
        false
    });
    bound
}

/// Removes the bars that are too short to be of use as partners, and the pairs of bars that are within `radius` of one another
/// on the whole polygon. Returns the greatest of their costs.
fn settle(bars: &mut [Bars; 2], polygon: &Polygon, radius: f64) -> f64 {
    const CANDIDATES: usize = 8;
    let centre = polygon.centre();
    let mut bound: f64 = 0.0;
    for side in bars.iter_mut() {
        side.finite.retain(|&ends| {
            let cost = Cost::of_leaving_out(ends, polygon).amount;
            bound = if cost <= radius / 16.0 { bound.max(cost) } else { bound };
            cost > radius / 16.0
        });
    }
    let [Bars { finite: first, .. }, Bars { finite: second, .. }] = bars;
    let middle = |ends: &[Grade; 2]| time(ends[0], centre) + time(ends[1], centre);
    second.sort_by(|a, b| middle(a).total_cmp(&middle(b)));
    let mut is_taken = vec![false; second.len()];
    first.retain(|ends| {
        let nearest = second.partition_point(|other| middle(other) < middle(ends));
        let near = nearest.saturating_sub(CANDIDATES)..second.len().min(nearest + CANDIDATES);
        let is_close = |&index: &usize| {
            (0..2).all(|end| {
                (time(ends[end], centre) - time(second[index][end], centre)).abs() <= radius
            })
        };
        let costs = near
            .filter(|index| !is_taken[*index] && is_close(index))
            .map(|index| (Cost::of_matching(*ends, second[index], polygon).amount, index));
        let Some((cost, index)) =
            costs.min_by(|a, b| a.0.total_cmp(&b.0)).filter(|best| best.0 <= radius)
        else {
            return true;
        };
        is_taken[index] = true;
        bound = bound.max(cost);
        false
    });
    let mut is_taken = is_taken.into_iter();
    second.retain(|_| is_taken.next() == Some(false));
    bound
}

/// A matching of the long bars of each module into the other. The bars that never die are matched in their order.
struct Matching {
    distance: f64,
    partners: Vec<Vec<Option<u32>>>,
}

impl Matching {
    /// A distance below `least` counts as `least`.
    fn at_centre(
        bars: &[Bars; 2],
        polygon: &Polygon,
        least: f64,
        control: &Control,
    ) -> Result<Self, Stopped> {
        let centre = polygon.centre();
        let gaps = bars[0]
            .essential
            .iter()
            .zip(&bars[1].essential)
            .map(|(&a, &b)| (time(a, centre) - time(b, centre)).abs());
        let mut matching = Self { distance: gaps.fold(least, f64::max), partners: Vec::new() };
        let at_centre = |ends: &[Grade; 2]| Bar::between(ends.map(|end| time(end, centre)));
        let finite = bars.each_ref().map(|side| Vec::from_iter(side.finite.iter().map(at_centre)));
        for [this, other] in [[0, 1], [1, 0]] {
            let own =
                one_sided_matching(&finite[this], &finite[other], matching.distance, control)?;
            matching.distance = own.cost;
            matching.partners.push(own.partners);
        }
        Ok(matching)
    }

    /// Its greatest cost on the polygon. A matched bar may also be left out, and the grades are then still those of the match.
    fn worst_cost(&self, bars: &[Bars; 2], polygon: &Polygon) -> Cost {
        let essential = bars[0].essential.iter().zip(&bars[1].essential);
        let mut worst =
            essential.map(|(&a, &b)| Cost::of_ends(a, b, polygon)).fold(Cost::default(), Cost::max);
        for [this, other] in [[0, 1], [1, 0]] {
            for (&ends, partner) in bars[this].finite.iter().zip(&self.partners[this]) {
                let left_out = Cost::of_leaving_out(ends, polygon);
                if left_out.amount > worst.amount {
                    let own = partner.map_or(left_out, |index| {
                        Cost::of_matching(ends, bars[other].finite[index as usize], polygon)
                    });
                    worst = worst.max(Cost { amount: own.amount.min(left_out.amount), ..own });
                }
            }
        }
        worst
    }
}

/// The greatest value on a polygon of a `share` of the time between two grades.
#[derive(Clone, Copy, Default)]
struct Cost {
    amount: f64,
    share: f64,
    later: Grade,
    earlier: Grade,
}

impl Cost {
    fn new(later: Grade, earlier: Grade, share: f64, polygon: &Polygon) -> Self {
        Self { amount: share * polygon.max_lag(later, earlier), share, later, earlier }
    }

    fn of_leaving_out([birth, death]: [Grade; 2], polygon: &Polygon) -> Self {
        Self::new(death, birth, 0.5, polygon)
    }

    fn of_ends(a: Grade, b: Grade, polygon: &Polygon) -> Self {
        Self::new(a, b, 1.0, polygon).max(Self::new(b, a, 1.0, polygon))
    }

    fn of_matching(a: [Grade; 2], b: [Grade; 2], polygon: &Polygon) -> Self {
        Self::of_ends(a[0], b[0], polygon).max(Self::of_ends(a[1], b[1], polygon))
    }

    fn max(self, other: Self) -> Self {
        if other.amount > self.amount { other } else { self }
    }
}
