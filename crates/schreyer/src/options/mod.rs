//! What to read, compute and write.

mod computing;
mod format;
mod names;
mod reading;
#[cfg(feature = "persistence")]
mod selection;
#[cfg(feature = "persistence")]
mod view;

pub use computing::{Options, Strategy};
pub use format::Format;
pub use reading::ReadOptions;
#[cfg(feature = "persistence")]
pub use selection::Selection;
#[cfg(feature = "persistence")]
pub use view::ViewOptions;
