//! What to read, compute and write.

mod computing;
mod format;
mod names;
mod reading;
mod selection;
mod view;

pub use computing::{Options, Strategy};
pub use format::Format;
pub use reading::ReadOptions;
pub use selection::Selection;
pub use view::ViewOptions;
