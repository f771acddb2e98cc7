//! What an interactive page holds, within sizes that keep it small and quick.

use schreyer_control::Control;
use schreyer_filtrations::PointCloud;
use schreyer_formats::data::Flags;
use schreyer_invariants::signed::{Shape, SignedBar, SignedBarcode};
use schreyer_linalg::sorting::sorted_indices;
use schreyer_persistence::{Grid, Module};
use schreyer_poly::Error as Algebra;
use schreyer_render::view::{Block, Document, Kind, Sheet};
use schreyer_rings::{F2, Fp, Rationals};

use super::any_field::{AnyModule, KnownField, over_any_field};
use super::bins::binned_module;
use super::cycles::{Skeleton, traced};
use super::data::RawData;
use super::interface::PersistenceJobs;
use super::ranks::signed_bars_of;
use super::summands::summands_of;
use crate::error::Fault;
use crate::options::{Options, ViewOptions};
use crate::results::{Matrix, Resolution, Summands};

/// The limit on the number of generators plus relations.
const MOST_GRADES: usize = 40_000;
const MOST_ENTRIES: usize = 250_000;
const MOST_POINTS: usize = 20_000;
const MOST_CYCLE_EDGES: usize = 50_000;
const MOST_SIGNED_BARS: usize = 4_000;
/// Signed bars are taken from a coarser module if there are more generators and relations than this.
const MOST_GRADES_FOR_SIGNED_BARS: usize = 1_000;

/// Puts the points on the page if they can be drawn, and says what is left out of them.
pub(crate) fn show_points(document: &mut Document, data: &RawData) -> Option<String> {
    let cloud = drawable(data)?;
    let count = cloud.coordinates.len() / cloud.dimension;
    let step = count.div_ceil(MOST_POINTS);
    if step > 1 && cloud.density.is_some() {
        return Some(format!("the data are left out, as they have over {MOST_POINTS} points"));
    }
    document.set_points(&cloud, step);
    (step > 1).then(|| format!("the data are thinned to one point in {step}, and have no cycles"))
}

/// The points, if they lie in a plane or in space and the page has a panel for them.
fn drawable(data: &RawData) -> Option<PointCloud<'_>> {
    let has_panel = |cloud: &PointCloud<'_>| {
        matches!(cloud.dimension, 2 | 3) && !cloud.coordinates.is_empty() && data.parameters() > 1
    };
    data.point_cloud().filter(has_panel)
}

/// The work on one module of a page.
pub(crate) struct SheetJob<'a> {
    /// The name of the input.
    pub(crate) name: &'a str,
    /// The degree of the homology, if it is one of several.
    pub(crate) degree: Option<usize>,
    pub(crate) options: &'a Options,
    pub(crate) view: &'a ViewOptions,
}

impl SheetJob<'_> {
    /// `None` unless the page shows all of some points, and so can show cycles on them.
    pub(crate) fn with_cycles(&self, data: &RawData) -> Option<Result<Sheet, Fault>> {
        let cloud = drawable(data).filter(|_| self.view.summands)?;
        (cloud.coordinates.len() <= MOST_POINTS * cloud.dimension).then(|| {
            let (jobs, skeleton) = traced(data, self.options)?;
            self.run(&*jobs, Some(&skeleton))
        })
    }

    pub(crate) fn without_cycles(&self, jobs: &dyn PersistenceJobs) -> Result<Sheet, Fault> {
        self.run(jobs, None)
    }

    fn run(&self, jobs: &dyn PersistenceJobs, skeleton: Option<&Skeleton>) -> Result<Sheet, Fault> {
        let with_cycles = self.options.clone().with_length(1).with_cycles(true);
        let start = skeleton.map(|_| jobs.resolve(&with_cycles)).transpose()?;
        let whole = match start.as_ref().and_then(module_of) {
            Some(module) => module?,
            None => jobs.module(self.options)?,
        };
        let (module, bins) = self.small_enough(&whole)?;

        let name = self.degree.map_or("A module".into(), |degree| format!("H{degree}"));
        let mut sheet = Sheet::new(&name, grid_of(&module));
        sheet.bins = bins;
        let bins = bins.map(|count| bins_flag(&module, count));
        sheet.command = self.command(bins.as_deref());
        if let Some(bins) = &bins {
            sheet.notes.push(format!(
                "the module has {} generators and relations, too many for a page, so its grades are \
                 rounded up to {} equal bins, and it has no cycles",
                size_of(&whole),
                bins.replace(',', " x ")
            ));
        }
        let has_layers = grid_of(&module).parameters() > 1;
        if has_layers && self.view.summands {
            let start = start.as_ref().filter(|_| bins.is_none());
            let summands = summands_of(&module, start, self.name, self.options)?;
            push_summands(&mut sheet, &summands, skeleton);
        } else {
            push_whole(&mut sheet, &module, &self.options.control)?;
        }
        if has_layers && self.view.signed_bars {
            self.add_signed_bars(&mut sheet, &module)?;
        }
        Ok(sheet)
    }

    /// The module itself, or else on the finest bins that will do, with their number on each axis.
    fn small_enough(&self, whole: &AnyModule) -> Result<(AnyModule, Option<usize>), Fault> {
        let fits = |module: &AnyModule| {
            let entries = over_any_field!(module, |own| own.presentation().scalars().entry_count());
            size_of(module) <= MOST_GRADES && entries <= MOST_ENTRIES
        };
        if fits(whole) {
            return Ok((whole.clone(), None));
        }
        for count in [1024, 512, 256, 128, 64, 32, 16, 8, 4] {
            let module = self.binned(whole, count)?;
            if fits(&module) {
                return Ok((module, Some(count)));
            }
        }
        Err(Algebra::Limit(
            "a page holds at most 40000 generators and relations, and the module has more even with 4 bins per axis; `plot` has no such limit",
        )
        .into())
    }

    fn binned(&self, module: &AnyModule, count: usize) -> Result<AnyModule, Fault> {
        let mut flags = Flags::new();
        flags.set("bins", &bins_flag(module, count))?;
        let options = Options::new().with_control(&self.options.control);
        let jobs = binned_module(module, &flags, &mut Vec::new())?;
        jobs.module(&options.with_verify(self.options.verify))
    }

    fn command(&self, bins: Option<&str>) -> Option<String> {
        let mut input = self.view.arguments.clone()?;
        if let Some(degree) = self.degree {
            input += &format!(" --degree {degree}");
        }
        Some(match bins {
            None => format!("schreyer barcode {input}"),
            Some(bins) => format!("schreyer present {input} | schreyer barcode - --bins {bins}"),
        })
    }

    fn add_signed_bars(&self, sheet: &mut Sheet, module: &AnyModule) -> Result<(), Fault> {
        let grid = grid_of(module);
        // There can be a bar for each pair of grades.
        let count = [64, 16, 6, 3].get(grid.parameters() - 2).copied().unwrap_or(2);
        let is_coarse = (0..grid.parameters()).all(|axis| grid.axis(axis).len() <= count);
        let most = MOST_GRADES_FOR_SIGNED_BARS / (grid.parameters() - 1).pow(3);
        let module = if is_coarse || size_of(module) <= most {
            module.clone()
        } else {
            sheet.notes.push(format!(
                "the signed bars are those of the module with its grades rounded up to {count} equal \
                 bins an axis; `rank --signed rectangles` gives the exact ones"
            ));
            self.binned(module, count)?
        };
        let bars =
            signed_bars_of(&module, Shape::Rectangles, self.options.verify, &self.options.control)?;
        if bars.len() > MOST_SIGNED_BARS {
            let count = bars.len();
            sheet
                .notes
                .push(format!("of {count} signed bars, the {MOST_SIGNED_BARS} largest are shown"));
        }
        sheet.set_signed_bars(&largest(&bars, grid));
        Ok(())
    }
}

fn module_of(start: &Resolution) -> Option<Result<AnyModule, Fault>> {
    fn over<F: KnownField>(start: &Resolution) -> Option<Result<AnyModule, Fault>> {
        start.typed_on_grid::<F>().map(|(start, grid)| {
            F::any_module(Module::of_minimal(&start.complex.presentation()?, grid)?)
        })
    }
    over::<F2>(start).or_else(|| over::<Fp>(start)).or_else(|| over::<Rationals>(start))
}

fn grid_of(module: &AnyModule) -> &Grid {
    over_any_field!(module, |module| module.grid())
}

/// The value of `--bins` that gives each axis `count` bins.
fn bins_flag(module: &AnyModule, count: usize) -> String {
    vec![count.to_string(); grid_of(module).parameters()].join(",")
}

fn size_of(module: &AnyModule) -> usize {
    over_any_field!(module, |module| module.generators().len() + module.relations().len())
}

fn push_whole(sheet: &mut Sheet, module: &AnyModule, control: &Control) -> Result<(), Fault> {
    let (generators, relations, matrix, table) = over_any_field!(module, |module| (
        module.generators().collect(),
        module.relations().collect(),
        Matrix::of_scalars(module.presentation().columns()),
        module.betti_table(control)?,
    ));
    let entries = matrix.entries().collect();
    let betti = (&table, grid_of(module));
    sheet.push(&Block { generators, relations, entries, betti, kind: None });
    Ok(())
}

/// The largest summands get their cycles first, and none takes more than a fifth of the room.
fn push_summands(sheet: &mut Sheet, summands: &Summands, skeleton: Option<&Skeleton>) {
    sheet.notes.extend(summands.notes());
    let mut room = MOST_CYCLE_EDGES;
    for summand in summands.iter() {
        let kind = match (summand.is_interval(), summand.is_proved_indecomposable()) {
            (true, _) => Kind::Interval,
            (false, true) => Kind::Other,
            (false, false) => Kind::Unproved,
        };
        let first = sheet.push(&Block {
            generators: summand.generators(),
            relations: summand.relations(),
            entries: summand.matrix().entries().collect(),
            betti: (summand.betti_table(), summand.grid()),
            kind: Some(kind),
        });
        let Some((skeleton, cycles)) = skeleton.zip(summand.cycles()) else { continue };
        let entries: Vec<_> = cycles.entries().collect();
        let mut share = room.min(MOST_CYCLE_EDGES / 5);
        for cycle in entries.chunk_by(|a, b| a.1 == b.1) {
            let edges = skeleton.edges(cycle.iter().map(|entry| entry.0 as u32).collect());
            if edges.len() <= share {
                share -= edges.len();
                room -= edges.len();
                sheet.push_cycle(first + cycle[0].1, &edges);
            }
        }
    }
}

/// Ranks bars by their shortest side relative to its axis, which is the distance from zero.
fn largest(bars: &SignedBarcode, grid: &Grid) -> Vec<SignedBar> {
    let thickness = |bar: SignedBar| {
        let side = |axis: usize| match grid.axis(axis) {
            [first, .., last] => (bar.to[axis] - bar.from[axis]) / (last - first),
            _ => f64::INFINITY,
        };
        (0..grid.parameters()).map(side).fold(f64::INFINITY, f64::min)
    };
    let sizes: Vec<f64> = bars.iter().map(thickness).collect();
    let mut is_kept = vec![false; sizes.len()];
    let order = sorted_indices(sizes.len(), &|a, b| sizes[b].total_cmp(&sizes[a]));
    order.into_iter().take(MOST_SIGNED_BARS).for_each(|place| is_kept[place] = true);
    bars.iter().zip(is_kept).filter_map(|(bar, is_kept)| is_kept.then_some(bar)).collect()
}
