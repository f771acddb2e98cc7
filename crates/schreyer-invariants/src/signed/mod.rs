//! Signed barcodes: the rank invariant as a signed sum of those of rectangles, or of hooks (Botnan,
//! Oppermann and Oudot, *Signed barcodes for multi-parameter persistence via rank decompositions*).

mod barcode;
mod elimination;
mod inversion;
mod measure;
mod staircase;
mod verify;

pub(crate) use barcode::have_same_rank_invariant;
pub use barcode::{Shape, SignedBar, SignedBarcode};
