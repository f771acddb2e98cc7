//! What one region says about the distance, and where to cut it to learn more.

use schreyer_control::{Control, Stopped};

use super::bottleneck::{Bar, End, one_sided_matching};
use super::enclosure::{Enclosure, Side};
use super::region::{Cut, Region};

pub(super) struct Estimate {
    /// The bottleneck distance on the region's own line, if it is above the best so far.
    pub(super) attained: Option<f64>,
    /// An upper bound for all lines of the region, unless the best distance so far is greater.
    pub(super) bound: f64,
    /// `None` if no cut is needed.
    pub(super) cut: Option<Cut>,
}

/// A cost that is a difference of two ends, or half of one.
#[derive(Clone, Copy, Default)]
struct Cost {
    amount: f64,
    later: End,
    earlier: End,
}

impl Cost {
    fn of_ends(a: End, b: End) -> Self {
        let [later, earlier] = if a.high - b.low > b.high - a.low { [a, b] } else { [b, a] };
        Self { amount: a.gap(&b), later, earlier }
    }

    /// The cost of matching a bar or of leaving it out, whichever is less. The ends are those of
    /// the choice made on the region's own line: only that cost is sure to get low enough as the
    /// region shrinks.
    fn of_bar(bar: &Bar, partner: Option<&Bar>) -> Self {
        let Some(partner) = partner else {
            return Self { amount: bar.half_length(), later: bar.death, earlier: bar.birth };
        };
        let births = Self::of_ends(bar.birth, partner.birth);
        let matched = births.max(Self::of_ends(bar.death, partner.death));
        Self { amount: matched.amount.min(bar.half_length()), ..matched }
    }

    fn max(self, other: Self) -> Self {
        if other.amount > self.amount { other } else { self }
    }
}

/// `best` is the greatest distance seen so far. A region whose bound is at most `goal` is looked at
/// no further.
pub(super) fn estimate(
    sides: &[Side<'_>; 2],
    region: &Region,
    best: f64,
    goal: f64,
    control: &Control,
) -> Result<Estimate, Stopped> {
    let both = [sides[0].enclose(region, control)?, sides[1].enclose(region, control)?];
    if both[0].immortal.len() != both[1].immortal.len() {
        return Ok(Estimate { attained: Some(f64::INFINITY), bound: f64::INFINITY, cut: None });
    }
    let mut dearest = Cost::default();
    let mut value = best / 2.0;
    for (&a, &b) in both[0].immortal.iter().zip(&both[1].immortal) {
        dearest = dearest.max(Cost::of_ends(a, b));
        value = value.max((a.value - b.value).abs());
    }
    let mut bound = best.max(dearest.amount);
    for [own, other] in [[0, 1], [1, 0]] {
        bound = one_sided_matching(&both[own].bars, &both[other].bars, bound, control)?.cost;
    }
    if bound <= goal {
        return Ok(Estimate { attained: None, bound, cut: None });
    }

    // The best matching on the line is within the goal there. Over the region it costs more, and
    // its most expensive part shows an end that moves too far.
    let exact = both.each_ref().map(|side| side.bars.iter().map(Bar::exact).collect::<Vec<_>>());
    for [own, other] in [[0, 1], [1, 0]] {
        let matching = one_sided_matching(&exact[own], &exact[other], value, control)?;
        value = matching.cost;
        for (bar, partner) in both[own].bars.iter().zip(matching.partners) {
            if bar.half_length() > dearest.amount {
                let partner = partner.map(|index| &both[other].bars[index as usize]);
                dearest = dearest.max(Cost::of_bar(bar, partner));
            }
        }
    }
    let cut = cut_for(&dearest, &both, region);
    Ok(Estimate { attained: (value > best).then_some(value), bound, cut })
}

/// Finds a grade whose time moves as far as the looser of the two ends in a cost.
fn cut_for(cost: &Cost, both: &[Enclosure<'_>; 2], region: &Region) -> Option<Cut> {
    let is_high = cost.later.high - cost.later.value > cost.earlier.value - cost.earlier.low;
    // Negated, the earliest times are treated as the latest are.
    let (sign, start, reach) = if is_high {
        (1.0, cost.later.value, cost.later.high)
    } else {
        (-1.0, -cost.earlier.value, -cost.earlier.low)
    };
    let mut nearest = f64::INFINITY;
    let mut found = None;
    for (axes, times) in both.iter().flat_map(|side| &side.grades) {
        let bounds = if is_high { &times.high } else { &times.low };
        for (index, (bound, value)) in bounds.iter().zip(&times.value).enumerate() {
            if (reach..nearest).contains(&(sign * bound)) && sign * value <= start {
                nearest = sign * bound;
                found = Some((axes, index));
            }
        }
    }
    let (axes, index) = found.filter(|_| start < reach)?;
    let grade: Vec<f64> = axes.iter().map(|coordinates| coordinates[index]).collect();
    Some(if is_high { region.cut_for_high(&grade) } else { region.cut_for_low(&grade) })
}
