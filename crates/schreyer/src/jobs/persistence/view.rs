//! What an interactive page holds, within sizes that keep it small and quick.

use schreyer_control::Control;
use schreyer_filtrations::PointCloud;
use schreyer_formats::data::Flags;
use schreyer_invariants::signed::{Shape, SignedBar, SignedBarcode};
use schreyer_linalg::sorting::sorted_indices;
use schreyer_persistence::{Grid, Module};
use schreyer_poly::Error as Algebra;
use schreyer_render::view::{Block, Document, Kind, PointComplex, Sheet};
use schreyer_rings::{F2, Fp, Rationals};

use super::any_field::{AnyModule, KnownField, over_any_field};
use super::bins::binned_module;
use super::data::RawData;
use super::interface::PersistenceJobs;
use super::page_cycles::{CycleSource, Points};
use super::ranks::signed_bars_of;
use super::summands::summands_of;
use super::traced::Traced;
use crate::error::Fault;
use crate::options::{Options, ViewOptions};
use crate::results::{Matrix, Resolution, Summands};

/// The limit on the number of generators plus relations.
const MAX_GRADES: usize = 40_000;
const MAX_ENTRIES: usize = 250_000;
const MAX_POINTS: usize = 20_000;
/// The budget of work for the summands, and for the signed bars. It lasts a second or two.
const WORK_FOR_A_LAYER: u64 = 30_000_000;
const MAX_SIGNED_BARS: usize = 4_000;
/// Signed bars are taken from a coarser module if there are more generators and relations than this.
const MAX_GRADES_FOR_SIGNED_BARS: usize = 1_000;

/// Puts the points on the page if they can be drawn, and says what is left out of them.
pub(crate) fn show_points(document: &mut Document, data: &RawData) -> Option<String> {
    let cloud = drawable(data)?;
    let count = cloud.coordinates.len() / cloud.dimension;
    let step = count.div_ceil(MAX_POINTS);
    if step > 1 && cloud.density.is_some() {
        return Some(format!("the data are left out, as they have over {MAX_POINTS} points"));
    }
    document.set_points(&cloud, step, complex_on(data));
    (step > 1).then(|| format!("the data are thinned to one point in {step}, and have no cycles"))
}

fn complex_on(data: &RawData) -> Option<PointComplex> {
    match *data.shape {
        crate::shape::Shape::Rips(_) => Some(PointComplex::Rips),
        crate::shape::Shape::Delaunay(_) => Some(PointComplex::Cech),
        _ => None,
    }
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
        let cloud = drawable(data).filter(|_| self.view.cycles)?;
        (cloud.coordinates.len() <= MAX_POINTS * cloud.dimension).then(|| {
            let traced = Traced::of_data(data, self.options)?;
            self.run(
                &*traced.jobs,
                Some(&Points { traced: &traced, cloud, complex: complex_on(data) }),
            )
        })
    }

    pub(crate) fn without_cycles(&self, jobs: &dyn PersistenceJobs) -> Result<Sheet, Fault> {
        self.run(jobs, None)
    }

    fn run(&self, jobs: &dyn PersistenceJobs, points: Option<&Points<'_>>) -> Result<Sheet, Fault> {
        let whole = Presented::new(jobs, self.options, points.is_some())?;
        let binned = self.binned_to_fit(&whole)?;
        let module = binned.as_ref().map_or(&whole.module, |(binned, _)| &binned.module);
        let cycles = points.zip(whole.with_cycles.as_ref()).map(|(points, exact)| {
            let binned = binned.as_ref().and_then(|(binned, _)| binned.with_cycles.as_ref());
            CycleSource { points, exact, binned }
        });

        let name = self.degree.map_or("A module".into(), |degree| format!("H{degree}"));
        let mut sheet = Sheet::new(&name, grid_of(module));
        sheet.bins = binned.as_ref().map(|(_, count)| *count);
        let bins = sheet.bins.map(|count| bins_flag(module, count));
        sheet.command = self.command(bins.as_deref());
        sheet.cycle_command = self.command(None).map(|command| command + " --cycles");
        if let Some(bins) = &bins {
            sheet.set_exact_grid(grid_of(&whole.module));
            sheet.notes.push(format!(
                "the module has {} generators and relations, too many for a page, so its grades are \
                 rounded up to {} equal bins",
                size_of(&whole.module),
                bins.replace(',', " x ")
            ));
        }
        let has_layers = grid_of(module).parameters() > 1;
        let control = &self.options.control;
        let start = cycles.as_ref().map(CycleSource::presentation);
        let mut summands = None;
        if has_layers && self.view.summands {
            summands =
                self.within_budget(&|options| summands_of(module, start, self.name, options))?;
            let note = "the summands are left out, because they take too long to find; `decompose` has no such limit";
            sheet.notes.extend(summands.is_none().then(|| note.into()));
        }
        match &summands {
            Some(summands) => push_summands(&mut sheet, summands),
            None => push_whole(&mut sheet, module, control)?,
        }
        if let Some(cycles) = cycles {
            over_any_field!(module, |own| cycles.fill(
                &mut sheet,
                own,
                summands.as_ref(),
                control
            ))?;
        }
        if has_layers && self.view.signed_bars {
            self.add_signed_bars(&mut sheet, module)?;
        }
        Ok(sheet)
    }

    /// A layer of the page, or `None` if it takes too much work. Its verification does not count.
    fn within_budget<T>(
        &self,
        layer: &dyn Fn(&Options) -> Result<T, Fault>,
    ) -> Result<Option<T>, Fault> {
        let control = self.options.control.with_work_budget(WORK_FOR_A_LAYER);
        match layer(&self.options.clone().with_verify(false).with_control(&control)) {
            Err(fault) if fault.is_work_limit() => Ok(None),
            Ok(_) if self.options.verify => layer(self.options).map(Some),
            other => other.map(Some),
        }
    }

    /// If a module is too large, the module on the finest bins that will do, with their number on each axis.
    fn binned_to_fit(&self, whole: &Presented) -> Result<Option<(Presented, usize)>, Fault> {
        let fits = |module: &AnyModule| {
            let entries = over_any_field!(module, |own| own.presentation().scalars().entry_count());
            size_of(module) <= MAX_GRADES && entries <= MAX_ENTRIES
        };
        if fits(&whole.module) {
            return Ok(None);
        }
        for count in [1024, 512, 256, 128, 64, 32, 16, 8, 4] {
            let binned = self.binned(&whole.module, count, whole.with_cycles.is_some())?;
            if fits(&binned.module) {
                return Ok(Some((binned, count)));
            }
        }
        Err(Algebra::Limit(
            "a page holds at most 40000 generators and relations, and the module has more even with 4 bins per axis; `plot` has no such limit",
        )
        .into())
    }

    fn binned(&self, module: &AnyModule, count: usize, cycles: bool) -> Result<Presented, Fault> {
        let mut flags = Flags::new();
        flags.set("bins", &bins_flag(module, count))?;
        let options = Options::new().with_control(&self.options.control);
        let jobs = binned_module(module, &flags, &mut Vec::new())?;
        Presented::new(&*jobs, &options.with_verify(self.options.verify), cycles)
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
        let most = MAX_GRADES_FOR_SIGNED_BARS / (grid.parameters() - 1).pow(3);
        let is_exact = is_coarse || size_of(module) <= most;
        let module =
            if is_exact { module.clone() } else { self.binned(module, count, false)?.module };
        let layer = |options: &Options| {
            signed_bars_of(&module, Shape::Rectangles, options.verify, &options.control)
        };
        let Some(bars) = self.within_budget(&layer)? else {
            let note = "the signed bars are left out, because they take too long to find; `rank --signed rectangles` gives them";
            sheet.notes.push(note.into());
            return Ok(());
        };
        if !is_exact {
            sheet.notes.push(format!(
                "the signed bars are those of the module with its grades rounded up to {count} equal \
                 bins an axis; `rank --signed rectangles` gives the exact ones"
            ));
        }
        if bars.len() > MAX_SIGNED_BARS {
            let count = bars.len();
            sheet
                .notes
                .push(format!("of {count} signed bars, the {MAX_SIGNED_BARS} largest are shown"));
        }
        sheet.set_signed_bars(&largest(&bars, grid));
        Ok(())
    }
}

/// A module, and its presentation with the cycles of the generators if those were asked for.
struct Presented {
    module: AnyModule,
    with_cycles: Option<Resolution>,
}

impl Presented {
    fn new(jobs: &dyn PersistenceJobs, options: &Options, cycles: bool) -> Result<Self, Fault> {
        let resolve = || jobs.resolve(&options.clone().with_length(1).with_cycles(true));
        let with_cycles = cycles.then(resolve).transpose()?;
        let module = with_cycles.as_ref().and_then(module_of);
        Ok(Self { module: module.unwrap_or_else(|| jobs.module(options))?, with_cycles })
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

fn push_summands(sheet: &mut Sheet, summands: &Summands) {
    sheet.notes.extend(summands.notes());
    for summand in summands.iter() {
        let kind = match (summand.is_interval(), summand.is_proved_indecomposable()) {
            (true, _) => Kind::Interval,
            (false, true) => Kind::Other,
            (false, false) => Kind::Unproved,
        };
        sheet.push(&Block {
            generators: summand.generators(),
            relations: summand.relations(),
            entries: summand.matrix().entries().collect(),
            betti: (summand.betti_table(), summand.grid()),
            kind: Some(kind),
        });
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
    order.into_iter().take(MAX_SIGNED_BARS).for_each(|place| is_kept[place] = true);
    bars.iter().zip(is_kept).filter_map(|(bar, is_kept)| is_kept.then_some(bar)).collect()
}
