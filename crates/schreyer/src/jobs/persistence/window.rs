//! The window of a module, and the landscape in it.

use schreyer_control::Control;
#[cfg(feature = "pictures")]
use schreyer_formats::plot::PlotOptions;
use schreyer_invariants::landscape::grid_with_few_diagonals;
use schreyer_invariants::window::{Extent, Window};
use schreyer_persistence::Grid;

use super::any_field::{AnyModule, over_any_field};
use super::invariants::PersistenceModule;
use crate::error::Error;
#[cfg(feature = "pictures")]
use crate::results::Picture;

impl PersistenceModule {
    /// The box of grades that a window gives for this module.
    pub fn extent(&self, window: &Window, control: &Control) -> Result<Extent, Error> {
        self.named(|| {
            over_any_field!(&self.module, |module| {
                let table = module.betti_table(control)?;
                Ok(Extent::of_tables(window, module.parameters(), [(&table, module.grid())])?)
            })
        })
    }

    /// Like [`landscape_grid`](Self::landscape_grid), for the grades in a box.
    pub fn landscape_grid_in(&self, extent: &Extent, size: usize) -> Result<Grid, Error> {
        self.named(|| Ok(grid_with_few_diagonals(extent.ranges_without_margin(), size)?))
    }

    /// Plots the landscape on a grid that covers the window, with `size` values on each axis.
    #[cfg(feature = "pictures")]
    pub fn plot_landscape(
        &self,
        size: usize,
        levels: usize,
        options: &PlotOptions,
        control: &Control,
    ) -> Result<Picture, Error> {
        let extent = self.extent(&options.window, control)?;
        let grid = self.landscape_grid_in(&extent, size)?;
        self.landscape_on_grid(&grid, levels, control)?.plot_covering(Some(&extent), options)
    }
}
