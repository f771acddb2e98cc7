//! The distance of two nearly equal modules, summand by summand.
//!
//! Split the summands of both modules into *groups*. If in each group the two sides are within some distance,
//! then so are the whole modules. Summands that both have cancel at once.
//!
//! **Step.** Search each group that is not yet proved to meet the goal. If it does not, take the line on which it
//! is farthest apart, and match the bars of the whole modules there. That either raises the distance, and with it the goal,
//! or matches a bar of the group with one outside. Then the two groups are joined.

use std::collections::BTreeMap;

use disjoint::DisjointSet;
use schreyer_control::Control;
use schreyer_linalg::parallel;
use schreyer_persistence::{Error, Module};
use schreyer_poly::fine::{GradedColumns, GradedMatrix, Grades};
use schreyer_rings::Field;

use super::bottleneck::{Bar, one_sided_matching};
use super::cells;
use super::enclosure::PreparedModule;
use super::local::Presentation;
use super::region::Region;
use super::search::{Found, Search};
use super::tolerance::Goal;
use crate::decomposition::Decomposition;
use crate::signed::have_same_rank_invariant;

/// The most lines on which the whole modules are matched in one step.
const LINES_IN_A_STEP: usize = 16;

/// The bounding box of the grades of both modules.
#[derive(Clone, Copy)]
pub(super) struct Frame<'a> {
    pub(super) origin: &'a [f64],
    pub(super) extents: &'a [f64],
}

/// The summands of both modules, those of the first before those of the second.
struct Summands<'a, F: Field> {
    modules: Vec<&'a Module<F>>,
    prepared: Vec<PreparedModule<'a>>,
    first_count: usize,
    frame: Frame<'a>,
    control: &'a Control,
}

/// Returns an upper bound that meets the goal. `best` is raised whenever a line gives a greater distance, so it
/// is of use even if the work budget of `control` runs out.
pub(super) fn upper_bound<F: Field>(
    [first, second]: [&Module<F>; 2],
    frame: Frame<'_>,
    goal: &Goal,
    best: &mut dyn FnMut(f64, &Region) -> f64,
    start: Region,
    control: &Control,
) -> Result<f64, Error> {
    let decompositions =
        [Decomposition::new(first, control)?, Decomposition::new(second, control)?];
    let modules: Vec<&Module<F>> =
        decompositions.iter().flat_map(Decomposition::summands).map(|one| one.module()).collect();
    let prepared = modules
        .iter()
        .map(|module| PreparedModule::new(module.presentation(), module.grid(), frame.origin))
        .collect();
    let summands = Summands {
        modules,
        prepared,
        first_count: decompositions[0].summands().len(),
        frame,
        control,
    };

    let mut groups = DisjointSet::with_len(summands.modules.len());
    // The bound of each group that has one, by its members.
    let mut bounds = BTreeMap::<Vec<usize>, f64>::new();
    for pair in summands.equal_pairs()? {
        groups.join(pair[0], pair[1]);
        bounds.insert(pair.into(), 0.0);
    }
    let mut distance = best(0.0, &start);
    let mut lines = vec![start];
    let phase = control.phase("groups of summands", None);
    loop {
        let matchings =
            parallel::try_map(lines.len(), |index| summands.matching(&lines[index], distance))?;
        lines
            .iter()
            .zip(&matchings)
            .for_each(|(line, matching)| distance = best(matching.cost, line));
        let is_proved = |members: &Vec<usize>| {
            bounds.get(members).is_some_and(|&bound| bound <= goal.at(distance))
        };
        let mut is_open = vec![false; summands.modules.len()];
        groups
            .sets()
            .iter()
            .filter(|members| !is_proved(members))
            .flatten()
            .for_each(|&member| is_open[member] = true);
        for link in matchings.iter().flat_map(|matching| &matching.links) {
            if is_open[link.from] && link.half_length > distance {
                groups.join(link.from, link.to);
            }
        }

        let (proved, open): (Vec<_>, Vec<_>) = groups.sets().into_iter().partition(is_proved);
        if open.is_empty() {
            return Ok(proved.iter().map(|members| bounds[members]).fold(0.0, f64::max));
        }
        let mut found =
            parallel::try_map(open.len(), |index| summands.search(&open[index], goal, distance))?;
        phase.advance(open.len())?;
        bounds.extend(open.into_iter().zip(found.iter().map(|own| own.upper)));
        found.retain(|own| own.upper > goal.at(distance));
        found.sort_by(|a, b| b.distance.total_cmp(&a.distance));
        lines = found.into_iter().take(LINES_IN_A_STEP).map(|own| own.line).collect();
    }
}

/// The best matching of the whole modules on one line.
struct Matching {
    cost: f64,
    links: Vec<Link>,
}

/// A bar of the summand `from` that is matched to one of the summand `to`.
struct Link {
    from: usize,
    to: usize,
    half_length: f64,
}

impl<F: Field> Summands<'_, F> {
    /// Disjoint pairs of a summand of each module that have the same barcode on every line.
    fn equal_pairs(&self) -> Result<Vec<[usize; 2]>, Error> {
        let key = |module: &Module<F>| {
            let mut grades: Vec<Vec<u64>> = module
                .generators()
                .chain(module.relations())
                .map(|grade| grade.into_iter().map(f64::to_bits).collect())
                .collect();
            grades.sort_unstable();
            grades
        };
        let mut unpaired = BTreeMap::<_, Vec<usize>>::new();
        (0..self.first_count)
            .for_each(|index| unpaired.entry(key(self.modules[index])).or_default().push(index));
        let mut pairs = Vec::new();
        for (index, module) in self.modules.iter().enumerate().skip(self.first_count) {
            if let Some(candidates) = unpaired.get_mut(&key(module))
                && let Some(&other) = candidates.last()
                && have_same_rank_invariant(self.modules[other], module, self.control)?
            {
                pairs.push([other, index]);
                candidates.pop();
            }
        }
        Ok(pairs)
    }

    /// A cost below `least` counts as `least`.
    fn matching(&self, line: &Region, least: f64) -> Result<Matching, Error> {
        let mut bars: [Vec<Bar>; 2] = Default::default();
        let mut owners: [Vec<usize>; 2] = Default::default();
        let mut essential: [Vec<(f64, usize)>; 2] = Default::default();
        for (index, summand) in self.prepared.iter().enumerate() {
            self.control.spend(summand.size())?;
            let side = usize::from(index >= self.first_count);
            let enclosure = summand.enclose(line, self.control)?;
            essential[side].extend(enclosure.essential.iter().map(|birth| (birth.value, index)));
            bars[side].extend(enclosure.bars.iter().map(Bar::exact));
            owners[side].resize(bars[side].len(), index);
        }
        let mut matching = Matching { cost: least, links: Vec::new() };
        essential.iter_mut().for_each(|births| births.sort_by(|a, b| a.0.total_cmp(&b.0)));
        for (a, b) in essential[0].iter().zip(&essential[1]) {
            matching.cost = matching.cost.max((a.0 - b.0).abs());
            let both_ways = [[a.1, b.1], [b.1, a.1]];
            matching.links.extend(both_ways.map(|[from, to]| Link {
                from,
                to,
                half_length: f64::INFINITY,
            }));
        }
        for [this, other] in [[0, 1], [1, 0]] {
            let own = one_sided_matching(&bars[this], &bars[other], matching.cost, self.control)?;
            matching.cost = own.cost;
            for ((bar, &from), partner) in bars[this].iter().zip(&owners[this]).zip(own.partners) {
                let link = |partner: u32| Link {
                    from,
                    to: owners[other][partner as usize],
                    half_length: bar.half_length(),
                };
                matching.links.extend(partner.map(link));
            }
        }
        Ok(matching)
    }

    /// The distance between the two sides of a group, if it is above `least`. The search ends early, with no upper
    /// bound, once the group is far from the goal.
    fn search(&self, members: &[usize], goal: &Goal, least: f64) -> Result<Found, Error> {
        let Frame { origin, extents } = self.frame;
        let (first, second) =
            members.split_at(members.partition_point(|&member| member < self.first_count));
        let sides = [first, second]
            .map(|side| Vec::from_iter(side.iter().map(|&member| self.modules[member])));
        let any = self.modules[members[0]];
        let range = [least, 2.0 * goal.at(least)];
        let goal = goal.for_part(least);
        if let [x, y] = *extents {
            let modules = [0, 1].map(|leading| {
                sides.each_ref().map(|side| Presentation::new(any.field(), side, origin, leading))
            });
            return Ok(cells::search(&modules, [x, y], &goal, range, self.control)?);
        }
        let sums = [direct_sum(&sides[0], any)?, direct_sum(&sides[1], any)?];
        let modules =
            sums.each_ref().map(|sum| PreparedModule::new(sum.presentation(), sum.grid(), origin));
        let mut search = Search::new(&modules, extents, goal);
        search.raise(least, &Region::whole(0, extents));
        while search.step(None, self.control)? {
            if search.found().distance > range[1] {
                return Ok(Found { upper: f64::INFINITY, ..search.found() });
            }
        }
        Ok(search.found())
    }
}

/// `like` gives the field and the parameters of an empty sum.
fn direct_sum<F: Field>(summands: &[&Module<F>], like: &Module<F>) -> Result<Module<F>, Error> {
    match summands {
        [] => {
            let none = Grades::new(like.parameters());
            let columns = GradedColumns::new(like.field(), like.parameters(), 0);
            Module::of_minimal(&GradedMatrix::new(none, columns)?, like.grid())
        }
        [only] => Ok((*only).clone()),
        _ => {
            let (first, second) = summands.split_at(summands.len() / 2);
            direct_sum(first, like)?.direct_sum(&direct_sum(second, like)?)
        }
    }
}
