//! What to read, compute and write.

#[cfg(feature = "persistence")]
mod bars;
mod computing;
mod format;
mod names;
mod reading;
#[cfg(feature = "persistence")]
mod selection;
#[cfg(feature = "persistence")]
mod view;

#[cfg(feature = "persistence")]
pub use bars::BarOptions;
pub use computing::{Options, Strategy};
pub use format::Format;
pub use reading::ReadOptions;
#[cfg(feature = "persistence")]
pub use selection::Selection;
#[cfg(feature = "persistence")]
pub use view::ViewOptions;
