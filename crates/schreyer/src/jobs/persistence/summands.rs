//! The decomposition of a persistence module into indecomposables.

use std::sync::Arc;

use schreyer_control::Control;
use schreyer_control::fault_injection::corrupt;
use schreyer_formats::summands::Census;
use schreyer_invariants::decomposition::{Decomposition, Outline};
use schreyer_persistence::Module;
use schreyer_poly::fine::GradedColumns;
use schreyer_rings::{F2, Field, Fp, Rationals};

use super::any_field::{AnyModule, KnownField, over_any_field};
use super::interface::PersistenceJobs;
use super::invariants::PersistenceModule;
use super::traced::Traced;
use crate::error::{Error, Fault};
use crate::options::{Options, Selection};
use crate::results::{Resolution, Summand, Summands, Whole};

impl PersistenceModule {
    /// The indecomposable summands. [`Input::decompose`](crate::Input::decompose) also gives cycles.
    pub fn decompose(&self, selection: &Selection, control: &Control) -> Result<Summands, Error> {
        let job = Job { name: &self.name, verify: self.verify, selection, control, traced: None };
        job.of_any(&self.module).map_err(|fault| fault.about(&self.name))
    }
}

impl Summand {
    /// The summand as a module of its own.
    pub fn module(&self) -> Result<PersistenceModule, Error> {
        let name = format!("summand {} of {}", self.number(), self.whole.name);
        let module = self.any_module::<F2>().or_else(|| self.any_module::<Fp>());
        let module = module.or_else(|| self.any_module::<Rationals>());
        let module = module.expect("a module has one of three types of field");
        let module = module.map_err(|fault| fault.about(&name))?;
        Ok(PersistenceModule { name, module, verify: self.whole.verify, origin: None })
    }

    fn any_module<F: KnownField>(&self) -> Option<Result<AnyModule, Fault>> {
        self.typed::<F>().cloned().map(F::any_module)
    }
}

/// The summands of the homology, with cycles if the options ask for them. `traced` gives those their rows.
pub(crate) fn decompose(
    jobs: &dyn PersistenceJobs,
    traced: Option<&Traced>,
    name: &str,
    options: &Options,
    selection: &Selection,
) -> Result<Summands, Fault> {
    let traced = traced.map(|traced| (traced, options));
    let job = Job { name, verify: options.verify, selection, control: &options.control, traced };
    if options.cycles {
        let start = jobs.resolve(&options.clone().with_length(1))?;
        let found = job.with_cycles::<F2>(&start).or_else(|| job.with_cycles::<Fp>(&start));
        if let Some(summands) = found.or_else(|| job.with_cycles::<Rationals>(&start)) {
            return summands;
        }
    }
    // Over a ring that is no field, this says so.
    job.of_any(&jobs.module(options)?)
}

/// All summands of a module. If it comes with its presentation as a homology, they get cycles.
pub(super) fn summands_of(
    module: &AnyModule,
    start: Option<&Resolution>,
    name: &str,
    options: &Options,
) -> Result<Summands, Fault> {
    let selection = &Selection::all();
    let job =
        Job { name, verify: options.verify, selection, control: &options.control, traced: None };
    over_any_field!(module, |module| {
        let typed = start.and_then(|start| start.typed_on_grid());
        job.run(module, typed.and_then(|(start, _)| start.cycles.as_ref()))
    })
}

struct Job<'a> {
    name: &'a str,
    verify: bool,
    selection: &'a Selection,
    control: &'a Control,
    traced: Option<(&'a Traced, &'a Options)>,
}

impl Job<'_> {
    fn of_any(&self, module: &AnyModule) -> Result<Summands, Fault> {
        over_any_field!(module, |module| self.run(module, None))
    }

    /// `None` if the presentation is over another type of field.
    fn with_cycles<F: Field>(&self, start: &Resolution) -> Option<Result<Summands, Fault>> {
        start.typed_on_grid::<F>().map(|(start, grid)| {
            let module = Module::of_minimal(&start.complex.presentation()?, grid)?;
            self.run(&module, start.cycles.as_ref())
        })
    }

    fn run<F: Field>(
        &self,
        module: &Module<F>,
        cycles: Option<&GradedColumns<F>>,
    ) -> Result<Summands, Fault> {
        let decomposition =
            Decomposition::with_window(module, &self.selection.window, self.control)?;
        let extent = decomposition.extent().clone();
        let mut decomposition =
            corrupt("summands", decomposition, |all| all.retain(&|place| place > 0));
        if self.verify {
            decomposition.verify(module, self.control)?;
        }
        let outlines: Vec<_> = decomposition.summands().iter().map(|one| one.outline()).collect();
        let census = Census::new(module.field().characteristic(), module.parameters(), &outlines);
        let numbers = self.indices(&outlines)?;
        decomposition.retain(&|place| numbers.binary_search(&place).is_ok());

        let cycles = cycles.map(|all| decomposition.cycles(all, self.control)).transpose()?;
        let cycles = cycles.unwrap_or_default();
        let mut cycles = match self.traced {
            Some((traced, options)) => {
                let grids = decomposition.summands().iter().map(|one| one.module().grid());
                traced.represent(&Vec::from_iter(cycles.iter().zip(grids)), options)?
            }
            None => cycles.into_iter().map(|columns| (columns, Vec::new())).collect(),
        }
        .into_iter();
        let whole = Arc::new(Whole { name: self.name.into(), verify: self.verify, census });
        let mut list = Vec::new();
        for (summand, number) in decomposition.into_summands().into_iter().zip(numbers) {
            list.push(Summand::new(number, summand, cycles.next(), &whole));
        }
        Ok(Summands { list, census, extent, is_selected: self.selection.has_conditions() })
    }

    fn indices(&self, outlines: &[&Outline]) -> Result<Vec<usize>, Fault> {
        let sizes: Vec<_> = outlines.iter().map(|outline| outline.size()).collect();
        self.selection.indices(&sizes).map_err(Fault::Unsupported)
    }
}
