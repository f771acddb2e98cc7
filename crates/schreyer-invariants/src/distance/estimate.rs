//! What one region says about the distance, and where to split it to learn more.

use schreyer_control::{Control, Stopped};

use super::bottleneck::{Bar, Endpoint, one_sided_matching};
use super::enclosure::{Enclosure, PreparedModule};
use super::region::{Region, Split};

pub(super) struct Estimate {
    /// The bottleneck distance on the region's representative line, if it is above the best so far.
    pub(super) attained: Option<f64>,
    /// An upper bound for all lines of the region, unless the best distance so far is greater.
    pub(super) bound: f64,
    /// `None` if no split is needed.
    pub(super) split: Option<Split>,
}

/// A cost that is a difference of two ends, or half of one.
#[derive(Clone, Copy, Default)]
struct Cost {
    amount: f64,
    later: Endpoint,
    earlier: Endpoint,
}

impl Cost {
    fn of_ends(a: Endpoint, b: Endpoint) -> Self {
        let [later, earlier] = if a.high - b.low > b.high - a.low { [a, b] } else { [b, a] };
        Self { amount: a.max_distance(&b), later, earlier }
    }

    /// The cost of matching a bar or of leaving it out, whichever is less. The ends are those of
    /// the choice made on the region's representative line: only that cost is sure to get low enough as the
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

/// Bounds the distance on a region. `best` is the greatest distance so far. A region whose bound is
/// at most `goal` is not split.
pub(super) fn estimate(
    modules: &[PreparedModule<'_>; 2],
    region: &Region,
    best: f64,
    goal: f64,
    control: &Control,
) -> Result<Estimate, Stopped> {
    let enclosures = [modules[0].enclose(region, control)?, modules[1].enclose(region, control)?];
    if enclosures[0].essential.len() != enclosures[1].essential.len() {
        return Ok(Estimate { attained: Some(f64::INFINITY), bound: f64::INFINITY, split: None });
    }
    let mut max_cost = Cost::default();
    let mut value = best / 2.0;
    for (&a, &b) in enclosures[0].essential.iter().zip(&enclosures[1].essential) {
        max_cost = max_cost.max(Cost::of_ends(a, b));
        value = value.max((a.value - b.value).abs());
    }
    let mut bound = best.max(max_cost.amount);
    for [this, other] in [[0, 1], [1, 0]] {
        bound =
            one_sided_matching(&enclosures[this].bars, &enclosures[other].bars, bound, control)?
                .cost;
    }
    if bound <= goal {
        return Ok(Estimate { attained: None, bound, split: None });
    }

    // The best matching on the line is within the goal there. Over the region it costs more, and
    // its most expensive part shows an end that moves too far.
    let exact = enclosures
        .each_ref()
        .map(|enclosure| enclosure.bars.iter().map(Bar::exact).collect::<Vec<_>>());
    for [this, other] in [[0, 1], [1, 0]] {
        let matching = one_sided_matching(&exact[this], &exact[other], value, control)?;
        value = matching.cost;
        for (bar, partner) in enclosures[this].bars.iter().zip(matching.partners) {
            if bar.half_length() > max_cost.amount {
                let partner = partner.map(|index| &enclosures[other].bars[index as usize]);
                max_cost = max_cost.max(Cost::of_bar(bar, partner));
            }
        }
    }
    let split = choose_split(&max_cost, &enclosures, region);
    Ok(Estimate { attained: (value > best).then_some(value), bound, split })
}

/// Chooses the split that tightens the less certain endpoint of a cost. It finds the grade whose
/// entry time causes that uncertainty.
fn choose_split(cost: &Cost, enclosures: &[Enclosure<'_>; 2], region: &Region) -> Option<Split> {
    let is_high = cost.later.high - cost.later.value > cost.earlier.value - cost.earlier.low;
    // Negated, the earliest times are treated as the latest are.
    let (sign, start, reach) = if is_high {
        (1.0, cost.later.value, cost.later.high)
    } else {
        (-1.0, -cost.earlier.value, -cost.earlier.low)
    };
    let mut nearest = f64::INFINITY;
    let (mut found, mut earlier) = (None, None);
    for (axes, times) in enclosures.iter().flat_map(|enclosure| &enclosure.grades) {
        let bounds = if is_high { &times.high } else { &times.low };
        for (index, (bound, value)) in bounds.iter().zip(&times.value).enumerate() {
            if (reach..nearest).contains(&(sign * bound)) && sign * value <= start {
                nearest = sign * bound;
                found = Some((axes, index));
            }
            if *value == cost.earlier.value {
                earlier = Some((axes, index));
            }
        }
    }
    let found = found.filter(|_| start < reach)?;
    let [grade, earlier] = [found, earlier.unwrap_or(found)]
        .map(|(axes, index)| Vec::from_iter(axes.iter().map(|coordinates| coordinates[index])));
    Some(region.split(&grade, is_high, &earlier))
}
