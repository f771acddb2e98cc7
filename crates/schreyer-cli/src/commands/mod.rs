//! The commands. Each is a struct of options that is a [`Task`], and a line in the list here.

mod barcode;
mod bases;
mod betti;
mod cluster;
mod cohomology;
mod decompose;
mod distance;
mod hilbert;
mod landscape;
mod picture;
mod plot;
mod rank;
mod resolutions;
mod scale;
mod view;

use clap::Subcommand;

use crate::formats::Formats;
use crate::shared::Job;
use crate::task::{Context, Report, Task};

/// Each line gives a command's struct and its formats. The struct has a field `job` and a method `run`.
macro_rules! commands {
    ($($module:ident::$name:ident: $formats:ident,)*) => {
        #[derive(Debug, Subcommand)]
        pub(crate) enum Command {
            $(
                #[command(mut_args(|option| $module::$formats.describe(option)))]
                $name($module::$name),
            )*
        }

        impl Command {
            pub(crate) fn task(&self) -> &dyn Task {
                match self {
                    $(Self::$name(task) => task,)*
                }
            }
        }

        $(impl Task for $module::$name {
            fn job(&self) -> &Job {
                &self.job
            }

            fn formats(&self) -> &'static Formats {
                &$module::$formats
            }

            fn run(&self, context: &Context<'_>) -> Result<Report, schreyer::Error> {
                self.run(context)
            }
        })*
    };
}

commands! {
    betti::Betti: TABLE,
    resolutions::Present: MATRICES,
    resolutions::Resolve: MATRICES,
    resolutions::Flange: FLANGE,
    decompose::Decompose: SUMMANDS,
    cluster::Cluster: LABELS,
    hilbert::Hilbert: TABLE,
    hilbert::Euler: TABLE,
    cohomology::Cohomology: TABLE,
    rank::Rank: TABLE,
    barcode::Barcode: TABLE,
    landscape::Landscape: LANDSCAPE,
    distance::Distance: DISTANCES,
    plot::Plot: PICTURE,
    view::View: PAGE,
    resolutions::Filtration: COMPLEX,
    bases::Groebner: SCRIPT,
    bases::Involutive: LISTING,
    bases::Syzygies: SCRIPT,
    bases::Reduce: SCRIPT,
}
